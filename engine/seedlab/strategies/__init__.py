"""A file for each strategy, and their registry. No strategy ever sees the realization.

One that is listed here is offered by the pages, the command line and the Python API.
"""

from seedlab.errors import SettingsError, quoted
from seedlab.graph.graph import Graph
from seedlab.strategies import adaptim, asti, asti_plus, ateuc, degree, greedy, optimal, random_pick
from seedlab.strategies.common.bounds import ONE_MINUS_1_OVER_E, guarantee
from seedlab.strategies.common.interface import Candidate, Check, Evidence, Strategy

__all__ = [
    "LARGE_GRAPH_NODES",
    "ONE_MINUS_1_OVER_E",
    "STRATEGIES",
    "Candidate",
    "Check",
    "Evidence",
    "find_strategy",
    "guarantee",
]

LARGE_GRAPH_NODES = 10_000  # from here on asti-plus is suggested

STRATEGIES: dict[str, Strategy] = {
    strategy.name: strategy
    for strategy in (
        asti.STRATEGY,
        asti_plus.STRATEGY,
        adaptim.STRATEGY,
        ateuc.STRATEGY,
        greedy.STRATEGY,
        degree.STRATEGY,
        random_pick.STRATEGY,
        optimal.STRATEGY,
    )
}


def find_strategy(name: str, graph: Graph | None = None) -> Strategy:
    """Given a graph, it also refuses a strategy that cannot take it."""
    if not isinstance(name, str) or name not in STRATEGIES:
        raise SettingsError(f"There is no strategy {quoted(str(name))}. Choose from {', '.join(STRATEGIES)}.")
    if graph is not None:
        STRATEGIES[name].check(graph)
    return STRATEGIES[name]
