"""Whom to ask for their ties next, and what a survey of a known network would have seen."""

from dataclasses import replace

import numpy as np

from seedlab.graph.editing import without_arcs
from seedlab.graph.graph import Graph
from seedlab.graph.survey import End, Survey
from seedlab.runtime.arrays import Array
from seedlab.runtime.random_streams import stream, uniforms

BATCHES = 5
_AT_RANDOM = 1 / 3  # of a batch, so that the survey also finds parts of the network that nobody has named


def next_interviews(graph: Graph, count: int, *purpose: object) -> Array:
    """Some at random, and then the most named. Being one of few whom a respondent names counts for more."""
    assert graph.survey
    asked, end, size = graph.survey.asked, graph.survey.end, graph.node_count
    namers, named = (graph.sources(), graph.targets) if end == "source" else (graph.targets, graph.sources())
    weights = asked[namers] / np.sqrt(np.bincount(namers, minlength=size)[namers])
    dice = uniforms(stream("interviews", graph.survey.count, *purpose), size)
    scores = np.bincount(named, weights, size).round(9)
    lucky = np.argsort(dice + asked)[: int(_AT_RANDOM * count)]
    scores[asked] = scores[lucky] = -1
    return np.concatenate((np.lexsort((dice, -scores))[: count - len(lucky)], lucky)).astype(np.int32)


def telling_end(world: Graph) -> End:
    """In a directed network, people name those who influence them."""
    if not world.directed:
        return "either"
    sources, targets = world.sources().astype(np.int64), world.targets.astype(np.int64)
    mutual = np.array_equal(sources * world.node_count + targets, np.sort(targets * world.node_count + sources))
    return "either" if mutual else "target"


def as_seen(world: Graph, survey: Survey) -> Graph:
    """Its weighted cascade is that of the seen ties, as it would be in the survey's own file."""
    if survey.asked.all():
        return replace(world)  # a copy, since a memo's value must not be its owner
    return replace(without_arcs(world, ~survey.shows(world.sources(), world.targets)), survey=survey)


def interviewed(world: Graph, seen: Graph, count: int, *purpose: object) -> Graph:
    """After so many more interviews in one batch."""
    assert seen.survey
    asked = seen.survey.asked.copy()
    asked[next_interviews(seen, count, *purpose)] = True
    return as_seen(world, replace(seen.survey, asked=asked))


def surveyed(world: Graph, share: float, *purpose: object) -> Graph:
    """What is known once this share of the people have been interviewed, in BATCHES."""
    seen = as_seen(world, Survey(np.zeros(world.node_count, np.bool_), telling_end(world)))
    totals = np.ceil(np.linspace(0, share * world.node_count, BATCHES + 1).round(6)).astype(int)
    for count in filter(None, np.diff(totals).tolist()):
        seen = interviewed(world, seen, count, *purpose) if seen.survey else seen
    return seen
