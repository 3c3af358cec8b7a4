"""Working out, from a table's first rows, where its edges begin and which column is which."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from seedlab.errors import GraphError, quoted
from seedlab.readers import names
from seedlab.readers.context import Reading
from seedlab.readers.probabilities import best_values
from seedlab.readers.raw import Values, parse_number
from seedlab.readers.rows import SAMPLE_ROWS, Row

_TITLE_ROWS = 30
SAMPLE_CELLS = 500_000
_DATE = re.compile(r"\d[\d:/.T +Z-]*")
_CHOOSE = "Say which columns hold the source and the target (--source-column, --target-column)."


class Table(Protocol):
    @property
    def unit(self) -> str: ...
    @property
    def delimiter(self) -> str: ...
    @property
    def description(self) -> str: ...
    def rows(self) -> Iterator[Row]: ...


@dataclass
class Layout:
    start: int  # the number of the first row that may be an edge
    width: int
    header: list[str]
    source: int = 0
    target: int = 1
    weight: int | None = None
    direction: int | None = None
    numeric_ids: bool = False
    ragged: bool = False  # rows may differ in length
    sizes: Row | None = None  # a first row that may be "n m" and not an edge

    def title(self, column: int) -> str:
        name = self.name(column)
        return f"the column {quoted(name)}" if name else f"column {column + 1}"

    def name(self, column: int) -> str:
        return self.header[column] if column < len(self.header) else ""

    def is_comment(self, row: Row) -> bool:
        """A label may begin with # too. A marked row is an edge if it has an edge's shape and could be one here."""
        if not max(self.source, self.target) < len(row.cells) <= self.width:
            return True
        if len(row.cells) < self.width and not self.header:
            return True
        if self.numeric_ids:
            return not (self.header and is_whole(row.cells[self.target]) and not is_remark(row))
        return is_remark(row) and not (self.header and len(row.cells[0]) > 2 and len(row.cells) == self.width)


def is_whole(cell: str) -> bool:
    return cell.isascii() and cell.isdigit()


def is_number(cell: str) -> bool:
    number = parse_number(cell)
    return number is not None and math.isfinite(number)


def is_remark(row: Row) -> bool:
    """Whether a marked line's mark stands apart, as in '# Nodes: 5', and not in a word, as in '#python'."""
    return bool(re.match(r"(#+|%+|//)( |$)|#\t.*\t|##|%%", row.marked))


def first_rows(table: Table) -> list[Row]:
    rows, cells, plain = [], 0, 0
    for row in table.rows():
        rows.append(row)
        cells += len(row.cells) + 10
        plain += not row.marked
        if plain >= SAMPLE_ROWS or cells > SAMPLE_CELLS:
            break
    return rows


