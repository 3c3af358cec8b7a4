"""Tables with a row for each node: its label, and then those that it points to."""

import re

from seedlab.errors import GraphError
from seedlab.readers.column_names import names_columns
from seedlab.readers.raw_graph import EdgeCollector, RawGraph
from seedlab.readers.reading import Reading, Row, Table
from seedlab.readers.tables.rows import cell, is_remark


def _has_colons(rows: list[Row]) -> bool:
    return bool(rows) and all(row.cells[0].endswith(":") and len(row.cells[0]) > 1 for row in rows)


def _is_survey(rows: list[Row]) -> bool:
    """A header such as Name, Friend 1, Friend 2, over friends who have rows of their own."""
    if len(rows) < 2 or len(rows[0].cells) < 3:
        return False
    stem = re.sub(r"1$", "", rows[0].cells[1])
    numbered = bool(stem.strip()) and rows[0].cells[1:] == [f"{stem}{at}" for at in range(1, len(rows[0].cells))]
    named = {text for row in rows[1:] for text in row.cells[1:] if not text.isdecimal()}
    return numbered and bool(named & {cell(row, 0) for row in rows[1:]})


def are_lists(rows: list[Row], reading: Reading) -> bool:
    options, rows = reading.options, [row for row in rows if not is_remark(row)]
    left_to_us = options.format is None and options.source_column is None and options.target_column is None
    return options.format == "lists" or (left_to_us and (_has_colons(rows) or _is_survey(rows)))


def read_lists(table: Table, sample: list[Row], reading: Reading) -> RawGraph:
    sample = [row for row in sample if not is_remark(row)]
    colons, header = _has_colons(sample), reading.options.header
    if header is None:
        header = bool(sample) and (_is_survey(sample) or names_columns(sample[0].cells))
    edges = EdgeCollector(reading.limits, table.unit)
    for row in table.rows():
        if is_remark(row) or (header and sample and row.number == sample[0].number):
            continue
        source = row.cells[0].removesuffix(":") if colons else row.cells[0]
        if not source:
            raise GraphError(f"{table.unit} {row.number:,} does not begin with a node.")
        edges.node(source, row.number)
        for target in filter(None, (text.rstrip(",") if colons else text for text in row.cells[1:])):
            edges.edge(source, target, row.number)
    below = " below the header" if header else ""
    reading.note(f"Read as lists of neighbours, {table.description}: each row{below} is a node and those it points to.")
    return edges.graph()
