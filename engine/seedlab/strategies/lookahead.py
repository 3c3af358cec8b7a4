"""Choosing by forward simulation under any model, with credit for those who are half won. See docs/methods.md."""

from typing import NamedTuple

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.errors import listed
from seedlab.graph.graph import Graph
from seedlab.kernels.lookahead import ADOPTERS, CREDIT, HALF_WON
from seedlab.kernels.simulation import NEEDED
from seedlab.runtime.arrays import Array
from seedlab.runtime.random_streams import uniforms
from seedlab.runtime.ranges import figure
from seedlab.sampling.forward_simulation import Simulator
from seedlab.sampling.sampled_worlds import SampledWorlds
from seedlab.settings.campaign import Settings
from seedlab.settings.eta import NO_TARGET
from seedlab.strategies.common.interface import CANDIDATES_SHOWN, Candidate, Choice, Evidence, Order, Strategy
from seedlab.strategies.common.trimming import Trimmer

_HEATS = (96, 8), (24, 32), (8, 128)  # how many run, and in how many simulations
_CLUSTER_HEATS = (12, 16), (3, 64)
_OPENERS, _LARGEST_CLUSTER = 3, 3
_CLUSTERED = 16  # picks of an order; after those it has clusters of its own to build on
_FADING = 5  # with so many seeds to go, half of the credit is left
_TRIMMING_STEPS, _ROLLOUT_STEPS, _SEARCH_STEPS = 300_000_000, 3_000_000, 1_500_000_000
_REBUILDS, _MOST_REBUILDS = 80, 2000  # for each seed, and in all


class _Heat(NamedTuple):
    """Rows of seeds, best first, with each one's value for its cost and the means of the kernel's measures."""

    rows: Array
    values: Array
    means: Array


class _Greedy:
    """An order that grows by the best next seed, given those before it."""

    def __init__(self, residual: Residual, worlds: SampledWorlds, start: Array, number: int = 0) -> None:
        """Any `number` but 0 shakes the ranking a little, and saves the look at clusters."""
        self._residual, self._worlds, self._number = residual, worlds, number
        worlds.restart()
        self.nodes, self.gains, self.simulations = list[int](), list[float](), 0
        self.first_pick: tuple[_Heat, _Heat] | None = None
        self._appeal = np.where(residual.seedable, worlds.chances / residual.brief.costs, -1.0)
        if number:
            self._appeal *= 1 + uniforms(residual.key("shaken", number), len(self._appeal))
        self._left, self._credit = residual.ledger.money_left, 1.0
        for nodes in [start] if number else start[:, None]:
            self._place(nodes)

    @property
    def met(self) -> float:
        """The share of the worlds in which it meets every goal."""
        return float(np.mean(~self._worlds.shortfalls().any(axis=1)))

    def _place(self, nodes: Array) -> None:
        brief = self._residual.brief
        gain = self._worlds.seed(nodes, self._residual.key("placed", len(self.nodes)))[ADOPTERS]
        self.nodes += nodes.tolist()
        self.gains += [float(gain) / max(len(nodes), 1)] * len(nodes)
        self._appeal[nodes], self._left = -1, self._left - brief.cost_of(nodes)
        if self._left < brief.cost_range[1]:
            self._appeal[brief.costs > self._left] = -1

    def _race(self, rows: Array, heats: tuple[tuple[int, int], ...], key: np.uint64) -> _Heat:
        costs, means, done = self._residual.brief.costs, np.zeros((len(rows), 1)), 0
        for count, wanted in ((len(rows), 1),) if self._worlds.certain else heats:
            rows, runs = rows[:count], max(int(wanted * self._residual.sample_share), 1)
            means = (means[:count] * done + self._worlds.tried(rows, done, runs, key) * (runs - done)) / runs
            self.simulations, done = self.simulations + len(rows) * (runs - done), runs
            gains = (means[:, ADOPTERS] + self._credit * means[:, CREDIT]) * costs[rows[:, 0]]
            best = np.argsort(-(values := gains * self._appeal[rows[:, 0]] / costs[rows].sum(axis=1)), kind="stable")
            rows, means = rows[best], means[best]
        return _Heat(rows, values[best], means)

    def _best_cluster(self, singles: _Heat, key: np.uint64) -> _Heat:
        """Where a seed alone wins hardly anyone over, each of the best gets its best partners."""
        found, wanted = singles, self._residual.model.counts_friends and singles.means[0, ADOPTERS] < 2
        for opener in singles.rows[:_OPENERS] if wanted and len(self.nodes) < _CLUSTERED and not self._number else ():
            row = opener
            while len(row) < _LARGEST_CLUSTER:
                if not len(others := self._worlds.partners(row, self._appeal, _CLUSTER_HEATS[0][0])):
                    break
                heat = self._race(np.c_[np.tile(row, (len(others), 1)), others], _CLUSTER_HEATS, key)
                row = heat.rows[0]
                if heat.values[0] > found.values[0] and self._residual.brief.cost_of(row) <= self._left:
                    found = heat
        return found

    def grow(self) -> bool:
        """False if nobody is left who can be seeded."""
        worlds, key = self._worlds, self._residual.key("lookahead", len(self.nodes))
        self._residual.monitor.check()
        if not len(field := worlds.leaders(self._appeal, _HEATS[0][0])):
            return False
        short, pilot = worlds.shortfalls().sum(axis=1), worlds.tried(field[:4, None], 0, min(worlds.count, 16), key)
        to_go = max(short[short > 0].mean() / max(pilot[:, ADOPTERS].max(), 1) - 1, 0) if short.any() else 0
        self._credit = to_go / (to_go + _FADING)
        singles = self._race(field[:, None], _HEATS, key)
        cluster = self._best_cluster(singles, key)
        self.first_pick = self.first_pick or (singles, cluster)
        self._place(cluster.rows[0, :1])
        return True

    def until_met(self) -> Array:
        while self.met < 1 and self.grow():
            pass
        return np.array(self.nodes, np.int32)