def cell(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def _usual_width(rows: list[Row]) -> int:
    widths = Counter(len(row.cells) for row in rows)
    return max(widths, key=lambda width: (width > 1, widths[width], width))


def _named_header(rows: list[Row]) -> int | None:
    """The place of a row that names a source and a target, below any title."""
    for at, row in enumerate(rows[:_TITLE_ROWS]):
        ends = names.end_columns(row.cells)
        if ends is None:
            continue
        if all(names.is_plain_end(row.cells[end]) for end in ends):
            above = rows[:at]  # rows of the same shape above it make it an edge between odd names
            if at < 1 or len(row.cells) > 2 or sum(len(other.cells) == 2 for other in above) < max(at, 2):
                return at
        elif all(len(other.cells) != len(row.cells) for other in rows[:at]) and not _recurs(row, ends, rows[at + 1 :]):
            return at
    return None


def _recurs(row: Row, ends: tuple[int, int], below: list[Row]) -> bool:
    """Whether this row's ends, or labels numbered like them, stand further down too."""
    stems = {re.sub(r"\d+", "0", row.cells[end]) for end in ends}
    return any(re.sub(r"\d+", "0", cell(other, end)) in stems for other in below for end in ends)


def _looks_like_header(first: Row, below: list[Row]) -> bool:
    if not below:
        return not first.cells[0]
    if first.attributes or all(is_number(text) for text in first.cells[:2]):
        return False
    twins = names.twin_columns(first.cells)
    if twins and not _recurs(first, twins, below):
        return True
    over_numbers = [
        bool(text) and parse_number(text) is None and all(is_number(cell(row, column)) for row in below)
        for column, text in enumerate(first.cells)
    ]
    ends_recur = len(first.cells) > 1 and _recurs(first, (0, 1), below)
    named_value = any(names.meaning(text) in ("probability", "weight") for text in first.cells[2:])
    return all(over_numbers[:2]) or ((any(over_numbers[2:]) or named_value or not first.cells[0]) and not ends_recur)


def _title_rows(rows: list[Row], table: Table) -> int:
    """How many rows at the top are a title, when no header says where the table begins."""
    width = _usual_width(rows)
    numeric = all(is_whole(text) for row in rows[len(rows) // 2 :] for text in row.cells[:2])
    for at, row in enumerate(rows[: min(_TITLE_ROWS, len(rows) - 1)]):
        words = not is_number(row.cells[0]) and not (len(row.cells) > 1 and is_number(row.cells[1]))
        lone = len(row.cells) == 1 and (" " in row.cells[0] or numeric or rows[at + 1].number > row.number + 1)
        above_header = numeric and not any(map(is_number, rows[at + 1].cells))
        apart = at == 0 and rows[1].number > row.number + 1 and len(row.cells) > width and table.delimiter == " "
        if not (words and (lone or apart or above_header or (numeric and len(row.cells) != width))):
            return at
    return min(_TITLE_ROWS, len(rows) - 1)


def _find_column(wanted: str | int, layout: Layout) -> int:
    for fold in (str, str.casefold):
        for column, name in enumerate(layout.header):
            if isinstance(wanted, str) and fold(name) == fold(wanted.strip()):
                return column
    if is_whole(str(wanted)) and len(str(wanted)) < 9 and 1 <= int(wanted) <= layout.width:
        return int(wanted) - 1
    known = ", ".join(map(quoted, layout.header[:20])) or f"1 to {layout.width}"
    raise GraphError(f"There is no column {quoted(str(wanted))}. The columns are {known}.")


def _guess_ends(layout: Layout, body: list[Row], table: Table) -> tuple[int, int]:
    if named := names.end_columns(layout.header) or names.twin_columns(layout.header):
        return named
    if (end := names.lone_end(layout.header)) and len(layout.header) > 2:
        raise GraphError(f"The header names a {end}, but no {'target' if end == 'source' else 'source'}. {_CHOOSE}")
    filled = [column for column in range(layout.width) if any(cell(row, column) for row in body)]

    def holds_labels(column: int) -> bool:
        name, cells = layout.name(column), [cell(row, column) for row in body]
        if layout.header and (not name or names.meaning(name) in ("probability", "weight", "count", "time")):
            return False
        if names.words(name) in (["id"], ["index"], ["edge", "id"]) and len(set(cells)) == len(cells):
            return False
        return not (all(map(is_number, cells)) and any(0 < abs(parse_number(text) or 0) < 1 for text in cells))

    likely = [column for column in filled if holds_labels(column)]
    source, target = [*(likely if len(likely) > 1 else filled), 0, 1][:2] if len(filled) > 1 else (0, 1)
    numeric = {column: all(is_number(cell(row, column) or "0") for row in body) for column in filled}
    if len(filled) > 3 and not numeric[source] and all(numeric[column] for column in filled if column != source):
        raise GraphError(
            f"This looks like a table of numbers, but its rows and columns are named differently. {_CHOOSE}"
        )
    wordy = [
        column
        for column in filled[2:]
        if not numeric[column] and not any(_DATE.fullmatch(cell(row, column)) for row in body)
    ]
    if table.delimiter == " " and not layout.header and len(wordy) > 1:
        row = max(body, key=lambda row: len(row.cells))
        raise GraphError(
            f"Line {row.number:,} has {len(row.cells)} words, so it is not clear where a name ends. "
            "An edge is two names; put quotes round those with spaces, or commas between them."
        )
    return source, target


def _guess_weight(layout: Layout, body: list[Row]) -> int | None:
    columns = {}
    for column in range(min(layout.width, 200)):
        if column not in (layout.source, layout.target) and (layout.name(column) or not layout.header):
            numbers = np.array([parse_number(cell(row, column)) for row in body], np.float64)
            columns[column] = Values(layout.name(column), "", numbers, str)
    best = best_values(list(columns.values()))
    return next((column for column, values in columns.items() if values is best), None)


def _locate(rows: list[Row], table: Table, reading: Reading) -> tuple[Layout, list[Row]]:
    """The header, if any, and the sampled rows that are edges."""
    wanted = reading.options.header
    plain = [row for row in rows if not row.marked]
    if not plain or not all(is_whole(text) for row in plain[1:] for text in row.cells[:2]) or len(plain) == 1:
        width = _usual_width(plain) if plain else None
        plain = [
            row for row in rows if not row.marked or not (is_remark(row) or len(row.cells) != (width or len(row.cells)))
        ]
    if not plain:
        raise GraphError("The file holds no edges: it is empty, or has only comments.")

    at = _named_header(plain) if wanted is not False else None
    headed = at is not None
    if at is None:
        at = _title_rows(plain, table)
        headed = _looks_like_header(plain[at], plain[at + 1 :]) if wanted is None else wanted
    if at:
        reading.note(
            f"Skipped a title above {table.unit.lower()} {plain[at].number:,}: {quoted(' '.join(plain[0].cells))}."
        )
    first, body = plain[at], plain[at + 1 :]
    counts = len(first.cells) <= 2 and all(is_whole(text) and len(text) < 19 for text in first.cells)
    counts = counts and not first.attributes and wanted is not False
    if counts and body and (len(first.cells) == 2 or all(map(is_whole, body[0].cells[:2]))):
        return Layout(first.number + 1, _usual_width(body), [], sizes=first), body
    if not headed:
        width = _usual_width(plain[at:])
        return Layout(first.number if at else 1, width, _commented_header(rows, first, width)), plain[at:]
    body = body or [row for row in rows if row.number > first.number and len(row.cells) == len(first.cells)]
    if not body:
        raise GraphError("The file has a header but no edges.")
    header = first.cells
    if all(len(row.cells) == len(header) + 1 for row in body) and [row.cells[0] for row in body[:2]] == ["1", "2"]:
        header = ["", *header]  # R leaves the row names' column without a name
    return Layout(first.number + 1, len(header), header), body


def _commented_header(rows: list[Row], first: Row, width: int) -> list[str]:
    """SNAP and NumPy write the header as the last comment."""
    for row in [row for row in rows if row.number < first.number and row.marked][-1:]:
        cells = [text for text in (row.cells[0].lstrip("#%/ "), *row.cells[1:]) if text]
        if len(cells) == width and names.end_columns(cells):
            return cells
    return []


def find_layout(rows: list[Row], table: Table, reading: Reading) -> Layout:
    options = reading.options
    layout, body = _locate(rows, table, reading)
    layout.width = max(layout.width, 2)
    reading.preview.fields = [layout.name(column) or str(column + 1) for column in range(min(layout.width, 200))]
    chosen = [
        None if name is None else _find_column(name, layout) for name in (options.source_column, options.target_column)
    ]
    if None in chosen:
        guessed = [column for column in _guess_ends(layout, body, table) if column not in chosen]
        chosen = [guessed.pop(0) if column is None else column for column in chosen]
    else:
        layout.ragged = True
    layout.source, layout.target = (column or 0 for column in chosen)
    if layout.source == layout.target:
        raise GraphError("The source and the target must be different columns.")
    if options.weight_column is not None and not body[0].attributes:
        layout.weight = _find_column(options.weight_column, layout)
    else:
        layout.weight = _guess_weight(layout, body)
    for column in range(len(layout.header)):
        kinds = {cell(row, column).lower() for row in body} - {""}
        if column not in chosen and kinds and kinds <= {"directed", "undirected", "mutual"}:
            layout.direction = column
    unmarked = [row for row in body if not row.marked]
    layout.numeric_ids = bool(unmarked) and all(
        is_whole(cell(row, end)) for row in unmarked for end in (layout.source, layout.target)
    )
    return layout
