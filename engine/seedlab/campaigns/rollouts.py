"""The one runner of simulated campaigns. Forecasts, plans, scores and sweeps all call it, so they cannot disagree."""

import time
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from importlib.util import find_spec
from itertools import chain, groupby
from operator import itemgetter
from typing import Any, TypeAlias

import numpy as np

from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.compiling import warm_up_for
from seedlab.campaigns.outcome import Outcome
from seedlab.campaigns.quick import QuickCampaigns
from seedlab.campaigns.quick_pool import pool_ranking
from seedlab.campaigns.start import Start
from seedlab.diffusion.belief import Belief, belief_of
from seedlab.diffusion.interviewing import surveyed
from seedlab.diffusion.models import model_named
from seedlab.diffusion.realization import Realization
from seedlab.diffusion.residual import Residual
from seedlab.diffusion.strength import check_weights
from seedlab.errors import ClusterError
from seedlab.graph.graph import Graph
from seedlab.kernels.quick_campaigns import Ranking
from seedlab.kernels.simulation import TALLIES
from seedlab.runtime.arrays import Array
from seedlab.runtime.independent_runs import run_each
from seedlab.runtime.memo import Memo
from seedlab.runtime.memory_budget import in_turn
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream
from seedlab.runtime.threads import side_by_side
from seedlab.sampling.forward_simulation import Simulator
from seedlab.settings.campaign import Settings
from seedlab.settings.eta import NO_TARGET
from seedlab.strategies import find_strategy, selector_for
from seedlab.strategies.common.forking import forked
from seedlab.strategies.common.interface import Choice, Selector

_MOST_ROUNDS = 200  # of a quick campaign's deadline, since its belief has a row for each
_SLICE_SECONDS = 0.1  # between looks at Cancel
_surveys = Memo[Graph, Graph](6)  # the strategies of a comparison share each


@dataclass(frozen=True, eq=False)
class Scenario:
    """A start, a policy and a belief. The policy is the settings' strategy, after a `first` batch if one is given.

    An `order` of people takes the strategy's place. They are approached at once. Unless `whole`, the campaigns share
    their first round's samples, and work out no certificate. With `quick` settings they are quick campaigns, on a pool
    that is drawn for those; ask `can_be_quick` first.
    """

    settings: Settings
    start: Start = field(default_factory=Start)
    belief: Belief | None = None  # what the policy goes by; by default what the settings say
    truth: Belief | None = (
        None  # where the worlds are drawn from; by default the belief, at the true strength and model
    )
    first: Array | None = None
    order: Array | None = None
    whole: bool = False
    quick: Settings | None = None

    def numbered(self, count: int, done: int = 0) -> list["Run"]:
        """Realization 0 belongs to the choice of the first batch, so these begin at 1."""
        return [(self, number) for number in range(done + 1, count + 1)]

    def realization(self, graph: Graph, number: int) -> Realization:
        settings = self.settings
        check_weights(graph, settings)
        believed = self.belief or belief_of(graph, settings)
        truth = self.truth or believed.with_strength(settings.true_strength).with_model(settings.world_key)
        return Realization.of(truth.draw(graph, number), settings.rng_seed, number, self.start.active)

    def campaign(self, graph: Graph, number: int, threads: int, monitor: Monitor | None) -> Campaign:
        """A whole one, before its first round. Call `warm_up_for` before a step that is timed."""
        settings, realization = self.settings.on_realization(number), self.realization(graph, number)
        if share := settings.survey:
            about = share, settings.rng_seed, number
            graph = _surveys.get(graph, about, partial(surveyed, graph, *about)) if share < 1 else graph
        return Campaign(graph, settings, realization, self.start, self.belief, threads=threads, monitor=monitor)


Run: TypeAlias = tuple[Scenario, int]


