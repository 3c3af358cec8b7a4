"""Excel workbooks, through openpyxl. With defusedxml installed, it refuses XML entities."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any

from seedlab.errors import GraphError, listed, quoted
from seedlab.readers.limits import Limits
from seedlab.readers.raw_graph import RawGraph
from seedlab.readers.reading import Mend, Reading, Row, Table
from seedlab.readers.tables.any_table import add_node_table, read_table
from seedlab.readers.tables.cells import SHEET_ERRORS
from seedlab.readers.tables.rows import PADDING, SAMPLE_ROWS, first_rows
from seedlab.readers.tables.sheet_markup import Markup, scan, unmerged
from seedlab.readers.tables.table_choice import Promise, declares_nodes, is_about_people, promise, rank
from seedlab.readers.unpacking.archive import list_members
from seedlab.readers.unpacking.source import Source

_NEWER_ERRORS = re.compile(r"#(SPILL!|CALC!|FIELD!|BLOCKED!|CONNECT!|BUSY!|UNKNOWN!|ERROR!|GETTING_DATA)")
_ESCAPED = re.compile(r"_x(00[0-9A-Fa-f]{2})_")  # as a carriage return is stored. openpyxl leaves it so.
_MOST_WEIGHED = 60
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
    text = "" if value is None else str(value)
    if "_x00" in text:
        text = re.sub("\r\n?", "\n", _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text))
    text = text.strip(PADDING + "\n")
    return "#VALUE!" if text[:1] == "#" and _NEWER_ERRORS.fullmatch(text) else text


@dataclass(frozen=True)
class _Sheet:
    worksheet: Any
    unit: str = "Row"
    delimiter: str = ""
    headed: None = None

    @property
    def description(self) -> str:
        return f"on the sheet {quoted(self.worksheet.title)}"

    @property
    def hidden(self) -> bool:
        return self.worksheet.sheet_state in ("hidden", "veryHidden")

    @cached_property
    def markup(self) -> Markup:
        with _workbook_errors(), self.worksheet._get_source() as stream:
            return scan(stream)

    def _filled_rows(self) -> Iterator[tuple[int, list[str]]]:
        seen = 0
        with _workbook_errors():
            self.worksheet.reset_dimensions()  # some writers state them wrongly
            for number, values in enumerate(self.worksheet.iter_rows(values_only=True), 1):
                seen += len(values)
                if number > _MOST_ROWS or seen > MOST_CELLS:
                    raise GraphError(f"The sheet is past the limit of {_MOST_ROWS:,} rows or {MOST_CELLS:,} cells.")
                filled = [at for at, value in enumerate(values) if value is not None and _text(value)]
                if filled:
                    yield number, [_text(value) for value in values[: filled[-1] + 1]]

    @cached_property
    def _is_wide(self) -> bool:
        """In a single column, a name is not a person with a blank beside them."""
        return any(len(cells) > 1 for _, cells in islice(self._filled_rows(), SAMPLE_ROWS))

    def rows(self) -> Iterator[Row]:
        for number, cells in unmerged(self._filled_rows(), self.markup.merges):
            remark = len(cells) == 1 and cells[0].startswith("#") and cells[0] not in SHEET_ERRORS
            yield Row(number, cells, cells[0] if remark else "", open_ended=self._is_wide)


def _named_sheet(sheets: dict[str, _Sheet], wanted: str) -> str:
    by_name = {str(number): name for number, name in enumerate(sheets, 1)} | {name.casefold(): name for name in sheets}
    if wanted.casefold() not in by_name:
        raise GraphError(f"There is no sheet {quoted(wanted)}. The sheets are {', '.join(map(quoted, sheets))}.")
    return by_name[wanted.casefold()]


def _read_instead(name: str) -> Mend:
    return Mend(f"The ties are on {quoted(name)}", {"sheet": name})


def _choose_sheet(sheets: dict[str, _Sheet], promises: dict[str, Promise], reading: Reading) -> str:
    shown = {name: one for name, one in promises.items() if one.filled and not sheets[name].hidden}
    chosen, *rivals = rank(shown or promises)
    hidden = [name for name in promises if sheets[name].hidden and name != chosen]
    if not promises[chosen].ties:
        rivals += [name for name in hidden if promises[name].ties]
    if rivals:
        reading.warn(
            f"The ties were read from the sheet {quoted(chosen)}, but could as well be on {listed(rivals)} "
            f"(--sheet {quoted(rivals[0])}).",
            *map(_read_instead, (*rivals[:3], chosen)),
        )
    else:
        reading.note(
            f"Of the workbook's {len(sheets)} sheets, {quoted(chosen)} looks most like edges (--sheet picks another)."
        )
    if hidden:
        reading.note(f"Hidden, and so left out: {listed(hidden)}.")
    return chosen


def _tell_of_markup(sheet: _Sheet, reading: Reading) -> None:
    if any(merge.bottom > merge.top for merge in sheet.markup.merges):
        reading.note("A cell that is merged over several rows counts in each of them.")
    if sheet.markup.unsaved:
        reading.warn(
            f"Formulas {sheet.description}, such as in {sheet.markup.unsaved}, have no saved value, and were read as "
            "blanks. Open the workbook in a spreadsheet program and save it again."
        )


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


def people_sheet(source: Source, reading: Reading) -> Table:
    """The visible sheet that is named for people, or else the first with anything on it."""
    sheets = _open_sheets(source, reading.limits)
    order = sorted(sheets, key=lambda name: (sheets[name].hidden, not is_about_people(name)))
    chosen, *others = [name for name in order[:_MOST_WEIGHED] if first_rows(sheets[name], 1)] or order[:1]
    reading.side_tables |= {name: sheets[name] for name in others if not sheets[name].hidden}
    if len(sheets) > 1:
        reading.note(f"Of the workbook's {len(sheets)} sheets, {quoted(chosen)} was read.")
    _tell_of_markup(sheets[chosen], reading)
    return sheets[chosen]


def read_workbook(source: Source, wanted: str | None, reading: Reading) -> RawGraph:
    sheets = _open_sheets(source, reading.limits)
    reading.preview.sheets += sheets
    weighed = list(sheets)[:_MOST_WEIGHED] if len(sheets) > 1 else []
    promises = {name: promise(name, sheets[name], reading) for name in weighed}
    if wanted is not None:
        chosen = _named_sheet(sheets, wanted)
    else:
        chosen = _choose_sheet(sheets, promises, reading) if promises else next(iter(sheets))
    _tell_of_markup(sheets[chosen], reading)
    raw = read_table(sheets[chosen], reading)
    others = [name for name in weighed if name != chosen and not sheets[name].hidden and promises[name].may_list_people]
    reading.side_tables |= {name: sheets[name] for name in others}
    nodes = next(filter(declares_nodes, others), None)
    return add_node_table(raw, sheets[nodes], nodes, reading) if nodes else raw
