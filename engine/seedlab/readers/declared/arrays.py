"""Matrices in memory: NumPy's, SciPy's, and a DataFrame with people along both sides."""

from typing import Any

import numpy as np

from seedlab.errors import GraphError, counted, quoted
from seedlab.readers.declared.relations import TWO_MODE
from seedlab.readers.probabilities import choose_values
from seedlab.readers.raw_graph import RawGraph, Values, check_edge_count, check_label, check_node_count
from seedlab.readers.reading import Mend, Reading
from seedlab.readers.tables.frames import cell_text
from seedlab.runtime.arrays import Array


def is_numeric(array: Any) -> bool:
    return array.dtype.kind in "biuf"


def is_adjacency(array: Array, reading: Reading) -> bool:
    """Two or three columns are pairs or triples, unless there are just as many rows."""
    if reading.options.format in ("edges", "lists", "matrix"):
        return reading.options.format == "matrix"
    rows, columns = array.shape
    if not is_numeric(array) or columns > 3 or rows != columns or rows < 2:
        return is_numeric(array) and columns not in (2, 3)
    numbers = np.nan_to_num(array.astype(np.float64))
    if (numbers[:, :2] % 1).any() or (abs(numbers) <= 1).all():
        return True
    if numbers.diagonal().any():
        return False
    symmetric = bool((numbers == numbers.T).all())
    as_read, other = ("an adjacency matrix", "edges") if symmetric else ("a list of edges", "matrix")
    reading.warn(
        f"These {rows} rows of {rows} numbers could be a matrix or a list of edges. They were read as {as_read} "
        f"(--format {other}).",
        Mend("Read them the other way", {"format": other}),
    )
    return symmetric


def _from_entries(raw: RawGraph, numbers: Array, reading: Reading) -> RawGraph:
    check_node_count(len(raw.labels), reading.limits)
    numbers = numbers.astype(str).astype(np.float64) if numbers.dtype == np.float32 else numbers.astype(np.float64)
    reading.note("Read as an adjacency matrix: an entry other than 0 is an arc from row to column.")
    if blanks := int(np.isnan(numbers).sum()):
        reading.note(f"Took {counted(blanks, 'missing value')} for no tie.")
    kept = (numbers != 0) & ~np.isnan(numbers)
    labels, sources, targets = raw.labels, raw.sources[kept].astype(np.int32), raw.targets[kept].astype(np.int32)
    check_edge_count(len(sources), reading.limits)
    raw.sources, raw.targets = sources, targets

    def place(edge: int) -> str:
        return f"Row {quoted(str(labels[sources[edge]]))}, column {quoted(str(labels[targets[edge]]))}"

    raw.values = choose_values({"weight": Values("weight", "the matrix", numbers[kept], place)}, reading)
    return raw


def read_adjacency(matrix: Any, reading: Reading) -> RawGraph:
    """Dense or sparse. Its nodes are numbered from 0."""
    if len(matrix.shape) != 2 or not is_numeric(matrix):
        raise GraphError("An adjacency matrix has two dimensions, and real numbers for entries.")
    size, columns = matrix.shape
    if size != columns:
        raise GraphError(
            f"The matrix is {size:,} × {columns:,}, so it is not square. {TWO_MODE} Pairs need a row for each, and so "
            "two columns."
        )
    check_node_count(size, reading.limits)
    if hasattr(matrix, "tocoo"):
        entries = matrix.tocoo(copy=True)
        entries.sum_duplicates()
        sources, targets, numbers = entries.row, entries.col, entries.data
    else:
        sources, targets = np.nonzero(matrix)
        numbers = matrix[sources, targets]
    return _from_entries(RawGraph(np.arange(size), sources, targets, objects=range(size)), numbers, reading)


def read_if_adjacency(frame: Any, reading: Reading) -> RawGraph | None:
    """The sides need not be in one order. A crosstab of names lacks those who give, or get, no tie."""
    if (
        reading.options.format in ("edges", "lists")
        or frame.empty
        or any(kind.kind not in "biuf" for kind in frame.dtypes)
    ):
        return None
    if list(frame.columns) == list(range(frame.shape[1])) and frame.index.dtype.kind == "i" and frame.shape[1] <= 3:
        numbered = frame.to_numpy(np.float64, na_value=np.nan)
        if frame.shape[0] != frame.shape[1] or not is_adjacency(numbered, reading):
            return None
    if len(frame) > 10 * frame.shape[1]:
        return None
    rows, columns = ([cell_text(one) for one in side] for side in (frame.index, frame.columns))
    shared = set(rows) & set(columns)
    crossed = frame.index.dtype.kind not in "iuf" and 2 * len(shared) >= min(len(rows), len(columns))
    if set(rows) != set(columns) and not crossed:
        return None
    if len(set(rows)) < len(rows) or len(set(columns)) < len(columns) or "" in rows + columns:
        raise GraphError("A name along a side of the matrix is repeated or missing.")
    own = dict(zip(columns, frame.columns, strict=True)) | dict(zip(rows, frame.index, strict=True))
    if margin := next((name for name in shared if name.casefold() in ("all", "total", "sum")), None):
        reading.note(f"The row and the column {quoted(margin)} were taken for totals, and left out.")
        del own[margin]
    for label in own:
        check_label(label, "The matrix")
    codes = {label: code for code, label in enumerate(own)}
    down, across = (np.array([codes.get(label, -1) for label in side]) for side in (rows, columns))
    matrix = frame.to_numpy(np.float64, na_value=np.nan)[down >= 0][:, across >= 0]
    sources, targets = np.nonzero(matrix)
    raw = RawGraph(list(own), down[down >= 0][sources], across[across >= 0][targets], objects=list(own.values()))
    return _from_entries(raw, matrix[sources, targets], reading)


def read_whole_pairs(pairs: Array, reading: Reading) -> RawGraph:
    """Two columns of whole numbers need no loop over their rows."""
    check_edge_count(len(pairs), reading.limits)
    labels, codes = np.unique(pairs.ravel(), return_inverse=True)
    check_node_count(len(labels), reading.limits)
    sources, targets = codes.reshape(-1, 2).T.astype(np.int32)
    reading.note("Read as pairs of a source and a target.")
    raw = RawGraph(labels.astype(np.int64), sources.copy(), targets.copy(), objects=labels.tolist())
    raw.values = choose_values({}, reading)
    return raw
