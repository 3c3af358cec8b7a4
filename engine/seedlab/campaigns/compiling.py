"""Loading or compiling the kernels ahead of time, so that no reported time includes it."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numba.core import event

from seedlab.campaigns.campaign import Campaign
from seedlab.diffusion.realization import Realization
from seedlab.graph.graph import Graph
from seedlab.graph.labels import Labels
from seedlab.settings.campaign import MODELS, Settings
from seedlab.strategies import STRATEGIES

_lock = threading.Lock()
_warm: set[str] = set()


def warm_up(*strategies: str) -> None:
    """Run these strategies (by default all) on a toy graph, once in each process."""
    with _lock:
        for strategy in strategies or STRATEGIES:
            if strategy not in _warm:
                _exercise(strategy)
                _warm.add(strategy)


def warm_up_for(settings: Settings) -> None:
    """A brief's own kernels wait for the first brief."""
    warm_up(settings.strategy if settings.strategy in STRATEGIES else "random")
    with _lock:
        if settings.briefed and "a brief" not in _warm:
            _exercise("asti-plus", rounds=2)
            _warm.add("a brief")


def _exercise(strategy: str, rounds: int | None = None) -> None:
    path = Graph(Labels(np.arange(8)), np.array([0, 1, 2, 3, 4, 5, 6, 7, 7]), np.arange(1, 8), np.full(7, 0.2))
    for model in MODELS:
        settings = Settings(6, strategy, model, batch=2, rounds=rounds)
        Campaign(path, settings, Realization.draw(path, model, 0, 0)).finish()


@contextmanager
def when_compiling(notify: Callable[[], None]) -> Iterator[None]:
    """Call `notify` once, if a kernel turns out not to be cached."""

    class Listener(event.Listener):  # type: ignore[misc]
        heard = False

        def on_start(self, _: Any) -> None:
            if not self.heard:
                self.heard = True
                notify()

        def on_end(self, _: Any) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield
