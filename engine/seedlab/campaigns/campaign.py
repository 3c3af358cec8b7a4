"""The one select-observe loop."""

import time
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any, Protocol

import numpy as np

from seedlab.campaigns.people_rows import ACTIVATION_COLUMNS, activation_rows
from seedlab.campaigns.rounds import Round
from seedlab.diffusion.realization import Cascade
from seedlab.diffusion.residual import Residual
from seedlab.diffusion.strength import is_guessed
from seedlab.errors import SettingsError
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.frames import DataFrame, frame_of
from seedlab.runtime.progress import Monitor
from seedlab.settings.campaign import Settings
from seedlab.settings.eta import resolve_eta
from seedlab.strategies import find_strategy
from seedlab.strategies.common.interface import Choice, Evidence, Selector


class Observer(Protocol):
    def observe(self, seeds: Array, active: Array) -> Cascade:
        """Who becomes active, besides `active`, when these nodes are seeded."""


class Campaign:
    """A strategy against an observer, a round at a time. Iterating plays the rounds that remain.

    Get one from `seedlab.start` or `seedlab.run`.
    """

    def __init__(
        self,
        graph: Graph,
        settings: Settings,
        observer: Observer,
        *,
        threads: int = 1,
        monitor: Monitor | None = None,
        already_active: Array = NOTHING,
        excluded: Array = NOTHING,
    ) -> None:
        resolve_eta(settings.eta, graph.node_count)
        self.graph = graph
        self.settings = settings
        self.monitor = monitor or Monitor()
        self.rounds: list[Round] = []
        self._already_active, self._excluded = already_active, excluded
        self._stuck = len(np.union1d(already_active, excluded)) == graph.node_count
        self._strategy = find_strategy(settings.strategy, graph)
        self.observer = observer
        self._threads = threads
        self._state: tuple[Residual, Selector] | None = None

    def __repr__(self) -> str:
        return f"<Campaign {self.settings.strategy}: {self.seed_count:,} seeds, {self.spread:,} of {self.eta:,} active>"

    @property
    def eta(self) -> int:
        return self.settings.eta

    @property
    def spread(self) -> int:
        return self.rounds[-1].spread if self.rounds else len(self._already_active)

    @property
    def reached(self) -> bool:
        return self.spread >= self.eta

    @property
    def finished(self) -> bool:
        """A non-adaptive strategy has one round. If that misses η, the miss stands."""
        return self.reached or self._stuck or (bool(self.rounds) and not self._strategy.adaptive)

    @property
    def seeds(self) -> list[str]:
        return [seed for played in self.rounds for seed in played.seeds]

    @property
    def seed_count(self) -> int:
        return sum(played.seed_count for played in self.rounds)

    @property
    def seconds(self) -> float:
        """Selection and observation, without loading or compiling."""
        return sum(played.seconds for played in self.rounds)

    def __iter__(self) -> Iterator[Round]:
        while not self.finished:
            yield self.step()

    def propose(self) -> tuple[Residual, Choice]:
        """What the strategy would seed next, with nothing observed yet."""
        residual, selector = self._take_state()
        return residual, selector.select()

    def step(self) -> Round:
        """Play one round. If it is cancelled or refused, the campaign stays as it was and can go on."""
        return self._play(None)

    def step_with(self, seeds: Array) -> Round:
        """Play one round with these distinct, inactive nodes in place of the strategy's choice."""
        return self._play(Choice(seeds, Evidence("given")))

    def _play(self, given: Choice | None) -> Round:
        residual, selector = self._take_state()
        began = time.perf_counter()
        choice = given or selector.select()
        cascade = self.observer.observe(choice.seeds, residual.active)
        residual.activate(cascade.nodes)
        residual.exclude(choice.seeds)  # whoever said no is not asked again
        seconds = time.perf_counter() - began
        number, seed_count = len(self.rounds) + 1, len(choice.seeds)
        played = Round(number, seed_count, residual.active_count, seconds, choice.evidence, cascade, self.graph.labels)
        self.rounds.append(played)
        self._stuck = not residual.seedable_count
        if not self.finished:
            self._state = residual, selector
        self.monitor.report(min(self.spread, self.eta), self.eta, "active")
        return played

    def finish(self) -> "Campaign":
        for _ in self:
            pass
        return self

    def release(self) -> None:
        """Give back the samples and working memory. The next step builds them again, with the same result."""
        self._state = None

    def _take_state(self) -> tuple[Residual, Selector]:
        """Only a round that ends well gives it back: a selector that was interrupted is not trusted again."""
        if self.finished:
            raise SettingsError("The campaign has finished.")
        self.monitor.check()
        residual, selector = self._state or self._catch_up()
        self._state, residual.monitor = None, self.monitor
        return residual, selector

    def _catch_up(self) -> tuple[Residual, Selector]:
        residual = Residual(self.graph, self.settings, self._threads)
        residual.monitor = self.monitor
        residual.exclude(self._excluded)
        residual.activate(self._already_active)
        selector = self._strategy.start(residual)
        for played in self.rounds:
            if self._strategy.remembers:
                selector.select()
            residual.activate(played.cascade.nodes)
        return residual, selector

    def to_frame(self) -> DataFrame:
        """A row for each activated node, with its attributes."""
        return frame_of(activation_rows(self.graph, self.rounds), ACTIVATION_COLUMNS)

    def to_dict(self) -> dict[str, Any]:
        return {
            **asdict(self.settings),
            "seeds": self.seeds,
            "spread": self.spread,
            "reached": self.reached,
            "seconds": self.seconds,
            "rounds": [played.to_dict() for played in self.rounds],
            "guessed": is_guessed(self.graph),
        }
