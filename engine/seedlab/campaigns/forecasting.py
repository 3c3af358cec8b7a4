"""The rest of a campaign, played in worlds that agree with all that was reported."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from seedlab.campaigns.advice import Forecast
from seedlab.campaigns.rollouts import Scenario, can_be_quick, rollouts
from seedlab.diffusion.completions import expected_graph, whole_graph
from seedlab.graph.graph import Graph
from seedlab.kernels.simulation import APPROACHED
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream
from seedlab.runtime.ranges import STEADY_COUNT
from seedlab.sampling.forward_simulation import Simulator
from seedlab.settings.campaign import Settings
from seedlab.settings.commands import FORECAST
from seedlab.strategies import STAND_IN, find_strategy
from seedlab.strategies.common.interface import Strategy

EFFORT = 3_000_000  # of a forecast, in the unit of `Strategy.effort`
_PATIENCE = 5  # times EFFORT for the stand-in, which is more exact than quick campaigns
_SHARED = 0.25  # of a campaign's effort is left in a rollout that shares its samples
_QUICK_STEPS = 160_000_000  # nodes and arcs, of all the quick campaigns of a forecast


def quick_count(graph: Graph, settings: Settings, wanted: int) -> int:
    """How many of the wanted quick campaigns are affordable."""
    graph, rounds = whole_graph(graph), min(max(settings.rounds or 0, 3), 30)
    affordable = _QUICK_STEPS * max(wanted / FORECAST.default, 1) / ((graph.node_count + graph.arc_count) * rounds / 3)
    return min(wanted, max(int(affordable), 2 * STEADY_COUNT + 1))


class Forecaster:
    """The strategy itself plays where that is affordable. Elsewhere a faster one does, or quick campaigns stand in."""

    def __init__(self, graph: Graph, scenario: Scenario, threads: int, monitor: Monitor) -> None:
        self._graph, self._scenario, self._threads, self._monitor = graph, scenario, threads, monitor
        self._settings, self._strategy = scenario.settings, find_strategy(scenario.settings.strategy)
        self._priced = scenario.settings.briefed or bool(scenario.belief and scenario.belief.groups_differ)

    def affordable(self, effort: float) -> int:
        """How many campaigns the strategy itself can play for this effort. It depends on no clock."""
        return int(effort / self._effort(self._strategy))

    @cached_property
    def _rounds(self) -> float:
        graph, start = expected_graph(self._graph), self._scenario.start
        by_weight = np.argsort(-np.bincount(graph.sources(), graph.probabilities, graph.node_count), kind="stable")
        residual = start.residual(
            self._graph, self._settings, self._scenario.belief, self._threads, self._monitor.silent()
        )
        order = by_weight[residual.seedable[by_weight]]
        seeds = Simulator(residual).run(order[None], STEADY_COUNT, stream("effort"), rounds=1)[..., APPROACHED].mean()
        return max(float(seeds) / self._settings.batch, 1) if self._strategy.adaptive else 1

    def _effort(self, strategy: Strategy) -> float:
        graph, settings, rounds, extra = whole_graph(self._graph), self._settings, self._rounds, 0.0
        if self._priced:
            rounds = min(rounds, settings.rounds or rounds)
            extra = 10 * (graph.node_count + graph.arc_count) + rounds * (20_000 if settings.rounds else 3000)
        return strategy.effort(graph, rounds, settings) + extra

    def _played(self, scenario: Scenario, count: int, stand_in: str | None = None) -> Iterator[Forecast]:
        outcomes, told = [], 0.0
        for outcome in rollouts(self._graph, scenario.numbered(count), self._threads, self._monitor):
            outcomes.append(outcome)
            self._monitor.report(len(outcomes), count, "simulations")
            if not scenario.quick or len(outcomes) >= told:  # summing them up would take longer than playing one
                told = min(len(outcomes) + count / 8, count)
                yield replace(Forecast.of_outcomes(outcomes, count), stand_in=stand_in, quick=bool(scenario.quick))

    def quickly(self, count: int) -> Iterator[Forecast]:
        scenario = replace(self._scenario, quick=self._settings)
        return self._played(scenario, quick_count(self._graph, self._settings, count))

    def steps(self, count: int) -> Iterator[Forecast]:
        """The forecast so far. The campaign must not be over."""
        scenario, strategy, stand_in = self._scenario, self._strategy, None
        affordable = count if count <= STEADY_COUNT else self.affordable(EFFORT)
        if affordable < count and strategy.greedy and not self._priced:
            affordable = int(_PATIENCE * EFFORT / (_SHARED * self._effort(STAND_IN)))
            scenario = replace(scenario, settings=replace(self._settings, strategy=STAND_IN.name))
            stand_in = None if strategy is STAND_IN else STAND_IN.title
        if affordable < count and can_be_quick(self._settings):
            return self.quickly(count)
        return self._played(scenario, min(count, max(affordable, STEADY_COUNT)), stand_in)
