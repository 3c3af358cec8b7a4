"""The report of a plan."""

import numpy as np

from seedlab.errors import counted
from seedlab.learning.fit import NO_PROOF
from seedlab.plans import recommendation, tables, verdicts
from seedlab.plans.plan import Plan
from seedlab.plans.words import joined
from seedlab.reports.charts import Line, line_chart
from seedlab.reports.colours import colour_of
from seedlab.reports.parts import Draft, bullets, figure, note, section, side_by_side, table
from seedlab.reports.picture import picture
from seedlab.runtime.arrays import NOTHING


def _curve(curve: tables.Curve, caption: str, target: float | None = None) -> str:
    line = Line("", colour_of("asti"), curve.points)
    hollow = " A hollow dot misses the target too often." * any(point[2] for point in curve.points)
    return figure(line_chart(curve.x_title, curve.y_title, [line], target=target), caption + hollow)


def _method(plan: Plan) -> list[str]:
    if not (own := plan.figures()):
        return []
    others = [count for variant, count in plan.wanted.items() if variant.kind != "plan"]
    fewer = f" The comparisons share the first {min(others):,} to {max(others):,} of them." if others else ""
    return [
        f"The figures come from {counted(len(own), 'simulated campaign')}, none of which played a part in choosing the "
        f"names.{fewer} After the first round, each chose afresh from who had adopted."
    ]


def plan_report(plan: Plan) -> Draft:
    inputs, names = plan.inputs, plan.graph.labels.of
    target = plan.settings.eta if inputs.targeted and not plan.settings.each_group else None
    sections = [
        section(
            "Whom to approach first",
            bullets(verdicts.edits(plan)[:1]) + table(tables.name_rows(plan, 5)),
            note(tables.ADDS),
        ),
        section("What to expect", side_by_side(table(tables.figure_rows(plan)), table(tables.group_rows(plan)))),
        section(
            "What buys what",
            side_by_side(
                _curve(tables.reach_by_spending(plan), "Reach against spending, with the same deadline.", target),
                _curve(tables.price_by_rounds(plan), "The same brief in fewer or more rounds."),
            ),
            note("Dots are averages, and bars span the simulated campaigns, the rarest aside."),
        ),
        section("The same brief with other methods", table(tables.rival_rows(plan)), note(tables.fairness(plan))),
        section(
            "How much rests on the strength of the ties",
            table(tables.strength_rows(plan)),
            note(f"{recommendation.on_the_strength(plan)} {tables.strength_help(plan)}"),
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
        *([*inputs.learned.sentences(), NO_PROOF] if inputs.learned else ()),
        *plan.notes,
    ]
    unfinished = ["This plan was stopped before all of its simulations were done."] * (not plan.whole)
    return Draft("Plan", [*plan.sentences(), *unfinished], sections, assumptions)
