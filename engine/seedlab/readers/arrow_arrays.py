"""Between Arrow's arrays and ours. pyarrow's own conversions import pandas, which takes longer than a million rows.

Importing this module loads pyarrow, so only the code for large files does.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from seedlab.runtime.arrays import Array, frozen

Column: TypeAlias = Any  # an Arrow array without nulls


def as_numpy(column: Column, dtype: Any) -> Array:
    if dtype is bool:
        return as_numpy(column.cast(pa.uint8()), np.uint8).view(np.bool_)
    if not len(column):
        return np.empty(0, dtype)
    return np.frombuffer(column.buffers()[1], dtype, len(column), column.offset * np.dtype(dtype).itemsize)


def as_arrow(values: Array) -> Column:
    if values.dtype == np.bool_:
        return as_arrow(values.view(np.uint8)).cast(pa.bool_())
    buffers = [None, pa.py_buffer(np.ascontiguousarray(values))]
    return pa.Array.from_buffers(pa.from_numpy_dtype(values.dtype), len(values), buffers)


def texts_from(starts: Array, letters: Array | bytes) -> Column:
    """Text i is `letters[starts[i]:starts[i + 1]]`, in UTF-8."""
    kind = pa.string() if starts.dtype == np.int32 else pa.large_string()
    return pa.Array.from_buffers(kind, len(starts) - 1, [None, pa.py_buffer(starts), pa.py_buffer(letters)])


def parts_of(texts: Column) -> tuple[Array, Array]:
    """The reverse of `texts_from`, for less than 2 GB of text."""
    if not len(texts):
        return frozen([0], np.int32), frozen([], np.uint8)
    _, starts, letters = texts.buffers()
    own = np.frombuffer(starts, np.int32, len(texts) + 1, 4 * texts.offset)
    return frozen(own, np.int32), frozen(np.frombuffer(letters or b"", np.uint8, own[-1]), np.uint8)


def as_texts(texts: Sequence[str]) -> Column:
    encoded = [text.encode() for text in texts]
    return texts_from(np.cumsum([0, *map(len, encoded)], dtype=np.int32), b"".join(encoded))


def order_of(texts: Sequence[str]) -> Array | None:
    """Their places by code point, which is also the order of their bytes. None if one holds a NUL."""
    letters = ("\0".join(texts) + "\0").encode()
    starts = np.r_[0, np.flatnonzero(np.frombuffer(letters, np.uint8) == 0) + 1].astype(np.int64)
    return as_numpy(pc.sort_indices(texts_from(starts, letters)), np.int64) if len(starts) == len(texts) + 1 else None
