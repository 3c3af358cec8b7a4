"""A plan as rows of text, for the terminal, the page and the report alike."""

import statistics
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from seedlab.plans.figures import Figures
from seedlab.plans.inputs import Variant
from seedlab.plans.results import PlanResults
from seedlab.plans.verdicts import AS_GOOD, UNPINNED, UNPROVEN, against, is_short, is_unproven, measure_of, rival_title
from seedlab.plans.words import joined
from seedlab.runtime.ranges import STEADY_COUNT, Range, spanned
from seedlab.settings.amounts import amount
from seedlab.strategies import blind_to

Rows: TypeAlias = list[dict[str, str]]
NOUNS = {"seed_count": "People approached", "cost": "Cost", "rounds": "Rounds", "reach": "People reached"}
ADDS = (
    "Adds: the people whom each should bring beyond those who were chosen before them, themselves included, and "
    "allowing for a no. A substitute stands in for someone who cannot be asked."
)
_UNNOTICED = "Target met if nobody notices"
_FLAT = 0.02  # a curve that varies by less says nothing
_ROLES = {"first": "Approach", "pinned": "Pinned", "substitute": "Substitute"}


def name_rows(plan: PlanResults, most_attributes: int) -> Rows:
    """Whom to approach. The columns that the brief names come before the others."""
    graph, settings, rows = plan.graph, plan.settings, []
    named = {str(text).partition("=")[0].casefold() for text in (settings.accept, settings.audience, settings.group)}
    columns = [one for one in graph.attributes if one.casefold() != (settings.cost or "").casefold()]
    columns = sorted(columns, key=lambda column: column.casefold() not in named)[:most_attributes]
    for person in plan.people():
        row = {"Name": person["name"], "Role": _ROLES[person["role"]]}
        row |= {"Cost": amount(person["cost"])} if settings.cost else {}
        row["Adds"] = "…" if person["adds"] is None else f"{person['adds']:,.1f}"
        cells = graph.attributes.of(graph.labels.place(person["name"]))
        rows.append(row | {column + " (attribute)" * (column in row): cells[column] for column in columns})
    return rows


def measures(plan: PlanResults) -> dict[str, str]:
    return {measure: noun for measure, noun in NOUNS.items() if measure != "cost" or plan.settings.cost}


def figure_rows(plan: PlanResults) -> Rows:
    if not (own := plan.figures()):
        return []
    heading, rows = "Nine times in ten" if len(own) >= STEADY_COUNT else f"Range of {len(own)}", []
    for measure, noun in measures(plan).items():
        found = own.range(measure)
        span = f"{amount(found.low)} to {amount(found.high)}" if found.low < found.high else "the same"
        rows.append({"In all": noun, "Typical": amount(found.median), heading: span})
    return rows


def group_rows(plan: PlanResults) -> Rows:
    return [
        {
            "Group": name,
            "People": f"{group['size']:,}",
            "Reached": spanned(group["reach"]),
            **({"Target": f"{group['eta']:,}", "Met in": f"{group['chance']:.0%}"} if group["eta"] else {}),
        }
        for name, group in plan.groups().items()
    ]


def _cells(plan: PlanResults, found: Figures) -> dict[str, str]:
    price = "cost" if plan.settings.cost else "seed_count"
    return {
        **({"Target met": f"{found.chance.share:.0%}"} if plan.inputs.targeted else {}),
        "Cost" if plan.settings.cost else "Approached": spanned(found.range(price)),
        "Reached": spanned(found.range("reach")),
    }


def _telling(plan: PlanResults, rows: Rows, figures: Iterable[Figures]) -> Rows:
    """Without the columns that say nothing: equal cells, and the chance and the reach of those that all meet it."""
    met = plan.inputs.targeted and not any(is_short(plan, one) for one in figures)
    idle = {column for column in list(rows[0])[1:] if len({row[column] for row in rows}) == 1}
    idle |= {"Target met", "Reached"} if met else set()
    kept = [{column: cell for column, cell in row.items() if column not in idle} for row in rows]
    return kept if len(kept[0]) > 1 else []


def rivals(plan: PlanResults) -> tuple[Rows, str]:
    """The table, or where it would say nothing, a sentence."""
    if not (own := plan.figures()) or not (others := plan.all_figures("rival")):
        return [], ""
    verdicts, heading = {rival: against(plan, rival) for rival in others}, "Against this plan, it"
    if {one.text for one in verdicts.values()} == {AS_GOOD}:
        return [], f"Here {joined([f'“{rival_title(str(one.value))}”' for one in others], 9)} are all as good."
    rows = [{"Method": "This plan", **_cells(plan, own), heading: ""}]
    rows += [
        {"Method": rival_title(str(rival.value)), **_cells(plan, found), heading: verdicts[rival].text}
        for rival, found in others.items()
    ]
    return _telling(plan, rows, [own, *others.values()]), ""