@dataclass(eq=False)
class _Shared:
    """What each process is sent once. It keeps the first round of the scenario that it is at, the same in all."""

    graph: Graph
    scenarios: list[Scenario | None]
    opening: tuple[Scenario, Selector, Choice] | None = None
    quick: tuple[Scenario, QuickCampaigns] | None = None
    pool: tuple[Hashable, tuple[Ranking, int]] | None = None

    def __getstate__(self) -> dict[str, Any]:
        portable = [one if one and _is_portable(one) else None for one in self.scenarios]
        return {"graph": self.graph, "scenarios": portable}

    def first_round(self, scenario: Scenario, open_residual: Callable[[], Residual]) -> tuple[Selector, Choice]:
        """Chosen once, as in realization 0, on a residual that is then left alone."""
        if not (opening := self.opening) or opening[0] is not scenario:
            residual = open_residual()
            residual.settings = residual.settings.on_realization(0)
            selector = selector_for(residual)
            opening = self.opening = scenario, selector, selector.select()
        return opening[1:]

    def quick_campaigns(self, scenario: Scenario, threads: int, monitor: Monitor) -> QuickCampaigns:
        if (known := self.quick) and known[0] is scenario:
            return known[1]
        assert scenario.quick
        graph, start, strategy = self.graph, scenario.start, find_strategy(scenario.settings.strategy)
        start, pool = start.without(strategy.barred(graph)), None
        if not strategy.ranking:
            key = scenario.quick, scenario.belief, start.active.tobytes(), start.excluded.tobytes()
            if not (drawn := self.pool) or drawn[0] != key:
                self.pool = self.quick = drawn = known = None  # two would take twice the memory
                residual = start.residual(graph, scenario.quick, scenario.belief, threads, monitor)
                drawn = self.pool = key, pool_ranking(residual)
            pool = drawn[1]
        residual = start.residual(graph, scenario.settings, scenario.belief, threads, monitor)
        self.quick = known = scenario, QuickCampaigns(residual, start, strategy, pool, scenario.first)
        return known[1]


class _Rollout(Campaign):
    def __init__(self, shared: _Shared, scenario: Scenario, number: int, threads: int, monitor: Monitor) -> None:
        self._shared, self._scenario = shared, scenario
        about = scenario.settings.on_realization(number), scenario.realization(shared.graph, number)
        super().__init__(shared.graph, *about, scenario.start, scenario.belief, threads=threads, monitor=monitor)

    def _opening(self) -> Residual:
        residual = super()._opening()
        residual.outcome_only = True
        return residual

    def _selector_for(self, residual: Residual) -> Selector:
        shared, self._first = self._shared.first_round(self._scenario, self._opening)
        return forked(shared, residual) or selector_for(residual)

    def _select(self, selector: Selector) -> Choice:
        return selector.select() if self.rounds else self._first


def _is_portable(scenario: Scenario) -> bool:
    return find_strategy(scenario.settings.strategy).portable


def _warm_up(shared: _Shared) -> None:
    for scenario in filter(None, shared.scenarios):
        warm_up_for(scenario.settings)


def _play(shared: _Shared, item: tuple[int, int], threads: int, monitor: Monitor) -> tuple[tuple[int, int], Any]:
    """Gives the outcome's fields after its settings, which the caller has, and which may hold a whole fit."""
    scenario, number = shared.scenarios[item[0]], item[1]
    assert scenario
    if scenario.quick:
        quick = shared.quick_campaigns(scenario, threads, monitor)
        return item, quick.play(scenario.realization(shared.graph, number), number)
    campaign = (
        scenario.campaign(shared.graph, number, threads, monitor)
        if scenario.whole
        else _Rollout(shared, scenario, number, threads, monitor)
    )
    if scenario.first is not None and not campaign.finished:
        campaign.step_with(scenario.first)
    end, rounds = campaign.finish().standing(), campaign.rounds
    kept = rounds if scenario.whole else []
    seeds = tuple(node for played in kept for node in played.seed_nodes.tolist())
    gains = tuple(gain for played in kept for gain in played.spread_by_seed())
    groups = tuple(group.active for group in end.groups.values())
    totals = campaign.seed_count, len(rounds), campaign.cost, end.reach, campaign.miss, groups
    return item, (*totals, campaign.reach_by_round(), end.shortfall, campaign.spread, campaign.seconds, seeds, gains)


def _play_order(graph: Graph, scenario: Scenario, count: int, threads: int, monitor: Monitor) -> Iterator[Outcome]:
    """No strategy has to be asked, so one kernel plays them all."""
    settings, order, active = scenario.settings, scenario.order, scenario.start.active
    assert order is not None
    residual = scenario.start.residual(graph, settings, scenario.truth or scenario.belief, threads, monitor)
    brief, simulator, key = residual.brief, Simulator(residual), stream("order", settings.rng_seed)
    # A goal for each group's part of the audience, and a last one for everyone else.
    goal_of = np.where(brief.counts, brief.group_of, max(len(brief.groups), 1))
    sizes = np.bincount(goal_of, minlength=max(len(brief.groups), 1) + 1)
    needs = sizes - np.bincount(goal_of[active], minlength=len(sizes))
    adopters = sizes - simulator.run(order[None], count, key, rounds=1, goals=(goal_of, needs))[0, :, TALLIES:]
    reaches, cost = adopters[:, :-1].sum(axis=1), brief.cost_of(order)
    by_goal = adopters[:, :-1] if settings.each_group else reaches[:, None]
    shortfalls = np.maximum(brief.targets(settings.eta) - by_goal, 0).sum(axis=1)
    for reach, short, row in zip(reaches.tolist(), shortfalls.tolist(), adopters.tolist(), strict=True):
        miss, groups = "plan" if short and settings.eta != NO_TARGET else None, tuple(row[: len(brief.groups)])
        yield Outcome(settings, len(order), 1, cost, reach, miss, groups, (reach,), short, sum(row))


