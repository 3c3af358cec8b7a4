"""A plan in a terminal."""

from seedlab.cli.terminal import print_table, printable
from seedlab.plans import tables, verdicts
from seedlab.plans.plan import Plan
from seedlab.runtime.ranges import spanned

_NAMES_SHOWN = 30
_ATTRIBUTES_SHOWN = 5


def _part(title: str, rows: tables.Rows, *remarks: str) -> None:
    if rows:
        print(f"\n{title}")
        print_table(rows)
        for remark in filter(None, remarks):
            print(printable(remark))


def _curve_rows(curve: tables.Curve) -> tables.Rows:
    return [
        {curve.x_title: f"{x:,.10g}", curve.y_title: spanned(found) + ", missing the target too often" * short}
        for x, found, short in curve.points
    ]


def print_plan(plan: Plan, remarks: list[str]) -> None:
    print(*map(printable, [*plan.sentences(), *verdicts.edits(plan)[:1], *plan.notes, *remarks]), sep="\n")
    if not plan.settings.rounds:
        print("There is no deadline. With --rounds, the number to approach in each round is chosen for you.")
    names = tables.name_rows(plan, _ATTRIBUTES_SHOWN)
    more = f"… and {len(names) - _NAMES_SHOWN:,} more; --out names.csv writes all." * (len(names) > _NAMES_SHOWN)
    _part("Whom to approach first", names[:_NAMES_SHOWN], more, tables.ADDS)
    _part("What to expect", tables.figure_rows(plan))
    _part("By group", tables.group_rows(plan))
    _part("Reach against spending, on average", _curve_rows(tables.reach_by_spending(plan)))
    _part("In fewer or more rounds, on average", _curve_rows(tables.price_by_rounds(plan)))
    _part("The same brief with other methods", tables.rival_rows(plan), tables.fairness(plan))
    _part("How much rests on the strength", tables.strength_rows(plan), tables.strength_help(plan))
