"""The rest of a campaign, played in worlds that agree with all that was reported."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from seedlab.campaigns.advice import Forecast
from seedlab.campaigns.outcome import Outcome
from seedlab.campaigns.rollouts import Scenario, rollouts
from seedlab.diffusion.completions import expected_graph, whole_graph
from seedlab.diffusion.models import model_named
from seedlab.diffusion.strength import wins_over
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.runtime.progress import Monitor
from seedlab.runtime.ranges import STEADY_COUNT
from seedlab.sampling.greedy_order import greedy_order
from seedlab.strategies import STAND_IN, find_strategy
from seedlab.strategies.common.interface import Strategy

EFFORT = 3_000_000  # of a forecast, in the unit of `Strategy.effort`
_PATIENCE = 5  # times EFFORT for the stand-in, since a ranked list is some 3% too high and a brief has none
_SHARED = 0.25  # of a campaign's effort is left in a rollout that shares its samples
_GROWING = 1.2  # others won over by a typical adopter
_LIST_ARCS = 2_000_000_000  # looked at by all of a forecast's quick campaigns, at worst


class Forecaster:
    """The strategy itself plays where that is affordable. Elsewhere a faster one or one greedy order stands in."""

    def __init__(self, graph: Graph, scenario: Scenario, threads: int, monitor: Monitor) -> None:
        self._graph, self._scenario, self._threads, self._monitor = graph, scenario, threads, monitor
        self._settings, self._strategy = scenario.settings, find_strategy(scenario.settings.strategy)
        self._sampled = model_named(self._settings.model).has_rr_sets
        self._priced = scenario.settings.briefed or bool(scenario.belief and scenario.belief.groups_differ)

    def _down_the_list(self, order: Array, count: int) -> list[Outcome]:
        scenario = replace(self._scenario, order=order, in_batches=True)
        return list(rollouts(self._graph, scenario.numbered(count), self._threads, self._monitor.silent()))

    def affordable(self, effort: float) -> int:
        """How many campaigns the strategy itself can play for this effort. It depends on no clock."""
        return int(effort / self._effort(self._strategy))

    @cached_property
    def _rounds(self) -> float:
        graph = expected_graph(self._graph)
        by_weight = np.argsort(-np.bincount(graph.sources(), graph.probabilities, graph.node_count), kind="stable")
        pilot = self._down_the_list(by_weight[~np.isin(by_weight, self._scenario.start.excluded)], STEADY_COUNT)
        return max(float(np.mean([one.rounds for one in pilot])), 1) if self._strategy.adaptive else 1

    def _effort(self, strategy: Strategy) -> float:
        graph, settings, rounds, extra = whole_graph(self._graph), self._settings, self._rounds, 0.0
        if self._priced:
            rounds = min(rounds, settings.rounds or rounds)
            extra = 10 * (graph.node_count + graph.arc_count) + rounds * (20_000 if settings.rounds else 3000)
        return strategy.effort(graph, rounds, settings) + extra

    @property
    def can_be_quick(self) -> bool:
        """Where cascades grow until they meet, choosing afresh saves far more seeds than a fixed order shows."""
        small = wins_over(self._graph, self._settings.model, self._settings.strength) <= _GROWING
        return self._strategy.greedy and small and self._sampled and not self._priced and not self._settings.survey

    def quickly(self, count: int) -> Forecast:
        count, start = min(count, max(_LIST_ARCS // (self._graph.arc_count + 1), STEADY_COUNT)), self._scenario.start
        residual = start.residual(self._graph, self._settings, None, self._threads, self._monitor.silent())
        return replace(Forecast.of_outcomes(self._down_the_list(greedy_order(residual), count), count), quick=True)

    def in_full(self, count: int, strategy: Strategy | None = None) -> Iterator[Forecast]:
        """By default the campaign's own strategy plays."""
        scenario, stand_in, outcomes = self._scenario, None, []
        if strategy and strategy is not self._strategy:
            scenario = replace(scenario, settings=replace(self._settings, strategy=strategy.name))
            stand_in = strategy.title
        for outcome in rollouts(self._graph, scenario.numbered(count), self._threads, self._monitor):
            outcomes.append(outcome)
            self._monitor.report(len(outcomes), count, "simulations")
            yield replace(Forecast.of_outcomes(outcomes, count), stand_in=stand_in)

    def steps(self, count: int) -> Iterator[Forecast]:
        """The forecast so far. The campaign must not be over."""
        affordable, strategy = count if count <= STEADY_COUNT else self.affordable(EFFORT), self._strategy
        if affordable < count and (strategy is STAND_IN or (strategy.greedy and not self._priced)):
            affordable, strategy = int(_PATIENCE * EFFORT / (_SHARED * self._effort(STAND_IN))), STAND_IN
        if affordable < count and self.can_be_quick:
            forecast = self.quickly(count)
            self._monitor.report(forecast.simulations, forecast.simulations, "simulations")
            yield forecast
        else:
            yield from self.in_full(min(count, max(affordable, STEADY_COUNT)), strategy)
