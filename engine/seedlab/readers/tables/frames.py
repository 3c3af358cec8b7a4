"""Tables whose cells have types: a DataFrame, or rows in memory."""

import datetime
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

import numpy as np

from seedlab.readers.column_names import end_columns, is_name_heading
from seedlab.readers.reading import Row
from seedlab.readers.tables.rows import PADDING

_BLOCK_ROWS = 4096
_EXACT = 2**53  # a larger float has lost digits, and stays in scientific notation so that this is noticed


def is_nothing(value: object) -> bool:
    if isinstance(value, float | np.floating):
        return bool(value != value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def cell_text(value: object) -> str:
    """As it would stand in a CSV file. A blank turns a column of ids into floats, so 7.0 is 7."""
    if isinstance(value, str):
        return value.strip(PADDING)
    if is_nothing(value):
        return ""
    if isinstance(value, float | np.floating) and value.is_integer() and abs(float(value)) < _EXACT:
        return str(int(value))
    if isinstance(value, Decimal):
        return f"{value.normalize():f}"
    if isinstance(value, bytes):
        return value.decode(errors="replace").strip(PADDING)
    if isinstance(value, list | set) or (isinstance(value, np.ndarray) and value.ndim):
        return "; ".join(filter(None, map(cell_text, value)))
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return str(value)


@dataclass(frozen=True)
class TypedTable:
    header: list[str]  # empty if the columns have no names
    records: Callable[[], Iterable[Sequence[Any]]]
    description: str
    unit: str = "Row"
    delimiter: str = ""

    @property
    def headed(self) -> bool:
        return bool(self.header)

    def rows(self) -> Iterator[Row]:
        """The header is row 0, so that the others have the numbers that their own program shows."""
        if self.header:
            yield Row(0, list(self.header))
        for number, record in enumerate(self.records(), 1):
            cells = list(map(cell_text, record))
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield Row(number, cells, open_ended=len(record) > 1)


def header_of(index: list[str], columns: list[str]) -> list[str]:
    """pandas numbers the columns that nobody named. An index without a name holds the people, if no column does."""
    if columns == [str(at) for at in range(len(columns))] and not any(index):
        return []
    if index == [""] and not end_columns(columns) and not any(map(is_name_heading, columns)):
        index = ["name"]
    return index + columns


def frame_table(frame: Any, description: str) -> TypedTable:
    index = frame.index
    levels = [index.get_level_values(at) for at in range(index.nlevels)]
    levels = [level for level in levels if level.name is not None or level.dtype.kind not in "iu"]
    levels = [level for level in levels if level.name is None or level.name not in list(frame.columns)]
    titles = [" ".join(map(cell_text, name)) if isinstance(name, tuple) else cell_text(name) for name in frame.columns]
    columns = [*(level.array for level in levels), *(frame.iloc[:, at].array for at in range(frame.shape[1]))]

    def records() -> Iterator[Sequence[Any]]:
        for first in range(0, len(frame), _BLOCK_ROWS):
            yield from zip(*(_values(column[first : first + _BLOCK_ROWS]) for column in columns), strict=True)

    return TypedTable(header_of([cell_text(level.name) for level in levels], titles), records, description)


def people_table(frame: Any) -> TypedTable:
    """An index of bare numbers may be people too, so it is kept, as a column without a heading."""
    if frame.index.name is not None or frame.index.dtype.kind not in "iu":
        return frame_table(frame, "from a DataFrame")
    table = frame_table(frame.rename_axis("\0"), "from a DataFrame")
    return replace(table, header=["", *table.header[1:]])


def in_pandas(given: Any) -> Any:
    """A table of pyarrow or polars as a DataFrame, whose whole numbers stay whole beside a null."""
    if not hasattr(type(given), "to_pandas"):  # by its type, since a DataFrame has an attribute for each column
        return given
    given = given.to_arrow() if hasattr(given, "to_arrow") else given
    is_arrow = type(given).__module__.startswith("pyarrow")
    return given.to_pandas(integer_object_nulls=True) if is_arrow else given.to_pandas()


def _values(column: Any) -> list[Any]:
    """As a Python float, a float32 of 0.1 is 0.10000000149."""
    return list(column.to_numpy() if str(column.dtype).lower() == "float32" else column.tolist())
