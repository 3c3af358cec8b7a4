"""Graphs with more in them than their file had."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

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
    )
    return grown, places
