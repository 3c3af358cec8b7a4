"""Small side files that speak of a graph's nodes."""

import csv
from collections.abc import Iterator

from seedlab.errors import GraphError, quoted
from seedlab.graph.labels import Labels
from seedlab.readers.column_names import end_columns
from seedlab.readers.limits import UPLOAD_LIMITS
from seedlab.readers.reading import Reading
from seedlab.readers.tables.rows import PADDING, TextTable
from seedlab.readers.tables.workbook import first_sheet
from seedlab.readers.unpacking.source import Source
from seedlab.readers.unpacking.text import decode

_HEADINGS = ("name", "names", "label", "id", "node", "person", "user")
_YES, _NO = {"yes", "y", "true", "1", "x", "ja"}, {"no", "n", "false", "0", "", "nein"}


def read_arcs(source: Source, labels: Labels) -> Iterator[tuple[str, str]]:
    """The `u v` lines of a file of live arcs, which may be empty."""
    reading = Reading()
    table = TextTable.sniff(decode(source, reading), reading)
    for row in table.rows():
        if row.cells[0] not in labels and (row.marked or end_columns(row.cells)):
            continue
        if len(row.cells) < 2:
            raise GraphError(f"Line {row.number:,} of the live arcs is too short: it needs a source and a target.")
        yield row.cells[0], row.cells[1]


def _line_cells(line: str, labels: Labels) -> list[str]:
    """A line that is a label is never split."""
    if line.strip(PADDING) in labels:
        return [line.strip(PADDING)]
    delimiter = max("\t;,", key=line.count)
    cells = [
        cell.strip(PADDING)
        for cell in next(csv.reader([line[:100_000]], delimiter=delimiter, skipinitialspace=True), [])
    ]
    words = line.split()
    return words if len(cells) == 1 and cells[0] not in labels and all(word in labels for word in words) else cells


def read_names(source: Source, labels: Labels) -> list[str]:
    """Names one a line, separated by commas, or in one column of a table or a workbook's first sheet."""
    if source.head(4) == b"PK\x03\x04":
        rows = [row.cells for row in first_sheet(source, UPLOAD_LIMITS).rows()]
    else:
        rows = [_line_cells(line, labels) for _, line in decode(source, Reading()).lines()]
    return names_in_rows(rows, labels)


def names_in_rows(rows: list[list[str]], labels: Labels) -> list[str]:
    rows = [row for row in rows if any(row)]
    if rows and not any(cell in labels for cell in rows[0]) and any(cell.lower() in _HEADINGS for cell in rows[0]):
        header = rows.pop(0)
        for at, title in enumerate(header):
            answers = {row[at].lower() if at < len(row) else "" for row in rows}
            if answers <= _YES | _NO and answers & _NO and answers != {""} and title.lower() not in _HEADINGS:
                raise GraphError(
                    f"The column {quoted(title)} says yes for some people and no for others, but every name in a list "
                    "counts. Keep only the rows that should."
                )
        named = [column for column, cell in enumerate(header) if cell.lower() in _HEADINGS]
        column = max(named, key=lambda at: sum(row[at : at + 1] != [] and row[at] in labels for row in rows))
        rows = [row[column : column + 1] or row for row in rows]
    # Our own CSV files put an apostrophe before a name that looks like a formula.
    cells = (cell for row in rows for cell in row if cell)
    return [cell[1:] if cell[0] == "'" and cell not in labels and cell[1:] in labels else cell for cell in cells]
