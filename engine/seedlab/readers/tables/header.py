"""Working out, from a table's first rows, where its title and its header end and its edges begin."""

import re
from collections import Counter

from seedlab.errors import GraphError, quoted
from seedlab.graph.name_matching import folded
from seedlab.readers import column_names as names
from seedlab.readers.raw_graph import parse_number
from seedlab.readers.reading import Mend, Reading, Row, Table
from seedlab.readers.tables.cells import is_missing
from seedlab.readers.tables.layout import Layout
from seedlab.readers.tables.rows import SPACE, cell, is_date, is_number, is_remark, is_whole
from seedlab.settings.reading import ReadOptions

TITLE_ROWS = 30


def _usual_width(rows: list[Row]) -> int:
    widths = Counter(len(row.cells) for row in rows)
    return max(widths, key=lambda width: (width > 1, widths[width], width))


def _named_header(rows: list[Row]) -> int | None:
    """The place of a row that names a source and a target, below any title."""
    for at, row in enumerate(rows[:TITLE_ROWS]):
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


def looks_like_header(first: Row, below: list[Row]) -> bool:
    if not first.cells[0] and (not below or cell(below[0], 0)):  # a corner above an index
        return True
    if margin := min(next(at for at, text in enumerate(row.cells) if text) for row in (first, *below)):
        first, *below = (row._replace(cells=row.cells[margin:]) for row in (first, *below))
    if not below and names.names_columns(first.cells):
        return True
    if not below or first.attributes or all(is_number(text) for text in first.cells[:2]):
        return False

    def is_figure(text: str) -> bool:
        return is_number(text) or is_date(text)

    over_figures = [
        bool(text)
        and parse_number(text) is None
        and not is_date(text)
        and any(is_figure(cell(row, at)) for row in below)
        and all(is_figure(cell(row, at)) or is_missing(cell(row, at)) for row in below)
        for at, text in enumerate(first.cells)
    ]
    if all(over_figures[:2]):
        return True
    worded = [at for at, figures in enumerate(over_figures) if not figures][:2]
    if len(worded) == 2 and _recurs(first, (worded[0], worded[1]), below):
        return False
    named_value = any(
        names.meaning(text) in ("probability", "weight") for text in first.cells[1 + (not any(over_figures)) :]
    )
    headings = sum(map(names.is_heading, first.cells[:50])) + names.is_name_heading(first.cells[0])
    apart = not set(first.cells) & {text for row in below for text in row.cells} and len(below) > 1
    capitals = all(text[0].isupper() for row in below for text in row.cells[:2] if text)
    twins = len(first.cells) > 1 and names.stem(first.cells[0]) == names.stem(first.cells[1]) != ""
    headings += 2 * (apart and (headings > 0 or twins or (capitals and all(map(str.islower, first.cells)))))
    return (
        (len(first.cells) > 2 and any(over_figures)) or named_value or headings > 1 or names.names_columns(first.cells)
    )


