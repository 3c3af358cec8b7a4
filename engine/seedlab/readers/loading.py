"""From what the user has to a Graph."""

from typing import Any

from seedlab.graph.graph import Graph
from seedlab.readers.build import build_graph
from seedlab.readers.declared.python_objects import read_object
from seedlab.readers.formats import read_any
from seedlab.readers.reading import Reading
from seedlab.readers.unpacking.source import Source


def read_source(source: Source, reading: Reading) -> Graph:
    return build_graph(read_any(source, reading, 0, reading.options.sheet, source.size), reading, source.name)


def read_in_memory(given: Any, reading: Reading) -> Graph:
    raw, name = read_object(given, reading)
    return build_graph(raw, reading, name)
