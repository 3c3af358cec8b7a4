"""Where nodes go in a picture. Nothing here draws."""

import math
from itertools import pairwise
from typing import Any

import numpy as np

from seedlab.graph.graph import Graph
from seedlab.kernels import forces
from seedlab.kernels.csr import weak_components
from seedlab.runtime.arrays import Array, frozen

ASPECT = 1.3  # of the space that the picture gets
_PIVOTS = 40
_ROOM = 0.95
_GAP = 1.6
_ARCS_TRIED = 800


def _start_positions(starts: Array, ends: Array) -> Array:
    """Pivot MDS (Brandes and Pich, 2006), which untangles the graph before the forces refine it."""
    size = len(starts) - 1
    squares = forces.hop_distances(starts, ends, min(_PIVOTS, size)).astype(np.float64) ** 2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    axes = np.linalg.eigh(squares @ squares.T)[1][:, [-1, -2]]
    points = squares.T @ axes
    points *= math.sqrt(size) / max(float(points.std()), 1e-9)
    shaken: Array = points + np.random.default_rng(0).normal(0, 0.3, points.shape)
    return np.ascontiguousarray(shaken)


def _keep_apart(points: Array) -> None:
    """Hubs with the same neighbours end up on top of each other, and in a small graph each must be clickable."""
    for _ in range(25):
        apart = points[:, None] - points
        distances = np.hypot(apart[..., 0], apart[..., 1]) + 1e-9
        points += (apart * (0.3 * np.maximum(_ROOM - distances, 0) / distances)[..., None]).sum(axis=1)


def _draw_in(points: Array) -> None:
    """A few far stragglers would make everyone else small."""
    distances = np.hypot(*(points / (points.std(axis=0) + 1e-9)).T) + 1e-9
    rim = np.quantile(distances, 0.9)
    beyond = np.maximum(distances - rim, 0)
    points *= ((distances - beyond + 0.2 * rim * np.log1p(beyond / (0.2 * rim))) / distances)[:, None]


def _place_component(links: Any) -> Array:
    size = links.shape[0]
    if size <= 2:
        return np.array([[0.0, 0.0], [1.2, 0.0]])[:size]
    starts, ends = links.indptr.astype(np.int32), links.indices.astype(np.int32)
    degrees = np.diff(starts)
    pulls = 0.8 / np.sqrt(np.minimum(np.repeat(degrees, degrees), degrees[ends]))
    points: Array = _start_positions(starts, ends)
    forces.relax(points, starts, ends, pulls, 0.12, 300 if size > 12 else 80)
    # Longest way across, stretched toward the picture's shape, and with about one unit of area for each node.
    points -= points.mean(axis=0)
    points = points @ np.linalg.eigh(points.T @ points)[1][:, ::-1]
    if size > 80:
        _draw_in(points)
    wide, high = np.ptp(points, axis=0)
    points[:, 1] *= np.clip(wide / (ASPECT * high + 1e-9), 1, 1.7)
    points *= math.sqrt(size) * 0.62 / math.sqrt(float((points**2).sum(axis=1).mean()))
    if 12 < size <= 120:
        _keep_apart(points)
    placed: Array = points - points.min(axis=0)
    return placed


def _pack(boxes: Array) -> Array:
    """A corner for each (width, height), largest first: shelves beside the first box, then shelves below it."""
    width = max(boxes[0, 0], math.sqrt(boxes.prod(axis=1).sum() * ASPECT * 1.1))
    corners = np.zeros_like(boxes)
    left, x, y, shelf = boxes[0, 0], boxes[0, 0], 0.0, 0.0
    for box in sorted(range(1, len(boxes)), key=lambda box: -boxes[box, 1]):
        if x + boxes[box, 0] > width:
            y, shelf = y + shelf, 0.0
            if y >= boxes[0, 1] or left + boxes[box, 0] > width:
                left, y = 0.0, max(y, boxes[0, 1])
            x = left
        corners[box] = x, y
        x, shelf = x + boxes[box, 0], max(shelf, boxes[box, 1])
    return corners


def lay_out(graph: Graph, nodes: Array | None = None) -> Array:
    """(x, y) of each node, with y pointing down: the file's own positions, or a layout of each component.

    Given `nodes`, it places those alone, by the arcs among them.
    """
    if graph.positions is not None:
        return graph.positions if nodes is None else graph.positions[nodes]
    from scipy import sparse  # slow to import

    arcs = sparse.csr_array((np.ones(graph.arc_count), graph.targets, graph.starts), shape=(graph.node_count,) * 2)
    arcs = arcs if nodes is None else arcs[nodes][:, nodes]
    size = arcs.shape[0]
    roots = weak_components(frozen(arcs.indptr, np.int32), frozen(arcs.indices, np.int32))
    order = np.lexsort((roots, -np.bincount(roots)[roots]))
    links = (arcs + arcs.T)[order][:, order]
    cuts = np.r_[0, np.flatnonzero(np.diff(roots[order])) + 1, size]
    parts = [_place_component(links[first:last, first:last]) for first, last in pairwise(cuts)]
    corners = _pack(np.array([part.max(axis=0) + _GAP for part in parts]))
    points = np.empty((size, 2))
    points[order] = np.concatenate([part + corner for part, corner in zip(parts, corners, strict=True)])
    return points


def tangle(graph: Graph, points: Array) -> float:
    """The share of pairs of arcs that cross, plus that of the nodes that lie on an earlier one. It samples the arcs."""
    chosen = np.random.default_rng(0).permutation(graph.arc_count)[:_ARCS_TRIED]
    tails, heads = points[graph.sources()[chosen]], points[graph.targets[chosen]]

    def side(ends: Array) -> Array:
        along, toward = (heads - tails)[:, None], ends - tails[:, None]
        signs: Array = np.sign(along[..., 0] * toward[..., 1] - along[..., 1] * toward[..., 0])
        return signs

    parted = side(tails) * side(heads) < 0
    hidden = 1 - len(np.unique(points, axis=0)) / len(points)
    return float((parted & parted.T).sum() / max(parted.size, 1) + hidden)


def lay_out_cascade(parents: list[int]) -> list[Array]:
    """A disc for each tree of a forest given breadth first, as rows of (place in the list, x, y) about its centre."""
    sizes = [1] * len(parents)
    for node in reversed(range(len(parents))):
        if parents[node] >= 0:
            sizes[parents[node]] += sizes[node]
    trees: dict[int, list[tuple[int, float, float]]] = {}
    roots, taken = list(range(len(parents))), [0.0] * len(parents)
    for node, parent in enumerate(parents):
        if parent < 0:
            trees[node] = [(node, 0.0, 0.0)]
            continue
        root = roots[node] = roots[parent]
        taken[node] = taken[parent]  # each subtree has a wedge of the disc, in proportion to its size
        taken[parent] += sizes[node]
        angle = 2 * math.pi * (taken[node] + sizes[node] / 2) / sizes[root]
        radius = 0.8 * math.sqrt(len(trees[root]) + 2)
        trees[root].append((node, radius * math.cos(angle), radius * math.sin(angle)))
    return [np.array(tree) for tree in trees.values()]
