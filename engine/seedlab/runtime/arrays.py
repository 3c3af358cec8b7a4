"""Array types and the small helpers that every floor needs."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
NOTHING: Array = np.empty(0, np.int32)


def frozen(values: Any, dtype: Any) -> Array:
    """A read-only view. Kernels take their inputs so, since Numba would compile once more for writable ones."""
    array: Array = np.ascontiguousarray(values, dtype=dtype).view()
    array.flags.writeable = False
    return array


def largest(scores: Array, count: int) -> Array:
    """Positions of the `count` largest scores, best first. Ties go to the lowest position, as everywhere."""
    count = min(count, len(scores))
    if count == 0:
        return np.empty(0, np.int32)
    if count == 1:
        return np.array([scores.argmax()], np.int32)
    cut = np.partition(scores, len(scores) - count)[len(scores) - count]
    above = np.flatnonzero(scores > cut)
    above = above[np.argsort(-scores[above], kind="stable")]
    return np.concatenate((above, np.flatnonzero(scores == cut)[: count - len(above)])).astype(np.int32)
