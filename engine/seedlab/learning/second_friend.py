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
    "no": "A first adopting friend matters most, and a second adds no more than IC allows.",
    "unknown": "The data cannot tell whether a second adopting friend adds more than IC allows.",
}
_DEGREES = (2, 3, 4, 5, 7, 10, 15, 25)  # people are compared within these bands
_LEVELS = np.arange(4)  # of adopting friends
_CLEAR, _LIKELY = 3, 2  # standard deviations
_LEAST_PEOPLE = 30  # at each level


def _steps(graph: Graph, counted: Array, adopted: Array) -> Array:
    """How much the log-odds of adopting rise with the first adopting friend and with each of the next two.

    Last comes the number of people at the emptiest level.
    """
    friends = graph.friends_among(np.flatnonzero(adopted))
    bands = np.searchsorted(_DEGREES, graph.in_degrees(), "right") - 1
    chosen, shape = counted & (friends < len(_LEVELS)) & (bands >= 0), (len(_DEGREES), len(_LEVELS))
    cells = np.ravel_multi_index((bands[chosen], friends[chosen]), shape)
    people, adopters = (np.bincount(cells, part, np.prod(shape)).reshape(shape) for part in (None, adopted[chosen]))
    odds, pooled = (adopters + 0.5) / (people - adopters + 0.5), (adopters.sum(0) + 0.5) / (people.sum(0) + 1)
    weights = np.sqrt(people * pooled * (1 - pooled)).ravel()
    band, level = np.indices(shape).reshape(2, -1)
    design = np.c_[np.eye(len(_DEGREES))[band], level > 0, np.maximum(level - 1, 0)]
    slopes = np.linalg.lstsq(design * weights[:, None], np.log(odds).ravel() * weights, rcond=None)[0]
    return np.append(slopes[-2:], people.sum(0)[:3].min())


def second_friend(graph: Graph, counted: Array, adopted: Array, under_ic: Iterable[Array]) -> str:
    """A key of FINDINGS, from masks of the people who count, of the real adopters, and of those in IC's campaigns.

    Adopters also win their friends over, which looks like a rise. The simulated campaigns have that too.
    """
    first, later, evidence = _steps(graph, counted, adopted)
    if evidence < _LEAST_PEOPLE:
        return "unknown"
    firsts, laters, _ = np.array([_steps(graph, counted, one) for one in under_ic]).T
    bend, usual, deviation = later - first, (laters - firsts).mean(), (laters - firsts).std()
    if bend > max(usual + _CLEAR * deviation, 0) and later > _CLEAR * laters.std():
        return "rises"
    flattens = bend < min(usual + _LIKELY * deviation, -_LIKELY * deviation)
    return "no" if flattens and first > _CLEAR * firsts.std() else "unknown"
