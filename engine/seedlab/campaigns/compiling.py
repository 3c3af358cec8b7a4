"""Loading or compiling the kernels ahead of time, so that no reported time includes it."""

import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache

import numpy as np
from numba.core import event

from seedlab.background import ROUND, is_pending, wait_for
from seedlab.campaigns.campaign import Campaign
from seedlab.diffusion.realization import Realization
from seedlab.graph.graph import Graph
from seedlab.graph.labels import Labels
from seedlab.settings.campaign import MODELS, Settings, takes_needs
from seedlab.strategies import PLAINEST, STAND_IN, STRATEGIES

_PLAIN_MODELS = [model for model in MODELS if not takes_needs(model)]
_lock = threading.Lock()
_warm: set[str] = set()


def warm_up(*strategies: str) -> None:
    """Run these strategies (by default all) on a toy graph, once in each process."""
    if is_pending(ROUND):
        with COMPILING.waiting():
            wait_for(ROUND)
    with _lock:
        for strategy in strategies or STRATEGIES:
            if strategy not in _warm:
                _exercise(strategy, _PLAIN_MODELS)
                _warm.add(strategy)


def warm_up_for(settings: Settings) -> None:
    """The kernels of a brief, and of a model with needs, wait until one comes."""
    warm_up(settings.strategy if settings.strategy in STRATEGIES else PLAINEST.name)
    with _lock:
        if settings.briefed and "a brief" not in _warm:
            _exercise(STAND_IN.name, _PLAIN_MODELS, rounds=2)
            _warm.add("a brief")
        if takes_needs(settings.model, settings.true_model) and "needs" not in _warm:
            _exercise(PLAINEST.name, filter(takes_needs, MODELS))
            _warm.add("needs")


def _exercise(strategy: str, models: Iterable[str], rounds: int | None = None) -> None:
    path = Graph(Labels(np.arange(8)), np.array([0, 1, 2, 3, 4, 5, 6, 7, 7]), np.arange(1, 8), np.full(7, 0.2))
    for model in models:
        settings = Settings(6, strategy, model, batch=2, rounds=rounds)
        Campaign(path, settings, Realization.draw(path, model, 0, 0)).finish()


class _Compiling(event.Listener):  # type: ignore[misc]
    """Hears of each kernel that is not in the cache. Its `listeners` are called on the thread that has to wait."""

    def __init__(self) -> None:
        self.listeners: list[Callable[[], None]] = []
        self._waits: list[None] = []  # a count that threads can share

    @property
    def now(self) -> bool:
        return bool(self._waits)

    def on_start(self, _: object) -> None:
        self._waits.append(None)
        for listener in self.listeners:
            listener()

    def on_end(self, _: object) -> None:
        self._waits.pop()

    @contextmanager
    def waiting(self) -> Iterator[None]:
        try:
            self.on_start(None)
            yield
        finally:
            self.on_end(None)


COMPILING = _Compiling()
event.register("numba:compile", COMPILING)


@contextmanager
def when_compiling(notify: Callable[[], None]) -> Iterator[None]:
    """Call `notify` once, if a kernel turns out not to be cached."""
    COMPILING.listeners.append(once := cache(notify))
    try:
        yield
    finally:
        COMPILING.listeners.remove(once)
