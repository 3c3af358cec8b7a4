"""Worlds that agree with what was seen, in which seeds can be tried, or placed for good."""

import numpy as np

from seedlab.diffusion.completions import completions_of
from seedlab.diffusion.models.model import in_arcs
from seedlab.diffusion.residual import Residual
from seedlab.graph.graph import Graph
from seedlab.kernels import lookahead
from seedlab.kernels.lookahead import MEASURES, State
from seedlab.runtime.arrays import NOTHING, Array, frozen
from seedlab.runtime.memo import Memo
from seedlab.runtime.random_streams import stream, uniforms

_MOST, _FEWEST = 64, 8
_ENTRIES = 2**24  # nodes × worlds
_COMPLETIONS = 8

_turned = Memo[Graph, tuple[Array, Array, Array]](1)


def _worth(graph: Graph, chances: Array, needs: Array) -> Array:
    """In adopters, of one live arc into each node. It grows with their chance of the rest, and with whom they sway."""
    inward, outward = (
        np.bincount(ends, chances, graph.node_count) / needs for ends in (graph.targets, graph.sources())
    )
    worth = -np.expm1(-inward / 2) * (1 + outward) ** 0.7 / (2 * needs)
    return np.where((needs > 1) & (graph.in_degrees() >= needs), worth, 0)


class _OnOneGraph:
    def __init__(self, residual: Residual, graph: Graph, strengths: Array, number: int) -> None:
        self._residual, self._graph, self._number, self._known = residual, graph, number, -1
        self.network, size = residual.model.network(graph), graph.node_count
        starts, sources, _ = _turned.get(graph, None, lambda: in_arcs(graph))
        needs, goals = frozen(residual.model.needs(graph), np.int32), len(residual.ledger.needs)
        worth = _worth(graph, np.minimum(self.network.weights * residual.settings.strength, 1), needs)
        self.state = State(
            *(np.empty((size, len(strengths)), np.float32), strengths, needs, worth, residual.brief.goal_of),
            *(np.empty((len(strengths), goals), np.int64), np.zeros(size), np.zeros(size), starts, sources),
            *(np.zeros(size, np.uint8), np.zeros((3, size + 1), np.int32), np.zeros(size)),
            *(*np.empty((2, size + 1), np.int32), np.zeros(goals, np.int64), np.empty(2 * size)),
        )

    def restart(self) -> None:
        residual, graph, settings = self._residual, self._graph, self._residual.settings
        news = residual.observations[max(self._known, 0) :]
        for nodes in news:
            residual.model.observe(self.network, nodes)
        changed = np.arange(graph.node_count, dtype=np.int32)
        if self._known >= 0:
            nodes = np.concatenate([NOTHING, *news])
            tried = (graph.targets[graph.starts[node] : graph.starts[node + 1]] for node in nodes.tolist())
            changed = np.concatenate([nodes, *tried])
        self._known, self.state.left[:] = len(residual.observations), residual.ledger.needs
        key = stream("worlds", settings.rng_seed, settings.realization, self._number)
        lookahead.restart(self.network, self.state, residual.active, changed, key)


