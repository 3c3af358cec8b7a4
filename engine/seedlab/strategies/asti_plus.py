"""ASTI+, this project's own extension of ASTI: it does not sample afresh each round.

A repaired pool proposes a batch. Where truncation matters, a forward race decides. Under IC, fresh simulations
then certify the batch; a round that cannot be certified is handed to TRIM.
"""

import numpy as np

from seedlab.diffusion.models import sampling_model
from seedlab.diffusion.residual import Residual
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.sampling.forward_simulation import Simulator
from seedlab.sampling.fresh_sets import Collection
from seedlab.sampling.repaired_pool import FIRST_SETS, Pool
from seedlab.sampling.walk_threads import Crew
from seedlab.settings.campaign import Settings
from seedlab.strategies.asti import trim
from seedlab.strategies.brief.priced import Priced
from seedlab.strategies.common.certificate import Certifier
from seedlab.strategies.common.doubling import finish_unsampled
from seedlab.strategies.common.interface import CANDIDATES_SHOWN, Candidate, Check, Choice, Evidence, Strategy
from seedlab.strategies.common.race import race

_COVERAGE = 150  # at ε = 0.5 the pool grows when the batch is in fewer sets than this
_HEADROOM = 1.8  # large steps also give the certificate large fresh samples
_MOST_DOUBLINGS = 2
_FEWEST_RUNS, _PILOT_RUNS, _MOST_RUNS = 32, 64, 96
_PILOT_STEPS = 2000  # about what a further call of the simulator costs
_CUT_OFF_SHARE = 0.1  # truncation matters when this share of the cascades reach the shortfall
_WITHIN_REACH = 32  # times the plain spread; under LT a larger shortfall is not even tried


