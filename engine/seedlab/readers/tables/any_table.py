"""Any table, from text or a spreadsheet: a list of edges, lists of neighbours or a matrix."""

from seedlab.errors import quoted
from seedlab.readers.declarations import Declarations
from seedlab.readers.raw_graph import RawGraph
from seedlab.readers.reading import PREVIEW_COLUMNS, PREVIEW_ROWS, Reading, Table
from seedlab.readers.tables.edge_list import read_edge_list
from seedlab.readers.tables.matrix import find_matrix, read_matrix, without_totals
from seedlab.readers.tables.neighbour_lists import are_lists, read_lists
from seedlab.readers.tables.rows import cell, first_rows, is_remark

_KEYS = ("id", "name", "node", "vertex", "label")


def read_table(table: Table, reading: Reading) -> RawGraph:
    rows = first_rows(table)
    reading.preview.is_table = True
    reading.preview.rows = [row.cells[:PREVIEW_COLUMNS] for row in rows if not is_remark(row)][:PREVIEW_ROWS]
    if reading.options.format != "lists":
        if (trimmed := without_totals(table, rows)) and (matrix := find_matrix(first_rows(trimmed), reading)):
            reading.note("The matrix's totals were left out.")
            return read_matrix(trimmed, matrix, reading)
        if matrix := find_matrix(rows, reading):
            return read_matrix(table, matrix, reading)
    return read_lists(table, rows, reading) if are_lists(rows, table, reading) else read_edge_list(table, rows, reading)


def add_node_table(raw: RawGraph, table: Table, name: str, reading: Reading) -> RawGraph:
    """Gephi and NodeXL list the nodes apart. The table counts only if one of its columns holds the edges' ends."""
    header = next((row for row in first_rows(table)[:5] if any(text.lower() in _KEYS for text in row.cells)), None)
    rows = [row for row in table.rows() if header and row.number > header.number]
    columns = {text.lower(): column for column, text in enumerate(header.cells if header else ())}
    ends = set(map(str, raw.labels))
    shared = {key: len(ends & {cell(row, columns[key]) for row in rows}) for key in _KEYS if key in columns}
    if 2 * max(shared.values(), default=0) <= len(ends):
        return raw
    key, nodes = max(shared, key=shared.__getitem__), Declarations(reading, table.unit)
    for row in rows:
        fields = {title: cell(row, column) for title, column in columns.items()}
        if fields[key]:
            label = fields.get("label") or fields.get("name")
            nodes.add(fields[key], label, row.number, fields.get("x"), fields.get("y"))
    reading.side_tables[name] = table
    reading.note(f"The nodes and their labels come from {quoted(name)}.")
    return nodes.apply(raw, y_up=True)
