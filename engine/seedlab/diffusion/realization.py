"""One roll of all the dice, and the cascades in it."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from seedlab.diffusion.belief import World
from seedlab.diffusion.models import model_named
from seedlab.errors import GraphError, quoted
from seedlab.graph.graph import Graph
from seedlab.kernels import csr
from seedlab.runtime.arrays import NOTHING, Array, frozen
from seedlab.runtime.random_streams import stream

# In place of a parent: for a seed, for a node that a person reported, and for one that adopted by itself.
SEED, UNKNOWN_PARENT, NO_PARENT = -1, -2, -3


@dataclass(frozen=True, eq=False)
class Cascade:
    """The nodes that one round activated, seeds first, each with its hop and the node that activated it."""

    nodes: Array
    hops: Array
    parents: Array

    def on(self, graph: Graph) -> "Cascade":
        """Without the parents that no arc of this graph shows, since an unseen tie is only a guess."""
        won = np.flatnonzero(self.parents >= 0)
        parents, pairs = self.parents.copy(), zip(self.parents[won].tolist(), self.nodes[won].tolist(), strict=True)
        parents[won[[graph.find_arc(*pair) is None for pair in pairs]]] = UNKNOWN_PARENT
        return Cascade(self.nodes, self.hops, parents)


def _node_dice(size: int, key: np.uint64) -> Array:
    return csr.arc_dice(frozen([0, size], np.int32), frozen(np.arange(size), np.int32), key)


class Realization:
    """Which arcs are live, who would say yes, and who would adopt alone. No strategy is ever given one."""

    def __init__(self, graph: Graph, model: str, live: Array) -> None:
        self.graph = graph
        self.live = live
        self.willing: Array | None = None  # by default everyone
        self.outside_rounds: Array | None = None  # in which each node adopts by itself, unless approached; 0 for never
        self.model, self._seen = model_named(model), np.zeros(graph.node_count, np.bool_)

    @classmethod
    def of(cls, world: World, rng_seed: int, number: int, active: Array = NOTHING) -> "Realization":
        """One in which those who are `active` have activated nobody else."""
        key = stream("realization", world.model.dice, rng_seed, number)
        live = world.model.roll(world.graph, world.strength, active, key)
        return cls(world.graph, world.model.name, live).with_people(world, rng_seed, number)

    @classmethod
    def draw(cls, graph: Graph, model: str, rng_seed: int, number: int) -> "Realization":
        """Of the paper's world: the graph's own probabilities, and nothing else."""
        return cls.of(World(model_named(model), graph, 1.0), rng_seed, number)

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
        model_named(model).check_realization(graph, live)
        return cls(graph, model, live)

    def with_people(self, world: World, rng_seed: int, number: int) -> "Realization":
        """Rolls the people's own dice. Whoever says yes or adopts alone at one chance does at any higher one."""
        size = self.graph.node_count
        if world.accept is not None:
            self.willing = _node_dice(size, stream("willing", rng_seed, number)) < world.accept
        if world.outside is not None:
            dice, shares = _node_dice(size, stream("outside", rng_seed, number)), world.outside.clip(1e-300, 1 - 1e-15)
            waits = np.log1p(-dice) / np.log1p(-shares) if world.span is None else dice / shares * world.span
            self.outside_rounds = np.where(waits < (world.span or size), waits + 1, 0).astype(np.int32)
        return self

    def observe(self, seeds: Array, active: Array, approached: Array | None = None, number: int = 1) -> Cascade:
        """Who adopts in the round of this number. `active` and `approached` are masks of the rounds before it.

        The answer of someone who is approached stands for all their reasons, so they do not also adopt alone.
        """
        starts = yeses = seeds if self.willing is None else seeds[self.willing[seeds]]
        if self.outside_rounds is not None:
            alone = (self.outside_rounds == number) & ~(active if approached is None else active | approached)
            alone[seeds] = False
            starts = np.concatenate((yeses, np.flatnonzero(alone))).astype(np.int32)
        nodes, hops, parents = self.model.spread(self.graph, self.live, active, starts, self._seen)
        if starts is not yeses:
            parents[len(yeses) : len(starts)] = NO_PARENT
        return Cascade(nodes, hops, parents)
