"""A campaign as a row for each person whom it touched."""

from collections.abc import Sequence
from typing import Any

from seedlab.campaigns.rounds import Round
from seedlab.graph.graph import Graph

ACTIVATION_COLUMNS = ("node", "round", "seed", "hop", "activated_by")


def activation_rows(graph: Graph, rounds: Sequence[Round]) -> list[dict[str, Any]]:
    """One row for each activated node, with its attributes."""
    rows = []
    for played in rounds:
        cascade = played.cascade
        steps = zip(cascade.nodes.tolist(), cascade.hops.tolist(), cascade.parents.tolist(), strict=True)
        for at, (node, hop, parent) in enumerate(steps):
            by = graph.labels[parent] if parent >= 0 else ""
            own = graph.labels[node], played.number, at < played.seed_count, hop, by
            rows.append(graph.attributes.beside(dict(zip(ACTIVATION_COLUMNS, own, strict=True)), node))
    return rows
