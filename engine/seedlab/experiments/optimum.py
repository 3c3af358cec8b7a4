"""The optimum of a tiny graph, and how far each strategy is from it."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np

from seedlab.diffusion.brief import brief_of
from seedlab.diffusion.brief_optimum import BriefOptimum
from seedlab.diffusion.enumeration import Enumeration
from seedlab.diffusion.models import model_named
from seedlab.diffusion.residual import Residual
from seedlab.errors import quoted
from seedlab.graph.graph import Graph
from seedlab.runtime.display import Drawn
from seedlab.runtime.frames import DataFrame, frame_of
from seedlab.runtime.progress import Monitor
from seedlab.settings.campaign import Settings
from seedlab.strategies import blind_sentence, find_strategy, selector_for
from seedlab.strategies.common import bounds
from seedlab.strategies.optimal import ranked


@dataclass(frozen=True)
class Gap:
    """`ratio` is of its cost to the optimum's. It is None if it misses η more often, since that buys something else."""

    strategy: str
    expected_seeds: float
    miss_chance: float
    ratio: float | None
    expected_cost: float
    blind: str | None = None


@dataclass(repr=False)
class Optimum(Drawn):
    """`seeds_if_first` has, for each label, the fewest seeds to expect if that node is seeded first.

    Under a brief the optimum is that of the cost, the seeds are those of the cheapest policy. There and under complex
    contagion the published `guarantee` does not apply. `first_seed` is empty if nobody could help.
    """

    eta: int
    expected_seeds: float
    first_seed: str
    seeds_if_first: dict[str, float]
    truncated_spreads: dict[str, float]
    guarantee: float
    gaps: list[Gap] = field(default_factory=list)
    model: str = "ic"
    strength: float = 1.0
    expected_cost: float = 0.0
    cost_if_first: dict[str, float] = field(default_factory=dict)
    miss_chance: float = 0.0
    brief: str = ""  # in words, if one bears on it

    def __repr__(self) -> str:
        return f"<Optimum: {self.expected_seeds:.4g} seeds, first {quoted(self.first_seed, 30)}>"

    def to_frame(self) -> DataFrame:
        """A row for each first seed."""
        return frame_of(
            [
                {"node": label, "truncated_spread": spread, "seeds_if_first": self.seeds_if_first[label]}
                for label, spread in self.truncated_spreads.items()
            ]
        )

    def to_dict(self) -> dict[str, Any]:
        return asdict(self) | {"eta": int(self.eta)} | ({"guarantee": None} if math.isinf(self.guarantee) else {})


def _expected_seeds(graph: Graph, settings: Settings, cascades: Enumeration, monitor: Monitor) -> tuple[float, float]:
    """(seeds, chance of a miss). The strategy is asked once in every state that it can get into."""
    strategy = find_strategy(settings.strategy)

    def seeds_for(active: int) -> list[int]:
        monitor.check()
        residual = Residual(graph, replace(settings, realization=active))  # each state has its own random stream
        residual.monitor = monitor
        residual.activate(np.flatnonzero(cascades.members[active]))
        return [int(seed) for seed in strategy.start(residual).select().seeds]

    plan = None if strategy.adaptive else seeds_for(0)
    waiting: defaultdict[int, float] = defaultdict(float, {0: 1.0})
    seeds = misses = 0.0
    for active in range(len(cascades.sizes)):  # a set comes after all its subsets
        if (chance := waiting.pop(active, 0)) <= 0:
            continue
        seed = next((seed for seed in (seeds_for(active) if plan is None else plan) if not active >> seed & 1), None)
        if seed is None:
            misses += chance
            continue
        seeds += chance
        outcomes = cascades.outcomes(active, seed)
        for new in np.flatnonzero(outcomes).tolist():
            waiting[active | new] += chance * float(outcomes[new])
    return seeds if plan is None else float(len(plan)), misses


