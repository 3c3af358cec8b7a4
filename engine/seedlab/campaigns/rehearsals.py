"""Simulated campaigns from one starting point, of which only the outcome is wanted."""

from dataclasses import dataclass, field, replace
from typing import Any

from seedlab.campaigns.campaign import Campaign, Observer, Past
from seedlab.diffusion.residual import Residual
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.progress import Monitor
from seedlab.settings.campaign import Settings
from seedlab.strategies import selector_for
from seedlab.strategies.common.forking import forked
from seedlab.strategies.common.interface import Choice, Selector


@dataclass(eq=False)
class Rehearsals:
    """They share the first round's choice and its samples, and work out no certificate and no stated chance.

    Each depends only on these fields, its number and its observer. What is shared is found again in each process.
    """

    graph: Graph
    settings: Settings
    already_active: Array = field(default_factory=lambda: NOTHING)
    excluded: Array = field(default_factory=lambda: NOTHING)
    past: Past | None = None
    _first: tuple[Selector, Choice] | None = field(default=None, init=False, repr=False)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_first": None}

    def campaign(
        self, number: int, observer: Observer, *, threads: int = 1, monitor: Monitor | None = None
    ) -> Campaign:
        """Its settings have `number` as their realization."""
        return _Rehearsal(self, number, observer, threads, monitor)

    def first_round(self, residual: Residual) -> tuple[Selector, Choice]:
        """Chosen once, as in realization 0, on a residual that is then left alone."""
        if self._first is None:
            residual.settings = replace(residual.settings, realization=0)
            selector = selector_for(residual)
            self._first = selector, selector.select()
        return self._first


class _Rehearsal(Campaign):
    def __init__(
        self, start: Rehearsals, number: int, observer: Observer, threads: int, monitor: Monitor | None
    ) -> None:
        self._start = start
        super().__init__(
            start.graph,
            replace(start.settings, realization=number),
            observer,
            threads=threads,
            monitor=monitor,
            already_active=start.already_active,
            excluded=start.excluded,
            past=start.past,
        )

    def _opening(self) -> Residual:
        residual = super()._opening()
        residual.rehearsal = True
        return residual

    def _selector_for(self, residual: Residual) -> Selector:
        shared, choice = self._start.first_round(self._opening())
        return _AfterTheFirst(residual, choice, forked(shared, residual) or selector_for(residual))


class _AfterTheFirst:
    def __init__(self, residual: Residual, first: Choice, selector: Selector) -> None:
        self._residual, self._first, self._selector = residual, first, selector
        self._seen = len(residual.observations)

    def select(self) -> Choice:
        return self._first if len(self._residual.observations) == self._seen else self._selector.select()
