"""The reach of a list of seeds."""

from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np

from seedlab.campaigns.learning.past import require_seeds
from seedlab.diffusion.strength import check_weights, is_guessed
from seedlab.errors import counted
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream
from seedlab.runtime.ranges import Range
from seedlab.sampling.varied_worlds import ListPlayer, World
from seedlab.settings.campaign import Settings
from seedlab.settings.commands import OUTSIDE


@dataclass(frozen=True)
class Reach:
    """Adopters, the seeds included. Nine campaigns in ten lie from `low` to `high`."""

    mean: float
    low: int
    median: int
    high: int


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

    @property
    def seeds(self) -> list[str]:
        return self.graph.labels.of(self.nodes)

    @property
    def cost(self) -> int:
        """One for each seed."""
        return len(self.nodes)

    def sentences(self) -> list[str]:
        reach, alone = self.reach, " and those who adopt by themselves" if self.outside else ""
        return [
            f"Seeding {counted(len(self.nodes), 'person', 'people')} at once typically reaches {reach.median:,} "
            f"({reach.low:,} to {reach.high:,} nine times in ten), counting the seeds{alone}.",
            f"The mean is {reach.mean:,.1f}, from {counted(len(self.sizes), 'simulation')}. Every seed says yes.",
        ]

    def to_dict(self) -> dict[str, Any]:
        return {
            **{name: getattr(self.settings, name) for name in ("model", "strength", "rng_seed")},
            "outside": self.outside,
            "seeds": self.seeds,
            "reach": asdict(self.reach),
            "cost": self.cost,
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
    player = ListPlayer(graph, settings.model, NOTHING, threads, monitor)
    sizes = player.at_once(seeds, worlds, stream("score", settings.rng_seed))
    found = Range.of(sizes.tolist())
    reach = Reach(float(sizes.mean()), int(found.low), int(found.median), int(found.high))
    return Score(reach, outside, graph, settings, seeds, sizes)
