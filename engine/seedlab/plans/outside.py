"""What a learned plan would take if people adopted by themselves again, as they did in the past campaign.

The plan's own figures count on none of that. This is the other end: all of it recurs, beside one round of approaches.
"""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

import numpy as np

from seedlab.campaigns.standing import Standing
from seedlab.diffusion.brief import brief_of
from seedlab.diffusion.realization import Realization
from seedlab.graph.graph import Graph
from seedlab.plans.figures import Ending, Figures
from seedlab.plans.terms import Terms, Variant
from seedlab.plans.words import people, spanned
from seedlab.runtime.arrays import Array
from seedlab.runtime.random_streams import stream
from seedlab.settings.amounts import amount

if TYPE_CHECKING:
    from seedlab.plans.plan import Plan

MOST_CAMPAIGNS = 100
_WORTH_TELLING = 0.05  # of the target
_PROBES = 7


def _unasked(graph: Graph, terms: Terms) -> float:
    """How many would adopt by themselves, or 0 if they are too few to matter."""
    size = brief_of(graph, terms.settings).size
    alone = terms.learned.outside.median * size if terms.learned else 0
    return alone if alone >= _WORTH_TELLING * (terms.settings.eta or size) else 0


def _is_enough(terms: Terms, found: Figures | None) -> bool:
    return bool(found and found.chance.share >= terms.settings.confidence)


def outside_budgets(
    graph: Graph, terms: Terms, own: Figures, played: Callable[[Variant], Figures | None]
) -> Iterator[Variant]:
    """A bisection for the least that meets the target. Each must be played before the next is asked for."""
    if not _unasked(graph, terms):
        return
    low, high = 0.0, float(own.range("cost").median)
    yield (first := Variant("outside", low if terms.targeted else terms.settings.budget or low))
    if not terms.targeted or _is_enough(terms, played(first)):
        return
    cheapest = brief_of(graph, terms.settings).cost_range[0]
    for _ in range(_PROBES):
        middle = float(f"{(low + high) / 2:.2g}")
        middle = max(middle if terms.settings.cost else float(round(middle)), cheapest)
        if not low < middle < high:
            return
        yield (variant := Variant("outside", middle))
        low, high = (low, middle) if _is_enough(terms, played(variant)) else (middle, high)


def ending_with_outside(graph: Graph, terms: Terms, world: Realization, number: int, approached: Array) -> Ending:
    """As in the fit, an approached person's answer stands for all their reasons, so only the others adopt unasked."""
    settings, earlier = terms.settings, np.array(terms.active, np.int32)
    dice = np.random.default_rng(int(stream("outside", settings.rng_seed, number))).random(graph.node_count)
    starts = dice < terms.outside_share(number)
    starts[approached] = True if world.willing is None else world.willing[approached]
    active = np.zeros(graph.node_count, np.bool_)
    active[earlier] = True
    cascade = Realization(graph, world.live).observe(np.flatnonzero(starts & ~active).astype(np.int32), active)
    end = Standing.of(graph, settings, np.union1d(earlier, cascade.nodes), approached, 0, min(len(approached), 1))
    miss = "plan" if terms.targeted and end.shortfall else None
    return Ending(end.approached, end.cost, end.rounds, end.reach, miss, tuple(g.active for g in end.groups.values()))


def _if_it_recurs(plan: "Plan", alone: float) -> str:
    tried = {float(one.value): found for one, found in plan.all_figures("outside").items() if plan.whole}
    if tried and not plan.terms.targeted:
        return f"the same budget, spent in one round, reaches {spanned(tried[max(tried)].range('reach'))}"
    enough = [budget for budget, found in tried.items() if _is_enough(plan.terms, found)]
    if not enough:
        return f"it brings some {people(alone)} unasked"
    budget = min(enough)
    met = f"that met the target in {tried[budget].chance.text()} simulations"
    if not budget:
        return f"nobody need be approached: {met}"
    spent = f"spending about {amount(budget)}" if plan.settings.cost else f"approaching about {people(budget)}"
    unasked = tried[min(tried)].range("reach").median
    return f"about {unasked:,.0f} adopt with nobody approached, and {spent} in one round is enough: {met}"


def on_outside_adoption(plan: "Plan") -> list[str]:
    if not plan.terms.learned or not (alone := _unasked(plan.graph, plan.terms)):
        return []
    return [
        f"In the past campaign about {plan.terms.learned.outside.median:.0%} adopted by themselves, and the other "
        f"figures here count on none of that. If it recurs, {_if_it_recurs(plan, alone)}."
    ]
