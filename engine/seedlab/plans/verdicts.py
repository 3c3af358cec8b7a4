"""A plan in plain words, with no Greek."""

import math
import re
from collections import Counter
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from seedlab.campaigns.standing import MISSES
from seedlab.errors import counted
from seedlab.experiments.summary import Mean, nearly_as_good
from seedlab.plans.agenda import matched_to
from seedlab.plans.figures import Chance, Figures
from seedlab.plans.terms import Variant
from seedlab.runtime.ranges import STEADY_COUNT, Range
from seedlab.settings.amounts import amount
from seedlab.settings.eta import Share
from seedlab.strategies import STRATEGIES, find_strategy

if TYPE_CHECKING:
    from seedlab.plans.plan import Plan

_TITLES = {"degree": "Best-connected", "random": "Random picks"}
_NAMES_TOLD = 5


def plain(text: str) -> str:
    """The engine's messages call the target η. In a name or in quotes, that letter stays."""

    def worded(found: re.Match[str]) -> str:
        opens = not found.start() or text[: found.start()].endswith(". ")
        return found["name"] or (
            ("A" if opens else "a") + " target of" if found["equals"] else "The target" if opens else "the target"
        )

    return re.sub(
        r"(?P<name>(?<!\w)'[^']*')|\bη\b(?: \(eta\))?(?P<equals> =)?",
        worded,
        text.replace("a smaller η", "a smaller target"),
    )


def rival_title(strategy: str) -> str:
    return _TITLES.get(strategy) or find_strategy(strategy).title


def people(count: float) -> str:
    return counted(round(count), "person", "people")


def joined(parts: list[str], most: int = _NAMES_TOLD) -> str:
    shown = [*parts[:most], f"{len(parts) - most:,} more"] if len(parts) > most + 1 else parts
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def spanned(found: Range) -> str:
    return amount(found.median) + f" ({amount(found.low)} to {amount(found.high)})" * (found.low < found.high)


def measure_of(plan: "Plan") -> str:
    """What it is judged by, as a comparison is."""
    return "reach" if not plan.terms.targeted else "cost" if plan.settings.cost else "seed_count"


def is_short(plan: "Plan", found: Figures | None) -> bool:
    return bool(found and plan.terms.targeted and found.chance.falls_short_of(plan.settings.confidence))


def target_text(plan: "Plan") -> str:
    settings = plan.settings
    if settings.each_group:
        return f"{settings.eta if isinstance(settings.eta, Share) else people(settings.eta)} in each {settings.group}"
    return people(settings.eta)


class Verdict(NamedTuple):
    """`standing` is how the other does beside the plan: worse, unclear, level or better."""

    standing: str
    text: str


def _clear(gap: Mean) -> bool:
    return gap.margin is not None and abs(gap.value) > gap.margin


def _beside(plan: "Plan", other: Figures, own: Figures) -> Verdict:
    """First by the chance of meeting the target. Where that is level, by its price; where both fail, by reach."""
    surer, _ = other.beyond(own, "met")
    chances = f"{other.chance.text()} against {Figures(own.endings[: len(other)]).chance.text()}"
    if _clear(surer) and surer.value < 0:
        return Verdict("worse", f"meets the target less often, {chances}")
    measure = "reach" if is_short(plan, own) or is_short(plan, other) else measure_of(plan)
    gap, base = other.beyond(own, measure)
    worse_by = Mean(-gap.value if measure == "reach" else gap.value, gap.margin)
    verb, more, less = {
        "reach": ("reaches", "more people", "fewer people"),
        "cost": ("costs", "more", "less"),
        "seed_count": ("takes", "more people", "fewer people"),
    }[measure]
    share = abs(gap.value) / base if base else None
    size = amount(abs(gap.value)) if share is None else f"{share:.1%}" if share < 0.01 else f"{share:.0%}"
    told = f"{verb} {size} {more if gap.value > 0 else less}"
    if _clear(surer):
        dearer = _clear(gap) and worse_by.value > 0
        return Verdict(
            "unclear" if dearer else "better", f"meets the target more often, {chances}" + f", but {told}" * dearer
        )
    if _clear(gap) and worse_by.value < 0:
        return Verdict("better", told)
    if nearly_as_good(worse_by, base):
        return Verdict("level", f"is nearly as good: it {told}" if _clear(gap) else "is as good")
    if _clear(gap):
        return Verdict("worse", told)
    return Verdict("unclear", "is not clearly better or worse")


def against(plan: "Plan", rival: Variant) -> Verdict:
    """Both must have been played."""
    own, other = plan.figures(), plan.figures(rival)
    assert own and other
    found = _beside(plan, other, own)
    if (variant := matched_to(other)) and (matched := plan.figures(variant)):
        gap, theirs = matched.beyond(other, "reach")
        spent = f"the same {'money' if plan.settings.cost else 'number'}"
        ours = f"reaches {theirs + gap.value:,.1f}" if _clear(gap) else "does no clearly better or worse"
        text = f"runs out after reaching {theirs:,.1f} on average; for {spent} this method {ours}"
        found = Verdict("unclear" if not _clear(gap) else "worse" if gap.value > 0 else "better", text)
    return found


