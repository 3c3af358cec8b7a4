"""What would make an impossible brief possible."""

import math
from collections import Counter

from seedlab.campaigns.standing import MISSES
from seedlab.errors import counted
from seedlab.plans.figures import Figures
from seedlab.plans.inputs import Variant
from seedlab.plans.results import PlanResults
from seedlab.plans.verdicts import is_short
from seedlab.plans.words import people
from seedlab.settings.amounts import amount
from seedlab.settings.eta import Share


def _sure_of(values: list[float], confidence: float) -> float:
    """A further campaign stays at or below this with the confidence, as far as these can tell."""
    return sorted(values)[min(math.ceil(confidence * (len(values) + 1)), len(values)) - 1]


def _lower_target(plan: PlanResults, own: Figures) -> str | None:
    """Aiming lower moves the spending among groups, so there it was searched for. Otherwise the reach tells."""
    settings = plan.settings
    if not settings.each_group:
        least = -_sure_of([-one for one in own.values("reach")], settings.confidence)
        return f"a target of {people(least)}" if least >= 1 else None
    tried = plan.all_figures("target").items()
    if not (
        least := max((float(one.value) for one, found in tried if found.chance.share >= settings.confidence), default=0)
    ):
        return None
    return (
        f"a target of {f'{least:.0f}%' if isinstance(settings.eta, Share) else people(least)} in each {settings.group}"
    )


def remedies(plan: PlanResults) -> list[str]:
    """What would make an impossible brief possible. Each was simulated."""
    own, settings = plan.figures(), plan.settings
    if not own or not is_short(plan, own):
        return []

    def works(found: Figures | None) -> bool:
        return bool(found and not is_short(plan, found) and found.chance.share >= settings.confidence - 0.1)

    cause = Counter(one.miss for one in own.outcomes if one.miss).most_common(1)[0][0]
    ways, unlimited = [], plan.figures(Variant("unlimited"))
    if unlimited and works(unlimited):
        needed = _sure_of(unlimited.values("cost"), settings.confidence)
        ways += [f"a budget of about {amount(needed)}"] * (needed > (settings.budget or 0))
    longer = [int(one.value) for one, found in plan.all_figures("rounds").items() if works(found)]
    longer = [rounds for rounds in longer if rounds > (settings.rounds or math.inf)]
    ways += [counted(min(longer), "round")] if longer else []
    ways += ["doing without your pins and strike-outs"] * works(plan.figures(Variant("unedited")))
    ways += filter(None, [_lower_target(plan, own)])
    lines = [f"Where it failed, mostly {MISSES[cause]}."]
    if ways:
        lines.append(f"{'Any one of these' if len(ways) > 1 else 'This'} would make it possible: {'; '.join(ways)}.")
    if unlimited and not works(unlimited):
        lines.append(f"More money is not enough: with no budget it met the target in {unlimited.chance.text()}.")
    if cause == "people" or (unlimited and not works(unlimited)):
        lines.append("A higher target needs more people who would say yes, or who may be approached.")
    return lines
