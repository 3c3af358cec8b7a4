"""ASTI with TRIM and TRIM-B, as in Tang et al., "Efficient Approximation Algorithms for Adaptive Seed Minimization".

Each round maximizes the expected spread *truncated at the shortfall*, estimated from fresh mRR-sets.
"""

import math

from seedlab.diffusion.residual import Residual
from seedlab.sampling.fresh_sets import Collection
from seedlab.sampling.walk_threads import Crew
from seedlab.strategies.common import bounds
from seedlab.strategies.common.doubling import finish_unsampled, foresee_memory
from seedlab.strategies.common.interface import Check, Choice, Evidence, Strategy, leading_candidates


def trim(crew: Crew, delta: float) -> Choice:
    """One round, whose bound fails with probability at most `delta`."""
    residual = crew.residual
    size, shortfall, batch = residual.size, residual.shortfall, residual.batch
    epsilon = bounds.corrected_epsilon(residual.settings.epsilon)
    rho, log_batches = bounds.greedy_ratio(batch), bounds.log_choose(size, batch)
    log_term = math.log(6 / delta)
    first_size = math.ceil(2 * (math.sqrt(log_term) + math.sqrt((log_batches + log_term) / rho)) ** 2)
    tries = math.ceil(math.log2(size / (batch * epsilon**2))) + 1
    confidence = math.log(3 * tries / delta)

    def check(covered: float) -> Check:
        scale = shortfall / samples.size
        low, high = bounds.lower(covered, confidence + log_batches), bounds.upper(covered / rho, confidence)
        return Check(samples.size, float(low * scale), float(high * scale), rho * (1 - epsilon))

    samples = Collection(crew, residual.key("trim"), keep=batch > 1, roots=size / shortfall)
    checks = []
    for attempt in range(tries):
        samples.grow(first_size * 2**attempt)
        cover = samples.greedy(batch)
        checks.append(check(cover.covered))
        if checks[-1].passed:
            break
        if batch > 1:
            foresee_memory(samples, cover.covered, tries - attempt - 1, lambda covered: check(covered).passed)

    scale, seeds = shortfall / samples.size, residual.fill(cover.nodes)
    evidence = Evidence(
        method="trim",
        measure="truncated spread",
        candidates=leading_candidates(residual, samples.counts(), scale, seeds),
        estimate=cover.covered * scale,
        samples=samples.size,
        checks=tuple(checks),
        certified=True,  # the last try has enough samples to be sure without the check
    )
    return Choice(seeds, evidence)


class Asti:
    def __init__(self, residual: Residual) -> None:
        self._residual = residual
        self._crew = Crew(residual)

    def select(self) -> Choice:
        residual = self._residual
        delta = bounds.failure_chance(residual.settings.epsilon, residual.shortfall)
        return finish_unsampled(residual) or trim(self._crew, delta)


STRATEGY = Strategy(
    "asti", "ASTI", "Adaptive. Seeds whoever should add the most, counting nobody past η.", Asti, greedy=True
)
