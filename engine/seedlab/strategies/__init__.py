"""A file for each strategy, and their registry. No strategy ever sees the realization.

One that is listed here is offered by the pages, the command line and the Python API.
"""

from collections.abc import Iterable

from seedlab.diffusion.models import model_named
from seedlab.diffusion.residual import Residual
from seedlab.errors import SettingsError, quoted
from seedlab.graph.graph import Graph
from seedlab.readers.named_people import COLUMN_PREFIX
from seedlab.settings.campaign import Settings
from seedlab.settings.own_strategies import FUNCTION_PREFIX, LIST_PREFIX
from seedlab.strategies import (
    adaptim,
    asti,
    asti_plus,
    ateuc,
    betweenness,
    column,
    degree,
    friends,
    greedy,
    lookahead,
    optimal,
    own_function,
    own_list,
    pagerank,
    random_pick,
)
from seedlab.strategies.brief.deadline import DeadlineRule
from seedlab.strategies.brief.priced import Priced
from seedlab.strategies.column import COLUMN_FAMILIES, as_shortlist, column_strategies
from seedlab.strategies.common.bounds import ONE_MINUS_1_OVER_E, guarantee
from seedlab.strategies.common.interface import Candidate, Check, Evidence, Selector, Strategy

__all__ = [
    "COLUMN_FAMILIES",
    "LARGE_GRAPH_NODES",
    "ONE_MINUS_1_OVER_E",
    "STRATEGIES",
    "Candidate",
    "Check",
    "Evidence",
    "as_shortlist",
    "blind_sentence",
    "blind_sentences",
    "column_strategies",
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
        lookahead.STRATEGY,
        degree.STRATEGY,
        degree.PER_COST,
        pagerank.STRATEGY,
        betweenness.STRATEGY,
        friends.STRATEGY,
        random_pick.STRATEGY,
        optimal.STRATEGY,
    )
}
STAND_IN = asti_plus.STRATEGY  # it chooses as the other greedy strategies do, and its rollouts share their samples
PLAINEST = random_pick.STRATEGY  # it needs only the kernels that every campaign does
_FRIENDS = "the need for several friends"
_FAMILIES = {
    COLUMN_PREFIX: column.strategy_for,
    column.ONLY_PREFIX: column.strategy_for,
    LIST_PREFIX: own_list.strategy_for,
    FUNCTION_PREFIX: own_function.strategy_for,
}


def _named(name: object) -> Strategy:
    if isinstance(name, str):
        if name in STRATEGIES:
            return STRATEGIES[name]
        prefix, colon, rest = name.partition(":")
        if prefix + colon in _FAMILIES and rest.strip():
            return _FAMILIES[prefix + colon](name)
    raise SettingsError(
        f"There is no strategy {quoted(str(name))}. Choose from {', '.join(STRATEGIES)}, "
        "list:FILE, column:NAME and only:NAME."
    )


def find_strategy(name: str, graph: Graph | None = None, settings: Settings | None = None) -> Strategy:
    """Given a graph, it also refuses a strategy that cannot take it, or the brief of these settings."""
    strategy = _named(name)
    if graph is not None:
        strategy.check(graph)
        if settings and settings.briefed:
            strategy.check_brief(graph, settings)
    return strategy


def selector_for(residual: Residual) -> Selector:
    """Of the strategy that the settings name, with as much of their brief as it can use."""
    settings = residual.settings
    strategy = find_strategy(settings.strategy)
    selector = (((residual.priced or len(residual.pinned)) and strategy.briefed) or strategy.start)(residual)
    if settings.rounds is None or "rounds" in strategy.ignores:
        return selector
    return DeadlineRule(residual, selector, at_once=not strategy.adaptive)


def orderer_for(residual: Residual) -> Priced | lookahead.Lookahead:
    """What a plan ranks people with."""
    return Priced(residual) if residual.model.has_rr_sets else lookahead.Lookahead(residual)


def _and(parts: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))


def blind_to(settings: Settings) -> str:
    """The parts of the brief and of the model that the strategy does not use. Empty if there are none."""
    strategy = find_strategy(settings.strategy)
    parts = {
        "the costs": settings.cost and not strategy.heeds_costs,
        "the chances of a yes": settings.accept is not None or settings.learned,
        "outside adoption": settings.counts_outside,
        "the audience": settings.audience,
        "the groups": settings.each_group,
        "the confidence": settings.rounds and "rounds" in strategy.ignores,
        "the budget": settings.budget and ((settings.cost and not strategy.heeds_costs) or not strategy.adaptive),
    }
    own_code = settings.strategy.startswith(FUNCTION_PREFIX)  # what that looks at is not known
    unseen = [name for name, is_set in parts.items() if is_set and not strategy.briefed]
    if strategy.briefed and not strategy.heeds_belief:
        unseen = ["what was learned"] if settings.learned else ["outside adoption"] * bool(settings.outside)
    if model_named(settings.model).counts_friends and not strategy.heeds_model:
        unseen = [_FRIENDS, *unseen]
    return "" if own_code or not unseen else _and(unseen)


def blind_sentence(settings: Settings) -> str | None:
    """What belongs beside the result of a strategy that does not use all of the brief."""
    return next(iter(blind_sentences([settings])), None)


def blind_sentences(several: Iterable[Settings]) -> list[str]:
    """One for all the strategies that are blind to the same."""
    titles: dict[str, dict[str, None]] = {}
    for settings in several:
        if parts := blind_to(settings):
            titles.setdefault(parts, {})[find_strategy(settings.strategy).title] = None
    return [
        f"{_and(list(blind))} {verb} blind to {parts} in choosing whom to seed, but {verb} judged by "
        + ("it." if parts == _FRIENDS else "the whole brief.")
        for parts, blind in titles.items()
        for verb in ["are" if len(blind) > 1 else "is"]
    ]