class AstiPlus:
    def __init__(self, residual: Residual) -> None:
        self._residual = residual
        self._crew = Crew(residual)
        self._simulator = Simulator(residual, for_sampling=True)
        self._certifier = (
            Certifier(residual) if residual.sampling_model.diminishing and not residual.outcome_only else None
        )
        self._pool = Pool(self._crew, residual.key("pool"))
        self._sampled_at, self._recounts = -1, 0
        self._coverage = _COVERAGE * min(0.5 / residual.settings.epsilon, 6)

    def fork(self, residual: Residual) -> "AstiPlus":
        """For a rollout that has seen just what this one has."""
        other = AstiPlus(residual)
        other._pool = self._pool.fork(other._crew)
        return other

    def select(self) -> Choice:
        if choice := finish_unsampled(self._residual):
            return choice
        self._pool.repair()
        choice = self._decide("first")
        if self._certifier is None or choice.evidence.certified:
            return choice
        stale = self._pool.is_full or self._sampled_at < self._residual.active_count
        if stale and self._certifier.ceiling() < self._residual.shortfall:
            self._refresh()
            choice = self._decide("refreshed")
        if choice.evidence.certified:
            return choice
        return trim(self._crew, self._certifier.round_failure)

    def _grow(self, extra: int) -> None:
        counts, size = self._pool.counts.copy(), self._pool.size
        self._pool.grow(extra)
        self._sampled_at = self._residual.active_count
        if self._certifier:
            self._certifier.learn(self._pool.counts - counts, self._pool.size - size)

    def _refresh(self) -> None:
        """A full pool is too small for tight ceilings. Sets that are only counted need no memory, so those do it."""
        sets = int(self._pool.density * self._residual.size)
        if self._pool.is_full and self._certifier:
            self._recounts += 1
            samples = Collection(self._crew, self._residual.key("ceilings"), keep=False)
            samples.grow((sets + 1) * 2 ** min(self._recounts, _MOST_DOUBLINGS))
            self._certifier.learn(samples.counts(), samples.size)
            return
        self._pool = Pool(self._crew, self._residual.key("refreshed pool"))
        self._grow(FIRST_SETS)
        self._grow(sets)

    def _propose(self) -> tuple[Array, float]:
        """The pool's batch and its plain spread, once the pool is large enough to tell."""
        pool, batch = self._pool, self._residual.batch
        if not pool.size:
            self._grow(FIRST_SETS)
        wanted = self._coverage * batch**0.75
        while True:
            cover = pool.greedy(batch)
            if not (more := pool.sets_lacking(cover.covered, wanted, _HEADROOM, _HEADROOM - 1, self._residual.size)):
                return self._residual.fill(cover.nodes), max(cover.covered / pool.density, batch)
            self._grow(more)

    def _decide(self, attempt: str) -> Choice:
        residual, pool = self._residual, self._pool
        seeds, plain = self._propose()
        checks: tuple[Check, ...] = ()
        if self._certifier or residual.shortfall <= _WITHIN_REACH * plain:
            key = residual.key("forward", attempt)
            pilot = self._pilot(seeds, key, plain)
            truncated, cut_off = (
                int(pilot.sum()) / len(pilot),
                np.count_nonzero(pilot == residual.shortfall) / len(pilot),
            )
            doubted = cut_off >= _CUT_OFF_SHARE or (truncated < plain / 3 and self._certifier is None)
            if doubted and cut_off < 1:  # at 1, nothing could do better
                return self._race(seeds, truncated, attempt)
            checks = self._certify(seeds, key, pilot)
            if checks and not checks[-1].passed and truncated < plain / 2 and cut_off < 1:
                return self._race(seeds, truncated, attempt)
        nodes = _then_the_rest(pool.best(CANDIDATES_SHOWN), seeds)
        shown, certified = (
            self._candidates(nodes, pool.counts[nodes] / pool.density),
            bool(checks) and checks[-1].passed,
        )
        return Choice(seeds, Evidence("pool", "spread", shown, plain, pool.size, checks, certified))

    def _race(self, proposal: Array, truncated: float, attempt: str) -> Choice:
        seeds, standings = race(self._residual, self._simulator, self._pool, proposal, truncated)
        key = self._residual.key("forward", attempt, "race")
        pilot = self._pilot(seeds, key, truncated)
        checks = self._certify(seeds, key, pilot)
        nodes = standings.rows[:, 0]
        told = (np.arange(len(nodes)) < CANDIDATES_SHOWN) | np.isin(nodes, seeds)
        shown = self._candidates(nodes[told], standings.means[told])
        estimate = float(standings.means[0] if len(seeds) == 1 else pilot.mean())
        certified = bool(checks) and checks[-1].passed
        return Choice(
            seeds, Evidence("race", "truncated spread", shown, estimate, standings.simulations, checks, certified)
        )

    def _pilot(self, seeds: Array, key: np.uint64, guess: float) -> Array:
        """Large cascades are dear, and a few will do if they look as the pool said, far from the shortfall."""
        cutoff = self._residual.shortfall

        def simulate(runs: int) -> Array:
            sizes: Array = self._simulator.sizes(seeds[None], runs, key, cutoff=cutoff, guess=guess)[0]
            return sizes

        runs = min(max(int(_PILOT_STEPS / guess) if self._certifier else 0, _FEWEST_RUNS), _MOST_RUNS)
        if runs < _PILOT_RUNS and guess < _CUT_OFF_SHARE * cutoff:
            sizes = simulate(runs)
            if sizes.sum() >= runs * guess / 2 and sizes.max() < cutoff:
                return sizes
        return simulate(max(runs, _PILOT_RUNS))

    def _certify(self, seeds: Array, key: np.uint64, pilot: Array) -> tuple[Check, ...]:
        if self._certifier is None:
            return ()
        return tuple(self._certifier.checks(self._simulator, seeds, key, pilot))

    def _candidates(self, nodes: Array, estimates: Array) -> tuple[Candidate, ...]:
        return tuple(map(Candidate, self._residual.graph.labels.of(nodes.tolist()), estimates.tolist()))


def _then_the_rest(leaders: Array, seeds: Array) -> Array:
    """The leaders, and after them a batch's other seeds."""
    return leaders if len(seeds) == 1 else np.array(list(dict.fromkeys([*leaders.tolist(), *seeds.tolist()])), np.int32)


def _effort(graph: Graph, rounds: float, settings: Settings) -> float:
    grows = settings.strength * graph.probabilities.sum() > 1.2 * graph.node_count  # so that its sets are large
    passes = 3 if grows or not sampling_model(settings.model).diminishing else min(max(rounds / 20, 0.5), 2)
    return 1000 + 500 * rounds + passes * (graph.node_count + graph.arc_count) * 0.5 / settings.epsilon


STRATEGY = Strategy(
    "asti-plus",
    "ASTI+",
    "Adaptive. seedlab's own extension of ASTI: it reuses its samples, and is much faster on large graphs.",
    AstiPlus,
    remembers=True,
    greedy=True,
    briefed=Priced,
    effort=_effort,
)
