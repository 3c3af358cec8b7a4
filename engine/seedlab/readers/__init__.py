"""Bytes or a networkx graph → a Graph, with notes on all that was assumed."""

from seedlab.errors import GraphError, quoted
from seedlab.graph import Graph
from seedlab.readers.build import build_graph
from seedlab.readers.context import Reading
from seedlab.readers.edge_list import read_edge_list
from seedlab.readers.layout import first_rows
from seedlab.readers.rows import TextTable
from seedlab.readers.source import Source, gunzip
from seedlab.readers.text import decode


def read_source(source: Source, reading: Reading) -> Graph:
    name = source.name
    if source.head(2) == b"\x1f\x8b":
        source = gunzip(source, reading.limits)
    if not source.size:
        raise GraphError(f"{quoted(source.name)} is empty.")
    table = TextTable.sniff(decode(source, reading), reading)
    return build_graph(read_edge_list(table, first_rows(table), reading), reading, name)
