"""How a plan does beside other methods, and beside itself without the user's changes."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from seedlab.experiments.summary import Mean, nearly_as_good
from seedlab.plans.figures import Figures
from seedlab.plans.inputs import Variant
from seedlab.plans.results import PlanResults
from seedlab.plans.variants import matched_to
from seedlab.plans.words import joined, mean_count, people
from seedlab.settings.amounts import amount
from seedlab.strategies import STRATEGIES, blind_to, find_strategy

_TITLES = {"degree": "Best-connected", "degree-per-cost": "Best-connected for their price", "random": "Random picks"}
AS_GOOD = "is as good"
UNPINNED = "The other methods need not approach your pinned people, which may be their whole advantage."
UNPROVEN = "These differences hold in the model only, and the past campaign did not bear the model's network out."


def is_unproven(plan: PlanResults) -> bool:
    check = plan.inputs.learned and plan.inputs.learned.check
    return bool(check and check.network_fails)


def rival_title(strategy: str) -> str:
    return _TITLES.get(strategy) or find_strategy(strategy).title


def measure_of(plan: PlanResults) -> str:
    """What it is judged by, as a comparison is."""
    return "reach" if not plan.inputs.targeted else "cost" if plan.settings.cost else "seed_count"


def is_short(plan: PlanResults, found: Figures | None) -> bool:
    return bool(found and plan.inputs.targeted and found.chance.falls_short_of(plan.settings.confidence))


class Verdict(NamedTuple):
    """`standing` is how the other does beside the plan: worse, unclear, level or better."""

    standing: str
    text: str


def _mean_cost(cost: float) -> str:
    return amount(round(cost, 0 if cost >= 100 else 1 if cost >= 1 else 3))


def _clear(gap: Mean) -> bool:
    return gap.margin is not None and abs(gap.value) > gap.margin


def _beside(plan: PlanResults, other: Figures, own: Figures) -> Verdict:
    """First by the chance of meeting the target. Where that is level, by its price; where both fail, by reach."""
    surer, _ = other.beyond(own, "met")
    chances = f"{other.chance.text()} against {Figures(own.outcomes[: len(other)]).chance.text()}"
    failing, fails_too = is_short(plan, own), is_short(plan, other)
    if surer.value < 0 and (_clear(surer) or fails_too > failing):
        price, base = other.beyond(own, measure_of(plan))
        extra = f", and {'costs' if plan.settings.cost else 'approaches'} {price.value / (base or 1):.0%} more"
        return Verdict("worse", f"meets the target less often, {chances}" + extra * (_clear(price) and price.value > 0))
    measure = "reach" if failing and fails_too else measure_of(plan)
    gap, base = other.beyond(own, measure)
    worse_by = Mean(-gap.value if measure == "reach" else gap.value, gap.margin)
    verb, more, less = {
        "reach": ("reaches", "more people", "fewer people"),
        "cost": ("costs", "more", "less"),
        "seed_count": ("must approach", "more people", "fewer people"),
    }[measure]
    share = abs(gap.value) / base if base else None
    size = amount(abs(gap.value)) if share is None else f"{share:.1%}" if share < 0.01 else f"{share:.0%}"
    theirs, ours = (_mean_cost(one) if measure == "cost" else mean_count(one) for one in (base + gap.value, base))
    means = f" ({theirs} against {ours})" * (theirs != ours)  # the tables give medians, which may differ
    told = f"{verb} {size} {more if gap.value > 0 else less} on average{means}"
    if measure == "reach" and failing and not _clear(surer):
        standing = "unclear" if not _clear(gap) else "better" if gap.value > 0 else "worse"
        return Verdict(standing, f"falls short too, and {told if _clear(gap) else 'reaches about as many'}")
    if _clear(surer) or (surer.value > 0 and failing > fails_too):
        dearer = _clear(gap) and worse_by.value > 0
        return Verdict(
            "unclear" if dearer else "better", f"meets the target more often, {chances}" + f", but {told}" * dearer
        )
    if _clear(gap) and worse_by.value < 0:
        return Verdict("better", told)
    if nearly_as_good(worse_by, base):
        return Verdict("level", f"is nearly as good: it {told}" if _clear(gap) else AS_GOOD)
    if _clear(gap):
        return Verdict("worse", told)
    return Verdict("unclear", "is not clearly better or worse")


def against(plan: PlanResults, rival: Variant) -> Verdict:
    """Both must have been played."""
    own, other = plan.figures(), plan.figures(rival)
    assert own and other
    found = _beside(plan, other, own)
    if (variant := matched_to(other)) and (matched := plan.figures(variant)):
        gap, theirs = matched.beyond(other, "reach")
        spent, costed = float(variant.value), plan.settings.cost
        ours = f"reach about {mean_count(theirs + gap.value)}" if _clear(gap) else "do no clearly better or worse"
        text = (
            f"runs out after {f'spending {amount(spent)}' if costed else people(spent)}, "
            f"having reached about {mean_count(theirs)}; "
            f"{'for that money' if costed else 'with as many'}, the plan's picks {ours}"
        )
        found = Verdict("unclear" if not _clear(gap) else "worse" if gap.value > 0 else "better", text)
    return found


def on_the_rivals(plan: PlanResults) -> list[str]:
    """The user's own rivals, any that is as good as the plan, and else the best-connected."""
    found = {str(rival.value): against(plan, rival) for rival in plan.all_figures("rival")}
    found_as = {str(one): one for one in plan.inputs.rivals}
    good = [name for name, one in found.items() if one.standing in ("level", "better")]
    usual = "degree-per-cost" if "degree-per-cost" in found else "degree"
    told = [name for name in found if name in good or name not in STRATEGIES or (name == usual and not good)]
    lines = [f"Compared with this plan, “{rival_title(name)}” {found[name].text}." for name in told]
    if blind := [parts for name in told if (parts := blind_to(replace(plan.settings, strategy=found_as[name])))]:
        lines.append(
            f"Unlike the plan, {'those methods are' if len(told) > 1 else 'that method is'} blind to {blind[0]}."
        )
    lines += [UNPROVEN] * bool(lines and is_unproven(plan))
    if plan.inputs.pinned and lines:
        return [*lines, UNPINNED]
    simple = any(find_strategy(name).simple for name in good) and not is_short(plan, plan.figures())
    return lines + ["So a simple rule would serve here."] * simple


def edits(plan: PlanResults) -> list[str]:
    """What the pins and the strike-outs change."""
    if plan.first is None or plan.unedited_first is None:
        return []
    came, went = (
        joined(plan.graph.labels.of(one[~np.isin(one, other)]), 3)
        for one, other in ((plan.first, plan.unedited_first), (plan.unedited_first, plan.first))
    )
    moves = " and ".join(filter(None, [came and f"bring in {came}", went and f"take out {went}"]))
    lines = [f"Your changes {moves or 'leave the first round as it was'}."]
    if (own := plan.figures()) and (unedited := plan.figures(Variant("unedited"))):
        found = _beside(plan, Figures(own.outcomes[: len(unedited)]), unedited)
        lines.append(f"With your pins and strike-outs the plan {found.text}.")
    return lines
