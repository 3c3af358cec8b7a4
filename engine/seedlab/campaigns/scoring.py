"""The reach of a list of seeds."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np

from seedlab.campaigns.doubts import doubts_of, remarks_of
from seedlab.campaigns.outcome import Outcome
from seedlab.campaigns.rollouts import Scenario, rollouts
from seedlab.diffusion.brief import brief_of
from seedlab.diffusion.strength import is_guessed
from seedlab.errors import SettingsError, counted
from seedlab.graph.graph import Graph
from seedlab.learning.fit import fit_of, learned_dict
from seedlab.runtime.arrays import Array
from seedlab.runtime.display import Drawn
from seedlab.runtime.progress import Monitor
from seedlab.runtime.ranges import Range
from seedlab.settings.amounts import amount
from seedlab.settings.campaign import Settings

_STEPS = 40_000_000
_PILOT, _FEWEST, _MOST = 16, 39, 4000


def require_seeds(seeds: Array, flag: str) -> None:
    if not len(seeds):
        raise SettingsError(f"The list of seeds ({flag}) is empty. It must name at least one person.")


def one_round(graph: Graph, scenario: Scenario, seeds: Array, threads: int, monitor: Monitor) -> list[Outcome]:
    """Of approaching these people at once, in as many worlds as is affordable."""
    scenario = replace(scenario, order=seeds)
    pilot = [one.spread for one in rollouts(graph, scenario.numbered(_PILOT), threads, monitor)]
    steps = (np.mean(pilot) - len(scenario.start.active) + 1) * (1 + graph.arc_count / graph.node_count) + len(seeds)
    count = int(np.clip(_STEPS / steps, _FEWEST, _MOST))
    monitor.report(0, count, "simulations")
    outcomes = list(rollouts(graph, scenario.numbered(count), threads, monitor))
    monitor.report(count, count, "simulations")
    return outcomes


@dataclass(frozen=True)
class Reach:
    """Adopters, the seeds included. Nine campaigns in ten lie from `low` to `high`."""

    mean: float
    low: int
    median: int
    high: int

    @classmethod
    def of(cls, sizes: Sequence[int]) -> "Reach":
        found = Range.of(sizes)
        return cls(float(np.mean(sizes)), int(found.low), int(found.median), int(found.high))


@dataclass(frozen=True, eq=False, repr=False)
class Score(Drawn):
    """Get one from `seedlab.score`. `sizes` has the reach in each simulation."""

    reach: Reach
    graph: Graph = field(repr=False)
    settings: Settings = field(repr=False)
    nodes: Array = field(repr=False)
    sizes: Array = field(repr=False)
    notes: tuple[str, ...] = ()  # on how the list was read
    groups: dict[str, tuple[int, Reach]] = field(default_factory=dict)  # the size and the reach of each
    warnings: tuple[str, ...] = ()

    def __repr__(self) -> str:
        reach = Range(self.reach.low, self.reach.median, self.reach.high)
        return f"<Score: {counted(len(self.nodes), 'seed')}, a reach of {reach.text()}>"

    @property
    def outside(self) -> float:
        """The share as it was given, or else the median of a fit's."""
        fit, share = fit_of(self.settings), self.settings.outside
        return fit.outside.median if fit and share is None else share or 0.0

    @property
    def seeds(self) -> list[str]:
        return self.graph.labels.of(self.nodes)

    @property
    def cost(self) -> float:
        return brief_of(self.graph, self.settings).cost_of(self.nodes)

    def sentences(self) -> list[str]:
        reach, alone = self.reach, " and those who adopt by themselves" * self.settings.counts_outside
        answers = (
            "Every seed says yes."
            if self.settings.accept is None and not self.settings.learned
            else "Seeds may say no."
        )
        return [
            f"Seeding {counted(len(self.nodes), 'person', 'people')} at once typically reaches {reach.median:,} "
            f"({reach.low:,} to {reach.high:,} nine times in ten), counting the seeds{alone}.",
            f"The mean is {reach.mean:,.1f}, from {counted(len(self.sizes), 'simulation')}. {answers}",
            *([f"Only the audience counts: {self.settings.audience}."] if self.settings.audience else ()),
            *([f"Approaching them costs {amount(self.cost)}."] if self.settings.cost else ()),
            *remarks_of(self.graph, self.settings),
        ]

    def to_dict(self) -> dict[str, Any]:
        return {
            **{name: getattr(self.settings, name) for name in ("model", "strength", "rng_seed")},
            "outside": self.outside,
            **learned_dict(self.settings),
            "seeds": self.seeds,
            "reach": asdict(self.reach),
            "cost": self.cost,
            "groups": {
                name: {"size": size, "active": reach.mean, **asdict(reach)}
                for name, (size, reach) in self.groups.items()
            },
            "simulations": len(self.sizes),
            "guessed": is_guessed(self.graph),
            "notes": list(self.notes),
            "warnings": list(self.warnings),
        }


def score_seeds(graph: Graph, settings: Settings, seeds: Array, threads: int, monitor: Monitor) -> Score:
    """η and a deadline play no part."""
    require_seeds(seeds, "--seeds")
    outcomes = one_round(graph, Scenario(replace(settings, rounds=None)), seeds, threads, monitor)
    brief, sizes = brief_of(graph, settings), [one.reach for one in outcomes]
    groups = {
        name: (size, Reach.of([one.groups[at] for one in outcomes]))
        for at, (name, size) in enumerate(zip(brief.groups, brief.group_sizes, strict=True))
    }
    return Score(
        Reach.of(sizes),
        graph,
        settings,
        seeds,
        np.array(sizes),
        groups=groups,
        warnings=tuple(doubts_of(graph, settings)),
    )
