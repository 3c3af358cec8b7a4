"""Matrix Market. Its body is an edge list, so it shares that reader's speed, limits and line numbers."""

import re
from collections.abc import Iterator

from seedlab.errors import GraphError, quoted
from seedlab.readers.declared.relations import TWO_MODE
from seedlab.readers.raw_graph import (
    EdgeCollector,
    RawGraph,
    check_edge_count,
    check_node_count,
    declare_numbered_nodes,
    parse_number,
)
from seedlab.readers.reading import Reading, Row
from seedlab.readers.tables.edge_list import read_body
from seedlab.readers.tables.layout import Layout
from seedlab.readers.tables.rows import SPACE, TextTable, is_number, is_whole
from seedlab.readers.unpacking.text import Text

BANNER = re.compile(r"\s*%+\s*MatrixMarket\b(.*)", re.IGNORECASE)
_COMMENTED_SIZES = re.compile(r"%+\s*([0-9]{1,18})\s+(\1)\s+([0-9]{1,18})\s*")


def _read_array(rows: Iterator[Row], size: int, symmetric: bool, reading: Reading) -> RawGraph:
    """Dense: column after column, and of a symmetric matrix only the lower triangle."""
    edges = EdgeCollector(reading.limits)
    places = ((row, column) for column in range(size) for row in range(column * symmetric, size))
    for line in rows:
        for text in line.cells:
            place = next(places, None)
            if place is None or not is_number(text):
                raise GraphError(
                    f"Line {line.number:,}: {quoted(text)} is not an entry of a {size:,} × {size:,} matrix."
                )
            if parse_number(text):
                edges.edge(str(place[0] + 1), str(place[1] + 1), line.number)
                edges.value("weight", text)
    if next(places, None):
        raise GraphError("The matrix is cut off: it has fewer entries than its size says.")
    return edges.graph(edges.values().get("weight"))


def _size_line(table: TextTable, dense: bool, reading: Reading) -> Row:
    """Some collections turn it into a comment, so that the file passes for an edge list."""
    first, commented = Row(1, []), None
    for row in table.rows():
        if not row.marked:
            first = row
            break
        if found := _COMMENTED_SIZES.fullmatch(row.marked):
            commented = Row(row.number, list(found.groups()))
    if commented is None or dense or first.cells == commented.cells:
        return first
    if len(first.cells) == 3 and first.cells[0] == first.cells[1]:  # the sizes, or an entry on the diagonal
        entries = sum(not row.marked for row in table.rows())
        if entries != int(commented.cells[2]):
            return first
    reading.note(f"The matrix's size was taken from the comment on line {commented.number:,}.")
    return commented


def read_matrix_market(text: Text, reading: Reading) -> RawGraph:
    banner = BANNER.match(text.head())
    words = banner[1].lower().split() if banner else []
    if {"complex", "skew-symmetric", "vector"} & set(words):
        raise GraphError(f"Line 1: a Matrix Market {quoted(' '.join(words))} cannot be read as a graph.")
    table = TextTable(text, SPACE)
    dense = "array" in words
    sizes = _size_line(table, dense, reading)
    rows = (row for row in table.rows() if not row.marked and row.number > sizes.number)
    if len(sizes.cells) != 3 - dense or not all(is_whole(cell) and len(cell) < 19 for cell in sizes.cells):
        raise GraphError(f"Line {sizes.number:,} should give the matrix's rows, columns and entries.")
    size, columns, entries = [*map(int, sizes.cells), 0][:3]
    if size != columns:
        raise GraphError(
            f"Line {sizes.number:,}: the matrix is {size:,} × {columns:,}; a graph's is square. {TWO_MODE}"
        )
    check_node_count(size, reading.limits)
    check_edge_count(entries, reading.limits)
    reading.note("Read as Matrix Market: each entry is an arc from its row to its column.")
    symmetric = "symmetric" in words or "hermitian" in words
    if dense:
        raw = _read_array(rows, size, symmetric, reading)
    else:
        first = next(rows, Row(0, []))
        reading.preview.rows = [sizes.cells, first.cells, *(row.cells for _, row in zip(range(4), rows, strict=False))]
        width = max(len(first.cells), 2)
        layout = Layout(sizes.number + 1, width, [], weight=2 if width > 2 else None, numeric_ids=True)
        raw = read_body(table, layout, reading).raw
        if len(raw.sources) != entries:
            raise GraphError(
                f"Line {sizes.number:,} declares {entries:,} entries, but the file has {len(raw.sources):,}. It is cut "
                "off, or was edited."
            )
        if raw.values:
            raw.values.name = "weight"
    if not declare_numbered_nodes(raw, size, reading.limits, first=1):
        raise GraphError(_stray_entry(table, sizes, size))
    raw.directed = not symmetric if banner else None
    return raw


def _stray_entry(table: TextTable, sizes: Row, size: int) -> str:
    for row in table.rows():
        for cell in row.cells[:2] if row.number > sizes.number and not row.marked else ():
            if not (is_whole(cell) and len(cell) < 19 and cell[0] != "0" and int(cell) <= size):
                return f"Line {row.number:,}: {quoted(cell)} is not a row or column number from 1 to {size:,}."
    return f"The matrix has entries outside rows and columns 1 to {size:,}."