def _gap_under_brief(graph: Graph, settings: Settings, best: BriefOptimum, optimum: Optimum, monitor: Monitor) -> Gap:
    def seeds_for(active: int, declined: int) -> list[int]:
        residual = Residual(graph, replace(settings, realization=declined << graph.node_count | active))
        residual.monitor = monitor
        residual.activate(np.flatnonzero(best.cascades.members[active]))
        residual.exclude(np.flatnonzero(best.cascades.members[declined]))
        return [int(seed) for seed in selector_for(residual).select().seeds]

    fixed = not find_strategy(settings.strategy).adaptive and optimum.first_seed
    plan = seeds_for(0, 0) if fixed else None

    def policy(active: int, declined: int) -> int | None:
        seeds = seeds_for(active, declined) if plan is None else plan
        return next((seed for seed in seeds if not (active | declined) >> seed & 1), None)

    seeds, cost, misses = optimum.expected_seeds, optimum.expected_cost, optimum.miss_chance
    if settings.strategy != "optimal":
        seeds, cost, misses = best.judge(policy)(None).tolist()
    if plan is not None:
        seeds, cost = float(len(plan)), brief_of(graph, settings).cost_of(np.array(plan))
    ratio = None if misses > optimum.miss_chance + 1e-9 or not cost else cost / optimum.expected_cost
    return Gap(settings.strategy, seeds, misses, ratio, cost, blind_sentence(settings))


def _solve_under_brief(graph: Graph, settings: Settings, names: Sequence[str], monitor: Monitor) -> Iterator[Optimum]:
    best, labels = BriefOptimum(graph, settings, monitor), list(graph.labels)
    judged = best.judge(lambda active, declined: int(ranked(best.costs(active, declined), 1)[0]))
    (seeds, cost, misses), firsts = judged(None).tolist(), [judged(node).tolist() for node in range(len(labels))]
    gains = best.shortfalls[0] - best.shortfalls
    optimum = Optimum(
        settings.eta,
        seeds,
        next(iter(graph.labels.of(ranked(best.costs(0, 0), 1))), ""),
        {label: first[0] for label, first in zip(labels, firsts, strict=True)},
        {label: float(best.cascades.outcomes(0, node) @ gains) for node, label in enumerate(labels)},
        math.inf,
        model=settings.model,
        strength=settings.strength,
        expected_cost=cost,
        cost_if_first={label: first[1] for label, first in zip(labels, firsts, strict=True)},
        miss_chance=misses,
        brief=settings.brief_line(),
    )
    yield optimum
    for name in names:
        optimum.gaps.append(_gap_under_brief(graph, replace(settings, strategy=name, batch=1), best, optimum, monitor))
        monitor.report(len(optimum.gaps), len(names), "strategies")
        yield optimum


def solve(graph: Graph, settings: Settings, strategies: Sequence[str], monitor: Monitor) -> Iterator[Optimum]:
    """Yields the optimum, and again each time that another strategy's gap has been added. Batches are of 1."""
    names = [find_strategy(name, graph).name for name in strategies]
    if settings.briefed:
        yield from _solve_under_brief(graph, settings, names, monitor)
        return
    cascades = Enumeration.of(graph, settings, settings.eta)
    costs = cascades.costs(monitor)[0]
    best = int(ranked(costs, 1)[0])
    optimum = Optimum(
        settings.eta,
        float(costs[best]),
        graph.labels[best],
        dict(zip(graph.labels, costs.tolist(), strict=True)),
        {label: cascades.truncated_spread(node) for node, label in enumerate(graph.labels)},
        bounds.guarantee(settings.eta, settings.epsilon, 1) if model_named(settings.model).has_rr_sets else math.inf,
        model=settings.model,
        strength=settings.strength,
        expected_cost=float(costs[best]),
        cost_if_first=dict(zip(graph.labels, costs.tolist(), strict=True)),
    )
    yield optimum
    for name in names:
        if name == "optimal":
            seeds, misses = optimum.expected_seeds, 0.0
        else:
            seeds, misses = _expected_seeds(graph, replace(settings, strategy=name, batch=1), cascades, monitor)
        ratio = None if misses > 1e-9 else seeds / optimum.expected_seeds
        optimum.gaps.append(Gap(name, seeds, misses, ratio, seeds, blind_sentence(replace(settings, strategy=name))))
        monitor.report(len(optimum.gaps), len(names), "strategies")
        yield optimum
