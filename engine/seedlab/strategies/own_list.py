"""The user's own list, in its order. When it runs out the campaign ends: topping it up would judge another list."""

import weakref

import numpy as np

from seedlab.errors import SettingsError, quoted
from seedlab.graph.graph import Graph
from seedlab.graph.labels import Labels
from seedlab.graph.name_matching import match_names
from seedlab.runtime.arrays import Array
from seedlab.settings.own_strategies import LIST_PREFIX, UNNAMED_LIST, OwnList
from seedlab.strategies.common.interface import Strategy, ranking_effort
from seedlab.strategies.common.ranked import Ranked

_LISTS_KEPT = 16
_orders: "weakref.WeakKeyDictionary[Labels, dict[tuple[str, ...], Array]]" = weakref.WeakKeyDictionary()


def _order(graph: Graph, name: str) -> Array:
    if not isinstance(name, OwnList):
        raise SettingsError(f"The strategy {quoted(name)} came without its people. Give the list itself.")
    if not name.labels:
        raise SettingsError(f"The list {quoted(name.removeprefix(LIST_PREFIX))} names nobody.")
    known = _orders.setdefault(graph.labels, {})
    if (order := known.get(name.labels)) is None:
        if len(known) >= _LISTS_KEPT:
            known.clear()
        order = known[name.labels] = match_names(graph.labels, name.labels).known().as_given
    return order


def strategy_for(name: str) -> Strategy:
    def barred(graph: Graph) -> Array:
        unlisted = np.ones(graph.node_count, np.bool_)
        unlisted[_order(graph, name)] = False
        return np.flatnonzero(unlisted)

    def check(graph: Graph) -> None:
        _order(graph, name)

    title = name.removeprefix(LIST_PREFIX).replace("\\", "/").rpartition("/")[2]
    return Strategy(
        name,
        "Your list" if name == UNNAMED_LIST else f"List {title}",
        "Adaptive. Goes down your own list, skips the active, and ends when the list does.",
        lambda residual: Ranked(residual, _order(residual.base_graph, name), "list"),
        ignores=("epsilon",),
        check=check,
        effort=ranking_effort,
        ranking=lambda graph, settings: (_order(graph, name), None),
        simple=True,
        barred=barred,
    )
