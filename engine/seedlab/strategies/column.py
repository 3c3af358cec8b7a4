"""A column of the people table: highest first, or only those with a yes."""

import re
import weakref
from collections.abc import Mapping, Sequence

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.errors import SettingsError, counted, quoted
from seedlab.graph.graph import Graph
from seedlab.readers.named_people import COLUMN_PREFIX
from seedlab.readers.tables.answers import yes_or_no
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.settings.amounts import as_chance, read_numbers
from seedlab.settings.campaign import Settings
from seedlab.strategies.common.interface import Strategy, ranking_effort
from seedlab.strategies.common.ranked import Ranked, campaign_dice

ONLY_PREFIX = "only:"
COLUMN_FAMILIES = (COLUMN_PREFIX, ONLY_PREFIX)

_values: "weakref.WeakKeyDictionary[Graph, dict[str, Array]]" = weakref.WeakKeyDictionary()
_offered: "weakref.WeakKeyDictionary[Graph, list[str]]" = weakref.WeakKeyDictionary()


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
    column = name.partition(":")[2].strip()
    return (
        column
        if column in graph.attributes
        else next((own for own in graph.attributes if _name_for(own) == COLUMN_PREFIX + column), column)
    )


def is_yes_or_no(graph: Graph, name: str) -> bool:
    """With some of each."""
    return set(map(yes_or_no, set(graph.attributes.column(column_named(graph, name))))) == {True, False}


def as_shortlist(graph: Graph, name: str) -> str:
    """A column of yes and no is a list. Any other strategy stays as it is."""
    listing = name.startswith(COLUMN_PREFIX) and is_yes_or_no(graph, name)
    return ONLY_PREFIX + name.removeprefix(COLUMN_PREFIX) if listing else name


def _may_rank(cells: set[str]) -> bool:
    """A column with a few bad cells is still offered, since choosing it names them."""
    return any(yes_or_no(cell) is not None or re.match(r"\W*\d", cell) for cell in cells)


def column_strategies(graph: Graph) -> list[str]:
    if graph not in _offered:
        names = (_name_for(column) for column, cells in graph.attributes.items() if _may_rank(set(cells)))
        _offered[graph] = list(dict.fromkeys(one for name in names for one in (as_shortlist(graph, name), name)))
    return _offered[graph]


def strategy_for(name: str) -> Strategy:
    column, only = name.partition(":")[2].strip(), name.startswith(ONLY_PREFIX)

    def in_order(graph: Graph, settings: Settings) -> Array:
        # By label, equals such as all the leaders would be used up a village at a time, which no one would do.
        values = values_of(graph, name)
        order = np.lexsort((campaign_dice(graph, settings, "column"), -values))
        return order[values[order] > 0] if only else order

    def start(residual: Residual) -> Ranked:
        graph = residual.base_graph
        return Ranked(
            residual, in_order(graph, residual.settings), "column", "value in the column", values_of(graph, name)
        )

    def check(graph: Graph) -> None:
        values_of(graph, name)
        if only and not is_yes_or_no(graph, name):
            raise SettingsError(f"The strategy {quoted(name)} needs a column with some yes and some no, or 1 and 0.")

    summary = (
        "Seeds those with a yes in this column, and then ends."
        if only
        else "Seeds by this column of the people table, highest first."
    )
    return Strategy(
        name,
        f"{'Only' if only else 'Column'} {column}",
        f"Adaptive. {summary}",
        start,
        ignores=("epsilon",),
        check=check,
        effort=ranking_effort,
        ranking=lambda graph, settings: (in_order(graph, settings), None),
        by_chance=True,
        simple=True,
        barred=lambda graph: np.flatnonzero(values_of(graph, name) == 0) if only else NOTHING,
    )
