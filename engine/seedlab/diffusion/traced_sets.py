"""One RR- or mRR-set at a time, with how it grew, for showing on a small graph."""

import numpy as np

from seedlab.diffusion.realization import Cascade, Realization
from seedlab.graph.graph import Graph
from seedlab.kernels.cascades import follow_live_arcs
from seedlab.kernels.csr import group_by_row
from seedlab.runtime.arrays import frozen


def trace_set(graph: Graph, model: str, roots: float, number: int) -> Cascade:
    """Sample `number`, with `roots` roots on average. A node's parent is the one that it was found to lead to."""
    generator = np.random.default_rng([number, round(1000 * roots)])
    chosen = generator.permutation(graph.node_count)[: int(roots) + (generator.random() < roots % 1)].astype(np.int32)
    live = Realization.draw(graph, model, round(1000 * roots), number).live
    starts, sources, lives = group_by_row(graph.targets, graph.sources(), live, graph.node_count)
    nobody, seen = np.zeros((2, graph.node_count), np.bool_)
    return Cascade(
        *follow_live_arcs(frozen(starts, np.int32), frozen(sources, np.int32), lives > 0, nobody, chosen, seen)
    )
