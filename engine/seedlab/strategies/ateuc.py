"""ATEUC (Han et al., arXiv 1711.10665), reconstructed from its description in section 6.2 of the ASTI paper.

All seeds go in at once: enough that a *lower* bound on their expected spread reaches η.
"""

import itertools
import math

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.runtime.arrays import Array
from seedlab.runtime.memory_budget import Account
from seedlab.sampling.fresh_sets import Collection
from seedlab.sampling.walk_threads import Crew
from seedlab.strategies.common import bounds
from seedlab.strategies.common.interface import Check, Choice, Evidence, Strategy, leading_candidates

# For η near n the lower bound never gets there, so the doubling needs an end.
_MOST_SETS_PER_NODE = 32
_MOST_SETS_AT_LEAST = 2**16
ADVICE = "Use an adaptive strategy with a batch of 1, or another η."


def _shortest_prefix(reaches: Array) -> int | None:
    return int(reaches.argmax()) + 1 if reaches.any() else None


class Ateuc:
    def __init__(self, residual: Residual) -> None:
        self._residual = residual
        self._crew = Crew(residual)

    def select(self) -> Choice:
        residual = self._residual
        size, eta = residual.size, residual.shortfall
        ordering, checking = (
            Collection(
                self._crew,
                residual.key("ateuc", use),
                keep=True,
                account=Account(residual.graph.arc_count, ADVICE, 0.5),
            )
            for use in ("order", "check")
        )
        sets = max(1, math.ceil(size / eta * math.log(size)))
        checks = []
        for attempt in itertools.count(1):
            ordering.grow(sets)
            checking.grow(sets)
            confidence = math.log(2 * size**2) + attempt * math.log(2)
            goal = eta * sets / size
            # upper(count) >= goal, solved for the count
            optimistic = ordering.greedy(size, goal=max(goal - math.sqrt(2 * confidence * goal), 1))
            order = ordering.greedy(max(2 * len(optimistic.nodes), 1)).nodes
            covered = checking.prefix_coverage(order)
            sure = bounds.lower(covered, confidence)
            length = _shortest_prefix(sure >= goal)
            at = (length or len(order)) - 1
            checks.append(Check(2 * sets, float(sure[at]) * size / sets if len(order) else 0.0, float(eta), 1.0))
            if length or sets >= max(_MOST_SETS_PER_NODE * size, _MOST_SETS_AT_LEAST):
                break
            sets *= 2
            ordering.foresee(sets)

        certified = length is not None
        if not certified:
            order = ordering.greedy(size).nodes
            covered = checking.prefix_coverage(order)
            length = _shortest_prefix(covered >= goal)
        evidence = Evidence(
            method="ateuc",
            measure="spread",
            candidates=leading_candidates(residual, ordering.counts(), size / sets, order[:length]),
            estimate=float(np.max(covered[:length], initial=0)) * size / sets,
            samples=2 * sets,
            checks=tuple(checks),
            certified=certified,
        )
        return Choice(order[:length], evidence)


STRATEGY = Strategy(
    "ateuc",
    "ATEUC",
    "Not adaptive. Seeds all at once, with a safety margin, and may still miss η.",
    Ateuc,
    adaptive=False,
    ignores=("batch", "epsilon", "rounds"),
    effort=lambda graph, rounds, settings: 2000 + 2 * (graph.node_count + graph.arc_count),
)
