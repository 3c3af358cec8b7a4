"""The policy that needs the fewest seeds on average, by dynamic programming over the sets of active nodes."""

import numpy as np

from seedlab.diffusion.brief_optimum import BriefOptimum, check_optimum
from seedlab.diffusion.enumeration import Enumeration, check_size, mask_of
from seedlab.diffusion.residual import Residual
from seedlab.runtime.arrays import Array, largest
from seedlab.strategies.common.interface import CANDIDATES_SHOWN, Candidate, Choice, Evidence, Strategy


def ranked(costs: Array, count: int) -> Array:
    """The cheapest nodes first. Costs that differ only by rounding are a tie."""
    return largest(-costs.round(10), min(count, int(np.isfinite(costs).sum())))


class Optimal:
    def __init__(self, residual: Residual) -> None:
        self._residual = residual
        self._costs: Array | None = None

    def select(self) -> Choice:
        residual, settings = self._residual, self._residual.settings
        if self._costs is None:
            cascades = Enumeration.of(residual.base_graph, settings, settings.eta)
            self._costs = cascades.costs(residual.monitor, mask_of(np.flatnonzero(residual.seedable)))
        costs = self._costs[mask_of(np.flatnonzero(residual.active))]
        costs = np.where(residual.seedable, costs, np.inf)  # someone may have said no since
        best = ranked(costs, CANDIDATES_SHOWN)
        candidates = tuple(Candidate(residual.graph.labels[node], float(costs[node])) for node in best)
        return Choice(best[:1], Evidence("optimal", "seeds still needed", candidates, candidates[0].estimate))


class Cheapest:
    """The same under a brief, by cost."""

    def __init__(self, residual: Residual) -> None:
        self._residual = residual
        self._optimum: BriefOptimum | None = None

    def select(self) -> Choice:
        residual = self._residual
        if self._optimum is None:
            self._optimum = BriefOptimum(residual.base_graph, residual.settings, residual.monitor, residual.seedable)
        active, barred = (mask_of(np.flatnonzero(mask)) for mask in (residual.active, ~residual.seedable))
        costs = self._optimum.costs(active, barred)
        if not len(best := ranked(costs, CANDIDATES_SHOWN)):  # the chance of helping is lost in rounding
            return Choice(np.array([residual.helper(residual.seedable)], np.int32), Evidence("any"))
        candidates = tuple(Candidate(residual.graph.labels[node], float(costs[node])) for node in best)
        measure = "cost still to come" if residual.settings.cost else "seeds still needed"
        return Choice(best[:1], Evidence("optimal", measure, candidates, candidates[0].estimate))


STRATEGY = Strategy(
    "optimal",
    "Optimal",
    "Adaptive. The fewest seeds possible on average, by trying everything. For tiny graphs only.",
    Optimal,
    ignores=("batch", "epsilon"),
    check=check_size,
    briefed=Cheapest,
    heeds_belief=False,
    heeds_model=True,
    check_brief=check_optimum,
    effort=lambda graph, rounds, settings: 500 + 100 * rounds + 0.03 * 3**graph.node_count,
)
