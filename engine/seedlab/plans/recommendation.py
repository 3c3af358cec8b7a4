"""A plan in a few sentences."""

import math
from typing import TYPE_CHECKING

from seedlab.errors import counted
from seedlab.plans.agenda import short_strength
from seedlab.plans.figures import Chance, Figures
from seedlab.plans.outside import on_outside_adoption
from seedlab.plans.remedies import remedies
from seedlab.plans.terms import Variant
from seedlab.plans.verdicts import edits, is_short, measure_of, on_the_rivals
from seedlab.plans.words import NAMES_TOLD, joined, people, spanned
from seedlab.runtime.ranges import STEADY_COUNT
from seedlab.settings.amounts import amount
from seedlab.settings.eta import Share

if TYPE_CHECKING:
    from seedlab.plans.plan import Plan


def target_text(plan: "Plan") -> str:
    settings = plan.settings
    if settings.each_group:
        return f"{settings.eta if isinstance(settings.eta, Share) else people(settings.eta)} in each {settings.group}"
    return people(settings.eta)


def strength_basis(plan: "Plan") -> str:
    """Why it counts as measured, learned or guessed."""
    strength, learned, scheme = plan.settings.strength, plan.terms.learned, plan.graph.scheme
    if learned:
        return (
            f"A past campaign put it at {learned.strength.text()}. The ranges allow for that, but real "
            "campaigns vary more than the model does."
        )
    if plan.strength_origin == "measured":
        return "The probabilities are those in the file."
    how = {"file": "has probabilities", "scaled": "has only weights"}.get(scheme, "gives no probabilities")
    by_hand = f", and the strength was set to {strength:g} by hand" * (strength != 1)
    return f"The file {how}{by_hand}, so trust the names more than the numbers."


def assumed(plan: "Plan") -> list[str]:
    """What moves the figures most besides the strength, and might be overlooked."""
    accept, learned, lines = plan.settings.accept, plan.terms.learned, []
    if isinstance(accept, float) and accept < 1:
        source = ", as in the past campaign" * bool(learned and learned.settings().get("accept") == accept)
        lines.append(f"It assumes that {100 * accept:g}% of those approached say yes{source}.")
    return lines + on_outside_adoption(plan)


def strength_heading(plan: "Plan") -> str:
    return f"The strength of the ties is {'taken as ' * (plan.strength_origin == 'measured')}{plan.strength_origin}"


def on_the_strength(plan: "Plan") -> str:
    return f"{strength_heading(plan)}. {strength_basis(plan)}"


def _if_half(plan: "Plan") -> list[str]:
    half = short_strength(plan.settings.strength / 2)
    found, measure = plan.figures(Variant("known", half)), measure_of(plan)
    if plan.strength_origin != "guessed" or not found:
        return []
    if is_short(plan, found):
        return [f"If ties are half as strong, it meets the target in {found.chance.text()} simulations."]
    typical = found.range(measure).median
    result = {"reach": f"reaches about {people(typical)}", "cost": f"costs about {amount(typical)}"}
    line = f"If ties are half as strong, it {result.get(measure, f'must approach about {people(typical)}')}"
    if blind := plan.figures(Variant("unnoticed", half)):
        line += f"; and if nobody notices, it meets the target in {blind.chance.text()} simulations"
    return [f"{line}."]


def first_step(plan: "Plan", *, named: bool = True) -> str:
    settings, seeds = plan.settings, plan.seeds
    if plan.first is None:
        return "The names are not worked out yet."
    if not seeds:
        if plan.is_needless:
            return "Approach nobody: those who have adopted already meet the target."
        return "Nobody who could help can be approached under this brief."
    who = f"{people(len(seeds))}: {joined(seeds)}" if len(seeds) > NAMES_TOLD + 1 else joined(seeds)
    who = who if named or len(seeds) == 1 else f"these {people(len(seeds))}"
    cost = f", at a cost of {amount(plan.brief.cost_of(plan.first))}" * bool(settings.cost)
    if settings.rounds == 1:
        return f"Approach {who}{cost}, all in one round."
    limit = f", for up to {counted(settings.rounds, 'round')} in all" if settings.rounds else ""
    return f"First approach {who}{cost}. Then see who adopts and choose again{limit}."


def outlook(plan: "Plan") -> list[str]:
    if not (own := plan.figures()) or not (plan.seeds or is_short(plan, own)):
        return []
    cost = f" at a cost of {spanned(own.range('cost'))}" * bool(plan.settings.cost)
    lines = [
        f"Expect to approach {spanned(own.range('seed_count'))} in all{cost}, and to reach "
        f"{spanned(own.range('reach'))} of the {plan.brief.size:,}. These are typical values, with {how_often(own)}."
    ] * bool(plan.seeds)
    return lines + ([chance_sentence(plan, own)] if plan.terms.targeted else [])


def how_often(own: Figures) -> str:
    return "ranges that hold nine times in ten" if len(own) >= STEADY_COUNT else "the lowest and highest of a few"


def chance_range(chance: Chance) -> str:
    low, high = (100 * bound for bound in chance.bounds())
    return f"{math.floor(low + 1e-9)}% to {math.ceil(high - 1e-9)}%"


def chance_sentence(plan: "Plan", own: Figures) -> str:
    return (
        f"The target of {target_text(plan)} was met in {own.chance.met:,} of "
        f"{counted(len(own), 'simulated campaign')}, which puts its chance at {chance_range(own.chance)}."
    )


def warning(plan: "Plan") -> str | None:
    if not (own := plan.figures()) or not is_short(plan, own):
        return None
    if own.chance.share < 0.5:
        return "This brief will probably miss its target."
    return f"This brief does not meet its target with the {100 * plan.settings.confidence:g}% confidence asked for."


def sentences(plan: "Plan") -> list[str]:
    """An impossible brief says so before it names anyone."""
    if not plan.seeds and not warning(plan):
        return [first_step(plan)]
    basis = " ".join([*assumed(plan), on_the_strength(plan), *_if_half(plan)])
    trouble = [line, *remedies(plan)] if (line := warning(plan)) else []
    return [*trouble, first_step(plan), *outlook(plan), *edits(plan)[1:2], *on_the_rivals(plan), basis]
