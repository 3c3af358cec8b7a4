"""A plan as rows of text, for the terminal, the page and the report alike."""

import statistics
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from seedlab.plans.figures import Figures
from seedlab.plans.inputs import Variant
from seedlab.plans.results import PlanResults
from seedlab.plans.verdicts import UNPINNED, UNPROVEN, against, is_short, is_unproven, measure_of, rival_title
from seedlab.runtime.ranges import STEADY_COUNT, Range, spanned
from seedlab.settings.amounts import amount
from seedlab.strategies import blind_to

Rows: TypeAlias = list[dict[str, str]]
NOUNS = {"seed_count": "People approached", "cost": "Cost", "rounds": "Rounds", "reach": "People reached"}
ADDS = (
    "Adds: the people whom each should bring beyond those above them, themselves included, and allowing for a no. "
    "A substitute stands in for someone who cannot be asked."
)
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
        **({"Target met": found.chance.text()} if plan.inputs.targeted else {}),
        "Cost" if plan.settings.cost else "Approached": spanned(found.range(price)),
        "Reached": spanned(found.range("reach")),
    }


def rival_rows(plan: PlanResults, *, narrow: bool = False) -> Rows:
    if not (own := plan.figures()):
        return []
    heading = "Against this plan, on average, it" if narrow else "Against this plan, it"
    rows = [{"Method": "This plan", **_cells(plan, own), heading: ""}]
    for rival, found in plan.all_figures("rival").items():
        verdict = against(plan, rival)
        rows.append(
            {
                "Method": rival_title(str(rival.value)),
                **_cells(plan, found),
                heading: verdict.short if narrow else verdict.text,
            }
        )
    hidden = "Reached" if narrow and plan.inputs.targeted and not is_short(plan, own) else None
    return [{column: cell for column, cell in row.items() if column != hidden} for row in rows]


def fairness(plan: PlanResults) -> str:
    """What belongs beside the rivals' results."""
    return " ".join(filter(None, [UNPROVEN * is_unproven(plan), _blindness(plan), UNPINNED * bool(plan.inputs.pinned)]))


def _blindness(plan: PlanResults) -> str:
    blind = {
        rival_title(rival): parts
        for rival in plan.inputs.rivals
        if (parts := blind_to(replace(plan.settings, strategy=rival)))
    }
    if len(blind) == len(plan.inputs.rivals) and len(set(blind.values())) == 1:
        return f"The other methods are blind to {blind.popitem()[1]}, but are judged by the whole brief."
    return " ".join(f"{title} is blind to {parts}." for title, parts in blind.items())


def strength_rows(plan: PlanResults) -> Rows:
    """Each is the plan made for that strength. The last column is this plan, never learning that it is wrong."""
    if not (own := plan.figures()) or not (known := plan.all_figures("known")):
        return []
    believed, unnoticed, rows = plan.settings.strength, plan.all_figures("unnoticed"), []
    for strength, found in sorted({believed: own, **{float(one.value): known[one] for one in known}}.items()):
        title = f"{strength / believed:.0%} as strong" if strength != believed else f"As {plan.strength_origin}"
        blind = unnoticed.get(Variant("unnoticed", strength))
        row = {"If ties are": title, **_cells(plan, found)}
        rows.append(row | ({"Met, unadjusted": blind.chance.text() if blind else ""} if unnoticed else {}))
    return rows


def strength_help(plan: PlanResults) -> str:
    unnoticed = " “Unadjusted” is this plan, if nobody notices the weaker ties. A live campaign would."
    rows = "Each row is the plan for that strength." * bool(plan.all_figures("known"))
    return rows + unnoticed * bool(plan.all_figures("unnoticed"))


class Curve(NamedTuple):
    """Each point has its x, the range of y about its mean, and whether the target was missed too often."""

    x_title: str
    y_title: str
    points: list[tuple[float, Range, bool]]


def _about_the_mean(found: Figures, measure: str, count: int) -> Range:
    """On the first realizations, which all points share. A median of so few would jump about."""
    values = found.values(measure)[:count]
    span, mean = Range.of(values), round(statistics.fmean(values), 1 if max(values) >= 10 else 2)
    return Range(min(span.low, mean), mean, max(span.high, mean))


def reach_by_spending(plan: PlanResults) -> Curve:
    """With the same deadline, and no target."""
    found = plan.all_figures("budget").items()
    points = [(float(one.value), _about_the_mean(figures, "reach", len(figures)), False) for one, figures in found]
    return Curve("Money spent" if plan.settings.cost else "People approached", NOUNS["reach"], points)


def price_by_rounds(plan: PlanResults) -> Curve:
    found = {float(one.value): figures for one, figures in plan.all_figures("rounds").items()}
    if found and (own := plan.figures()) and plan.settings.rounds:
        found[plan.settings.rounds] = own
    measure, count = measure_of(plan), min(map(len, found.values()), default=0)
    points = [(at, _about_the_mean(found[at], measure, count), is_short(plan, found[at])) for at in sorted(found)]
    return Curve("Rounds allowed", NOUNS[measure], points)
