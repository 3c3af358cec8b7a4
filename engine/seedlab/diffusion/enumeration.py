"""Exact answers for tiny graphs."""

import numpy as np

from seedlab.diffusion.models import model_named
from seedlab.diffusion.strength import at_strength
from seedlab.errors import SettingsError
from seedlab.graph.graph import Graph
from seedlab.kernels import exact
from seedlab.runtime.arrays import Array
from seedlab.runtime.progress import Monitor
from seedlab.settings.campaign import Settings

MOST_NODES = 16  # the work grows as 3 to this power, whatever the arcs
_SLICE = 64


def check_size(graph: Graph) -> None:
    if graph.survey:
        raise SettingsError("The optimum needs all the ties, and this graph is a partial survey (--surveyed).")
    if graph.node_count > MOST_NODES:
        raise SettingsError(
            f"The optimum can be computed for at most {MOST_NODES} nodes, and this graph has {graph.node_count:,}."
        )


def mask_of(nodes: Array) -> int:
    return sum(1 << int(node) for node in nodes)


class Enumeration:
    """Every cascade that stays short of η, with its chance."""

    def __init__(self, graph: Graph, model: str, eta: int) -> None:
        check_size(graph)
        size, rules = graph.node_count, model_named(model)
        rules.check(graph)
        self.members = (np.arange(2**size)[:, None] >> np.arange(size) & 1).astype(np.bool_)
        arcs, stays = rules.exact_chances(graph, self.members)
        self.sizes = self.members.sum(axis=1, dtype=np.int64)
        tables = stays, np.zeros_like(stays), np.zeros(2**size, np.bool_), self.sizes
        self._chances = exact.Chances(*tables, eta, rules.network(graph).rule, np.array([-1]), np.empty(2**size))
        if not rules.counts_friends:
            exact.fill_inside(self._chances, arcs)

    @classmethod
    def of(cls, graph: Graph, settings: Settings, eta: int) -> "Enumeration":
        return cls(at_strength(graph, settings.model_key, settings.strength), settings.model_key, eta)

    def outcomes(self, active: int, seed: int) -> Array:
        """The chance of each set of newly active nodes. What is missing from 1 is the chance of reaching η."""
        chances = np.zeros(len(self.sizes))
        exact.fill_outcomes(self._chances, active, seed, chances)
        return chances

    def spread_chances(self, seed: int) -> Array:
        """The chance that a first seed activates 0, 1, … η nodes, the last standing for η or more."""
        eta = self._chances.eta
        chances = np.bincount(self.sizes, self.outcomes(0, seed), minlength=eta + 1)[: eta + 1].astype(np.float64)
        chances[eta] = max(1 - chances.sum(), 0)
        return chances

    def truncated_spread(self, seed: int) -> float:
        return float(self.spread_chances(seed) @ np.arange(self._chances.eta + 1))

    def costs(self, monitor: Monitor, seedable: int = -1) -> Array:
        """For each active set and node: the fewest seeds that can be expected if that node is next, itself included."""
        costs, values = np.zeros(self.members.shape), np.zeros(len(self.sizes))
        for last in range(len(values), 0, -_SLICE):
            monitor.check()
            exact.fill_costs(self._chances, seedable, max(last - _SLICE, 0), last, costs, values)
        return costs
