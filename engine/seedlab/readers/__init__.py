"""Bytes or a networkx graph → a Graph, with notes on all that was assumed."""

from seedlab.graph import Graph
from seedlab.readers.build import build_graph
from seedlab.readers.context import Reading
from seedlab.readers.formats import read_any
from seedlab.readers.source import Source


def read_source(source: Source, reading: Reading) -> Graph:
    return build_graph(read_any(source, reading, 0, reading.options.sheet, source.size), reading, source.name)
