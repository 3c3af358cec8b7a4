"""The reach of a list of seeds."""

from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np

from seedlab.campaigns.learning.past import require_seeds
from seedlab.diffusion.brief import brief_of
from seedlab.diffusion.residual import Residual
from seedlab.diffusion.strength import check_weights, is_guessed
from seedlab.errors import counted
from seedlab.graph.graph import Graph
from seedlab.kernels.brief.trials import GAINED, TALLIES
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream
from seedlab.runtime.ranges import Range
from seedlab.sampling.trials import Trials
from seedlab.sampling.varied_worlds import ListPlayer, World
from seedlab.settings.amounts import amount
from seedlab.settings.campaign import Settings
from seedlab.settings.commands import OUTSIDE


@dataclass(frozen=True)
class Reach:
    """Adopters, the seeds included. Nine campaigns in ten lie from `low` to `high`."""

    mean: float
    low: int
    median: int
    high: int

    @classmethod
    def of(cls, sizes: Array) -> "Reach":
        found = Range.of(sizes.tolist())
        return cls(float(sizes.mean()), int(found.low), int(found.median), int(found.high))


@dataclass(frozen=True, eq=False)
class Score:
    """Get one from `seedlab.score`. `sizes` has the reach in each simulation."""

    reach: Reach
    outside: float
    graph: Graph = field(repr=False)
    settings: Settings = field(repr=False)
    nodes: Array = field(repr=False)
    sizes: Array = field(repr=False)
    notes: tuple[str, ...] = ()  # on how the list was read
    groups: dict[str, tuple[int, Reach]] = field(default_factory=dict)  # the size and the reach of each

    @property
    def seeds(self) -> list[str]:
        return self.graph.labels.of(self.nodes)

    @property
    def cost(self) -> float:
        return brief_of(self.graph, self.settings).cost_of(self.nodes)

    def sentences(self) -> list[str]:
        reach, alone = self.reach, " and those who adopt by themselves" if self.outside else ""
        answers = "Every seed says yes." if self.settings.accept is None else "Seeds may say no."
        return [
            f"Seeding {counted(len(self.nodes), 'person', 'people')} at once typically reaches {reach.median:,} "
            f"({reach.low:,} to {reach.high:,} nine times in ten), counting the seeds{alone}.",
            f"The mean is {reach.mean:,.1f}, from {counted(len(self.sizes), 'simulation')}. {answers}",
            *([f"Only the audience counts: {self.settings.audience}."] if self.settings.audience else ()),
            *([f"Approaching them costs {amount(self.cost)}."] if self.settings.cost else ()),
        ]

    def to_dict(self) -> dict[str, Any]:
        return {
            **{name: getattr(self.settings, name) for name in ("model", "strength", "rng_seed")},
            "outside": self.outside,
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
        }


def score_seeds(
    graph: Graph, settings: Settings, seeds: Array, outside: float, threads: int, monitor: Monitor
) -> Score:
    """`outside` is the share of the others who adopt by themselves, and pass it on. η plays no part."""
    require_seeds(seeds, "--seeds")
    check_weights(graph, settings)
    outside = OUTSIDE.check(outside)
    worlds = np.array([World(settings.strength, outside / len(seeds))])
    brief, key = brief_of(graph, settings), stream("score", settings.rng_seed)
    sizes, groups = ListPlayer(graph, settings.model, NOTHING, threads, monitor).at_once(seeds, worlds, key), {}
    if settings.accept is not None or settings.audience or settings.group:  # the same worlds, looked at closely
        residual = Residual(graph, settings, threads)
        residual.monitor = monitor
        goals = np.where(brief.counts, brief.group_of, -1), np.array(brief.group_sizes or [brief.size])
        found = Trials(residual, worlds).run(seeds[None], len(sizes), key, goals=goals)[0]
        sizes = found[:, GAINED]
        for at, (name, size) in enumerate(zip(brief.groups, brief.group_sizes, strict=True)):
            groups[name] = size, Reach.of(found[:, TALLIES + at])
    return Score(Reach.of(sizes), outside, graph, settings, seeds, sizes, groups=groups)
