"""One roll of all the dice, and the cascades in it."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from seedlab.diffusion.brief import brief_of
from seedlab.diffusion.models import prepare
from seedlab.diffusion.strength import linear_limits
from seedlab.errors import GraphError, quoted
from seedlab.graph.graph import Graph
from seedlab.kernels import cascades, csr
from seedlab.runtime.arrays import Array, frozen
from seedlab.runtime.random_streams import stream
from seedlab.settings.campaign import Settings

UNKNOWN_PARENT = -2  # of a node that a person reported


@dataclass(frozen=True, eq=False)
class Cascade:
    """The nodes that one round activated, seeds first, each with its hop and the node that activated it (or -1)."""

    nodes: Array
    hops: Array
    parents: Array


class Realization:
    """Which arcs are live, and who would say yes. It answers for the world; no strategy is ever given one."""

    def __init__(self, graph: Graph, live: Array) -> None:
        self.graph = graph
        self.live = live
        self.willing: Array | None = None  # by default everyone
        self._seen = np.zeros(graph.node_count, np.bool_)

    @classmethod
    def draw(
        cls,
        graph: Graph,
        model: str,
        rng_seed: int,
        number: int,
        given_active: Array | None = None,
        strength: float = 1.0,
    ) -> "Realization":
        """With `given_active`, one in which those nodes have activated nobody else. Only LT's arcs depend on that.

        All strengths share the dice: an arc that is live at one is live at any higher one.
        """
        key = stream("realization", model, rng_seed, number)
        if model == "lt":
            weights, lost = graph.probabilities, np.zeros(graph.node_count)
            masses = prepare(graph, model).masses if strength == 1 else np.maximum(graph.in_weights(), 1)
            if given_active is not None:
                spent = np.isin(graph.sources(), given_active) * weights
                weights = frozen(weights - spent, np.float64)
                lost += np.bincount(graph.targets, spent, graph.node_count)
                masses = np.maximum(masses - lost, 0)
            if strength == 1:
                return cls(graph, cascades.linear_live_arcs(graph.targets, weights, masses, key))
            scales = np.minimum(strength, linear_limits(graph))
            ratios = scales * masses / np.maximum(1 - scales * lost, 1e-12)
            return cls(graph, cascades.scaled_linear_live_arcs(graph.targets, weights, masses, ratios, key))
        chances = graph.probabilities if strength == 1 else graph.probabilities * strength
        return cls(graph, csr.arc_dice(graph.starts, graph.targets, key) < chances)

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

    def with_answers(self, settings: Settings) -> "Realization":
        """Draws who would say yes. Whoever does at one chance does at any higher one."""
        if settings.accept is not None:
            size, key = self.graph.node_count, stream("willing", settings.rng_seed, settings.realization)
            dice = csr.arc_dice(frozen([0, size], np.int32), frozen(np.arange(size), np.int32), key)
            self.willing = dice < brief_of(self.graph, settings).chances
        return self

    def observe(self, seeds: Array, active: Array) -> Cascade:
        graph, seeds = self.graph, seeds if self.willing is None else seeds[self.willing[seeds]]
        return Cascade(*cascades.follow_live_arcs(graph.starts, graph.targets, self.live, active, seeds, self._seen))
