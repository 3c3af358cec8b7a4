"""A force-directed layout: springs along edges, and repulsion summed over a Barnes-Hut quadtree."""

import math

import numpy as np

from seedlab.kernels.jit import S, bare_kernel, kernel
from seedlab.runtime.arrays import Array

_DEEPEST = 20
_X, _Y, _MASS, _WIDTH = range(4)


@kernel
def hop_distances(starts: Array, ends: Array, pivots: int) -> Array:
    """Hops to every node of a connected graph from `pivots` nodes, each the furthest from those before it."""
    size = len(starts) - 1
    distances, nearest = np.empty((pivots, size), np.int32), np.empty(size, np.int32)
    for node in range(size):
        nearest[node] = size
    queue = np.empty(size, np.int32)
    queue[0] = 0
    for pivot in range(pivots):
        row, head, tail = distances[pivot], 0, 1
        for node in range(size):
            row[node] = -1
        row[queue[0]] = 0
        while head < tail:
            node = queue[head]
            head += 1
            nearest[node] = min(nearest[node], row[node])
            for arc in range(starts[node], starts[node + 1]):
                if row[ends[arc]] < 0:
                    row[ends[arc]] = row[node] + 1
                    queue[tail] = ends[arc]
                    tail += 1
        for node in range(size):
            if nearest[node] > nearest[queue[0]]:
                queue[0] = node
    return distances


@bare_kernel
def _plant_tree(points: Array, cells: Array, children: Array) -> None:
    """Fill `cells` with centres of mass. A child is 0 for none, a cell's number, or ~node for a single node."""
    reach = 1e-9
    for node in range(len(points)):
        reach = max(reach, abs(points[node, 0]), abs(points[node, 1]))
    used = 1
    for quarter in range(4):
        children[0, quarter], cells[0, quarter] = 0, 0.0
    cells[0, _WIDTH] = 2 * reach
    for node in range(len(points)):
        x, y = points[node, 0], points[node, 1]
        cell, middle_x, middle_y = 0, 0.0, 0.0
        for _ in range(_DEEPEST):
            cells[cell, _MASS] += 1
            cells[cell, _X] += (x - cells[cell, _X]) / cells[cell, _MASS]
            cells[cell, _Y] += (y - cells[cell, _Y]) / cells[cell, _MASS]
            quarter = (x > middle_x) + 2 * (y > middle_y)
            middle_x += cells[cell, _WIDTH] * (0.25 if x > middle_x else -0.25)
            middle_y += cells[cell, _WIDTH] * (0.25 if y > middle_y else -0.25)
            child = children[cell, quarter]
            if child == 0:
                children[cell, quarter] = ~node
                break
            if child < 0:
                other_x, other_y = points[~child, 0], points[~child, 1]
                for slot in range(4):
                    children[used, slot] = 0
                children[used, (other_x > middle_x) + 2 * (other_y > middle_y)] = child
                cells[used, _X], cells[used, _Y] = other_x, other_y
                cells[used, _MASS], cells[used, _WIDTH] = 1.0, cells[cell, _WIDTH] / 2
                child = children[cell, quarter] = used
                used += 1
            cell = child


@bare_kernel
def _repulsion(points: Array, node: int, cells: Array, children: Array, stack: Array) -> tuple[float, float]:
    push_x, push_y, depth = 0.0, 0.0, 1
    stack[0] = 0
    while depth:
        depth -= 1
        cell = stack[depth]
        if cell < 0:
            dx, dy, mass = points[node, 0] - points[~cell, 0], points[node, 1] - points[~cell, 1], 1.0
        else:
            dx, dy, mass = points[node, 0] - cells[cell, _X], points[node, 1] - cells[cell, _Y], cells[cell, _MASS]
        square = dx * dx + dy * dy + 1e-4
        if cell >= 0 and cells[cell, _WIDTH] ** 2 > 0.7 * square:
            for quarter in range(4):
                stack[depth] = children[cell, quarter]
                depth += children[cell, quarter] != 0
        else:
            strength = mass / square * (1 + 1 / square)  # stronger up close, so that nodes do not overlap
            push_x += dx * strength
            push_y += dy * strength
    return push_x, push_y


@kernel
def relax(points: Array, starts: Array, ends: Array, pulls: Array, gravity: float, steps: int) -> None:
    """Move `points` toward a balance of the forces, in steps that shrink."""
    size = len(points)
    cells = np.empty((_DEEPEST * size + 1, 4), np.float64)
    children = np.empty((_DEEPEST * size + 1, 4), np.int64)
    stack = np.empty(4 * _DEEPEST + 8, np.int64)
    for step in range(steps):
        furthest = 0.02 + 0.15 * math.sqrt(size) * (1 - step / steps) ** 3
        _plant_tree(points, cells, children)
        for node in range(size):
            x, y = points[node, 0], points[node, 1]
            force_x, force_y = _repulsion(points, S(node), cells, children, stack)
            force_x, force_y, stiffness = force_x - gravity * x, force_y - gravity * y, 0.5 + gravity
            for arc in range(starts[node], starts[node + 1]):
                force_x += pulls[arc] * (points[ends[arc], 0] - x)
                force_y += pulls[arc] * (points[ends[arc], 1] - y)
                stiffness += pulls[arc]
            length = math.sqrt(force_x * force_x + force_y * force_y) + 1e-12
            scale = min(1 / stiffness, furthest / length)
            points[node, 0], points[node, 1] = x + scale * force_x, y + scale * force_y
