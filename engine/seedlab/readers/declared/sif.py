"""Cytoscape's SIF: a source, the kind of relation, and one or more targets."""

from collections.abc import Iterable, Iterator

from seedlab.errors import GraphError, listed
from seedlab.readers.column_names import end_columns, is_heading, is_negative, twin_columns
from seedlab.readers.declarations import Declarations, finish
from seedlab.readers.declared.relations import find_relation, only_relation
from seedlab.readers.raw_graph import EdgeCollector, RawGraph
from seedlab.readers.reading import Reading
from seedlab.readers.tables.cells import is_missing
from seedlab.readers.tables.rows import PADDING, is_date, is_number, split_words
from seedlab.readers.unpacking.text import Text

_HEAD = 2**16
_MOST_RELATIONS = 1_000


def _rows(lines: Iterable[tuple[int, str]], head: str) -> Iterator[tuple[int, list[str]]]:
    """Spaces are part of names in a file that has tabs."""
    tabs = any("\t" in line.strip() for line in head.split("\n"))
    for number, line in lines:
        if tabs or "\t" in line.strip():
            cells = [text for part in line.split("\t") if (text := part.strip(PADDING).strip('"'))]
        else:
            cells = split_words(line)
        if cells and not line.startswith(("# ", "```")):
            yield number, cells


def is_sif(head: str, name: str) -> bool:
    """By content, the second column is a few words that are never nodes, between columns that share labels."""
    rows = [cells for _, cells in _rows(enumerate(head.split("\n")[: -1 if len(head) >= _HEAD else None][:400]), head)]
    ties = [cells for cells in rows if len(cells) > 2]
    if not ties or end_columns(ties[0]) or twin_columns(ties[0]):
        return False
    if name.lower().endswith(".sif"):
        return True
    # Rows of just three cells are a table, whose reader weighs the columns.
    if any(len(cells) == 2 for cells in rows) or all(len(cells) == 3 for cells in rows) or is_heading(ties[0][0]):
        return False
    sources, kinds = {cells[0] for cells in rows}, {cells[1] for cells in ties}
    targets, further = ({text for cells in ties for text in cells[first:]} for first in (2, 3))
    few = len(kinds) <= min(max(1, len(ties) // 2), 30) and not kinds & (sources | targets)
    worded = all(kind[:1].isalpha() for kind in kinds) and not any(
        text.endswith(tuple(",;:|")) for text in sources | kinds
    )
    figures = any(is_date(text) or is_number(text) for text in targets) and not any(map(is_number, sources))
    first, below = ties[0], {text for cells in rows if cells is not ties[0] for text in cells}
    if below.isdisjoint(first) or any(map(is_missing, targets)):  # a survey's header, or its blanks
        return False
    known = sources | {cells[2] for cells in ties}
    return few and worded and not figures and bool(sources & targets) and (not further or bool(further & known))


def read_sif(text: Text, reading: Reading, wanted: str | None) -> RawGraph:
    edges, head = EdgeCollector(reading.limits), text.head(_HEAD)
    kinds: dict[str, None] = {}
    for line, (source, *rest) in _rows(text.lines(), head):
        edges.node(source, line)
        if len(rest) == 1:
            raise GraphError(f"Line {line:,} is too short: a line of SIF has a source, a relation and its targets.")
        if rest and len(kinds) < _MOST_RELATIONS:
            kinds.setdefault(rest[0])
        for target in rest[1:]:
            edges.node(target, line)
            if wanted is None or wanted.casefold() == rest[0].casefold():
                edges.edge(source, target, line)
    names = list(kinds)
    reading.preview.sheets += names if len(names) > 1 else []
    if wanted is not None and (name := names[find_relation(names, wanted)]).casefold() != wanted.casefold():
        return read_sif(text, reading, name)
    if wanted is None and len(names) > 1:
        merged = f"The file has several relations ({listed(names)}), and all were read as ties (--sheet picks one)."
        if any(map(is_negative, names)):
            reading.warn(f"{merged} Some seem to be negative, which is no influence.", *map(only_relation, names[:4]))
        else:
            reading.note(merged)
    return finish("Cytoscape's SIF", edges, Declarations(reading), reading, None)
