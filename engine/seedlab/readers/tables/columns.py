"""Which columns of a table hold the ends of its edges, and which their numbers."""

import itertools

import numpy as np

from seedlab.errors import GraphError
from seedlab.readers import column_names as names
from seedlab.readers.probabilities import best_values
from seedlab.readers.raw_graph import Values, parse_number
from seedlab.readers.reading import Row
from seedlab.readers.tables.rows import SPACE, cell, is_date, is_number

CHOOSE = "Say which columns hold the source and the target (--source-column, --target-column)."
_ARROWS = {"->", "-->", "=>", ">", "→", "-", "--", "–", "—", "<->", "↔"}
_BACKWARD_ARROWS = {"<-", "<--", "←"}
_MOST_CONSIDERED = 200


def _may_hold_labels(name: str | None, cells: list[str]) -> bool:
    """`name` is None in a table without a header."""
    if name is not None and (not name or names.meaning(name) in ("probability", "weight", "count", "time")):
        return False
    if names.words(name or "") in (["id"], ["index"], ["edge", "id"]) and len(set(cells)) == len(cells):
        return False
    if set(cells) <= _ARROWS | _BACKWARD_ARROWS or all(map(is_date, cells)):
        return False
    return not (all(map(is_number, cells)) and any(0 < abs(parse_number(text) or 0) < 1 for text in cells))


def _overlapping(likely: list[int], columns: dict[int, list[str]]) -> tuple[int, int]:
    """The first two, unless they share no label and two columns of names do. Numbers would overlap by chance."""
    first, second = likely[:2]
    if set(columns[first]) & set(columns[second]):
        return first, second
    worded = {at: {text for text in columns[at] if text and not is_number(text)} for at in likely[:12]}
    shared = {(one, other): len(worded[one] & worded[other]) for one, other in itertools.combinations(worded, 2)}
    return max(shared, key=shared.__getitem__)


def guess_ends(header: list[str], body: list[Row], width: int, delimiter: str) -> tuple[int, int]:
    if named := names.end_columns(header) or names.twin_columns(header):
        return named
    if (end := names.lone_end(header)) and len(header) > 2:
        raise GraphError(f"The header names a {end}, but no {'target' if end == 'source' else 'source'}. {CHOOSE}")
    columns = {at: cells for at in range(min(width, _MOST_CONSIDERED)) if any(cells := [cell(row, at) for row in body])}
    if len(columns) < 2:
        return 0, 1
    likely = [
        at
        for at, cells in columns.items()
        if _may_hold_labels([*header, ""][min(at, len(header))] if header else None, cells)
    ]
    source, target = _overlapping(likely if len(likely) > 1 else list(columns), columns)

    numeric = {at: all(is_number(text or "0") for text in cells) for at, cells in columns.items()}
    others_numeric = all(numeric[at] for at in columns if at != source)
    ticks = bool(header) and len(columns) > 2 and set(columns[target]) <= {"0", "1"}
    if ticks or (others_numeric and len(columns) > 3 and (not numeric[source] or len(columns) > 7)):
        raise GraphError(
            "This looks like a table of numbers, but its rows and columns are named differently. If it is an adjacency "
            f"matrix, say so (--format matrix). {CHOOSE}"
        )
    wordy = [at for at, cells in columns.items() if at > 1 and not numeric[at] and not any(map(is_date, cells))]
    if delimiter == SPACE and not header and len(wordy) > 1:
        row = max(body, key=lambda row: len(row.cells))
        raise GraphError(
            f"Line {row.number:,} has {len(row.cells)} words, so it is not clear where a name ends. "
            "An edge is two names; put quotes round those with spaces, or commas between them."
        )
    backward = target == source + 2 and set(columns.get(source + 1, "")) <= _BACKWARD_ARROWS and source + 1 in columns
    return (target, source) if backward else (source, target)


def guess_weight(header: list[str], body: list[Row], width: int, ends: tuple[int, int]) -> int | None:
    columns = {}
    for column, name in zip(range(min(width, _MOST_CONSIDERED)), header or itertools.repeat(""), strict=False):
        if column not in ends and (name or not header):
            numbers = np.array([parse_number(cell(row, column)) for row in body], np.float64)
            columns[column] = Values(name, "", numbers, str)
    best = best_values(list(columns.values()))
    return next((column for column, values in columns.items() if values is best), None)
