"""A grid of campaigns, and the outcome of each."""

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, field
from typing import Any

from seedlab.campaign import Campaign
from seedlab.diffusion import Realization, prepare
from seedlab.errors import SettingsError
from seedlab.graph import Graph
from seedlab.settings import Settings, resolve_eta, whole_number
from seedlab.strategies import find_strategy
from seedlab.warmup import warm_up
from seedlab.work import Monitor

MOST_RUNS = 200_000


@dataclass(frozen=True)
class Grid:
    """Every combination of these, on each of the same realizations."""

    etas: tuple[int, ...]
    strategies: tuple[str, ...] = ("asti", "adaptim", "ateuc")
    models: tuple[str, ...] = ("ic",)
    batches: tuple[int, ...] = (1,)
    epsilons: tuple[float, ...] = (0.5,)
    realizations: int = 20
    rng_seed: int = 0

    def __post_init__(self) -> None:
        axes = {"etas": "η", "strategies": "strategy", "models": "model", "batches": "batch size", "epsilons": "ε"}
        combinations = whole_number("The number of realizations", self.realizations, 1)
        for name, word in axes.items():
            object.__setattr__(self, name, tuple(dict.fromkeys(getattr(self, name))))
            if not getattr(self, name):
                raise SettingsError(f"Choose at least one {word}.")
            combinations *= len(getattr(self, name))
        if combinations > MOST_RUNS:
            raise SettingsError(f"That is {combinations:,} runs; the limit is {MOST_RUNS:,}.")
        self._on_realization(0)
        # Plain values, so that equal grids compare equal and can be written as JSON.
        for name, plain in (("etas", int), ("models", str.lower), ("batches", int), ("epsilons", float)):
            object.__setattr__(self, name, tuple(dict.fromkeys(map(plain, getattr(self, name)))))
        for name in ("realizations", "rng_seed"):
            object.__setattr__(self, name, int(getattr(self, name)))

    def _on_realization(self, number: int) -> list[Settings]:
        """A strategy runs once for a setting that it ignores, under that setting's default."""
        cells: dict[Settings, None] = {}
        for model, eta, name, batch, epsilon in itertools.product(
            self.models, self.etas, self.strategies, self.batches, self.epsilons
        ):
            Settings(eta, name, model, epsilon, batch, self.rng_seed)
            strategy = find_strategy(name)
            batch, epsilon = batch if strategy.uses_batch else 1, epsilon if strategy.uses_epsilon else 0.5
            cells[Settings(eta, name, model, epsilon, batch, self.rng_seed, number)] = None
        return list(cells)

    def cells(self) -> list[Settings]:
        """A realization at a time, so that partial results can already be paired."""
        return [cell for number in range(self.realizations) for cell in self._on_realization(number)]

    def run_count(self) -> int:
        return self.realizations * len(self._on_realization(0))

    def check(self, graph: Graph) -> None:
        """Refuse now what would fail part-way."""
        for eta in self.etas:
            resolve_eta(eta, graph.node_count)
        for cell in self._on_realization(0):
            prepare(graph, cell.model)
            find_strategy(cell.strategy, graph)


@dataclass(frozen=True)
class Outcome:
    """A finished campaign in brief. `seed_nodes` are node numbers, and `gains` the spread that each one brought."""

    settings: Settings
    spread: int
    rounds: int
    seconds: float = field(compare=False)
    seed_nodes: tuple[int, ...] = field(repr=False)
    gains: tuple[int, ...] = field(repr=False)

    @classmethod
    def of(cls, campaign: Campaign) -> "Outcome":
        rounds = campaign.rounds
        seeds = tuple(node for played in rounds for node in played.cascade.nodes[: played.seed_count].tolist())
        gains = tuple(gain for played in rounds for gain in played.spread_by_seed())
        return cls(campaign.settings, campaign.spread, len(rounds), campaign.seconds, seeds, gains)

    @property
    def seed_count(self) -> int:
        return len(self.seed_nodes)

    @property
    def reached(self) -> bool:
        return self.spread >= self.settings.eta

    def to_dict(self) -> dict[str, Any]:
        return {
            **asdict(self.settings),
            "seed_count": self.seed_count,
            "spread": self.spread,
            "reached": self.reached,
            "rounds": self.rounds,
            "seconds": self.seconds,
        }


def simulated_campaign(graph: Graph, settings: Settings, threads: int, monitor: Monitor | None = None) -> Campaign:
    """A campaign against the numbered realization that its settings name."""
    world = Realization.draw(graph, settings.model, settings.rng_seed, settings.realization)
    campaign = Campaign(graph, settings, world, threads=threads, monitor=monitor)
    warm_up(settings.strategy)
    return campaign


def run_locally(graph: Graph, cells: Iterable[Settings], threads: int, monitor: Monitor) -> Iterator[Outcome]:
    """One run at a time, on all the threads, so that its seconds are those of a run on its own."""
    for cell in cells:
        yield Outcome.of(simulated_campaign(graph, cell, threads, monitor.silent()).finish())
