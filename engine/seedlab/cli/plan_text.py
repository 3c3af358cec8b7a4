"""A plan in a terminal."""

from seedlab.cli.terminal import print_table, printable
from seedlab.plans import tables, verdicts
from seedlab.plans.plan import Plan
from seedlab.runtime.ranges import spanned

_NAMES_SHOWN = 30
_ATTRIBUTES_SHOWN = 5


def _part(title: str, rows: tables.Rows, *remarks: str) -> None:
    """The first remark may stand in place of the rows."""
    if rows or any(remarks[:1]):
        print(f"\n{title}")
        if rows:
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
    curves = {
        "Reach against spending": tables.reach_by_spending(plan),
        "In fewer or more rounds": tables.price_by_rounds(plan),
    }
    for title, curve in curves.items():
        _part(f"{title}, on average", _curve_rows(curve), curve.caption * (not curve.points))
    _part("The same brief with other methods", *tables.rivals(plan), tables.fairness(plan))
    _part("How much rests on the strength", tables.strength_rows(plan), tables.strength_help(plan))
