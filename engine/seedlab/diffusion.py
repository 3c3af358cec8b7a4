"""A graph under a diffusion model, and its realizations."""

import threading
import weakref
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from seedlab.arrays import Array, frozen
from seedlab.errors import GraphError, WeightsError, quoted
from seedlab.graph import Graph
from seedlab.kernels import cascades, csr, tables
from seedlab.streams import stream

UNKNOWN_PARENT = -2  # of a node that a person reported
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


@dataclass(frozen=True, eq=False)
class Cascade:
    """The nodes that one round activated, seeds first, each with its hop and the node that activated it (or -1)."""

    nodes: Array
    hops: Array
    parents: Array


class Realization:
    """Which arcs are live. It answers for the world in a simulated campaign; no strategy is ever given one."""

    def __init__(self, graph: Graph, live: Array) -> None:
        self.graph = graph
        self.live = live
        self._seen = np.zeros(graph.node_count, np.bool_)

    @classmethod
    def draw(
        cls, graph: Graph, model: str, rng_seed: int, number: int, given_active: Array | None = None
    ) -> "Realization":
        """With `given_active`, one in which those nodes have activated nobody else. Only LT's arcs depend on that."""
        key = stream("realization", model, rng_seed, number)
        if model == "lt":
            weights, masses = graph.probabilities, prepare(graph, model).masses
            if given_active is not None:
                spent = np.isin(graph.sources(), given_active) * weights
                weights = frozen(weights - spent, np.float64)
                masses = np.maximum(masses - np.bincount(graph.targets, spent, graph.node_count), 0)
            return cls(graph, cascades.linear_live_arcs(graph.targets, weights, masses, key))
        return cls(graph, csr.arc_dice(graph.starts, graph.targets, key) < graph.probabilities)

    @classmethod
    def from_arcs(cls, graph: Graph, model: str, arcs: Iterable[tuple[object, object]]) -> "Realization":
        """The realization in which just these (source label, target label) arcs are live."""
        live = np.zeros(graph.arc_count, np.bool_)
        for source, target in arcs:
            tail, head = graph.labels.find(str(source)), graph.labels.find(str(target))
            arc = None if tail is None or head is None else graph.find_arc(tail, head)
            if arc is None:
                raise GraphError(f"The live arc {quoted(str(source))} → {quoted(str(target))} is not in the graph.")
            live[arc] = True
        picks = np.bincount(graph.targets[live], minlength=1)
        if model == "lt" and picks.max() > 1:
            label = quoted(graph.labels[int(picks.argmax())])
            raise GraphError(f"Under LT a node has at most one live in-arc, but {label} has {picks.max()}.")
        return cls(graph, live)

    def observe(self, seeds: Array, active: Array) -> Cascade:
        graph = self.graph
        return Cascade(*cascades.follow_live_arcs(graph.starts, graph.targets, self.live, active, seeds, self._seen))
