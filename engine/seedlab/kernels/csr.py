"""Building and turning round compressed sparse rows."""

import numpy as np

from seedlab.arrays import Array
from seedlab.kernels.hashing import U, draw, unit
from seedlab.kernels.jit import Word, kernel


@kernel
def group_by_row(rows: Array, columns: Array, values: Array, size: int) -> tuple[Array, Array, Array]:
    """(starts, columns, values) of the entries grouped by row, in their given order. `values` may be empty."""
    starts = np.zeros(size + 1, np.int32)
    for row in rows:
        starts[row + 1] += 1
    for row in range(size):
        starts[row + 1] += starts[row]
    free = starts[:-1].copy()
    grouped_columns = np.empty(len(rows), np.int32)
    grouped_values = np.empty(len(values), np.float64)
    for entry in range(len(rows)):
        at = free[rows[entry]]
        free[rows[entry]] = at + 1
        grouped_columns[at] = columns[entry]
        if len(values):
            grouped_values[at] = values[entry]
    return starts, grouped_columns, grouped_values


@kernel
def arc_dice(starts: Array, targets: Array, key: Word) -> Array:
    """A uniform number for each arc that depends on its two ends alone."""
    dice = np.empty(len(targets), np.float64)
    for source in range(len(starts) - 1):
        for arc in range(starts[source], starts[source + 1]):
            dice[arc] = unit(draw(key, (U(source) << U(32)) | U(targets[arc])))
    return dice


@kernel
def weak_components(starts: Array, targets: Array) -> Array:
    """Union-find in which a node's parent is never above it, so that one pass at the end flattens the trees."""
    parents = np.arange(len(starts) - 1)
    for source in range(len(parents)):
        for arc in range(starts[source], starts[source + 1]):
            one, other = source, np.int64(targets[arc])
            while parents[one] != parents[other]:
                if parents[one] < parents[other]:
                    one, other = other, one
                parents[one], one = parents[other], parents[one]
    for node in range(len(parents)):
        parents[node] = parents[parents[node]]
    return parents
