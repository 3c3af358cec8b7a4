"""The tight non-adaptive baseline: the shortest greedy prefix whose estimated spread reaches η."""

from seedlab.memory import Account
from seedlab.residual import Residual
from seedlab.sampling.collection import Collection
from seedlab.sampling.crew import Crew
from seedlab.strategies.ateuc import ADVICE
from seedlab.strategies.base import Choice, Evidence, Strategy, leading_candidates

# The sample is large once even the last seed adds this many sets, which puts its gain within about 5%.
_LAST_GAIN = 400
_FIRST_SETS = 2**14
_MOST_MEMBERS = 2**24


class Greedy:
    def __init__(self, residual: Residual) -> None:
        self._residual = residual
        self._crew = Crew(residual)

    def select(self) -> Choice:
        residual = self._residual
        samples = Collection(self._crew, residual.key("greedy"), keep=True, account=Account(residual.graph, ADVICE))
        sets = _FIRST_SETS
        while True:
            samples.grow(sets)
            cover = samples.greedy(residual.size, goal=residual.shortfall * sets / residual.size)
            if cover.gains.min(initial=_LAST_GAIN) >= _LAST_GAIN or sets >= _LAST_GAIN * residual.size:
                break
            if samples.members >= max(_MOST_MEMBERS, residual.graph.arc_count):
                break
            sets *= 2
        scale = residual.size / sets
        candidates = leading_candidates(residual, samples.counts(), scale)
        return Choice(cover.nodes, Evidence("greedy", "spread", candidates, cover.covered * scale, sets))


STRATEGY = Strategy(
    "greedy",
    "Greedy",
    "Not adaptive. Seeds all at once, just enough to reach η on average, so it often misses.",
    Greedy,
    adaptive=False,
    uses_batch=False,
    uses_epsilon=False,
)
