"""Graphs with more or less in them than their file had."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from seedlab.errors import SettingsError, quoted
from seedlab.graph.attributes import Attributes
from seedlab.graph.graph import Graph
from seedlab.graph.labels import Labels, label_order
from seedlab.runtime.arrays import Array


def with_nodes(graph: Graph, names: Iterable[str]) -> tuple[Graph, Array]:
    """With these people too, who have no ties. Also gives the new number of each earlier node."""
    added = sorted({name for name in names if name not in graph.labels}, key=label_order)
    if not added:
        return graph, np.arange(graph.node_count, dtype=np.int32)
    before = np.array([graph.labels.place(name) for name in added])
    places = (np.arange(graph.node_count) + np.searchsorted(before, np.arange(graph.node_count), "right")).astype(
        np.int32
    )
    labels = Labels(sorted([*graph.labels, *added], key=label_order))
    positions = graph.positions
    if positions is not None:  # in rows below the others
        (left, _), (right, bottom) = positions.min(axis=0), positions.max(axis=0)
        row, column = np.divmod(np.arange(len(added)), 25)
        gap = max(right - left, 0.1) / 25
        positions = np.insert(positions, before, np.c_[left + gap * column, bottom + gap * (row + 2)], axis=0)
        positions = positions / max(np.abs(positions).max(), 1)
    grown = replace(
        graph,
        labels=labels,
        starts=np.insert(graph.starts, before, graph.starts[before]),
        targets=places[graph.targets],
        positions=positions,
        attributes=graph.attributes.moved(places, len(labels)),
        survey=graph.survey.moved(places, len(labels)) if graph.survey else None,
    )
    return grown, places


def _with_arc(graph: Graph, source: int, target: int, probability: float | None) -> Graph:
    into, chances = graph.targets == target, graph.probabilities.copy()
    if probability is None and graph.scheme in ("wc", "scaled"):  # the arcs into a node are shares of a whole
        rivals = int(into.sum())
        probability = 1 / (rivals + 1)
        chances[into] = probability if graph.scheme == "wc" else chances[into] * rivals * probability
    elif probability is None:
        probability = float(np.median(chances)) if len(chances) else 1.0
    first, last = graph.starts[source : source + 2]
    at = first + np.searchsorted(graph.targets[first:last], target)
    starts = graph.starts + (np.arange(len(graph.starts)) > source)
    return replace(
        graph,
        starts=starts,
        targets=np.insert(graph.targets, at, target),
        probabilities=np.insert(chances, at, probability),
    )


def with_arcs(graph: Graph, sources: Array, targets: Array, probabilities: Array) -> Graph:
    """With these distinct arcs too, unless it has them. The other probabilities stay."""
    size = graph.node_count
    pairs = np.r_[graph.sources(), sources].astype(np.int64) * size + np.r_[graph.targets, targets]
    pairs, firsts = np.unique(pairs, return_index=True)
    return replace(
        graph,
        starts=np.searchsorted(pairs, np.arange(size + 1) * size),
        targets=pairs % size,
        probabilities=np.r_[graph.probabilities, probabilities][firsts],
    )


def with_tie(graph: Graph, source: int, target: int, probability: float | None) -> Graph:
    """Without a probability it gets its share under weighted cascade or scaled weights, and else the median."""
    if source == target:
        raise SettingsError("A tie joins two different people.")
    if graph.find_arc(source, target) is not None:
        raise SettingsError(f"{quoted(graph.labels[source])} has a tie to {quoted(graph.labels[target])} already.")
    graph = _with_arc(graph, source, target, probability)
    one_way = graph.directed or graph.find_arc(target, source) is not None
    return graph if one_way else _with_arc(graph, target, source, probability)


def without_arcs(graph: Graph, dropped: Array) -> Graph:
    """Under weighted cascade or scaled weights, a dropped arc's share goes back to the others into its target."""
    kept, size = ~dropped, graph.node_count
    chances, targets = graph.probabilities[kept], graph.targets[kept]
    touched = np.isin(targets, graph.targets[dropped])
    if graph.scheme == "wc":
        chances[touched] = 1 / np.bincount(targets, minlength=size)[targets[touched]]
    elif graph.scheme == "scaled":
        chances[touched] /= np.bincount(targets, chances, size).clip(1e-300)[targets[touched]]
    starts = np.r_[0, np.cumsum(np.bincount(graph.sources()[kept], minlength=size))]
    return replace(graph, starts=starts, targets=targets, probabilities=chances)


def without_tie(graph: Graph, source: int, target: int) -> Graph:
    if graph.find_arc(source, target) is None:
        raise SettingsError(f"{quoted(graph.labels[source])} has no tie to {quoted(graph.labels[target])}.")
    sources, targets = graph.sources(), graph.targets
    back = (sources == target) & (targets == source) & (not graph.directed)
    return without_arcs(graph, (sources == source) & (targets == target) | back)


def without_node(graph: Graph, node: int) -> tuple[Graph, Array]:
    """Without this person and their ties. Also gives the new number of each other node."""
    graph, numbers = (
        without_arcs(graph, (graph.sources() == node) | (graph.targets == node)),
        np.arange(graph.node_count),
    )
    places = (numbers - (numbers > node)).astype(np.int32)
    smaller = replace(
        graph,
        labels=Labels(graph.labels.of(np.delete(numbers, node))),
        starts=np.delete(graph.starts, node),
        targets=places[graph.targets],
        positions=None if graph.positions is None else np.delete(graph.positions, node, axis=0),
        attributes=Attributes({name: cells[:node] + cells[node + 1 :] for name, cells in graph.attributes.items()}),
        survey=replace(graph.survey, asked=np.delete(graph.survey.asked, node)) if graph.survey else None,
    )
    return smaller, places
