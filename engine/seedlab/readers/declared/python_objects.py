"""Graphs that are already in memory."""

from typing import Any

from seedlab.errors import GraphError, quoted
from seedlab.readers.probabilities import choose_values
from seedlab.readers.raw_graph import EdgeCollector, RawGraph
from seedlab.readers.reading import Reading


def read_networkx(graph: Any, reading: Reading) -> RawGraph:
    edges = EdgeCollector(reading.limits, "Node")
    for place, node in enumerate(graph):
        if edges.node(str(node), place + 1) != place:
            raise GraphError(f"Two different nodes both have the label {quoted(str(node))}. Rename one of them.")
    edges.unit = "Edge"
    for place, (source, target, attributes) in enumerate(graph.edges(data=True), 1):
        edges.edge(str(source), str(target), place)
        for name, value in attributes.items():
            edges.value(str(name), str(value))
    reading.note("Read from a networkx graph.")
    raw = edges.graph(choose_values(edges.values(), reading), graph.is_directed())
    if raw.values:
        labels, sources, targets = raw.labels, raw.sources, raw.targets
        raw.values.place = lambda edge: f"The edge {quoted(labels[sources[edge]])} → {quoted(labels[targets[edge]])}"
    return raw


def read_object(given: Any, reading: Reading) -> tuple[RawGraph, str]:
    """With a name for the graph."""
    if hasattr(given, "is_directed") and hasattr(given, "edges"):
        return read_networkx(given, reading), str(given.name or "networkx graph")
    raise GraphError(f"A graph must be a path, bytes or a networkx graph, not {type(given).__name__}.")
