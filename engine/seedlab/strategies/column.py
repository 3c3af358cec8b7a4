"""A column of the people table, highest first."""

import re
import weakref
from collections.abc import Mapping, Sequence

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.errors import SettingsError, counted, quoted
from seedlab.graph.graph import Graph
from seedlab.readers.named_people import COLUMN_PREFIX
from seedlab.readers.tables.answers import yes_or_no
from seedlab.runtime.arrays import Array
from seedlab.settings.amounts import as_chance, read_numbers
from seedlab.strategies.common.interface import Strategy, ranking_effort
from seedlab.strategies.common.ranked import Ranked, campaign_dice

_values: "weakref.WeakKeyDictionary[Graph, dict[str, Array]]" = weakref.WeakKeyDictionary()


def _name_for(column: str) -> str:
    """Commas and semicolons separate strategies, so a space stands for them."""
    return COLUMN_PREFIX + " ".join(re.sub("[,;]", " ", column).split())


def _read(graph: Graph, column: str, cells: Sequence[str]) -> Array:
    def whose(cell: str) -> str:
        return f"The value of {quoted(graph.labels[cells.index(cell)])} in the column {quoted(column)}"

    if blanks := [cell for cell in cells if not cell.strip()]:
        others = f", as for {counted(len(blanks) - 1, 'other')}" * (len(blanks) > 1)
        raise SettingsError(f"{whose(blanks[0])} is blank{others}. To rank by it, everyone needs one.")
    answers = {cell: yes_or_no(cell) for cell in dict.fromkeys(cells)}
    values: Mapping[str, float | None] = answers
    if None in answers.values():
        shares = {cell: as_chance(cell) if cell.endswith("%") else None for cell in answers}
        values = read_numbers(cells, whose) if None in shares.values() else shares
    return np.array([values[cell] for cell in cells], np.float64)


def values_of(graph: Graph, name: str) -> Array:
    """Numbers, or 1 for a yes and 0 for a no. Raises, naming the person, on any other cell."""
    known = _values.setdefault(graph, {})
    if name not in known:
        column = column_named(graph, name)
        known[name] = _read(graph, column, graph.attributes.column(column))
    return known[name]


def column_named(graph: Graph, name: str) -> str:
    column = name.removeprefix(COLUMN_PREFIX).strip()
    return (
        column
        if column in graph.attributes
        else next((own for own in graph.attributes if _name_for(own) == name), column)
    )


def column_strategies(graph: Graph) -> list[str]:
    return list(dict.fromkeys(map(_name_for, graph.attributes)))


def strategy_for(name: str) -> Strategy:
    column = name.removeprefix(COLUMN_PREFIX).strip()

    def start(residual: Residual) -> Ranked:
        # By label, equals such as all the leaders would be used up a village at a time, which no one would do.
        values = values_of(residual.given_graph, name)
        order = np.lexsort((campaign_dice(residual, "column"), -values))
        return Ranked(residual, order, "column", "value in the column", values)

    def check(graph: Graph) -> None:
        values_of(graph, name)

    return Strategy(
        name,
        f"Column {column}",
        "Adaptive. Seeds by this column of the people table, highest first, and skips the active.",
        start,
        ignores=("epsilon",),
        check=check,
        effort=ranking_effort,
        simple=True,
    )
