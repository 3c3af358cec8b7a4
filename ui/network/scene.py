"""The part of a picture that never changes: labels, positions and arcs."""

import hashlib
import json
import threading
import weakref
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy import sparse

from seedlab.errors import counted
from seedlab.graph import Graph, lay_out, tangle
from seedlab.runtime import Array
from ui.network.parts import MOST_DRAWN_ARCS, MOST_DRAWN_NODES, Part, parts_of
from ui.network.pyvis_import import network_class
from ui.state.picture import PictureChoice

_MOST_VIS_NODES, _MOST_VIS_ARCS = 1_000, 5_000  # above either, a plain canvas repaints faster than vis-network
MOST_LABELLED_ARCS = 40
NODE_RADIUS = 10  # positions are scaled to suit it
_PALEST = 5
_TANGLED = 1.5  # times the tangle of our own layout
_MOST_SCENES = 8  # of one graph


@dataclass(frozen=True)
class Scene:
    identity: str
    payload: str
    points: Array | None  # None if the graph is too large to draw
    nodes: Array | None = None  # if it shows only these
    needs: Array | None = None  # of each node, where people need several adopting friends

    @property
    def whole(self) -> bool:
        """Whether the network is drawn, and not only the cascades."""
        return self.points is not None


@dataclass
class _Kept:
    """What has been worked out for one graph. It must not refer to the graph, which could then never be freed."""

    lock: threading.Lock = field(default_factory=threading.Lock)
    parts: dict[str, Part] | None = None
    own_layout: Array | None = None
    tangled: bool | None = None
    untangled: Graph | None = None
    scenes: dict[tuple[str, bool] | None, Scene] = field(default_factory=dict)


_kept: "weakref.WeakKeyDictionary[Graph, _Kept]" = weakref.WeakKeyDictionary()


def _gaps(points: Array) -> Array:
    """From each point to the nearest other."""
    if len(points) <= 500:
        return np.partition(np.linalg.norm(points[:, None] - points, axis=2), 1, axis=1)[:, 1]
    from scipy.spatial import KDTree  # slow to import, and the first page can do without it

    gaps: Array = KDTree(points).query(points, k=2)[0][:, 1]
    return gaps


def _scaled(points: Array) -> Array:
    """Far enough apart that most nodes do not touch, and that a tiny graph's nodes do not fill the view."""
    points = points - points.min(axis=0)
    extent = float(points.max()) or 1.0
    gaps = _gaps(points) if len(points) > 1 else np.array([extent])
    radius = np.clip(0.33 * np.median(gaps), extent / 2_000, extent / 24)
    scaled: Array = np.round(points * NODE_RADIUS / radius, 1)
    return scaled


def _vis_parts(points: Array, arcs: list[tuple[int, int]], arrows: bool) -> dict[str, Any]:
    # pyvis merges ids such as 007 and 7 and rejects NumPy's scalars, so it gets plain node numbers.
    network = network_class()(directed=True)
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
                "nodes": {"borderWidth": 1.6},
                "edges": {"smooth": False},
            }
        )
    )
    return {"nodes": network.nodes, "edges": network.edges, "options": network.options}


def _shades(arcs: Any) -> str:
    """A digit for each arc: how often the strongest arcs' probability must be halved to give its own.

    Two opposite arcs are drawn as one line, so both have the shade of the stronger.
    """
    sources = np.repeat(np.arange(arcs.shape[0]), np.diff(arcs.indptr))
    chances = np.maximum(arcs.data, arcs[arcs.indices, sources]) + 1e-12
    halvings = np.log2(np.quantile(chances, 0.98) / chances)
    digits: Array = np.clip(halvings.round(), 0, _PALEST).astype(np.uint8) + ord("0")
    return digits.tobytes().decode()


