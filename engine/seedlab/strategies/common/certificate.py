"""Proof, under IC, that a batch is good enough. docs/methods.md gives the argument."""

import math
from collections.abc import Iterator

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.kernels.forward import mean_at_least
from seedlab.runtime.arrays import Array, largest
from seedlab.sampling.forward_simulation import Simulator
from seedlab.sampling.repaired_pool import nth_largest
from seedlab.strategies.common import bounds
from seedlab.strategies.common.interface import Check

ATTEMPTS = 4  # batches that one round may put to the test: a proposal and a race, before and after a refresh
_CEILINGS_FAIL = 0.01  # over η: the chance that any ceiling of the whole run is wrong
_TRACKED = 256
_MOST_RUNS = 4096
_DEAR = 4000  # nodes activated by the simulations so far; beyond it they grow by half, and do not double


class Certifier:
    def __init__(self, residual: Residual) -> None:
        self._residual = residual
        self._ceilings = np.full(residual.graph.node_count, float(residual.size))
        self._highest: Array = np.empty(0, np.int32)
        self._samples_seen = 0

    @property
    def round_failure(self) -> float:
        """Half of TRIM's δ is for the lower bounds of a round, and half for TRIM itself, should it be needed."""
        return bounds.failure_chance(self._residual.settings.epsilon, self._residual.shortfall) / 2

    def learn(self, counts: Array, sets: int) -> None:
        """Lower each node's ceiling by a fresh sample. Under IC spreads only fall, so a ceiling holds for good."""
        residual = self._residual
        self._samples_seen += 1
        share = 1 / (self._samples_seen * (self._samples_seen + 1))  # these sum to 1
        confidence = math.log(residual.size * residual.settings.eta / (_CEILINGS_FAIL * share))
        by_count = bounds.upper(np.arange(counts.max() + 1), confidence) * (residual.size / sets)
        np.minimum(self._ceilings, by_count.take(counts), out=self._ceilings)
        self._highest = self._highest[:0]

    def ceiling(self) -> float:
        """No batch has a larger truncated spread than this."""
        residual = self._residual
        self._highest = self._highest[residual.seedable[self._highest]]
        if len(self._highest) < residual.batch:
            ceilings, count = self._ceilings * residual.seedable, _TRACKED + residual.batch
            high = np.flatnonzero(residual.seedable & (ceilings >= nth_largest(ceilings, count)))
            self._highest = high[largest(ceilings[high], count)]
        return min(float(self._ceilings[self._highest[: residual.batch]].sum()), float(residual.shortfall))

    def checks(self, simulator: Simulator, seeds: Array, key: np.uint64, sizes: Array) -> Iterator[Check]:
        """Add to the simulations that began as `sizes`, until the batch passes or has no hope."""
        residual = self._residual
        failure, shortfall = self.round_failure / ATTEMPTS, residual.shortfall
        epsilon, ceiling = bounds.corrected_epsilon(residual.settings.epsilon), self.ceiling()
        needed = bounds.greedy_ratio(residual.batch) * bounds.ONE_MINUS_1_OVER_E * (1 - epsilon)
        while True:
            floor = mean_at_least(sizes, failure, float(shortfall))
            check = Check(len(sizes), max(floor, float(len(seeds))), ceiling, needed)
            yield check
            if check.passed or len(sizes) >= _MOST_RUNS:
                return
            mean = int(sizes.sum()) / len(sizes)
            if len(sizes) >= 256 and mean < 1.1 * needed * ceiling:
                return
            runs = len(sizes) // 2 if mean * len(sizes) > _DEAR else len(sizes)
            more = simulator.sizes(seeds[None], runs, key, cutoff=shortfall, offset=len(sizes), guess=mean)
            sizes = np.concatenate((sizes, more[0]))
