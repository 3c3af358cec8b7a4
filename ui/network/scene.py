"""The part of a picture that never changes: labels, positions and arcs."""

import json
import threading
import weakref
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from seedlab.graph import Graph, lay_out
from seedlab.runtime import Array

MOST_DRAWN_NODES, MOST_DRAWN_ARCS = 25_000, 250_000  # above either, the cascades are drawn alone
_MOST_VIS_NODES, _MOST_VIS_ARCS = 1_000, 5_000  # above either, a plain canvas repaints faster than vis-network
MOST_LABELLED_ARCS = 40
NODE_RADIUS = 10  # positions are scaled to suit it

_scenes: "weakref.WeakKeyDictionary[Graph, Scene]" = weakref.WeakKeyDictionary()
_locks: "weakref.WeakKeyDictionary[Graph, threading.Lock]" = weakref.WeakKeyDictionary()


@dataclass(frozen=True)
class Scene:
    identity: str
    payload: str
    points: Array | None  # None if the graph is too large to draw

    @property
    def whole(self) -> bool:
        return self.points is not None

    @staticmethod
    def is_ready(graph: Graph) -> bool:
        return graph in _scenes


def _scaled(points: Array) -> Array:
    """Far enough apart that most nodes do not touch, and that a tiny graph's nodes do not fill the view."""
    points = points - points.min(axis=0)
    extent = float(points.max()) or 1.0
    gaps = KDTree(points).query(points, k=2)[0][:, 1] if len(points) > 1 else np.array([extent])
    radius = np.clip(0.33 * np.median(gaps), extent / 2_000, extent / 24)
    scaled: Array = np.round(points * NODE_RADIUS / radius, 1)
    return scaled


def _vis_parts(points: Array, arcs: list[tuple[int, int]], arrows: bool) -> dict[str, Any]:
    from pyvis.network import Network  # it imports IPython, which is slow

    # pyvis merges ids such as 007 and 7 and rejects NumPy's scalars, so it gets plain node numbers.
    network = Network(directed=True)
    for node, (x, y) in enumerate(points.tolist()):
        network.add_node(node, label=" ", x=x, y=y, size=NODE_RADIUS * 0.8, color=None)
        del network.nodes[-1]["color"]
    present = set(arcs)
    for source, target in arcs:
        mutual = (target, source) in present
        if source < target or not mutual:
            ends = ("to", "from")[: arrows * (1 + mutual)]
            network.add_edge(source, target, arrows={end: {"enabled": True, "scaleFactor": 0.6} for end in ends})
    network.set_options(
        json.dumps(
            {
                "physics": False,
                "autoResize": False,
                "layout": {"improvedLayout": False},
                "interaction": {"dragNodes": False, "selectable": False},
                "edges": {"smooth": False},
            }
        )
    )
    return {"nodes": network.nodes, "edges": network.edges, "options": network.options}


def _build(graph: Graph) -> Scene:
    identity = graph.fingerprint[:16] + ("" if graph.positions is None else f"{hash(graph.positions.tobytes()):x}")
    identity += "d" if graph.directed else "u"
    if graph.node_count > MOST_DRAWN_NODES or graph.arc_count > MOST_DRAWN_ARCS:
        return Scene(identity, "null", None)
    points = _scaled(lay_out(graph))
    data: dict[str, Any] = {
        "id": identity,
        "labels": list(graph.labels),
        "x": points[:, 0].tolist(),
        "y": points[:, 1].tolist(),
        "starts": graph.starts.tolist(),
        "targets": graph.targets.tolist(),
        "directed": graph.directed,
    }
    if graph.arc_count <= MOST_LABELLED_ARCS:
        data["chances"] = [f"{chance:.2g}" for chance in graph.probabilities]
    if graph.node_count <= _MOST_VIS_NODES and graph.arc_count <= _MOST_VIS_ARCS:
        data["vis"] = _vis_parts(
            points, list(zip(graph.sources().tolist(), data["targets"], strict=True)), graph.directed
        )
    return Scene(identity, json.dumps(data, separators=(",", ":")), points)


def scene_of(graph: Graph) -> Scene:
    """Computed once, and kept for as long as the graph is."""
    with _locks.setdefault(graph, threading.Lock()):
        if graph not in _scenes:
            _scenes[graph] = _build(graph)
        return _scenes[graph]
