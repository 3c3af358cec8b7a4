"""The part of a picture that changes. A frame is made from observations alone, so it cannot give the rest away."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from seedlab.diffusion import Cascade
from seedlab.graph import ASPECT, Graph, lay_out_cascade
from seedlab.runtime import Array
from ui.network.parts import MOST_DRAWN_ARCS, MOST_DRAWN_NODES
from ui.network.scene import NODE_RADIUS, Scene

MOST_CASCADE_NODES = 20_000
_SPACING = 2.6 * NODE_RADIUS


def cascade_frame(
    graph: Graph,
    scene: Scene,
    cascades: Sequence[Cascade],
    colour: str,
    run: str,
    eta: int = 0,
    *,
    settled: bool = False,
) -> dict[str, Any]:
    """The last cascade is the new one. It unfolds whenever `run` or the number of cascades changes.

    In a `settled` frame none is new.
    """
    nodes, hops, parents = (
        np.concatenate([np.empty(0, np.int32), *(getattr(cascade, part) for cascade in cascades)])
        for part in ("nodes", "hops", "parents")
    )
    new = len(cascades[-1].nodes) if cascades and not settled else 0
    elsewhere, counts = 0, _friends_and_needs(graph, scene, cascades, nodes)
    if scene.nodes is not None:
        inside = np.isin(nodes, scene.nodes)
        elsewhere = int((~inside[len(nodes) - new :]).sum())
        nodes, hops, parents, new = nodes[inside], hops[inside], parents[inside], new - elsewhere
    most = len(nodes) if scene.whole else MOST_CASCADE_NODES
    frame = {
        "scene": scene.identity,
        "nodes": nodes[:most].tolist(),
        "parents": parents[:most].tolist(),
        "hops": hops[:most].tolist(),
        "fresh": len(nodes) - new,
        "colour": colour,
        "moment": f"{run}/{len(cascades)}",
        **counts,
    }
    if elsewhere:
        frame["notice"] = f"This round activated {elsewhere:,} elsewhere."
    if not scene.whole:
        frame["own"] = _cascades_alone(graph, frame["nodes"], frame["parents"], min(eta, MOST_CASCADE_NODES))
        frame["own"]["id"] = f"{scene.identity}/{eta}"
        frame["notice"] = (
            f"Above {MOST_DRAWN_NODES:,} nodes or {MOST_DRAWN_ARCS:,} arcs only the cascades are drawn, one disc a "
            "seed." + (f" These are the first {most:,} active nodes." if len(nodes) > most else "")
        )
    return frame


def _friends_and_needs(graph: Graph, scene: Scene, cascades: Sequence[Cascade], active: Array) -> dict[str, Any]:
    """Where people need several friends: those needs, the adopting friends of each who waits, and when each adopted."""
    if scene.needs is None or not scene.whole:
        return {}
    shown = np.arange(graph.node_count) if scene.nodes is None else scene.nodes
    friends, needs = graph.friends_among(active), scene.needs[shown]
    friends[active] = 0
    waiting = shown[friends[shown] > 0]
    rounds = np.repeat(np.arange(len(cascades)), [len(cascade.nodes) for cascade in cascades])
    return {
        "needs": int(needs[0]) if needs.min() == needs.max() else needs.tolist(),
        "friends": np.c_[waiting, friends[waiting]].tolist(),
        "rounds": rounds[np.isin(active, shown)].tolist(),
    }


def arc_pairs(graph: Graph, chosen: Array) -> list[list[int]]:
    """For a frame's `live` or `blocked`, where a realization is revealed on purpose."""
    pairs: list[list[int]] = np.c_[graph.sources()[chosen], graph.targets[chosen]].tolist()
    return pairs


def _cascades_alone(graph: Graph, nodes: list[int], parents: list[int], room: int) -> dict[str, Any]:
    """Discs in rows, in the order of their seeds, so that a later round moves nothing."""
    places = {node: place for place, node in enumerate(nodes)}
    width = 3.2 * math.sqrt((room + 30) * ASPECT)
    points = np.zeros((len(nodes), 2))
    x = y = row_height = 0.0
    for tree in lay_out_cascade([places.get(parent, -1) for parent in parents]):
        radius = float(np.hypot(tree[:, 1], tree[:, 2]).max()) + 0.8
        if x and x + 2 * radius > width:
            x, y, row_height = 0.0, y + row_height, 0.0
        points[tree[:, 0].astype(int)] = tree[:, 1:] + (x + radius, y + radius)
        x, row_height = x + 2 * radius, max(row_height, 2 * radius)
    points = np.round(points * _SPACING, 1)
    return {
        "labels": graph.labels.of(nodes),
        "x": points[:, 0].tolist(),
        "y": points[:, 1].tolist(),
        "room": [width * _SPACING, width / ASPECT * _SPACING],
    }
