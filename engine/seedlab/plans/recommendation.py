"""A plan in a few sentences."""

import math

from seedlab.campaigns.doubts import remarks_of
from seedlab.diffusion.belief import belief_of
from seedlab.errors import counted
from seedlab.plans.figures import Chance, Figures
from seedlab.plans.inputs import Variant
from seedlab.plans.remedies import remedies
from seedlab.plans.results import PlanResults
from seedlab.plans.variants import outside_matters, short_strength
from seedlab.plans.verdicts import edits, is_short, measure_of, on_the_rivals
from seedlab.plans.words import NAMES_TOLD, joined, people
from seedlab.runtime.ranges import STEADY_COUNT, spanned
from seedlab.settings.amounts import amount
from seedlab.settings.eta import Share


def target_text(plan: PlanResults) -> str:
    settings = plan.settings
    if settings.each_group:
        return f"{settings.eta if isinstance(settings.eta, Share) else people(settings.eta)} in each {settings.group}"
    return people(settings.eta)


def strength_basis(plan: PlanResults) -> str:
    """Why it counts as measured, learned or guessed."""
    strength, learned, scheme = plan.settings.strength, plan.inputs.learned, plan.graph.scheme
    if learned and plan.strength_origin == "learned":
        return (
            f"A past campaign put it at {learned.strength.text()}. The ranges allow for that, and for places to differ."
        )
    if learned:
        return f"It was set to {strength:g} by hand, where a past campaign put it at {learned.strength.text()}."
    if plan.strength_origin == "measured":
        return "The probabilities are those in the file."
    how = {"file": "has probabilities", "scaled": "has only weights"}.get(scheme, "gives no probabilities")
    by_hand = f", and the strength was set to {strength:g} by hand" * (strength != 1)
    return f"The file {how}{by_hand}, so trust the names more than the numbers."


def _without_outside(plan: PlanResults) -> str:
    known, unnoticed = plan.figures(Variant("no outside")), plan.figures(Variant("no outside, unnoticed"))
    if not known:
        return ""
    if not unnoticed or known.chance.share < 0.5:
        return f" If nobody does, it reaches {spanned(known.range('reach'))}."

    def price(found: Figures) -> str:
        if plan.settings.cost:
            return f"costs {spanned(found.range('cost'))}"
        return f"approaches {spanned(found.range('seed_count'))}"

    return (
        f" If nobody does, this plan reaches {spanned(unnoticed.range('reach'))} and meets the target in "
        f"{unnoticed.chance.text()} simulations, and it {price(unnoticed)}; a plan made for that {price(known)}."
    )


def without_a_campaign(plan: PlanResults) -> list[str]:
    """Where people adopt by themselves, the reach is not what the money buys."""
    if not (own := plan.figures()) or not (idle := plan.figures(Variant("nobody"))):
        return []
    reach, ours, end = idle.range("reach"), own.range("reach").median, " by the deadline" * bool(plan.settings.rounds)
    line = f"If nobody were approached, {spanned(reach)} would be reached{end} all the same."
    if not plan.inputs.targeted:
        return [f"{line} So the approaches add about {people(max(ours - reach.median, 0))}."]
    # A plan stops counting once it meets its target, so the two reaches cannot be compared.
    if plan.settings.each_group or reach.median >= plan.settings.eta:
        stops = " The plan's own reach is counted only until it is met." * (ours < reach.median)
        return [f"{line} That meets the target in {idle.chance.text()} simulations.{stops}"]
    return [f"{line} So the approaches are for the other {people(plan.settings.eta - reach.median)} of the target."]


def assumed(plan: PlanResults) -> list[str]:
    """What moves the figures most besides the strength, and might be overlooked."""
    accept, outside, learned, lines = plan.settings.accept, plan.settings.outside, plan.inputs.learned, []
    if isinstance(accept, float) and (accept < 1 or learned):
        lines.append(f"It assumes that {100 * accept:g}% of those approached say yes.")
    elif learned and accept is None and learned.knows_accept and belief_of(plan.graph, plan.settings).has_refusals:
        lines.append(
            f"It assumes that {learned.accept.percent()} of those approached say yes, as in the past campaign."
        )
    if outside:
        lines.append(f"It assumes that {100 * outside:g}% of the others adopt by themselves.{_without_outside(plan)}")
    elif learned and outside is not None:
        lines.append("It assumes that nobody adopts by themselves.")
    elif learned and outside_matters(plan.graph, plan.inputs):
        lines.append(
            f"The figures are for a campaign like the past one, where about {learned.outside.median:.0%} of the others "
            "adopted by themselves. That may have come from its publicity, and the data cannot tell whether it will "
            f"recur.{_without_outside(plan)}"
        )
    return lines