class Lookahead:
    def __init__(self, residual: Residual) -> None:
        self._residual, self._worlds = residual, SampledWorlds(residual)
        self._round: tuple[int, int] | None = None
        self._greedy: _Greedy | None = None
        self._dropped = 0

    def _best_connected(self) -> Array:
        residual = self._residual
        order = np.argsort(-residual.base_graph.out_degrees() / residual.brief.costs, kind="stable")
        order = np.r_[residual.pinned, order[residual.seedable[order] & ~np.isin(order, residual.pinned)]]
        needed = Simulator(residual).run(order[None], 1, residual.key("connected"))[0, 0, NEEDED]
        return np.array(order[:needed], np.int32)

    def _searched(self, order: Array) -> Array:
        """Where nothing is left to chance: takes a few out, rebuilds and trims, and keeps what is no dearer."""
        residual, pins = self._residual, len(self._residual.pinned)
        trimmer, cost_of = Trimmer(residual, _SEARCH_STEPS, certain=True), residual.brief.cost_of
        starts = [trimmer.trimmed(one, one[pins:][::-1]) for one in (order, self._best_connected())]
        order = min(starts, key=cost_of)
        for number in range(1, min(_REBUILDS * (len(order) - pins), _MOST_REBUILDS) + 1):
            if trimmer.steps_left <= 0:
                break
            dice = uniforms(residual.key("rebuilt", number), len(order) - pins)
            kept = np.r_[order[:pins], order[pins:][np.argsort(dice)][1 + number % 3 + len(order) // 50 :]]
            if (greedy := _Greedy(residual, self._worlds, kept, number)).until_met().size and greedy.met == 1:
                other = trimmer.trimmed(np.array(greedy.nodes, np.int32), kept[pins:])
                order = other if cost_of(other) <= cost_of(order) else order
        return order

    def _for_the_last_round(self, greedy: _Greedy) -> _Greedy:
        """Later seeds can make earlier ones needless, and all of a last round's are paid for."""
        residual, certain, pins = self._residual, self._worlds.certain, len(self._residual.pinned)
        order = greedy.until_met()
        if greedy.met < 0.5:
            return greedy
        if certain and not residual.outcome_only:
            kept = self._searched(order)
        else:
            trimmer = Trimmer(residual, _ROLLOUT_STEPS if residual.outcome_only else _TRIMMING_STEPS, certain=certain)
            kept = trimmer.trimmed(order, order[pins:][np.argsort(greedy.gains[pins:], kind="stable")])
        self._dropped = len(order) - len(kept)
        return greedy if not certain and not self._dropped else _Greedy(residual, self._worlds, kept)

    def order(self, limit: int) -> Order:
        """All the pins, and up to `limit` people in all whom the budget allows."""
        residual = self._residual
        moment = residual.rounds_played, residual.active_count
        if not self._greedy or self._round != moment:
            self._greedy, self._round, self._dropped = _Greedy(residual, self._worlds, residual.pinned), moment, 0
            last = residual.ledger.rounds_left == 1 and residual.settings.eta != NO_TARGET
            if last and residual.asked and residual.model.counts_friends:
                self._greedy = self._for_the_last_round(self._greedy)
        greedy, limit = self._greedy, max(limit, len(residual.pinned))
        while len(greedy.nodes) < limit and greedy.grow():
            pass
        gains = np.array(greedy.gains[:limit])
        enough = int(np.searchsorted(gains.cumsum(), 0.98 * residual.shortfall)) + 1
        return Order(np.array(greedy.nodes[:limit], np.int32), gains, enough * (enough <= len(gains)))

    def _why(self, first: str, singles: _Heat, cluster: _Heat) -> str:
        if len(cluster.rows[0]) > 1:
            others = listed(self._residual.graph.labels.of(cluster.rows[0, 1:]))
            return (
                f"Nobody wins many over alone. Together with {others}, who have friends in common with them, {first} "
                f"should bring about {figure(cluster.means[0, ADOPTERS])} adopters, themselves included."
            )
        adopters, half_won = singles.means[0, [ADOPTERS, HALF_WON]]
        more = f", and leave about {figure(half_won)} more people half won" if half_won >= 0.5 else ""
        return f"A yes from {first} should bring about {figure(adopters)} adopters, themselves included{more}."

    def select(self) -> Choice:
        residual, (nodes, gains, _) = self._residual, self.order(self._residual.batch)
        assert self._greedy
        names, shown, why = residual.graph.labels.of, list[Candidate](), ""
        if self._dropped:
            why = f"An order was built seed by seed, and then made {self._dropped:,} shorter with the same reach."
        elif self._greedy.first_pick and self._greedy.first_pick[1].rows[0, 0] == nodes[0]:
            singles, why = self._greedy.first_pick[0], self._why(names(nodes[:1])[0], *self._greedy.first_pick)
            shown = list(map(Candidate, names(singles.rows[:CANDIDATES_SHOWN, 0]), singles.values.tolist()))
        measure = (
            "gain" + " with credit" * residual.model.counts_friends + " per unit of cost" * bool(residual.settings.cost)
        )
        about = tuple(shown), float(gains.sum()), self._greedy.simulations
        return Choice(nodes, Evidence("lookahead", measure, *about, why=why))


def _effort(graph: Graph, rounds: float, settings: Settings) -> float:
    """Under a deadline the work goes by the seeds, which are taken to be a fifth of the target in each order."""
    picks = rounds * settings.batch if settings.rounds is None else 10 + settings.eta / 4
    return 1000 + 0.3 * (graph.node_count + graph.arc_count) + picks * 2000


STRATEGY = Strategy(
    "lookahead",
    "Lookahead",
    "Adaptive. Simulates what each seed would bring, and counts those who are half won. Made for complex contagion.",
    Lookahead,
    ignores=("epsilon",),
    briefed=Lookahead,
    heeds_model=True,
    effort=_effort,
)
