"""Seeding down a list in many worlds, which need not share one strength."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from seedlab.diffusion.strength import linear_limits
from seedlab.graph.graph import Graph
from seedlab.kernels.listed_seeds import play_list
from seedlab.kernels.worlds import Network
from seedlab.runtime.arrays import Array, frozen
from seedlab.runtime.progress import Monitor
from seedlab.runtime.threads import side_by_side

_SLICE_ARCS = 30_000_000  # at worst a few tenths of a second between looks at Cancel
_STEPS = 60_000_000
_PILOT, _FEWEST, MOST_WORLDS = 16, 39, 4000


class World(NamedTuple):
    strength: float
    pace: float = 0.0  # the share of all people who start by themselves for each person who is approached
    accept: float = 1.0


@dataclass(frozen=True)
class Played:
    """An entry for each world. `gains` are new adopters, the seeds included."""

    approached: Array
    rounds: Array
    gains: Array


def network_of(graph: Graph, model: str, is_active: Array) -> Network:
    limits, spent = np.empty((2, 0))
    if model == "lt":
        limits = linear_limits(graph)
        lost = is_active[graph.sources()] * graph.probabilities
        spent = np.bincount(graph.targets, lost, graph.node_count).astype(np.float64)
    return Network(graph.starts, graph.targets, graph.probabilities, is_active, limits, spent)


class ListPlayer:
    """`worlds` has a `World` in each row, and is gone through again if it is short. Row i always has the same dice."""

    def __init__(self, graph: Graph, model: str, active: Array, threads: int, monitor: Monitor) -> None:
        self._graph, self._threads, self._monitor = graph, threads, monitor
        is_active = np.zeros(graph.node_count, np.bool_)
        is_active[active] = True
        self._network = network_of(graph, model, is_active)

    def play(self, order: Array, plan: tuple[int, int, int], worlds: Array, count: int, key: np.uint64) -> Played:
        """`plan` is (batch size, new adopters wanted, most rounds)."""
        worlds, order = np.resize(np.asarray(worlds, np.float64), (count, 3)), frozen(order, np.int32)
        results = np.empty((count, 3), np.int64)
        each = max(1, min(_SLICE_ARCS // (self._graph.arc_count + 1), -(-count // self._threads)))
        parts = [(first, slice(first, first + each)) for first in range(0, count, each)]
        tasks = [
            partial(play_list, self._network, order, plan, worlds[part], key, first, results[part])
            for first, part in parts
        ]
        for at in range(0, len(tasks), self._threads):
            self._monitor.check()
            side_by_side(tasks[at : at + self._threads])
            self._monitor.report(min((at + self._threads) * each, count), count, "simulations")
        return Played(*results.T)

    def at_once(self, seeds: Array, worlds: Array, key: np.uint64, count: int | None = None) -> Array:
        """New adopters from approaching these people in one round. By default in as many worlds as is affordable."""
        graph = self._graph
        plan = len(seeds), graph.node_count + 1, 1
        if count is None:
            guess = self.play(seeds, plan, worlds, _PILOT, key).gains.mean() + 1
            count = int(np.clip(_STEPS / (guess * (1 + graph.arc_count / graph.node_count)), _FEWEST, MOST_WORLDS))
        return self.play(seeds, plan, worlds, count, key).gains