def strength_heading(plan: PlanResults) -> str:
    return f"The strength of the ties is {'taken as ' * (plan.strength_origin == 'measured')}{plan.strength_origin}"


def on_the_strength(plan: PlanResults) -> str:
    return f"{strength_heading(plan)}. {strength_basis(plan)}"


def _if_half(plan: PlanResults) -> list[str]:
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


def if_two_friends(plan: PlanResults) -> list[str]:
    """Whether the first names would survive the wrong model."""
    kinds = ("names", "two friends", "two friends, same ties")
    own, two, same_ties = (found and spanned(found.range("reach")) for found in map(plan.figures, map(Variant, kinds)))
    if not own or not two or (plan.graph.scheme == "wc" and not same_ties):
        return []
    line = f"If people needed two adopting friends, the first {people(len(plan.seeds))} would reach {same_ties or two}"
    strength = plan.settings.strength
    counts = "every adopting friend counted" if strength >= 1 else f"each friend counted with a chance of {strength:g}"
    stronger = f" That model is usually given far stronger ties: if {counts}, they would reach {two}."
    return [f"{line} in place of {own}." + stronger * bool(same_ties)]


def first_step(plan: PlanResults, *, named: bool = True) -> str:
    settings, seeds = plan.settings, plan.seeds
    if plan.first is None:
        return "The names are not worked out yet."
    if not seeds:
        if plan.is_needless:
            return "Approach nobody: those who have adopted already meet the target."
        if plan.settings.counts_outside and not warning(plan):
            return "Approach nobody at first, and see who adopts by themselves."
        return "Nobody who could help can be approached under this brief."
    who = f"{people(len(seeds))}: {joined(seeds)}" if len(seeds) > NAMES_TOLD + 1 else joined(seeds)
    who = who if named or len(seeds) == 1 else f"these {people(len(seeds))}"
    cost = f", at a cost of {amount(plan.brief.cost_of(plan.first))}" * bool(settings.cost)
    if settings.rounds == 1:
        return f"Approach {who}{cost}, all in one round."
    limit = f", for up to {counted(settings.rounds, 'round')} in all" if settings.rounds else ""
    return f"First approach {who}{cost}. Then see who adopts and choose again{limit}."


def outlook(plan: PlanResults) -> list[str]:
    if not (own := plan.figures()) or not (plan.seeds or plan.settings.counts_outside or is_short(plan, own)):
        return []
    cost = f" at a cost of {spanned(own.range('cost'))}" * bool(plan.settings.cost)
    lines = [
        f"Expect to approach {spanned(own.range('seed_count'))} in all{cost}, and to reach "
        f"{spanned(own.range('reach'))} of the {plan.brief.size:,}. These are typical values, with {how_often(own)}."
    ] * bool(plan.seeds or plan.settings.counts_outside)
    return lines + ([chance_sentence(plan, own)] if plan.inputs.targeted else [])


def how_often(own: Figures) -> str:
    return "ranges that hold nine times in ten" if len(own) >= STEADY_COUNT else "the lowest and highest of a few"


def chance_range(chance: Chance) -> str:
    low, high = (100 * bound for bound in chance.bounds())
    return f"{math.floor(low + 1e-9)}% to {math.ceil(high - 1e-9)}%"


def chance_sentence(plan: PlanResults, own: Figures) -> str:
    return (
        f"The target of {target_text(plan)} was met in {own.chance.met:,} of "
        f"{counted(len(own), 'simulated campaign')}, which puts its chance at {chance_range(own.chance)}."
    )


def warning(plan: PlanResults) -> str | None:
    if not (own := plan.figures()) or not is_short(plan, own):
        return None
    if own.chance.share < 0.5:
        return "This brief will probably miss its target."
    return f"This brief does not meet its target with the {100 * plan.settings.confidence:g}% confidence asked for."


def sentences(plan: PlanResults) -> list[str]:
    """An impossible brief says so before it names anyone."""
    if not plan.seeds and not outlook(plan):
        return [first_step(plan), *remarks_of(plan.graph, plan.settings)]
    basis = " ".join([*assumed(plan), on_the_strength(plan), *_if_half(plan), *if_two_friends(plan)])
    trouble = [line, *remedies(plan)] if (line := warning(plan)) else []
    remarks = remarks_of(plan.graph, plan.settings)
    return [
        *trouble,
        first_step(plan),
        *outlook(plan),
        *without_a_campaign(plan),
        *remarks,
        *edits(plan)[1:2],
        *on_the_rivals(plan),
        basis,
    ]