class SampledWorlds:
    """It follows its residual through the rounds. Of a partial survey, the worlds have several completions."""

    def __init__(self, residual: Residual) -> None:
        self._residual, graph, belief = residual, residual.base_graph, residual.belief
        weakest = residual.model.weights(graph).min(initial=1) * belief.strengths.min()
        self.certain = weakest >= 1 and not (
            graph.survey or residual.model.one_parent or belief.has_refusals or belief.has_outside
        )
        parts = min(_COMPLETIONS, completions_of(graph).count) if graph.survey else 1
        most = _MOST * residual.sample_share
        each = 1 if self.certain else -int(-np.clip(_ENTRIES / graph.node_count, _FEWEST, most) // parts)
        self.count, self._draws = parts * each, np.arange(parts * each).reshape(parts, each) % len(belief.strengths)
        graphs = [completions_of(graph)[number] for number in range(parts)] if graph.survey else [graph]
        self._parts = [
            _OnOneGraph(residual, one, belief.strengths[draws].astype(np.float64), number)
            for number, (one, draws) in enumerate(zip(graphs, self._draws, strict=True))
        ]
        self._open, self._wanted, self._alone, self.chances = NOTHING, NOTHING, NOTHING, NOTHING

    def restart(self) -> None:
        """With no seed yet, and with all who will adopt alone by the deadline."""
        residual, belief = self._residual, self._residual.belief
        for part in self._parts:
            part.restart()
        self._alone = belief.outside_within(residual.rounds_played, residual.horizon)[self._draws.ravel()]
        self.chances = belief.mean_chances
        if self._alone.any():
            alone = self._alone.mean(axis=0)[belief.group_of] * ~residual.approached
            self.chances = frozen((self.chances - alone).clip(0) / np.maximum(1 - alone, 1e-300), np.float64)
            nodes = np.flatnonzero(~residual.active & ~residual.approached).astype(np.int32)
            self._start(nodes, self._alone[:, belief.group_of[nodes]], residual.key("alone"))

    def _start(self, nodes: Array, chances: Array | None, key: np.uint64) -> Array:
        shape = *self._draws.shape, len(nodes)
        says_yes = np.ones(shape, np.bool_) if chances is None else uniforms(key, *shape) < chances.reshape(shape)
        found = np.zeros((*self._draws.shape, MEASURES))
        for part, answers, out in zip(self._parts, says_yes, found, strict=True):
            lookahead.seed(part.network, part.state, nodes, answers, key, out)
        means: Array = found.mean(axis=(0, 1))
        return means

    def seed(self, nodes: Array, key: np.uint64) -> Array:
        """Approaches them in every world. Gives the mean of each of the kernel's MEASURES."""
        belief, chances = self._residual.belief, None
        if belief.has_refusals:
            alone, accept = (
                one[:, belief.group_of[nodes]] for one in (self._alone, belief.accept[self._draws.ravel()])
            )
            chances = (accept * belief.chances[nodes] - alone) / np.maximum(1 - alone, 1e-300)
        return self._start(np.array(nodes, np.int32), chances, key)

    def shortfalls(self) -> Array:
        """[world, goal]"""
        return np.concatenate([part.state.left for part in self._parts])

    def _rescore(self) -> None:
        """A goal counts for the scores while it is short in a good part of the worlds where any is."""
        shares = (self.shortfalls() > 0).mean(axis=0)
        if moved := not np.array_equal(is_open := shares >= shares.max() / 4, self._open):
            self._open, self._wanted = is_open, np.r_[is_open, False][self._residual.brief.goal_of]
        for part in self._parts:
            lookahead.rescore(part.network, part.state, self._wanted, moved)

    def leaders(self, appeal: Array, count: int) -> Array:
        """Those who look best by their own arcs, times their `appeal`. One below 0 bars a node."""
        self._rescore()
        found, (first, *others) = np.empty(count, np.int32), (part.state.scores for part in self._parts)
        return found[: lookahead.leaders(sum(others, first), appeal, found, np.empty(count))]

    def partners(self, row: Array, appeal: Array, count: int) -> Array:
        """The same for those who have friends in common with these. Call `leaders` first."""
        found, part = np.empty(count, np.int32), self._parts[0]
        return found[: lookahead.partners(part.network, part.state, row, appeal, found, np.empty(count))]

    def tried(self, rows: Array, first: int, last: int, key: np.uint64) -> Array:
        """[row, measure]: the means over the runs from `first` to `last`. A row's first seed says yes."""
        parts, rows = len(self._parts), np.ascontiguousarray(rows, np.int32)
        found = np.zeros((parts, len(rows), max((last - first) // parts, 1), MEASURES))
        for part, out in zip(self._parts, found, strict=True):
            lookahead.try_rows(part.network, part.state, rows, self.chances, key, first // parts, out)
        means: Array = found.sum(axis=(0, 2)) / (parts * found.shape[2])
        return means
