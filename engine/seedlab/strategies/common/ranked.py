"""What the rules of thumb share: one order of the people, gone down past whoever cannot be seeded."""

import threading
import weakref
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream, uniforms
from seedlab.settings.campaign import Settings
from seedlab.strategies.common.interface import CANDIDATES_SHOWN, Candidate, Choice, Evidence

Scorer: TypeAlias = Callable[[Graph, Monitor], Array]

_lock = threading.Lock()
_rankings: "weakref.WeakKeyDictionary[Graph, dict[Scorer, tuple[Array, Array]]]" = weakref.WeakKeyDictionary()


class Ranked:
    """`measure` says what the `scores` are of, if the order has any."""

    def __init__(
        self, residual: Residual, order: Array, method: str, measure: str = "", scores: Array | None = None
    ) -> None:
        self._residual, self._order, self._scores = residual, order.astype(np.int32), scores
        self._method, self._measure = method, measure

    def _next(self, count: int) -> Array:
        """Nobody becomes seedable again, so the order's spent head is dropped."""
        seedable, window = self._residual.seedable, 4 * count + 64
        while True:
            head = self._order[:window]
            places = np.flatnonzero(seedable[head])
            if len(places) >= count or window >= len(self._order):
                self._order = self._order[places[0] if len(places) else window :]
                return head[places[:count]]
            window *= 4

    def select(self) -> Choice:
        batch, labels = self._residual.batch, self._residual.graph.labels
        leaders, shown = self._next(max(batch, CANDIDATES_SHOWN)), list[Candidate]()
        if self._scores is not None:
            shown = [Candidate(labels[node], float(self._scores[node])) for node in leaders.tolist()]
        return Choice(leaders[:batch], Evidence(self._method, self._measure, tuple(shown)))


def centrality(graph: Graph, scorer: Scorer, monitor: Monitor | None = None) -> tuple[Array, Array]:
    """(order, scores), worked out once for each graph."""
    with _lock:
        known = _rankings.setdefault(graph, {})
    if scorer not in known:
        scores = scorer(graph, monitor or Monitor())
        level = np.round(scores / max(float(scores.max()), 1e-300), 10)  # so that the last bits break no tie
        known[scorer] = np.argsort(-level, kind="stable"), scores
    return known[scorer]


def by_centrality(residual: Residual, scorer: Scorer, method: str, measure: str) -> Ranked:
    order, scores = centrality(residual.base_graph, scorer, residual.monitor)
    return Ranked(residual, order, method, measure, scores)


def campaign_dice(graph: Graph, settings: Settings, purpose: str) -> Array:
    """One for each person, the same in every round of a campaign."""
    return uniforms(stream("strategy", settings.rng_seed, settings.realization, purpose), graph.node_count)
