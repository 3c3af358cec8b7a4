"""The rest of a campaign, played in made-up worlds that agree with all that was reported."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from seedlab.campaigns.advice import Forecast
from seedlab.campaigns.campaign import Campaign, Observer, Past
from seedlab.campaigns.compiling import warm_up_for
from seedlab.campaigns.learning.belief import Belief
from seedlab.campaigns.record import Record
from seedlab.campaigns.rehearsals import Rehearsals
from seedlab.diffusion.realization import Cascade, Realization
from seedlab.diffusion.residual import Residual
from seedlab.diffusion.strength import wins_over
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.runtime.independent_runs import run_each
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream
from seedlab.runtime.ranges import STEADY_COUNT, Range
from seedlab.sampling.greedy_order import greedy_order
from seedlab.sampling.varied_worlds import ListPlayer, Played, World
from seedlab.settings.campaign import Settings
from seedlab.strategies import find_strategy

EFFORT = 3_000_000  # of a forecast, in the unit of `Strategy.effort`
_REUSING = "asti-plus"  # it chooses as the other greedy strategies do, and its rehearsals share their samples
_PATIENCE = 5  # times EFFORT for those, since a ranked list is some 3% too high and a brief has none
_SHARED = 0.25  # of a campaign's effort is left in such a rehearsal
_GROWING = 1.2  # others won over by a typical adopter
_LIST_ARCS = 2_000_000_000  # looked at by all of a forecast's quick campaigns, at worst


class _Unsure:
    """A realization in which people may say no, or adopt by themselves."""

    def __init__(self, realization: Realization, world: World, key: np.uint64) -> None:
        self._realization, self._world = realization, world
        self._generator = np.random.default_rng(int(key))

    def observe(self, seeds: Array, active: Array) -> Cascade:
        generator, size = self._generator, len(active)
        willing = seeds[generator.random(len(seeds)) < self._world.accept]
        urged = generator.choice(size, generator.binomial(size, min(self._world.pace * len(seeds), 1)), replace=False)
        alone = np.setdiff1d(urged[~active[urged]], seeds) if len(urged) else urged
        return self._realization.observe(np.concatenate((willing, alone)).astype(np.int32), active)


@dataclass(frozen=True, eq=False)
class _Futures:
    """What a simulated campaign depends on besides its number. `first` is a batch that all of them begin with."""

    start: Rehearsals
    worlds: Array
    learned: bool
    first: Array | None = None

    def observer(self, number: int) -> Observer:
        start, settings = self.start, replace(self.start.settings, realization=number)
        world = World(*self.worlds[number % len(self.worlds)].tolist())
        active = start.already_active
        dice = Realization.draw(start.graph, settings.model, settings.rng_seed, number, active, world.strength)
        if settings.accept is not None:  # the brief's chances, in place of the learned one
            dice, world = dice.with_answers(settings), world._replace(accept=1.0)
        return _Unsure(dice, world, stream("answers", settings.rng_seed, number)) if self.learned else dice


def _prepare(futures: _Futures) -> None:
    warm_up_for(futures.start.settings)


def _play(futures: _Futures, number: int, threads: int, monitor: Monitor) -> tuple[int, int, bool, float, int]:
    """(seeds, rounds, whether it missed, cost, reach). The last two are for a brief."""
    campaign = futures.start.campaign(number, futures.observer(number), threads=threads, monitor=monitor)
    if futures.first is not None:
        campaign.step_with(futures.first)
    campaign.finish()
    totals = (campaign.cost, campaign.standing().reach) if campaign.settings.briefed else (0.0, 0)
    return campaign.seed_count, len(campaign.rounds), campaign.miss is not None, *totals


class Forecasting:
    """The strategy itself plays where that is affordable. Elsewhere ASTI+ or one greedy order stands in, if it can."""

    def __init__(
        self, graph: Graph, settings: Settings, record: Record, belief: Belief, threads: int, monitor: Monitor
    ) -> None:
        self._graph, self._belief, self._threads, self._monitor = graph, belief, threads, monitor
        self._settings = replace(settings, strength=belief.strength, true_strength=None)
        self._active, self._unseedable = record.active(), record.unseedable()
        self._shortfall = record.standing(graph, settings).shortfall
        worlds = belief.worlds if belief.fit else None
        self._past = Past(record.asked(), len(record.declined()), len(record.reports), worlds)
        self._strategy = find_strategy(settings.strategy)

    def _futures(self, settings: Settings, first: Array | None = None) -> _Futures:
        start = Rehearsals(self._graph, settings, self._active, self._unseedable, self._past)
        return _Futures(start, self._belief.worlds, bool(self._belief.fit), first)

    def imagined(self, number: int) -> Campaign:
        """A whole campaign, with its evidence."""
        return Campaign(
            self._graph,
            replace(self._settings, realization=number),
            self._futures(self._settings).observer(number),
            threads=self._threads,
            monitor=self._monitor.silent(),
            already_active=self._active,
            excluded=self._unseedable,
            past=self._past,
        )

    def _greedy_order(self) -> Array:
        residual = Residual(self._graph, replace(self._settings, realization=0), self._threads)
        residual.monitor = self._monitor.silent()
        residual.exclude(self._unseedable)
        residual.activate(self._active)
        return greedy_order(residual)

    def _down_the_list(self, order: Array, count: int) -> Played:
        settings = self._settings
        player = ListPlayer(self._graph, settings.model, self._active, self._threads, self._monitor.silent())
        plan = settings.batch, self._shortfall, self._graph.node_count
        return player.play(order, plan, self._belief.worlds, count, stream("forecast", settings.rng_seed))

    def affordable(self, effort: float) -> int:
        """How many campaigns the strategy itself can play for this effort. It depends on no clock."""
        return int(effort / self._effort(self._settings.strategy))

    @cached_property
    def _rounds(self) -> float:
        graph = self._graph
        by_weight = np.argsort(-np.bincount(graph.sources(), graph.probabilities, graph.node_count), kind="stable")
        pilot = self._down_the_list(by_weight[~np.isin(by_weight, self._unseedable)], STEADY_COUNT)
        return max(float(pilot.rounds.mean()), 1) if self._strategy.adaptive else 1

    def _effort(self, strategy: str) -> float:
        graph, settings, rounds, extra = self._graph, self._settings, self._rounds, 0.0
        if settings.briefed:
            rounds = min(rounds, settings.rounds or rounds)
            extra = 10 * (graph.node_count + graph.arc_count) + rounds * (20_000 if settings.rounds else 3000)
        return find_strategy(strategy).effort(graph, rounds, settings) + extra

    @property
    def can_be_quick(self) -> bool:
        """Where cascades grow until they meet, choosing afresh saves far more seeds than a fixed order shows."""
        if self._settings.briefed:  # the order knows nothing of it
            return False
        return self._strategy.greedy and wins_over(self._graph, self._settings.model, self._belief.strength) <= _GROWING

    def quickly(self, count: int) -> Forecast:
        count = min(count, max(_LIST_ARCS // (self._graph.arc_count + 1), STEADY_COUNT))
        played = self._down_the_list(self._greedy_order(), count)
        misses = int(np.count_nonzero(played.gains < self._shortfall))
        return Forecast.of(played.approached.tolist(), played.rounds.tolist(), misses, count, quick=True)

    def in_full(self, count: int, first: Array | None = None, strategy: str | None = None) -> Iterator[Forecast]:
        """Rehearsals 1 to `count`, by default of the campaign's own strategy."""
        settings = replace(self._settings, strategy=strategy or self._settings.strategy)
        played = run_each(
            _play,
            self._futures(settings, first),
            range(1, count + 1),
            self._threads,
            self._monitor,
            arc_count=self._graph.arc_count,
            prepare=_prepare,
            stays=lambda _: not self._strategy.portable,
        )
        outcomes = []
        for outcome in played:
            outcomes.append(outcome)
            self._monitor.report(len(outcomes), count, "simulations")
            seeds, rounds, misses, costs, reaches = map(list, zip(*outcomes, strict=True))
            found = Forecast.of(seeds, rounds, sum(misses), count)
            if settings.strategy != self._settings.strategy:
                found = replace(found, stand_in=find_strategy(settings.strategy).title)
            if settings.briefed:
                found = replace(found, cost=Range.of(costs), reach=Range.of(reaches))
            yield found

    def steps(self, count: int, first: Array | None = None) -> Iterator[Forecast]:
        """The forecast so far. There must be someone left to seed, and a shortfall. `first` is the advised batch."""
        affordable, strategy = count if count <= STEADY_COUNT else self.affordable(EFFORT), self._settings.strategy
        if affordable < count and (strategy == _REUSING or (self._strategy.greedy and not self._settings.briefed)):
            affordable, strategy = int(_PATIENCE * EFFORT / (_SHARED * self._effort(_REUSING))), _REUSING
        if affordable < count and self.can_be_quick:
            forecast = self.quickly(count)
            self._monitor.report(forecast.simulations, forecast.simulations, "simulations")
            yield forecast
        else:
            yield from self.in_full(min(count, max(affordable, STEADY_COUNT)), first, strategy)
