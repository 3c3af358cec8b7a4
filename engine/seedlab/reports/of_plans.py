"""The report of a plan."""

import numpy as np

from seedlab.diffusion.brief import MOST_GROUPS
from seedlab.errors import counted
from seedlab.learning.fit import NO_PROOF
from seedlab.plans import tables, verdicts
from seedlab.plans.plan import Plan
from seedlab.plans.words import joined
from seedlab.reports.charts import Line, line_chart
from seedlab.reports.colours import colour_of
from seedlab.reports.names import by_group
from seedlab.reports.parts import Draft, bullets, figure, note, paragraph, section, side_by_side, table
from seedlab.reports.picture import picture
from seedlab.runtime.arrays import NOTHING


def _curve(curve: tables.Curve, target: float | None = None) -> str:
    chart = line_chart(curve.x_title, curve.y_title, [Line("", colour_of("asti"), curve.points)], target=target)
    return figure(chart, curve.caption) or paragraph(curve.caption)


def _names(plan: Plan) -> str:
    rows = tables.name_rows(plan, 5)
    first, substitutes = rows[: len(plan.seeds)], rows[len(plan.seeds) :]
    roles = len({row["Role"] for row in first}) > 1
    first, substitutes = (
        [{title: cell for title, cell in row.items() if title != "Role" or keep} for row in some]
        for some, keep in ((first, roles), (substitutes, False))
    )
    names = by_group(plan.graph, plan.settings, first)
    return names and names + ("<h3>Substitutes</h3>" + table(substitutes)) * bool(substitutes)


def _method(plan: Plan) -> list[str]:
    if not (own := plan.figures()):
        return []
    others = [count for variant, count in plan.wanted.items() if variant.kind != "plan"]
    fewer = f" The comparisons share the first {min(others):,} to {max(others):,} of them." if others else ""
    return [
        f"The figures come from {counted(len(own), 'simulated campaign')}, none of which played a part in choosing the "
        f"names.{fewer} After the first round, each chose afresh from who had adopted, though "
        "more roughly than a live campaign does."
    ]


def _on_the_fit(plan: Plan) -> list[str]:
    """Its verdict leads the report, and its check has a section."""
    if not (fit := plan.inputs.learned):
        return []
    told = {fit.verdict, *(fit.check.sentences() if fit.check else ())}
    return [*(line for line in fit.sentences() if line not in told), NO_PROOF]


def plan_report(plan: Plan) -> Draft:
    inputs, names = plan.inputs, plan.graph.labels.of
    target = plan.settings.eta if inputs.targeted and not plan.settings.each_group else None
    rivals, alike = tables.rivals(plan)
    sections = [
        section("What to expect", table(tables.figure_rows(plan))),
        section("The same brief with other methods", table(rivals) + paragraph(alike), note(tables.fairness(plan))),
        section(
            "Whom to approach first",
            _names(plan) and bullets(verdicts.edits(plan)[:1]) + _names(plan),
            note(tables.ADDS),
        ),
        section("Reach by group", table(tables.group_rows(plan), MOST_GROUPS)),
        section(
            "What buys what",
            side_by_side(_curve(tables.reach_by_spending(plan), target), _curve(tables.price_by_rounds(plan))),
        ),
        section(
            "How much rests on the strength of the ties",
            table(tables.strength_rows(plan)) + note(tables.strength_help(plan)),
        ),
        section(
            "In the network",
            picture(
                plan.graph,
                NOTHING if plan.first is None else plan.first,
                "the people to approach first",
                np.array(inputs.active, np.int32),
            ),
        ),
    ]
    lists = {"Pinned": inputs.pinned, "Struck out": inputs.excluded, "Adopted already": inputs.active}
    assumptions = [
        *(f"{title}: {joined(names(nodes), 30)}." for title, nodes in lists.items() if nodes),
        *_method(plan),
        *_on_the_fit(plan),
        *plan.notes,
    ]
    unfinished = ["This plan was stopped before all of its simulations were done."] * (not plan.whole)
    return Draft("Plan", [*plan.sentences(), *unfinished], sections, assumptions)