def _on_threads(
    shared: _Shared, items: Sequence[tuple[int, int]], threads: Callable[[], int], monitor: Monitor
) -> Iterator[tuple[tuple[int, int], Any]]:
    """Quick campaigns spend their time in one kernel, so they need no other process."""

    def work(some: Iterator[tuple[int, int]]) -> list[tuple[tuple[int, int], Any]]:
        return [_play(shared, item, 1, monitor) for item in some]

    for at, group in groupby(items, itemgetter(0)):
        left, scenario, each = list(group), shared.scenarios[at], 1
        assert scenario
        in_turn(partial(shared.quick_campaigns, scenario, threads(), monitor.silent()), monitor)
        while left:
            monitor.check()
            began, count = time.monotonic(), threads()
            some, left = iter(left[: each * count]), left[each * count :]
            yield from sorted(chain.from_iterable(side_by_side([partial(work, some)] * count)), key=itemgetter(0))
            each = int(np.clip(each * _SLICE_SECONDS / (time.monotonic() - began + 1e-6), 1, 16 * each))


def can_be_quick(settings: Settings) -> bool:
    """A pool stands in for a strategy that seeds whoever adds the most, if that sees all that the pool would."""
    strategy = find_strategy(settings.strategy)
    pooled = strategy.greedy and (strategy.briefed or not settings.briefed)
    sampled = all(model_named(key).has_rr_sets for key in (settings.model_key, settings.world_key))
    return (
        bool(strategy.ranking or pooled) and sampled and not settings.survey and (settings.rounds or 0) <= _MOST_ROUNDS
    )


def rollouts(
    graph: Graph,
    runs: Sequence[Run],
    threads: int | Callable[[], int],
    monitor: Monitor,
    scheduler: str | None = None,
    *,
    threads_each: int | None = None,
) -> Iterator[Outcome]:
    """Play each scenario on the realization of its number: here and on worker processes, or on a Dask scheduler.

    The outcomes come in order. With `threads_each` their seconds can be compared, and they come as they finish.
    """
    if any(scenario.order is not None for scenario, _ in runs):
        for scenario, own in groupby(runs, lambda run: run[0]):
            yield from _play_order(
                graph, scenario, len(list(own)), threads() if callable(threads) else threads, monitor
            )
        return
    if len(kinds := [list(some) for _, some in groupby(runs, lambda run: run[0].quick is None)]) > 1:
        for some in kinds:
            yield from rollouts(graph, some, threads, monitor, scheduler)
        return
    scenarios = list(dict.fromkeys(scenario for scenario, _ in runs))
    places, in_order = {scenario: at for at, scenario in enumerate(scenarios)}, threads_each is None
    shared, items = _Shared(graph, [*scenarios]), [(places[scenario], number) for scenario, number in runs]
    if scheduler is None and all(scenario.quick for scenario in scenarios):
        played = _on_threads(shared, items, threads if callable(threads) else lambda: threads, monitor)
    elif scheduler is None:
        stays = [not _is_portable(scenario) for scenario in scenarios]
        options: dict[str, Any] = {"in_order": in_order, "threads_each": threads_each, "arc_count": graph.arc_count}
        played = run_each(
            _play, shared, items, threads, monitor, prepare=_warm_up, stays=lambda item: stays[item[0]], **options
        )
    elif not all(map(_is_portable, scenarios)):
        raise ClusterError(
            "A function of your own runs only in this process. Leave out the scheduler, or the function."
        )
    elif find_spec("distributed"):
        from seedlab.runtime.cluster import run_on_cluster

        shared.graph = replace(graph, objects={})  # the caller's own objects may not travel
        played = run_on_cluster(_play, shared, items, scheduler, monitor, prepare=_warm_up, in_order=in_order)
    else:
        raise ClusterError('A scheduler needs the cluster extra. In seedlab\'s folder: pip install ".[cluster]"')
    for (at, number), fields in played:
        yield Outcome(scenarios[at].settings.on_realization(number), *fields)
