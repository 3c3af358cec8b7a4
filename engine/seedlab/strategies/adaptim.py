"""AdaptIM: each round maximizes the plain spread with EPIC, set as in Huang et al., VLDB Journal 2020."""

import math

from seedlab.diffusion.residual import Residual
from seedlab.runtime.memory_budget import Account
from seedlab.sampling.fresh_sets import SMALLER_SAMPLES, Collection
from seedlab.sampling.walk_threads import Crew
from seedlab.strategies.common import bounds
from seedlab.strategies.common.doubling import finish_unsampled, foresee_memory
from seedlab.strategies.common.interface import Check, Choice, Evidence, Strategy, leading_candidates


class AdaptIM:
    def __init__(self, residual: Residual) -> None:
        self._residual = residual
        self._crew = Crew(residual)

    def select(self) -> Choice:
        return finish_unsampled(self._residual) or self._epic()

    def _collection(self, purpose: str) -> Collection:
        residual = self._residual
        account = Account(residual.graph.arc_count, SMALLER_SAMPLES, share=0.5)
        return Collection(self._crew, residual.key("epic", purpose), keep=residual.batch > 1, account=account)

    def _epic(self) -> Choice:
        residual = self._residual
        size, batch, epsilon = residual.size, residual.batch, residual.settings.epsilon
        delta = 0.01 * epsilon * batch / size
        tightened = (batch * epsilon - delta * size) / (batch - delta * size)
        relative = tightened / (1 - tightened)
        tries = max(1, math.ceil(math.log2((2 + 2 * relative / 3) * size / relative**2)) + 1)
        confidence = math.log(2 * tries / delta)
        first_size = math.ceil((math.log(2 / delta) + bounds.log_choose(size, batch)) / batch)
        needed = bounds.greedy_ratio(batch) * (1 - tightened)

        choosing, checking = self._collection("choose"), self._collection("check")
        checks = []
        for attempt in range(tries):
            choosing.grow(first_size * 2**attempt)
            checking.grow(choosing.size)
            cover = choosing.greedy(batch, bound=True)
            seeds = residual.fill(cover.nodes)
            covered = float(checking.prefix_coverage(seeds)[-1])
            scale = size / choosing.size
            low = float(bounds.lower(covered, confidence))
            checks.append(Check(2 * choosing.size, low * scale, max(cover.bound, 1) * scale, needed))
            if checks[-1].passed:
                break
            if batch > 1:
                foresee_memory(
                    choosing, covered, tries - attempt - 1, lambda hits: bounds.lower(hits, confidence) >= needed * hits
                )

        evidence = Evidence(
            method="epic",
            measure="spread",
            candidates=leading_candidates(residual, choosing.counts(), scale, seeds),
            estimate=covered * scale,
            samples=2 * choosing.size,
            checks=tuple(checks),
            certified=True,
        )
        return Choice(seeds, evidence)


STRATEGY = Strategy(
    "adaptim", "AdaptIM", "Adaptive. Seeds whoever should spread furthest, even past η.", AdaptIM, greedy=True
)
