"""The cheapest policy under a brief, on a tiny graph. A state is who is active and who has said no, as bit masks.

As in a campaign, asking goes on until η is met or nobody is left who could help.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from seedlab.diffusion.brief import Brief, brief_of
from seedlab.diffusion.enumeration import Enumeration
from seedlab.diffusion.models.model import arc_matrix
from seedlab.errors import SettingsError
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.runtime.progress import Monitor
from seedlab.settings.campaign import Settings

MOST_NODES = 12
MOST_BITS = 22  # the nodes, and again those whose answer is in doubt


def check_optimum(graph: Graph, settings: Settings) -> None:
    if settings.rounds is not None or settings.budget is not None:
        raise SettingsError("The optimum takes costs, refusals, an audience and groups, but no deadline and no budget.")
    doubtful = len(_doubtful(brief_of(graph, settings)))
    if graph.node_count > MOST_NODES or graph.node_count + doubtful > MOST_BITS:
        raise SettingsError(
            f"Under a brief the optimum can be computed for at most {MOST_NODES} nodes, or {MOST_BITS // 2} if all may "
            f"refuse. This graph has {graph.node_count:,}, of whom {doubtful:,} may refuse."
        )


def _doubtful(brief: Brief) -> Array:
    return np.flatnonzero((brief.chances > 0) & (brief.chances < 1))


class BriefOptimum:
    def __init__(self, graph: Graph, settings: Settings, monitor: Monitor, seedable: Array | None = None) -> None:
        check_optimum(graph, settings)
        size, brief = graph.node_count, brief_of(graph, settings)
        self._brief, self._monitor = brief, monitor
        self.cascades = Enumeration.of(graph, settings, size + 1)
        targets = brief.targets(settings.eta)
        in_goal = brief.goal_of[:, None] == np.arange(len(targets))
        needs = np.maximum(targets - self.cascades.members.astype(np.int64) @ in_goal, 0)
        self.shortfalls, inactive = needs.sum(axis=1), ~self.cascades.members
        # As in a campaign, someone can help if a chain of inactive people leads from them to one who is wanted.
        leads, arcs = ((needs > 0) @ in_goal.T) & inactive, arc_matrix(graph) > 0
        for _ in range(size):
            leads |= (leads @ arcs.T) & inactive
        self._askable = (brief.chances > 0) & (True if seedable is None else seedable)
        doubtful = _doubtful(brief)
        self._bits = np.zeros(size, np.int64)  # of each node, in a column of `_values`
        self._bits[doubtful] = 1 << np.arange(len(doubtful))
        self._values = np.zeros((2**size, 2 ** len(doubtful)))
        self._helps = leads & self._askable
        for active in np.flatnonzero(self.shortfalls)[::-1].tolist():
            monitor.check()
            self._solve(active)

    def _outcomes(self, active: int, seeds: Array) -> tuple[Array, Array]:
        """The active sets that may follow a yes, and each seed's chances of them."""
        chances = np.array([self.cascades.outcomes(active, seed) for seed in seeds.tolist()])
        new = np.flatnonzero(chances.any(axis=0))
        return new | active, chances[:, new]

    def _solve(self, active: int) -> None:
        members, values = self.cascades.members[active], self._values
        if not len(seeds := np.flatnonzero(self._helps[active])):
            return
        (after, chances), columns = self._outcomes(active, seeds), np.arange(values.shape[1])
        moot = int(self._bits[members].sum())  # the answer of someone who is active no longer matters
        noes = columns[columns & moot == 0]
        yes, bits = self._brief.chances[seeds, None], self._bits[seeds, None]
        ahead = self._brief.costs[seeds, None] + yes * (chances @ values[np.ix_(after, noes)])
        sizes, own = self.cascades.sizes[noes], values[active]
        for size in range(int(sizes.max()), -1, -1):
            layer = noes[sizes == size]
            costs = np.where(layer & bits, np.inf, ahead[:, sizes == size] + (1 - yes) * own[layer | bits])
            own[layer] = np.nan_to_num(costs.min(axis=0, initial=np.inf), posinf=0)
        values[active] = own[columns & ~moot]

    def costs(self, active: int, declined: int) -> Array:
        """The least cost to expect if each node is asked next. Infinite for one who cannot be asked, or cannot help."""
        said_no = self.cascades.members[declined]
        costs, column = np.full(len(said_no), np.inf), int(self._bits[said_no].sum())
        if len(seeds := np.flatnonzero(self._helps[active] & ~said_no)):
            (after, chances), yes = self._outcomes(active, seeds), self._brief.chances[seeds]
            refused = self._values[active, column | self._bits[seeds]]
            costs[seeds] = (
                self._brief.costs[seeds] + yes * (chances @ self._values[after, column]) + (1 - yes) * refused
            )
        return costs

    def judge(self, policy: Callable[[int, int], int | None]) -> Callable[[int | None], Array]:
        """A policy's expected (seeds, cost, chance of a miss), given its first seed or None for its own."""

        def asking(seed: int, active: int, declined: int) -> Array:
            yes, found = self._brief.chances[seed], np.array([1, self._brief.costs[seed], 0])
            if yes < 1:
                found += (1 - yes) * value(active, declined | 1 << seed)
            if yes > 0:
                after, chances = self._outcomes(active, np.array([seed]))
                found += yes * chances[0] @ np.array([value(one, declined & ~one) for one in after.tolist()])
            return found

        @cache
        def value(active: int, declined: int) -> Array:
            if not self.shortfalls[active]:
                return np.zeros(3)
            self._monitor.check()
            hopeless = not (self._helps[active] & ~self.cascades.members[declined]).any()
            seed = None if hopeless else policy(active, declined)
            return np.array([0.0, 0.0, 1.0]) if seed is None else asking(seed, active, declined)

        return lambda first: value(0, 0) if first is None else asking(first, 0, 0)
