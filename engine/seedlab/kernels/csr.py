"""Building and turning round compressed sparse rows."""

import numpy as np

from seedlab.kernels.hashing import draw, unit
from seedlab.kernels.intrinsics import prefetch
from seedlab.kernels.jit import S, U, Word, bare_kernel, kernel
from seedlab.runtime.arrays import Array, frozen

_AHEAD = 24


@bare_kernel
def _count_and_place(rows: Array, columns: Array, values: Array, grouped: tuple[Array, Array, Array]) -> None:
    free, grouped_columns, grouped_values = grouped
    last = len(rows) - 1
    for entry in range(len(rows)):
        prefetch(free, U(rows[min(entry + _AHEAD, last)] + 2))
        free[U(rows[entry] + 2)] += 1
    for row in range(2, len(free)):
        free[row] += free[row - 1]
    for entry in range(len(rows)):
        prefetch(free, U(rows[min(entry + 2 * _AHEAD, last)] + 1))
        prefetch(grouped_columns, U(free[U(rows[min(entry + _AHEAD, last)] + 1)]))
        at = U(free[U(rows[entry] + 1)])
        free[U(rows[entry] + 1)] += 1
        grouped_columns[at] = columns[entry]
        if len(values):
            grouped_values[at] = values[entry]


def group_by_row(rows: Array, columns: Array, values: Array, size: int) -> tuple[Array, Array, Array]:
    """(starts, columns, values) of the entries grouped by row, in their given order. `values` may be empty.

    NumPy allocates, since it asks for huge pages and Numba does not; the scattered writes need them.
    """
    grouped = np.zeros(size + 2, np.int32), np.empty(len(rows), np.int32), np.empty(len(values), np.float64)
    _count_and_place(frozen(rows, np.int32), frozen(columns, np.int32), frozen(values, np.float64), grouped)
    return grouped[0][:-1], grouped[1], grouped[2]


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
    parents = np.empty(len(starts) - 1, np.int64)
    for node in range(len(parents)):
        parents[node] = node
    for source in range(len(parents)):
        for arc in range(starts[source], starts[source + 1]):
            one, other = source, S(targets[arc])
            while parents[one] != parents[other]:
                if parents[one] < parents[other]:
                    one, other = other, one
                parents[one], one = parents[other], parents[one]
    for node in range(len(parents)):
        parents[node] = parents[parents[node]]
    return parents
