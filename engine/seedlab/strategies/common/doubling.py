"""What ASTI's and AdaptIM's rounds have in common."""

from collections.abc import Callable

from seedlab.diffusion.residual import Residual
from seedlab.runtime.arrays import NOTHING
from seedlab.sampling.fresh_sets import Collection
from seedlab.strategies.common import bounds
from seedlab.strategies.common.interface import Choice, Evidence

_OPTIMISM = 5.0  # the confidence term that keeps a forecast of the memory on the low side


def finish_unsampled(residual: Residual) -> Choice | None:
    """When the seeds alone close the gap, or there is no choice, any batch is as good as any other."""
    if residual.batch < min(residual.shortfall, residual.seedable_count):
        return None
    return Choice(residual.fill(NOTHING), Evidence("any", estimate=float(residual.batch)))


def foresee_memory(samples: Collection, covered: float, tries_left: int, would_pass: Callable[[float], bool]) -> None:
    """Refuse at once if even a hopeful reading of the coverage so far needs more sets than the budget holds."""
    hopeful = min(bounds.upper(covered, _OPTIMISM), samples.size)
    growth = next((2**step for step in range(1, tries_left) if would_pass(hopeful * 2**step)), 2**tries_left)
    samples.foresee(samples.size * growth)