def _title_rows(rows: list[Row], table: Table) -> int:
    """How many rows at the top are a title, when no header says where the table begins."""
    width = _usual_width(rows)
    numeric = all(is_whole(text) for row in rows[len(rows) // 2 :] for text in row.cells[:2])
    for at, row in enumerate(rows[: min(TITLE_ROWS, len(rows) - 1)]):
        words = not is_number(row.cells[0]) and not (len(row.cells) > 1 and is_number(row.cells[1]))
        headed = sum(map(names.is_heading, rows[at + 1].cells[:50])) > 1
        lone = len(row.cells) == 1 and (
            " " in row.cells[0] or numeric or headed or rows[at + 1].number > row.number + 1
        )
        above_header = numeric and not any(map(is_number, rows[at + 1].cells))
        apart = at == 0 and rows[1].number > row.number + 1 and len(row.cells) > width and table.delimiter == " "
        widest = max(len(other.cells) for other in rows[at + 1 :])
        spans = len(row.cells) in (width, widest) or (len(row.cells) > widest and rows[at + 1].open_ended)
        if not (words and (lone or apart or above_header or (numeric and not spans))):
            return at
    return min(TITLE_ROWS, len(rows) - 1)


def _is_named_by(options: ReadOptions, row: Row) -> bool:
    chosen = options.source_column, options.target_column, options.weight_column, options.within
    words = [part for one in chosen for part in (one if isinstance(one, tuple) else str(one or "").split(","))]
    return any(word and not is_whole(str(word)) and word in row.cells for word in words)


def further_headings(header: Row, below: list[Row]) -> int:
    """How many rows go on with the header, as Qualtrics' questions and their ids do."""
    if ids := [at for at, row in enumerate(below[:2], 1) if row.cells[0].startswith('{"ImportId"')]:
        return ids[0]
    cells = below[0].cells if below else []
    again = [pair for pair in zip(header.cells, cells, strict=False) if folded(pair[0]) == folded(pair[1]) != ""]
    respaced = any(len(title) != len(text) for title, text in again)  # StartDate is followed by Start Date
    return int(len(again) > 1 and respaced and len(cells) > 2 and not any(map(is_number, cells)))


def locate(rows: list[Row], table: Table, reading: Reading) -> tuple[Layout, list[Row]]:
    """The header, if any, and the sampled rows that are edges."""
    wanted = table.headed if reading.options.header is None else reading.options.header
    plain = [row for row in rows if not row.marked]
    if not plain or not all(is_whole(text) for row in plain[1:] for text in row.cells[:2]) or len(plain) == 1:
        width = _usual_width(plain) if plain else None
        plain = [
            row for row in rows if not row.marked or not (is_remark(row) or len(row.cells) != (width or len(row.cells)))
        ]
    if not plain:
        raise GraphError("The file holds no edges: it is empty, or has only comments.")

    at = 0 if table.headed is not None else _named_header(plain) if wanted is not False else None
    headed = at is not None and wanted is not False
    if at is None:
        at = _title_rows(plain, table)
        named = _is_named_by(reading.options, plain[at])
        headed = named or looks_like_header(plain[at], plain[at + 1 :]) if wanted is None else wanted
    if at:
        reading.note(
            f"Skipped a title above {table.unit.lower()} {plain[at].number:,}: {quoted(' '.join(plain[0].cells))}."
        )
    first, body = plain[at], plain[at + 1 :]
    if wanted is None and _numbers_the_columns(first, body, table):
        reading.warn(
            f"The first row, {quoted(','.join(first.cells))}, was taken for the numbers of the columns, as pandas "
            "writes them. It could be a tie (--no-header).",
            Mend("The first row is a tie", {"header": False}),
        )
        return Layout(first.number + 1, len(first.cells), []), body
    counts = (
        len(first.cells) <= 2
        and table.headed is None
        and all(re.fullmatch("0|[1-9][0-9]{0,17}", text) for text in first.cells)
    )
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
    if 0 < (more := further_headings(first, body)) < len(body):
        first, body = body[more - 1], body[more:]
    if _has_row_names(header, body):
        header = ["", *header]
    return Layout(first.number + 1, len(header), header), body


def _numbers_the_columns(first: Row, body: list[Row], table: Table) -> bool:
    counting = len(first.cells) > 1 and first.cells == [str(at) for at in range(len(first.cells))]
    apart = not {"0", "1"} & {text for row in body for text in row.cells[:2]}
    return counting and apart and len(body) > 2 and table.delimiter != SPACE


def _has_row_names(header: list[str], body: list[Row]) -> bool:
    """R leaves their column without a name."""
    if any(len(row.cells) != len(header) + 1 for row in body):
        return False
    own, second, third = ({cell(row, at) for row in body} for at in range(3))
    if len(own) < len(body):
        return False
    numbered = all(map(is_whole, own))
    if numbered and ([row.cells[0] for row in body[:2]] == ["1", "2"] or not all(map(is_whole, second))):
        return True
    return len(second & third) >= max(len(own & second), 1) if numbered else bool(second & third) > bool(own & second)


def _commented_header(rows: list[Row], first: Row, width: int) -> list[str]:
    """SNAP and NumPy write the header as the last comment."""
    for row in [row for row in rows if row.number < first.number and row.marked][-1:]:
        cells = [text for text in (row.cells[0].lstrip("#%/ "), *row.cells[1:]) if text]
        if len(cells) == width and names.end_columns(cells):
            return cells
    return []
