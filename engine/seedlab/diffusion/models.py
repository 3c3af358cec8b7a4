"""A graph made ready for a diffusion model."""

import threading
import weakref

import numpy as np

from seedlab.errors import WeightsError, quoted
from seedlab.graph.graph import Graph
from seedlab.kernels import csr, tables
from seedlab.runtime.arrays import Array, frozen

LT_TOLERANCE = 1.001  # files round their weights


def linear_masses(graph: Graph) -> Array:
    """What each node's in-weights are shares of under LT: 1, or their sum where rounding took it just past 1."""
    sums = graph.in_weights()
    worst = int(sums.argmax())
    if sums[worst] > LT_TOLERANCE:
        raise WeightsError(
            f"LT needs each node's in-weights to sum to at most 1, but those of {quoted(graph.labels[worst])} sum to "
            f"{sums[worst]:.4g} ({int((sums > LT_TOLERANCE).sum()):,} of {graph.node_count:,} nodes are above 1). "
            "Rescale the weights (--rescale), or use IC."
        )
    return np.maximum(sums, 1)


def in_arcs(graph: Graph) -> tuple[Array, Array, Array]:
    """(starts, sources, probabilities) of the arcs, grouped by target."""
    return csr.group_by_row(graph.targets, graph.sources(), graph.probabilities, graph.node_count)


def _build_table(starts: Array, ends: Array, chances: Array, linear: bool) -> tables.Table:
    starts, ends, chances = frozen(starts, np.int32), frozen(ends, np.int32), frozen(chances, np.float64)
    even = tables.is_even(starts, chances, linear)
    records = np.zeros(tables.RECORD * (len(starts) - 1), np.uint32)
    slots = np.zeros((len(ends) + 1) * (1 if even else tables.SLOT), np.uint32)
    table = tables.Table(records, records.view(np.float32), slots, even, linear)
    tables.fill_table(table, starts, ends, chances, int(np.diff(starts).max()))
    return table


class Prepared:
    """What the samplers need of one graph under one model. Built on first use, then shared by all campaigns."""

    def __init__(self, graph: Graph, model: str) -> None:
        self.linear = model == "lt"
        self.masses = linear_masses(graph) if self.linear else np.empty(0)
        self._graph = weakref.proxy(graph)
        self._tables: dict[bool, tables.Table] = {}
        self._lock = threading.Lock()

    def table(self, *, forward: bool) -> tables.Table:
        graph = self._graph
        with self._lock:
            if forward not in self._tables:
                starts, ends, chances = (
                    (graph.starts, graph.targets, graph.probabilities) if forward else in_arcs(graph)
                )
                self._tables[forward] = _build_table(starts, ends, chances, self.linear)
            return self._tables[forward]


_prepared: "weakref.WeakKeyDictionary[Graph, dict[str, Prepared]]" = weakref.WeakKeyDictionary()


def prepare(graph: Graph, model: str) -> Prepared:
    """Raises WeightsError if the graph does not suit LT."""
    by_model = _prepared.setdefault(graph, {})
    return by_model.get(model) or by_model.setdefault(model, Prepared(graph, model))
