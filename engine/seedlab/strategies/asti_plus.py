"""ASTI+, this project's own extension of ASTI: it does not sample afresh each round.

A repaired pool proposes a batch. Where truncation matters, a forward race decides. Under IC, fresh simulations
then certify the batch; a round that cannot be certified is handed to TRIM.
"""

from dataclasses import replace

from seedlab.diffusion.residual import Residual
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array, largest
from seedlab.sampling.forward_simulation import Simulator
from seedlab.sampling.repaired_pool import Pool
from seedlab.sampling.walk_threads import Crew
from seedlab.settings.campaign import Settings
from seedlab.strategies.asti import trim
from seedlab.strategies.brief.priced import Priced
from seedlab.strategies.common.certificate import Certifier
from seedlab.strategies.common.doubling import finish_unsampled
from seedlab.strategies.common.interface import CANDIDATES_SHOWN, Candidate, Check, Choice, Evidence, Strategy
from seedlab.strategies.common.race import race

_COVERAGE = 420  # at ε = 0.5 the pool grows when the batch is in fewer sets than this
_HEADROOM = 1.4
_FIRST_SETS = 64
_LEAST_ENTRY_LIMIT = 2**24
_PILOT_RUNS = 64
_CUT_OFF_SHARE = 0.1  # truncation matters when this share of the cascades reach the shortfall
_WITHIN_REACH = 32  # times the plain spread; under LT a larger shortfall is not even tried


class AstiPlus:
    def __init__(self, residual: Residual) -> None:
        self._residual = residual
        self._crew = Crew(residual)
        self._simulator = Simulator(residual)
        self._certifier = None if residual.prepared.linear else Certifier(residual)
        self._pool = Pool(self._crew, residual.key("pool"))
        self._sampled_at = -1
        self._coverage = _COVERAGE * min(0.5 / residual.settings.epsilon, 6)
        self._entry_limit = max(_LEAST_ENTRY_LIMIT, residual.graph.arc_count)

    def select(self) -> Choice:
        if choice := finish_unsampled(self._residual):
            return choice
        self._pool.repair()
        choice = self._decide("first")
        if self._certifier is None or choice.evidence.certified:
            return choice
        if self._sampled_at < self._residual.active_count and self._certifier.ceiling() < self._residual.shortfall:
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
        sets = int(self._pool.density * self._residual.size)
        self._pool = Pool(self._crew, self._residual.key("refreshed pool"))
        self._grow(_FIRST_SETS)  # to learn how large a set is
        self._grow(sets)

    def _propose(self) -> tuple[Array, float]:
        """The pool's batch and its plain spread, once the pool is large enough to tell."""
        pool, batch = self._pool, self._residual.batch
        if not pool.size:
            self._grow(_FIRST_SETS)
        wanted = self._coverage * batch**0.75
        while True:
            cover = pool.greedy(batch)
            affordable = self._entry_limit / max(pool.members, pool.size) - 1
            if cover.covered >= wanted or affordable < 0.25:
                return self._residual.fill(cover.nodes), max(cover.covered / pool.density, batch)
            growth = min(max(_HEADROOM * wanted / max(cover.covered, 1) - 1, 0.5), 15, affordable)
            self._grow(int(growth * pool.density * self._residual.size) + 1)

    def _decide(self, attempt: str) -> Choice:
        residual, pool = self._residual, self._pool
        seeds, plain = self._propose()
        leaders = pool.leaders()
        leaders = leaders[largest(pool.counts[leaders], CANDIDATES_SHOWN)]
        shown = self._candidates(leaders, pool.counts[leaders] / pool.density)
        evidence = Evidence("pool", "spread", shown, plain, pool.size, certified=False)
        if self._certifier is None and residual.shortfall > _WITHIN_REACH * plain:
            return Choice(seeds, evidence)

        pilot = self._pilot(seeds, attempt, plain)
        truncated, cut_off = float(pilot.mean()), float((pilot == residual.shortfall).mean())
        checks: tuple[Check, ...] = ()
        if cut_off == 1:  # nothing could do better
            checks = self._certify(seeds, attempt, pilot)
        elif cut_off >= _CUT_OFF_SHARE or (truncated < plain / 3 and self._certifier is None):
            return self._race(seeds, truncated, attempt)
        else:
            checks = self._certify(seeds, attempt, pilot)
            if checks and not checks[-1].passed and truncated < plain / 2:
                return self._race(seeds, truncated, attempt)
        return Choice(seeds, replace(evidence, checks=checks, certified=bool(checks) and checks[-1].passed))

    def _race(self, proposal: Array, truncated: float, attempt: str) -> Choice:
        seeds, standings = race(self._residual, self._simulator, self._pool, proposal, truncated)
        pilot = self._pilot(seeds, f"{attempt} race", truncated)
        checks = self._certify(seeds, f"{attempt} race", pilot)
        shown = self._candidates(standings.rows[:CANDIDATES_SHOWN, 0], standings.means[:CANDIDATES_SHOWN])
        estimate = float(standings.means[0] if len(seeds) == 1 else pilot.mean())
        certified = bool(checks) and checks[-1].passed
        return Choice(
            seeds, Evidence("race", "truncated spread", shown, estimate, standings.simulations, checks, certified)
        )

    def _pilot(self, seeds: Array, attempt: str, guess: float) -> Array:
        key, cutoff = self._residual.key("forward", attempt), self._residual.shortfall
        sizes: Array = self._simulator.sizes(seeds[None], _PILOT_RUNS, key, cutoff=cutoff, guess=guess)[0]
        return sizes

    def _certify(self, seeds: Array, attempt: str, pilot: Array) -> tuple[Check, ...]:
        if self._certifier is None:
            return ()
        return tuple(self._certifier.checks(self._simulator, seeds, self._residual.key("forward", attempt), pilot))

    def _candidates(self, nodes: Array, estimates: Array) -> tuple[Candidate, ...]:
        return tuple(map(Candidate, self._residual.graph.labels.of(nodes.tolist()), estimates.tolist()))


def _effort(graph: Graph, rounds: float, settings: Settings) -> float:
    grows = settings.strength * graph.probabilities.sum() > 1.2 * graph.node_count  # so that its sets are large
    passes = 3 if grows or settings.model == "lt" else min(max(rounds / 20, 0.5), 2)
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
