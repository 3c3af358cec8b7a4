"""Which variants a plan is played under, and how often. The work is bounded, and not by the clock."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from seedlab.campaigns.forecasting import Forecasting
from seedlab.campaigns.learning.belief import Belief
from seedlab.campaigns.record import Record
from seedlab.diffusion.brief import brief_of
from seedlab.graph.graph import Graph
from seedlab.plans.figures import Figures
from seedlab.plans.terms import Terms, Variant
from seedlab.runtime.progress import Monitor
from seedlab.runtime.ranges import STEADY_COUNT
from seedlab.settings.campaign import MOST_STRENGTH
from seedlab.settings.commands import FORECAST

_EFFORT = 16_000_000  # of the plan's own 200 campaigns, in the unit of `Strategy.effort`
_PROBES = 5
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
        return cls(count, min(max(count // 2, STEADY_COUNT), count), min(max(count // 5, 7), count))


def counts_for(graph: Graph, terms: Terms, monitor: Monitor) -> Counts:
    settings = terms.settings
    ahead = Forecasting(graph, settings, Record(), Belief.as_set(settings.strength), 1, monitor)
    affordable = ahead.affordable(_EFFORT * terms.simulations / FORECAST.default)
    return Counts.of_plan(min(max(affordable, 2 * STEADY_COUNT + 1), terms.simulations))


def _budgets(graph: Graph, terms: Terms, own: Figures) -> list[float]:
    cheapest = brief_of(graph, terms.settings).cost_range[0]
    usual = (terms.targeted and own.range("cost").median) or max(terms.settings.budget or 0, cheapest)
    rounded = (float(f"{share * usual:.2g}") if terms.settings.cost else round(share * usual) for share in _BUDGETS)
    return sorted({max(float(budget), cheapest) for budget in rounded})


def short_strength(strength: float) -> float:
    return min(max(float(f"{strength:.3g}"), 1 / MOST_STRENGTH), MOST_STRENGTH)


def _strengths(terms: Terms) -> list[Variant]:
    weaker = [short_strength(share * terms.settings.strength) for share in _WEAKER]
    known = [Variant("known", one) for one in (*weaker, short_strength(_STRONGER * terms.settings.strength))]
    return [*known, *(Variant("unnoticed", one) for one in weaker if terms.settings.rounds and terms.targeted)]


def _is_short(terms: Terms, own: Figures) -> bool:
    return terms.targeted and own.chance.falls_short_of(terms.settings.confidence)


def comparisons(terms: Terms, own: Figures, counts: Counts) -> dict[Variant, int]:
    compared = [Variant("unlimited")] * (_is_short(terms, own) and terms.settings.budget is not None)
    compared += [Variant("unedited")] * bool(terms.pinned or terms.excluded)
    return dict.fromkeys([*compared, *(Variant("rival", rival) for rival in terms.rivals)], counts.compared)


def points(graph: Graph, terms: Terms, own: Figures, counts: Counts) -> dict[Variant, int]:
    """Of the charts and of the strength's table. A longer deadline that may be a remedy gets more campaigns."""
    rounds, short = terms.settings.rounds, _is_short(terms, own)
    deadlines = sorted({*_DEADLINES, 2 * (rounds or 0) * short} - {0, rounds or 0})
    timed = {
        Variant("rounds", one): counts.compared if short and one > (rounds or one) else counts.point
        for one in deadlines
    }
    budgets = [Variant("budget", budget) for budget in _budgets(graph, terms, own)]
    return timed | dict.fromkeys([*budgets, *_strengths(terms)], counts.point)


def matched_to(rival: Figures) -> Variant | None:
    """A list that mostly runs out is judged by what the same money buys."""
    ran_out = 2 * sum(one.miss == "list" for one in rival.endings) > len(rival)
    cost = rival.range("cost").median
    return Variant("matched", cost) if ran_out and cost else None


def lower_targets(terms: Terms, own: Figures, played: Callable[[Variant], Figures | None]) -> Iterator[Variant]:
    """A bisection for a target that each group can meet. Each must be played before the next is asked for."""
    settings = terms.settings
    if not (settings.each_group and _is_short(terms, own)):
        return
    low, high = 0, math.ceil(float(str(settings.eta).rstrip("% ").replace(",", ".")))
    for _ in range(_PROBES):
        if (middle := (low + high) // 2) == low:
            return
        yield (variant := Variant("target", middle))
        found = played(variant)
        low, high = (middle, high) if found and found.chance.share >= settings.confidence else (low, middle)