def _drawing(graph: Graph, nodes: Array | None, points: Array) -> dict[str, Any]:
    arcs = sparse.csr_array((graph.probabilities, graph.targets, graph.starts), shape=(graph.node_count,) * 2)
    arcs = arcs if nodes is None else arcs[nodes][:, nodes]
    data: dict[str, Any] = {
        "labels": list(graph.labels) if nodes is None else graph.labels.of(nodes.tolist()),
        "nodes": None if nodes is None else nodes.tolist(),
        "x": points[:, 0].tolist(),
        "y": points[:, 1].tolist(),
        "starts": arcs.indptr.tolist(),
        "targets": arcs.indices.tolist(),
        "directed": graph.directed,
    }
    if graph.arc_count <= MOST_LABELLED_ARCS:
        data["chances"] = [f"{chance:.2g}" for chance in arcs.data]
    elif arcs.nnz:
        data["shades"] = _shades(arcs)
    if len(points) <= _MOST_VIS_NODES and arcs.nnz <= _MOST_VIS_ARCS:
        sources = np.repeat(np.arange(len(points)), np.diff(arcs.indptr)).tolist()
        data["vis"] = _vis_parts(points, list(zip(sources, data["targets"], strict=True)), graph.directed)
    return data


def _can_be_drawn(graph: Graph) -> bool:
    return graph.node_count <= MOST_DRAWN_NODES and graph.arc_count <= MOST_DRAWN_ARCS


def _own_layout(graph: Graph, kept: _Kept) -> Array:
    if kept.own_layout is None:
        kept.own_layout = lay_out(graph.placed(None))
    return kept.own_layout


def _is_tangled(graph: Graph, kept: _Kept) -> bool:
    if kept.tangled is None:
        found = graph.positions is not None and _can_be_drawn(graph) and tangle(graph, graph.positions)
        kept.tangled = bool(found) and found > _TANGLED * tangle(graph, _own_layout(graph, kept))
    return kept.tangled


def without_tangle(graph: Graph) -> Graph:
    """With our layout if its own is a tangle, for a picture whose nodes must be clicked."""
    kept = _kept.setdefault(graph, _Kept())
    with kept.lock:
        if _is_tangled(graph, kept) and kept.untangled is None:
            kept.untangled = graph.placed(_own_layout(graph, kept))
        return kept.untangled or graph


def _build(graph: Graph, kept: _Kept, choice: PictureChoice | None) -> Scene:
    data: dict[str, Any] = {}
    part, untangled = None, False
    if choice:
        parts = kept.parts = parts_of(graph) if kept.parts is None else kept.parts
        part, tangled = parts.get(choice.part), _is_tangled(graph, kept)
        untangled = tangled and choice.untangled
        data["choices"] = {
            "parts": [[one.key, one.heading, f"{one.title} ({len(one.nodes):,})"] for one in parts.values()],
            "part": part.key if part else "",
            "untangled": untangled if tangled else None,
        }
    nodes, points = part.nodes if part else None, None
    if part:
        points = _scaled(lay_out(graph.placed(None) if untangled else graph, nodes))
        data["notice"] = f"Only {len(part.nodes):,} of {counted(graph.node_count, 'node')}, and the arcs among them."
    elif _can_be_drawn(graph):
        points = _scaled(_own_layout(graph, kept) if untangled or graph.positions is None else graph.positions)
    if points is not None:
        data |= _drawing(graph, nodes, points)
    text = json.dumps(data, separators=(",", ":"))
    identity = hashlib.sha256((graph.fingerprint + text).encode()).hexdigest()[:16]
    return Scene(identity, f'{{"id":"{identity}"{"," * bool(data)}{text[1:]}', points, nodes)


def _key(choice: PictureChoice | None) -> tuple[str, bool] | None:
    return (choice.part, choice.untangled) if choice else None


def is_ready(graph: Graph, choice: PictureChoice | None = None) -> bool:
    return graph in _kept and _key(choice) in _kept[graph].scenes


def scene_of(graph: Graph, choice: PictureChoice | None = None) -> Scene:
    """With a `choice`, the picture also offers the others. The latest few are kept for as long as the graph is."""
    kept, key = _kept.setdefault(graph, _Kept()), _key(choice)
    with kept.lock:
        scene = kept.scenes.pop(key) if key in kept.scenes else _build(graph, kept, key and PictureChoice(*key))
        kept.scenes[key] = scene
        for old in list(kept.scenes)[:-_MOST_SCENES]:
            del kept.scenes[old]
        return scene
