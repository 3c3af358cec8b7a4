"""Whether adoption rises with a second adopting friend by more than IC allows. See docs/methods.md."""

from collections.abc import Iterable

import numpy as np

from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array

FINDINGS = {
    "rises": (
        "Adoption rises with a second adopting friend by more than IC allows. People may need several friends "
        "(--model complex), or close friends may simply be alike."
    ),
    "no": "A first adopting friend matters, and a second adds about what IC allows. People do not seem to need two.",
    "unknown": "The data cannot tell whether a second adopting friend adds more than IC allows.",
}
_DEGREES = (2, 3, 4, 5, 7, 10, 15, 25)  # people are compared within these bands
_CLEAR, _LEAST_PEOPLE = 2.75, 10  # standard deviations


def _steps(graph: Graph, counted: Array, adopted: Array) -> Array:
    """How much the hazard of adopting rises with the first adopting friend and with the second, and the evidence."""
    friends = np.bincount(graph.targets, adopted[graph.sources()], graph.node_count).astype(np.int64)
    bands = np.searchsorted(_DEGREES, graph.in_degrees(), "right") - 1
    chosen = counted & (friends <= 2) & (bands >= 0)
    people, adopters = (
        np.bincount(3 * bands[chosen] + friends[chosen], part, 3 * len(_DEGREES)).reshape(-1, 3)
        for part in (None, adopted[chosen])
    )
    weights = people.all(axis=1) / (np.array([1, 4, 1]) / people.clip(1)).sum(axis=1)
    hazards = -np.log((people - adopters + 0.5) / (people + 0.5))
    return np.r_[weights @ np.diff(hazards) / max(weights.sum(), 1e-9), 6 * weights.sum()]


def second_friend(graph: Graph, counted: Array, adopted: Array, under_ic: Iterable[Array]) -> str:
    """A key of FINDINGS, from masks of the people who count, of the real adopters, and of those in IC's campaigns.

    Adopters also win their friends over, which looks like a rise. The simulated campaigns have that too.
    """
    first, second, evidence = _steps(graph, counted, adopted)
    if evidence < _LEAST_PEOPLE:
        return "unknown"
    firsts, seconds, _ = np.array([_steps(graph, counted, one) for one in under_ic]).T
    usual, deviation = (seconds - firsts).mean(), (seconds - firsts).std()
    if second - first - max(usual, 0) > _CLEAR * deviation > 0:
        return "rises"
    return "no" if first > _CLEAR * firsts.std() and second - first - usual + 2 * deviation < first else "unknown"
