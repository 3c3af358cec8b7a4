"""Which variants a plan is played under, and how often. The work is bounded, and not by the clock."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from seedlab.campaigns.forecasting import Forecaster, quick_count
from seedlab.campaigns.rollouts import Scenario, can_be_quick
from seedlab.diffusion.belief import belief_of
from seedlab.diffusion.brief import brief_of
from seedlab.graph.graph import Graph
from seedlab.plans.figures import Figures
from seedlab.plans.inputs import PlanInputs, Variant
from seedlab.runtime.progress import Monitor
from seedlab.runtime.ranges import STEADY_COUNT
from seedlab.settings.campaign import MOST_STRENGTH, Settings
from seedlab.settings.commands import FORECAST, adviser_for
from seedlab.strategies import find_strategy

_EFFORT = 16_000_000  # of the plan's own 200 campaigns, in the unit of `Strategy.effort`
_PROBES = 5
_WORTH_TELLING = 0.05  # outside adopters, as a share of the target
_DEADLINES = (1, 2, 3, 4, 6)
_BUDGETS = (0.25, 0.5, 1, 1.5)  # times what the plan typically costs
_WEAKER, _STRONGER = (0.25, 0.5), 1.5


class Counts(NamedTuple):
    """Simulated campaigns for the plan, for each thing that it is compared with, and for each point of a curve."""

    plan: int
    compared: int
    point: int

    @classmethod
    def of_plan(cls, count: int) -> "Counts":
        return cls(count, min(max(count // 2, STEADY_COUNT), count), min(max(count // 4, 7), count))


def counts_for(graph: Graph, inputs: PlanInputs, monitor: Monitor) -> Counts:
    if can_be_quick(inputs.settings):
        return Counts.of_plan(quick_count(graph, inputs.settings, inputs.simulations))
    forecaster = Forecaster(graph, Scenario(inputs.settings, inputs.start()), 1, monitor)
    affordable = forecaster.affordable(_EFFORT * inputs.simulations / FORECAST.default)
    return Counts.of_plan(min(max(affordable, 2 * STEADY_COUNT + 1), inputs.simulations))


def _budgets(graph: Graph, inputs: PlanInputs, own: Figures) -> list[float]:
    cheapest = brief_of(graph, inputs.settings).cost_range[0]
    usual = (inputs.targeted and own.range("cost").median) or max(inputs.settings.budget or 0, cheapest)
    rounded = (float(f"{share * usual:.2g}") if inputs.settings.cost else round(share * usual) for share in _BUDGETS)
    return sorted({max(float(budget), cheapest) for budget in rounded})


def short_strength(strength: float) -> float:
    return min(max(float(f"{strength:.3g}"), 1 / MOST_STRENGTH), MOST_STRENGTH)


def _strengths(inputs: PlanInputs) -> list[Variant]:
    weaker = [short_strength(share * inputs.settings.strength) for share in _WEAKER]
    known = [Variant("known", one) for one in (*weaker, short_strength(_STRONGER * inputs.settings.strength))]
    return [*(Variant("unnoticed", one) for one in weaker if inputs.settings.rounds and inputs.targeted), *known]


def outside_matters(graph: Graph, inputs: PlanInputs) -> bool:
    size = brief_of(graph, inputs.settings).size
    alone = belief_of(graph, inputs.settings).outside.mean() * size
    return bool(alone >= _WORTH_TELLING * (inputs.settings.eta or size))


def _is_short(inputs: PlanInputs, own: Figures) -> bool:
    return inputs.targeted and own.chance.falls_short_of(inputs.settings.confidence)


def _rival_count(graph: Graph, inputs: PlanInputs, rival: str, wanted: int) -> int:
    """One that must play whole campaigns plays as many as it would beside a plan that had to."""
    if can_be_quick(inputs.settings) and not is_quick(settings := replace(inputs.settings, strategy=rival)):
        forecaster = Forecaster(graph, Scenario(settings, inputs.start()), 1, Monitor())
        return min(
            wanted, max(forecaster.affordable(_EFFORT * inputs.simulations / FORECAST.default) // 2, STEADY_COUNT)
        )
    return wanted


def is_quick(settings: Settings) -> bool:
    """In a plan. A pool plays only for the plan's own strategy, since it would make a rival look the same."""
    own = settings.strategy == adviser_for(settings.model)
    return can_be_quick(settings) and (own or find_strategy(settings.strategy).ranking is not None)


def comparisons(graph: Graph, inputs: PlanInputs, own: Figures, counts: Counts) -> dict[Variant, int]:
    compared = [Variant("unlimited")] * (_is_short(inputs, own) and inputs.settings.budget is not None)
    compared += [Variant("unedited")] * bool(inputs.pinned or inputs.excluded)
    worlds = [*[Variant("no outside, unnoticed")] * inputs.targeted, Variant("no outside")] * outside_matters(
        graph, inputs
    )
    rivals = {Variant("rival", one): _rival_count(graph, inputs, one, counts.compared) for one in inputs.rivals}
    return dict.fromkeys(worlds, counts.point) | dict.fromkeys(compared, counts.compared) | rivals


def points(graph: Graph, inputs: PlanInputs, own: Figures, counts: Counts) -> dict[Variant, int]:
    """Of the charts and of the strength's table. A longer deadline that may be a remedy gets more campaigns."""
    rounds, short = inputs.settings.rounds, _is_short(inputs, own)
    deadlines = sorted({*_DEADLINES, 2 * (rounds or 0) * short} - {0, rounds or 0})
    timed = {
        Variant("rounds", one): counts.compared if short and one > (rounds or one) else counts.point
        for one in deadlines
    }
    budgets = [Variant("budget", budget) for budget in _budgets(graph, inputs, own)]
    return timed | dict.fromkeys([*_strengths(inputs), *budgets], counts.point)


def matched_to(rival: Figures) -> Variant | None:
    """A list that mostly runs out is judged by what the same money buys."""
    ran_out = 2 * sum(one.miss == "list" for one in rival.outcomes) > len(rival)
    cost = rival.range("cost").median
    return Variant("matched", cost) if ran_out and cost else None


def lower_targets(inputs: PlanInputs, own: Figures, played: Callable[[Variant], Figures | None]) -> Iterator[Variant]:
    """A bisection for a target that each group can meet. Each must be played before the next is asked for."""
    settings = inputs.settings
    if not (settings.each_group and _is_short(inputs, own)):
        return
    low, high = 0, math.ceil(float(str(settings.eta).rstrip("% ").replace(",", ".")))
    for _ in range(_PROBES):
        if (middle := (low + high) // 2) == low:
            return
        yield (variant := Variant("target", middle))
        found = played(variant)
        low, high = (middle, high) if found and found.chance.share >= settings.confidence else (low, middle)
