"""Working out, from a table's first rows, where its edges begin and which column is which."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

from seedlab.errors import GraphError, quoted
from seedlab.readers import column_names as names
from seedlab.readers.raw_graph import parse_number
from seedlab.readers.reading import Reading, Row, Table
from seedlab.readers.tables.columns import guess_ends, guess_weight
from seedlab.readers.tables.rows import SAMPLE_ROWS, cell, is_date, is_number, is_remark, is_whole

_TITLE_ROWS = 30
SAMPLE_CELLS = 500_000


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


def first_rows(table: Table) -> list[Row]:
    rows, cells, plain = [], 0, 0
    for row in table.rows():
        rows.append(row)
        cells += len(row.cells) + 10
        plain += not row.marked
        if plain >= SAMPLE_ROWS or cells > SAMPLE_CELLS:
            break
    return rows


def _usual_width(rows: list[Row]) -> int:
    widths = Counter(len(row.cells) for row in rows)
    return max(widths, key=lambda width: (width > 1, widths[width], width))


def _named_header(rows: list[Row]) -> int | None:
    """The place of a row that names a source and a target, below any title."""
    for at, row in enumerate(rows[:_TITLE_ROWS]):
        ends = names.end_columns(row.cells) or names.twin_columns(row.cells)
        if ends is None:
            continue
        if all(names.is_plain_end(row.cells[end]) for end in ends):
            above = rows[:at]  # rows of the same shape above it make it an edge between odd names
            if at < 1 or len(row.cells) > 2 or sum(len(other.cells) == 2 for other in above) < max(at, 2):
                return at
        elif (
            not any(
                cell(other, ends[0]) and cell(other, ends[1]) and len(other.cells) == len(row.cells)
                for other in rows[:at]
            )
            and rows[at + 1 :]
            and not _recurs(row, ends, rows[at + 1 :])
        ):
            return at
    return None


def _recurs(row: Row, ends: tuple[int, int], below: list[Row]) -> bool:
    """Whether this row's ends, or labels numbered like them, stand further down too."""
    stems = {re.sub(r"\d+", "0", row.cells[end]) for end in ends}
    return any(re.sub(r"\d+", "0", cell(other, end)) in stems for other in below for end in ends)


def _looks_like_header(first: Row, below: list[Row]) -> bool:
    if not first.cells[0] and (not below or cell(below[0], 0)):  # a corner above an index
        return True
    if not below or first.attributes or all(is_number(text) for text in first.cells[:2]):
        return False

    def is_figure(text: str) -> bool:
        return is_number(text) or is_date(text)

    over_figures = [
        bool(text)
        and parse_number(text) is None
        and not is_date(text)
        and all(is_figure(cell(row, at)) for row in below)
        for at, text in enumerate(first.cells)
    ]
    if all(over_figures[:2]):
        return True
    worded = [at for at, figures in enumerate(over_figures) if not figures][:2]
    if len(worded) == 2 and _recurs(first, (worded[0], worded[1]), below):
        return False
    named_value = any(names.meaning(text) in ("probability", "weight") for text in first.cells[2:])
    return (len(first.cells) > 2 and any(over_figures)) or named_value or names.names_columns(first.cells)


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


def _find_column(wanted: Any, layout: Layout) -> int:
    for fold in (str, str.casefold):
        for column, name in enumerate(layout.header):
            if isinstance(wanted, str) and fold(name) == fold(wanted.strip()):
                return column
    if is_whole(str(wanted)) and len(str(wanted)) < 9 and 1 <= int(wanted) <= layout.width:
        return int(wanted) - 1
    known = ", ".join(map(quoted, layout.header[:20])) or f"1 to {layout.width}"
    raise GraphError(f"There is no column {quoted(str(wanted))}. The columns are {known}.")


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
        guessed = [
            column for column in guess_ends(layout.header, body, layout.width, table.delimiter) if column not in chosen
        ]
        chosen = [guessed.pop(0) if column is None else column for column in chosen]
    else:
        layout.ragged = True
    layout.source, layout.target = (column or 0 for column in chosen)
    if layout.source == layout.target:
        raise GraphError("The source and the target must be different columns.")
    if options.weight_column is not None and not body[0].attributes:
        layout.weight = _find_column(options.weight_column, layout)
    else:
        layout.weight = guess_weight(layout.header, body, layout.width, (layout.source, layout.target))
    for column in range(len(layout.header)):
        kinds = {cell(row, column).lower() for row in body} - {""}
        if column not in chosen and kinds and kinds <= {"directed", "undirected", "mutual"}:
            layout.direction = column
    unmarked = [row for row in body if not row.marked]
    layout.numeric_ids = bool(unmarked) and all(
        is_whole(cell(row, end)) for row in unmarked for end in (layout.source, layout.target)
    )
    return layout
