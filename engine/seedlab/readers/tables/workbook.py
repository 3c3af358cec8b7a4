"""Excel workbooks, through openpyxl. With defusedxml installed, it refuses XML entities."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from seedlab.errors import GraphError, quoted
from seedlab.readers.column_names import end_columns, is_edge_table, is_node_table
from seedlab.readers.limits import Limits
from seedlab.readers.raw_graph import RawGraph
from seedlab.readers.reading import Reading, Row, Table
from seedlab.readers.tables.any_table import add_node_table, read_table
from seedlab.readers.tables.rows import PADDING, first_rows
from seedlab.readers.unpacking.archive import list_members
from seedlab.readers.unpacking.source import Source

_MOST_ROWS = 2**20  # Excel's own limit
MOST_CELLS = 50_000_000

warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions, which are not read


@contextmanager
def _workbook_errors() -> Iterator[None]:
    try:
        yield
    except (GraphError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        cause = error.__cause__ or error
        if "Entities" in type(cause).__name__:
            raise GraphError("The workbook defines an XML entity. seedlab does not expand those.") from error
        raise GraphError(f"The workbook is damaged, or is not an .xlsx file ({quoted(str(cause), 100)}).") from error


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value).strip(PADDING)


@dataclass(frozen=True)
class _Sheet:
    worksheet: Any
    unit: str = "Row"
    delimiter: str = ""
    headed: None = None

    @property
    def description(self) -> str:
        return f"on the sheet {quoted(self.worksheet.title)}"

    def rows(self) -> Iterator[Row]:
        seen = 0
        with _workbook_errors():
            self.worksheet.reset_dimensions()  # some writers state them wrongly
            for number, values in enumerate(self.worksheet.iter_rows(values_only=True), 1):
                seen += len(values)
                if number > _MOST_ROWS or seen > MOST_CELLS:
                    raise GraphError(f"The sheet is past the limit of {_MOST_ROWS:,} rows or {MOST_CELLS:,} cells.")
                filled = [at for at, value in enumerate(values) if value is not None and _text(value)]
                if filled:
                    cells = [_text(value) for value in values[: filled[-1] + 1]]
                    yield Row(number, cells, cells[0] if len(cells) == 1 and cells[0].startswith("#") else "")


def _promise(name: str, sheet: _Sheet) -> tuple[bool, bool, bool, bool]:
    rows = first_rows(sheet)
    wide = sum(sum(map(bool, row.cells)) > 1 for row in rows) > len(rows) / 2
    return (
        any(end_columns(row.cells) for row in rows[:30]),
        wide and is_edge_table(name),
        wide and not is_node_table(name),
        bool(rows),
    )


def _choose_sheet(sheets: dict[str, _Sheet], wanted: str | None, reading: Reading) -> str:
    if wanted is None:
        chosen = max(sheets, key=lambda name: _promise(name, sheets[name]))
        if len(sheets) > 1:
            reading.note(
                f"Of the workbook's {len(sheets)} sheets, {quoted(chosen)} looks most like edges (--sheet picks "
                "another)."
            )
        return chosen
    by_name = {str(number): name for number, name in enumerate(sheets, 1)} | {name.casefold(): name for name in sheets}
    if wanted.casefold() not in by_name:
        raise GraphError(f"There is no sheet {quoted(wanted)}. The sheets are {', '.join(map(quoted, sheets))}.")
    return by_name[wanted.casefold()]


def _open_sheets(source: Source, limits: Limits) -> dict[str, _Sheet]:
    import openpyxl  # slow to import

    unpacked = sum(member.size for member in list_members(source, limits).values())
    replace(source, size=unpacked).within_memory(limits)
    with _workbook_errors():
        book = openpyxl.load_workbook(io.BytesIO(source.head(-1)), read_only=True, data_only=True, keep_links=False)
        sheets = {worksheet.title: _Sheet(worksheet) for worksheet in book.worksheets}
    if not sheets:
        raise GraphError("The workbook has no sheets.")
    return sheets


def first_sheet(source: Source, limits: Limits) -> Table:
    return next(iter(_open_sheets(source, limits).values()))


def read_workbook(source: Source, wanted: str | None, reading: Reading) -> RawGraph:
    sheets = _open_sheets(source, reading.limits)
    reading.preview.sheets += sheets
    chosen = _choose_sheet(sheets, wanted, reading)
    raw = read_table(sheets[chosen], reading)
    nodes = next((name for name in sheets if name != chosen and is_node_table(name)), None)
    return add_node_table(raw, sheets[nodes], nodes, reading) if nodes else raw
