"""The tight non-adaptive baseline: the shortest greedy prefix whose estimated spread reaches η."""

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.runtime.memory_budget import Account
from seedlab.sampling.fresh_sets import Collection
from seedlab.sampling.walk_threads import Crew
from seedlab.strategies.ateuc import ADVICE
from seedlab.strategies.brief.priced import PricedPlan
from seedlab.strategies.common.interface import Choice, Evidence, Strategy, leading_candidates

# The sample is large once even the last seed adds this many sets, which puts its gain within about 5%.
_LAST_GAIN = 400
_TRUSTED_GAIN = 100
_FIRST_SETS = 2**14
_MOST_MEMBERS = 2**24


class Greedy:
    def __init__(self, residual: Residual) -> None:
        self._residual = residual
        self._crew = Crew(residual)

    def _collection(self, purpose: str) -> Collection:
        residual = self._residual
        return Collection(
            self._crew, residual.key(purpose), keep=True, account=Account(residual.graph.arc_count, ADVICE)
        )

    def select(self) -> Choice:
        residual, samples, sets = self._residual, self._collection("greedy"), _FIRST_SETS
        while True:
            samples.grow(sets)
            scale = residual.size / sets
            cover = samples.greedy(residual.size, goal=residual.shortfall * sets / residual.size)
            large = cover.gains.min(initial=_LAST_GAIN) >= _LAST_GAIN or sets >= _LAST_GAIN * residual.size
            if large or samples.members >= max(_MOST_MEMBERS, residual.graph.arc_count):
                break
            sets *= 2
        alone = samples.counts() * scale
        seeds, estimate = cover.nodes, cover.covered * scale
        if not large and cover.gains.min() < _TRUSTED_GAIN:
            # The sets are too big to afford many, so the picks flatter themselves. A second sample sets the length.
            order = samples.greedy(residual.size).nodes
            samples = self._collection("greedy check")
            samples.grow(sets)
            estimates = samples.prefix_coverage(order) * scale
            seeds = order[: np.searchsorted(estimates, residual.shortfall) + 1]
            estimate = float(estimates[len(seeds) - 1])
        candidates = leading_candidates(residual, alone, seeds=seeds)
        return Choice(seeds, Evidence("greedy", "spread", candidates, estimate, sets))


STRATEGY = Strategy(
    "greedy",
    "Greedy",
    "Not adaptive. Seeds all at once, just enough to reach η on average, so it often misses.",
    Greedy,
    adaptive=False,
    ignores=("batch", "epsilon"),
    briefed=PricedPlan,
    effort=lambda graph, rounds, settings: 2000 + 2 * (graph.node_count + graph.arc_count),
)
