"""Adjacency matrices, with or without names along their sides."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from seedlab.errors import GraphError, quoted
from seedlab.readers.column_names import end_columns
from seedlab.readers.raw_graph import EdgeCollector, RawGraph, parse_number
from seedlab.readers.reading import Reading, Row, Table
from seedlab.readers.tables.cells import as_tie_value, tie_number
from seedlab.readers.tables.rows import is_all_of_it, is_number, is_remark, is_whole

_NO_EDGE = ("", "0", "0.0", "-", "–", "—", ".", "NA")
_TITLE_ROWS = 6
_TOTAL = re.compile(r"(.* )?(totals?|sum|summe|gesamt|totale|итого|Σ|received|(in|out)-?degree)( .*)?:?", re.IGNORECASE)


@dataclass(frozen=True)
class Matrix:
    start: int  # the number of its first row of entries
    labels: list[str]
    named_rows: bool
    by_position: bool = False  # the header does not repeat the rows' names, so those name the columns too


@dataclass(frozen=True)
class _WithoutTotals:
    table: Table
    width: int
    unit: str
    delimiter: str
    description: str
    headed: bool | None

    def rows(self) -> Iterator[Row]:
        for row in self.table.rows():
            if not _TOTAL.fullmatch(row.cells[0]) and any(cells := row.cells[: self.width]):
                yield row._replace(cells=cells)


def without_totals(table: Table, rows: list[Row]) -> Table | None:
    """The table less a last row or column of totals, if it has one."""
    header = next((row.cells for row in rows[:_TITLE_ROWS] if len(row.cells) > 2), [])
    width = next((at for at, name in enumerate(header) if at > 2 and _TOTAL.fullmatch(name)), None)
    if width is None and not (header and _TOTAL.fullmatch(rows[-1].cells[0])):
        return None
    return _WithoutTotals(table, width or len(header) + 1, table.unit, table.delimiter, table.description, table.headed)


def _are_entries(cells: list[str]) -> bool:
    return all(text in _NO_EDGE or tie_number(text) is not None for text in cells)


def _with_names(header: Row, body: list[Row], whole: bool) -> Matrix | None:
    firsts = [row.cells[0] for row in body]
    columns = {label.casefold() for label in header.cells[1:]}
    numeric = 2 * sum(_are_entries(row.cells[1:]) for row in body) >= len(body)
    if (
        numeric
        and not header.cells[0]
        and len(body) <= len(columns) + (len(columns) > 4 or not all(map(is_whole, columns)))
        and 2 * sum(first.casefold() in columns for first in set(firsts)) > len(firsts) > 1
    ):
        return Matrix(body[0].number, header.cells[1:], named_rows=True)  # whatever is wrong further in gets named
    if len(set(firsts)) == len(firsts) and all(_are_entries(row.cells[1:]) for row in body):
        for labels in (header.cells[1:], header.cells):  # R leaves out the corner
            if len(labels) < 2 or not set(firsts) <= set(labels):
                continue
            # Rows of numbers can fit by chance, so a header of numbers must fit exactly.
            counted = all(map(is_number, header.cells))
            exact = firsts == labels[: len(firsts)] and len(body[0].cells) == len(labels) + 1 and len(labels) > 2
            complete = len(body) == len(labels) or not whole
            if (exact and complete) or (not counted and (complete or len(labels) > 3)):
                return Matrix(body[0].number, labels, named_rows=True)
    size = len(header.cells)
    if size > 2 and not end_columns(header.cells) and (len(body) == size or (not whole and size > len(body))):
        named = not any(map(is_number, header.cells))
        counted = header.cells in ([str(n) for n in range(size)], [str(n + 1) for n in range(size)])
        if (named or counted) and _is_square(body, size):
            return Matrix(body[0].number, header.cells, named_rows=False)
    return None


def _with_other_names(header: Row, body: list[Row], whole: bool, insisted: bool) -> Matrix | None:
    """R heads the columns V1, V2, … or spells the rows' names its own way."""

    def bare(name: str) -> str:
        return re.sub(r"^[vx](?=\d)|[\W_]", "", name.casefold())

    size = len(body[0].cells) - 1
    columns = [bare(name) for name in header.cells[-size:]]
    if size < 2 or len(header.cells) < size or (whole and len(body) != size) or (size < 3 and not insisted):
        return None
    counting = columns in ([str(at) for at in range(size)], [str(at + 1) for at in range(size)])
    alike = [bare(row.cells[0]) for row in body] == columns[: len(body)]
    lettered = not all(map(is_number, header.cells[-size:]))
    if (insisted or (lettered and (counting or alike))) and all(_are_entries(row.cells[1:]) for row in body):
        return Matrix(body[0].number, columns, named_rows=True, by_position=True)
    return None


