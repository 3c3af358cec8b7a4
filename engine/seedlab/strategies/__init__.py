"""A file for each strategy, and their registry. No strategy ever sees the realization.

One that is listed here is offered by the pages, the command line and the Python API.
"""

from seedlab.diffusion.residual import Residual
from seedlab.errors import SettingsError, quoted
from seedlab.graph.graph import Graph
from seedlab.settings.campaign import Settings
from seedlab.strategies import adaptim, asti, asti_plus, ateuc, degree, greedy, optimal, random_pick
from seedlab.strategies.brief.deadline import Paced
from seedlab.strategies.common.bounds import ONE_MINUS_1_OVER_E, guarantee
from seedlab.strategies.common.interface import Candidate, Check, Evidence, Selector, Strategy

__all__ = [
    "LARGE_GRAPH_NODES",
    "ONE_MINUS_1_OVER_E",
    "STRATEGIES",
    "Candidate",
    "Check",
    "Evidence",
    "blind_sentence",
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


def find_strategy(name: str, graph: Graph | None = None, settings: Settings | None = None) -> Strategy:
    """Given a graph, it also refuses a strategy that cannot take it, or the brief of these settings."""
    if not isinstance(name, str) or name not in STRATEGIES:
        raise SettingsError(f"There is no strategy {quoted(str(name))}. Choose from {', '.join(STRATEGIES)}.")
    if graph is not None:
        STRATEGIES[name].check(graph)
        if settings and settings.briefed:
            STRATEGIES[name].check_brief(graph, settings)
    return STRATEGIES[name]


def selector_for(residual: Residual) -> Selector:
    """Of the strategy that the settings name, with as much of their brief as it can use."""
    settings = residual.settings
    strategy = find_strategy(settings.strategy)
    selector = ((settings.briefed and strategy.briefed) or strategy.start)(residual)
    if settings.rounds is None or "rounds" in strategy.ignores:
        return selector
    return Paced(residual, selector, at_once=not strategy.adaptive)


def blind_sentence(settings: Settings) -> str | None:
    """What belongs beside the result of a strategy that does not use all of the brief."""
    strategy = find_strategy(settings.strategy)
    parts = {
        "the costs": settings.cost,
        "the chances of a yes": settings.accept is not None,
        "the audience": settings.audience,
        "the groups": settings.each_group,
        "the confidence": settings.rounds and "rounds" in strategy.ignores,
        "the budget": settings.budget and (settings.cost or not strategy.adaptive),
    }
    if strategy.briefed or not (unseen := [name for name, is_set in parts.items() if is_set]):
        return None
    named = " and ".join(filter(None, [", ".join(unseen[:-1]), unseen[-1]]))
    return f"{strategy.title} is blind to {named} in choosing whom to seed, but is judged by the whole brief."
