"""The optimum of a tiny graph, and how far each strategy is from it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np

from seedlab.diffusion.enumeration import Enumeration
from seedlab.diffusion.residual import Residual
from seedlab.diffusion.strength import at_strength
from seedlab.graph.graph import Graph
from seedlab.runtime.frames import DataFrame, frame_of
from seedlab.runtime.progress import Monitor
from seedlab.settings.campaign import Settings
from seedlab.strategies import find_strategy
from seedlab.strategies.common import bounds
from seedlab.strategies.optimal import ranked


@dataclass(frozen=True)
class Gap:
    """`ratio` is to the optimum. It is None for a strategy that may miss η, whose seeds buy something else."""

    strategy: str
    expected_seeds: float
    miss_chance: float
    ratio: float | None


@dataclass
class Optimum:
    """`seeds_if_first` has, for each label, the fewest seeds to expect if that node is seeded first."""

    eta: int
    expected_seeds: float
    first_seed: str
    seeds_if_first: dict[str, float]
    truncated_spreads: dict[str, float]
    guarantee: float
    gaps: list[Gap] = field(default_factory=list)
    model: str = "ic"
    strength: float = 1.0

    def to_frame(self) -> DataFrame:
        """A row for each first seed."""
        return frame_of(
            [
                {"node": label, "truncated_spread": spread, "seeds_if_first": self.seeds_if_first[label]}
                for label, spread in self.truncated_spreads.items()
            ]
        )

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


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


def solve(graph: Graph, settings: Settings, strategies: Sequence[str], monitor: Monitor) -> Iterator[Optimum]:
    """Yields the optimum, and again each time that another strategy's gap has been added. Batches are of 1."""
    names = [find_strategy(name).name for name in strategies]
    cascades = Enumeration(at_strength(graph, settings.model, settings.strength), settings.model, settings.eta)
    costs = cascades.costs(monitor)[0]
    best = int(ranked(costs, 1)[0])
    optimum = Optimum(
        settings.eta,
        float(costs[best]),
        graph.labels[best],
        dict(zip(graph.labels, costs.tolist(), strict=True)),
        {label: cascades.truncated_spread(node) for node, label in enumerate(graph.labels)},
        bounds.guarantee(settings.eta, settings.epsilon, 1),
        model=settings.model,
        strength=settings.strength,
    )
    yield optimum
    for name in names:
        if name == "optimal":
            seeds, misses = optimum.expected_seeds, 0.0
        else:
            seeds, misses = _expected_seeds(graph, replace(settings, strategy=name, batch=1), cascades, monitor)
        optimum.gaps.append(Gap(name, seeds, misses, None if misses > 1e-9 else seeds / optimum.expected_seeds))
        monitor.report(len(optimum.gaps), len(names), "strategies")
        yield optimum