def _is_square(rows: list[Row], size: int) -> bool | None:
    """Whether rows of numbers, as many as they are long, are a matrix and not a short edge list. None if unclear."""
    if not all(len(row.cells) == size and all(map(is_number, row.cells)) for row in rows):
        return False
    if size > 5 or not all(is_whole(text) for row in rows for text in row.cells[:2]):
        return size > 2 or not any(parse_number(rows[at].cells[at]) for at in range(size))
    values = [[parse_number(text) or 0 for text in row.cells] for row in rows]
    if size < 3 or len(rows) < size:
        return False
    if all(0 <= value <= 1 for row in values for value in row):
        return True
    if any(values[at][at] for at in range(size)):
        return False
    return True if values == [list(column) for column in zip(*values, strict=True)] else None


def find_matrix(rows: list[Row], reading: Reading) -> Matrix | None:
    options = reading.options
    if options.format == "edges" or options.source_column is not None or options.target_column is not None:
        return None
    whole = is_all_of_it(rows)
    rows = [row for row in rows if not is_remark(row) and not row.attributes]
    for at, first in enumerate(rows[: min(_TITLE_ROWS, len(rows) - 1)]):
        if options.header is not False and (found := _with_names(first, rows[at + 1 :], whole)):
            return found
        if not _are_entries(first.cells) and (
            found := _with_other_names(first, rows[at + 1 :], whole, options.format == "matrix")
        ):
            return found
        size, count = len(first.cells), len(rows) - at
        if _are_entries(first.cells):
            if options.format == "matrix":
                square: bool | None = True
            else:
                square = _is_square(rows[at:], size) if count == size or (not whole and size > 50) else False
            if square is None:
                raise GraphError(
                    f"These {size} rows of {size} numbers could be an adjacency matrix or a list of edges. Choose the "
                    "format (--format matrix, or --format edges)."
                )
            return Matrix(first.number, [str(node) for node in range(size)], named_rows=False) if square else None
        if (
            len(first.cells) >= max(len(row.cells) for row in rows[at + 1 :]) > 1
            and rows[at + 1].number == first.number + 1
        ):
            break  # it is no title
    if options.format == "matrix":
        raise GraphError(
            "This is not an adjacency matrix: that is square, with the same names along both sides or none."
        )
    return None


def _named_rows(table: Table, matrix: Matrix) -> Iterator[tuple[Row, str, list[str]]]:
    size, seen, known = len(matrix.labels), set[str](), {label: label for label in matrix.labels}
    known = {label.casefold(): label for label in matrix.labels} | known
    for row in table.rows():
        if row.number < matrix.start or is_remark(row):
            continue
        place, entries = f"{table.unit} {row.number:,}", row.cells[matrix.named_rows :]
        if len(seen) == size:
            raise GraphError(f"{place}: the matrix has more rows than its {size:,} columns.")
        label = row.cells[0] if matrix.named_rows else matrix.labels[len(seen)]
        label = known.get(label) or known.get(label.casefold(), label)
        if label in seen or label not in known:
            raise GraphError(f"{place}: the row {quoted(label)} is repeated, or has no column of that name.")
        if len(entries) > size or (len(entries) < size and (table.delimiter == " " or not matrix.named_rows)):
            raise GraphError(f"{place} has {len(entries):,} entries, but the matrix has {size:,} columns.")
        seen.add(label)
        yield row, label, entries
    if len(seen) < size:
        raise GraphError(f"The matrix has {size:,} columns but only {len(seen):,} rows. It may be cut off.")


def read_matrix(table: Table, matrix: Matrix, reading: Reading) -> RawGraph:
    if matrix.by_position:
        labels = [row.cells[0] for row in table.rows() if row.number >= matrix.start and not is_remark(row)]
        if len(labels) != len(matrix.labels):
            raise GraphError(f"The matrix has {len(matrix.labels):,} columns but {len(labels):,} rows.")
        matrix = Matrix(matrix.start, labels, named_rows=True)
        reading.note("The columns are not named exactly as the rows are. They were taken to be in the same order.")
    edges = EdgeCollector(reading.limits, table.unit)
    for place, label in enumerate(matrix.labels):
        if not label or edges.node(label, matrix.start) != place:
            raise GraphError(f"Column {place + 1:,} of the matrix has no name, or repeats the name {quoted(label)}.")
    for row, label, entries in _named_rows(table, matrix):
        for target, text in zip(matrix.labels, entries, strict=False):
            if text not in _NO_EDGE and (number := tie_number(text)) != 0:
                if number is None and label == target:  # the diagonal is often crossed out
                    continue
                if number is None or number != number:
                    raise GraphError(f"{table.unit} {row.number:,}: the entry {quoted(text)} is not a number.")
                edges.edge(label, target, row.number)
                edges.value("weight", as_tie_value(text))
    reading.note(
        f"Read as an adjacency matrix, {table.description}: an entry other than 0 is an arc from row to column."
    )
    if values := edges.values().get("weight"):
        values.title = "the matrix"
    return edges.graph(values)