def on_the_rivals(plan: "Plan") -> list[str]:
    """The user's own rivals, any that is as good as the plan, and else the best-connected."""
    found = {str(rival.value): against(plan, rival) for rival in plan.all_figures("rival")}
    good = [name for name, one in found.items() if one.standing in ("level", "better")]
    told = [name for name in found if name in good or name not in STRATEGIES or (name == "degree" and not good)]
    lines = [f"Beside this plan, “{rival_title(name)}” {found[name].text}." for name in told]
    simple = any(find_strategy(name).simple for name in good) and not is_short(plan, plan.figures())
    return lines + ["So a simple rule would serve here."] * simple


def edits(plan: "Plan") -> list[str]:
    """What the pins and the strike-outs change."""
    if plan.first is None or plan.unedited_first is None:
        return []
    came, went = (
        joined(plan.graph.labels.of(one[~np.isin(one, other)]), 3)
        for one, other in ((plan.first, plan.unedited_first), (plan.unedited_first, plan.first))
    )
    moves = " and ".join(filter(None, [came and f"bring in {came}", went and f"take out {went}"]))
    lines = [f"Your pins and strike-outs {moves or 'leave the first round as it was'}."]
    if (own := plan.figures()) and (unedited := plan.figures(Variant("unedited"))):
        found = _beside(plan, Figures(own.endings[: len(unedited)]), unedited)
        lines.append(f"With them the plan {found.text}.")
    return lines


def _sure_of(values: list[float], confidence: float) -> float:
    """A further campaign stays at or below this with the confidence, as far as these can tell."""
    return sorted(values)[min(math.ceil(confidence * (len(values) + 1)), len(values)) - 1]


def _lower_target(plan: "Plan", own: Figures) -> str | None:
    settings, sizes = plan.settings, np.array(plan.brief.group_sizes)
    shares = isinstance(settings.eta, Share)
    reached = [
        float(min(100 * np.array(one.groups) // sizes if shares else one.groups) if settings.each_group else one.reach)
        for one in own.endings
    ]
    if (least := -_sure_of([-one for one in reached], settings.confidence)) < 1:
        return None
    each = f" in each {settings.group}" * settings.each_group
    return f"a target of {f'{least:.0f}%' if shares else people(least)}{each}"


def remedies(plan: "Plan") -> list[str]:
    """What would make an impossible brief possible. Each was simulated."""
    own, settings = plan.figures(), plan.settings
    if not own or not is_short(plan, own):
        return []

    def works(found: Figures | None) -> bool:
        return bool(found and not is_short(plan, found) and found.chance.share >= settings.confidence - 0.1)

    cause = Counter(one.miss for one in own.endings if one.miss).most_common(1)[0][0]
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


def strength_basis(plan: "Plan") -> str:
    """Why it counts as measured, learned or guessed."""
    strength, learned, scheme = plan.settings.strength, plan.terms.learned, plan.graph.scheme
    if learned:
        return (
            f"A past campaign put it at {learned.strength.text()}. The ranges allow for that, and count on nobody "
            "adopting by themselves."
        )
    if plan.strength_origin == "measured":
        return "The probabilities are those in the file, taken at their word."
    how = {"file": "has probabilities", "scaled": "has only weights"}.get(scheme, "gives no probabilities")
    by_hand = f", and the strength was set to {strength:g} by hand" * (strength != 1)
    return f"The file {how}{by_hand}, so trust the names more than the numbers."


def on_the_strength(plan: "Plan") -> str:
    return f"The strength of the ties is {plan.strength_origin}. {strength_basis(plan)}"


def _if_half(plan: "Plan") -> list[str]:
    known = plan.all_figures("known")
    if plan.strength_origin != "guessed" or len(known) < 2:
        return []
    found, measure = list(known.values())[1], measure_of(plan)
    if is_short(plan, found):
        return [f"If ties are half as strong, it meets the target in {found.chance.text()} simulations."]
    typical = found.range(measure).median
    result = {"reach": f"reaches about {people(typical)}", "cost": f"costs about {amount(typical)}"}
    line = f"If ties are half as strong, it {result.get(measure, f'takes about {people(typical)}')}"
    if blind := plan.figures(Variant("unnoticed", list(known)[1].value)):
        line += f"; and if nobody notices, it meets the target in {blind.chance.text()} simulations"
    return [f"{line}."]


def first_step(plan: "Plan", *, named: bool = True) -> str:
    settings, seeds = plan.settings, plan.seeds
    if plan.first is None:
        return "The names are not worked out yet."
    if not seeds:
        active = np.array(plan.terms.active, np.int32)
        if (plan.brief.by_goal(active) >= plan.brief.targets(settings.eta)).all():
            return "Approach nobody: those who have adopted already meet the target."
        return "Nobody who could help can be approached under this brief."
    who = f"{people(len(seeds))}: {joined(seeds)}" if len(seeds) > _NAMES_TOLD + 1 else joined(seeds)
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


def recommendation(plan: "Plan") -> list[str]:
    """An impossible brief says so before it names anyone."""
    basis = " ".join([on_the_strength(plan), *_if_half(plan)])
    trouble = [line, *remedies(plan)] if (line := warning(plan)) else []
    return [*trouble, first_step(plan), *outlook(plan), *on_the_rivals(plan), basis]
