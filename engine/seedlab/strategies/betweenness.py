"""Betweenness: how many shortest paths, counted in hops along the arcs, lead through each person."""

import numpy as np

from seedlab.graph.graph import Graph
from seedlab.kernels.betweenness import add_dependencies
from seedlab.runtime.arrays import Array
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream, uniforms
from seedlab.strategies.common.interface import Strategy, ranking_effort
from seedlab.strategies.common.ranked import by_centrality, centrality

_STEPS = 200_000_000  # where the paths from everyone would take more, a sample of sources stands for them
_FEWEST_SOURCES = 64
_SLICE_STEPS = 10_000_000


def betweenness(graph: Graph, monitor: Monitor) -> Array:
    size, steps = graph.node_count, graph.node_count + graph.arc_count
    count = min(max(_STEPS // steps, _FEWEST_SOURCES), size)
    sources = np.sort(np.argsort(uniforms(stream("betweenness"), size))[:count]).astype(np.int32)
    work = np.empty(size, np.int32), np.full(size, -1, np.int32), np.empty(size), np.empty(size)
    totals, at_once = np.zeros(size), max(_SLICE_STEPS // steps, 1)
    for first in range(0, count, at_once):
        monitor.check()
        add_dependencies(graph.starts, graph.targets, sources[first : first + at_once], work, totals)
    return totals * (size / count)


STRATEGY = Strategy(
    "betweenness",
    "Betweenness",
    "Adaptive. Seeds the brokers, who lie on the most shortest paths, and skips the active.",
    lambda residual: by_centrality(residual, betweenness, "betweenness", "shortest paths"),
    ignores=("epsilon",),
    effort=ranking_effort,
    ranking=lambda graph, settings: (centrality(graph, betweenness)[0], None),
    simple=True,
)
