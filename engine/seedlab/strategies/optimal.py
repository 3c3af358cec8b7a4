"""The policy that needs the fewest seeds on average, by dynamic programming over the sets of active nodes."""

import numpy as np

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
            cascades = Enumeration(residual.graph, settings.model, settings.eta)
            self._costs = cascades.costs(residual.monitor, mask_of(np.flatnonzero(residual.seedable)))
        costs = self._costs[mask_of(np.flatnonzero(residual.active))]
        costs = np.where(residual.seedable, costs, np.inf)  # someone may have said no since
        best = ranked(costs, CANDIDATES_SHOWN)
        candidates = tuple(Candidate(residual.graph.labels[node], float(costs[node])) for node in best)
        return Choice(best[:1], Evidence("optimal", "seeds still needed", candidates, candidates[0].estimate))


STRATEGY = Strategy(
    "optimal",
    "Optimal",
    "Adaptive. The fewest seeds possible on average, by trying everything. For tiny graphs only.",
    Optimal,
    ignores=("batch", "epsilon"),
    check=check_size,
    effort=lambda graph, rounds, settings: 500 + 100 * rounds + 0.03 * 3**graph.node_count,
)