def fairness(plan: PlanResults) -> str:
    """What belongs beside the rivals' results."""
    return " ".join(filter(None, [UNPROVEN * is_unproven(plan), _blindness(plan), UNPINNED * bool(plan.inputs.pinned)]))


def _blindness(plan: PlanResults) -> str:
    blind: dict[str, list[str]] = {}
    for rival in plan.inputs.rivals:
        blind.setdefault(blind_to(replace(plan.settings, strategy=rival)), []).append(f"“{rival_title(rival)}”")
    if len(blind) == 1 and (parts := next(iter(blind))):
        return f"The other methods are blind to {parts}, but are judged by the whole brief."
    return " ".join(
        f"{joined(titles, 9)} {'are' if len(titles) > 1 else 'is'} blind to {parts}."
        for parts, titles in blind.items()
        if parts
    )


def strength_rows(plan: PlanResults) -> Rows:
    """Each is the plan made for that strength. The last column is this plan, never learning that it is wrong."""
    if not (own := plan.figures()) or not (known := plan.all_figures("known")):
        return []
    believed, unnoticed, rows = plan.settings.strength, plan.all_figures("unnoticed"), []
    for strength, found in sorted({believed: own, **{float(one.value): known[one] for one in known}}.items()):
        title = f"{strength / believed:.0%} as strong" if strength != believed else f"As {plan.strength_origin}"
        blind = unnoticed.get(Variant("unnoticed", strength))
        row = {"If ties are": title, **_cells(plan, found)}
        rows.append(row | ({_UNNOTICED: f"{blind.chance.share:.0%}" if blind else ""} if unnoticed else {}))
    sure = not any(is_short(plan, one) for one in unnoticed.values())
    return _telling(plan, [{**row, _UNNOTICED: ""} if sure else row for row in rows], [own, *known.values()])


def strength_help(plan: PlanResults) -> str:
    if not (rows := strength_rows(plan)):
        return "Ties a quarter as strong, or half as strong again, change nothing here." * bool(
            plan.all_figures("known")
        )
    unnoticed = " The last column is for this plan, going on as if nothing had changed. A live campaign would notice."
    return "Each row is the plan made for that strength." + unnoticed * (_UNNOTICED in rows[0])


class Curve(NamedTuple):
    """Each point has its x, the range of y about its mean, and whether the target was missed too often."""

    x_title: str
    y_title: str
    points: list[tuple[float, Range, bool]]
    caption: str = ""  # if the curve is flat, this says so in place of the points


def _about_the_mean(found: Figures, measure: str, count: int) -> Range:
    """On the first realizations, which all points share. A median of so few would jump about."""
    values = found.values(measure)[:count]
    mean = statistics.fmean(values)
    span, mean = Range.of(values), round(mean, 0 if mean >= 20 else 1 if mean >= 1 else 3)
    return Range(min(span.low, mean), mean, max(span.high, mean))


def _curve(titles: tuple[str, str], points: list[tuple[float, Range, bool]], caption: str, if_flat: str) -> Curve:
    means = [found.median for _, found, _ in points]
    if len(points) > 1 and min(means) >= (1 - _FLAT) * max(means) and len({short for _, _, short in points}) == 1:
        return Curve(*titles, [], if_flat)
    return Curve(*titles, points, caption * bool(points))


def reach_by_spending(plan: PlanResults) -> Curve:
    """With the same deadline, and no target."""
    found = plan.all_figures("budget").items()
    points = [(float(one.value), _about_the_mean(figures, "reach", len(figures)), False) for one, figures in found]
    titles = "Money spent" if plan.settings.cost else "People approached", NOUNS["reach"]
    return _curve(titles, points, "The average reach for other budgets.", "Spending more or less changes little here.")


def price_by_rounds(plan: PlanResults) -> Curve:
    found = {float(one.value): figures for one, figures in plan.all_figures("rounds").items()}
    if found and (own := plan.figures()) and plan.settings.rounds:
        found[plan.settings.rounds] = own
    measure, count = measure_of(plan), min(map(len, found.values()), default=0)
    points = [(at, _about_the_mean(found[at], measure, count), is_short(plan, found[at])) for at in sorted(found)]
    caption = "The same brief in fewer or more rounds, on average."
    caption += " A hollow dot misses the target too often." * any(short for _, _, short in points)
    return _curve(("Rounds allowed", NOUNS[measure]), points, caption, "The number of rounds changes little here.")
