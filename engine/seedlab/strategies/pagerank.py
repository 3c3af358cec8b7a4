"""PageRank on the reversed arcs, weighted by their probabilities: people pass their rank to who influences them."""

import numpy as np

from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.runtime.progress import Monitor
from seedlab.strategies.common.interface import Strategy, ranking_effort
from seedlab.strategies.common.ranked import by_centrality, centrality

_DAMPING = 0.85
_MOST_PASSES = 200
_TOLERANCE = 1e-9


def pagerank(graph: Graph, monitor: Monitor) -> Array:
    """With a mean of 1."""
    size, sources, weights = graph.node_count, graph.sources(), graph.in_weights()
    shares = graph.probabilities / np.where(weights > 0, weights, 1)[graph.targets]
    ranks: Array = np.ones(size)
    for _ in range(_MOST_PASSES):
        monitor.check()
        passed = _DAMPING * np.bincount(sources, shares * ranks[graph.targets], size)
        before, ranks = ranks, passed + 1 - passed.mean()
        if np.abs(ranks - before).mean() < _TOLERANCE:
            break
    return ranks


STRATEGY = Strategy(
    "pagerank",
    "PageRank",
    "Adaptive. Seeds whoever most influences the influential, by one ranking, and skips the active.",
    lambda residual: by_centrality(residual, pagerank, "pagerank", "PageRank"),
    ignores=("epsilon",),
    effort=ranking_effort,
    ranking=lambda graph, settings: (centrality(graph, pagerank)[0], None),
    simple=True,
)
