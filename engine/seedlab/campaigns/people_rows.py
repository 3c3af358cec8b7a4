"""A campaign as a row for each person whom it touched."""

from collections.abc import Sequence
from typing import Any

from seedlab.campaigns.record import Record
from seedlab.campaigns.rounds import Round
from seedlab.diffusion.realization import NO_PARENT
from seedlab.graph.graph import Graph

ACTIVATION_COLUMNS = ("node", "round", "seed", "hop", "activated_by")
LIVE_COLUMNS = (*ACTIVATION_COLUMNS, "declined", "recorded")


def activation_rows(graph: Graph, rounds: Sequence[Round]) -> list[dict[str, Any]]:
    """One row for each activated node, with its attributes. If anyone said no, also a row for each no."""
    rows, noes = [], any(len(played.declined) for played in rounds)
    alone = any(played.outside for played in rounds)
    for played in rounds:
        cascade = played.cascade
        steps = zip(cascade.nodes.tolist(), cascade.hops.tolist(), cascade.parents.tolist(), strict=True)
        for at, (node, hop, parent) in enumerate(steps):
            by = graph.labels[parent] if parent >= 0 else ""
            own = graph.labels[node], played.number, at < played.seed_count, hop, by
            row = dict(zip(ACTIVATION_COLUMNS, own, strict=True)) | ({"declined": False} if noes else {})
            row |= {"outside": parent == NO_PARENT} if alone else {}
            rows.append(graph.attributes.beside(row, node))
        for node in played.declined.tolist():
            row = dict(zip(ACTIVATION_COLUMNS, (graph.labels[node], played.number, False, None, ""), strict=True))
            rows.append(graph.attributes.beside(row | {"declined": True} | ({"outside": False} if alone else {}), node))
    return rows


def live_rows(graph: Graph, record: Record) -> list[dict[str, Any]]:
    """Also a row for each no. Who said no and adopted later has both."""
    rows = []
    for played, report in zip(record.rounds(graph.labels), (None, *record.reports), strict=True):
        adopters = [(node, at < played.seed_count, False) for at, node in enumerate(played.cascade.nodes.tolist())]
        for node, seed, declined in (*adopters, *((node, False, True) for node in played.declined.tolist())):
            hop = None if declined else int(not seed)
            own = graph.labels[node], played.number, seed, hop, "", declined, report.when if report else ""
            rows.append(graph.attributes.beside(dict(zip(LIVE_COLUMNS, own, strict=True)), node))
    return rows
