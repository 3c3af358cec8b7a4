"""Refusing, by name, the tables that hold no ties between people."""

import re

from seedlab.errors import GraphError
from seedlab.readers import column_names as names
from seedlab.readers.reading import Row
from seedlab.readers.tables.candidates import Candidate
from seedlab.readers.tables.cells import tie_number
from seedlab.readers.tables.evidence import Column
from seedlab.readers.tables.layout import Layout
from seedlab.readers.tables.rows import SPACE

_CHOOSE = "Say which columns hold the source and the target (--source-column, --target-column)."
_TWO_MODE = "A two-mode table, such as people by events, must first be turned into ties between people."
_INTERACTION = re.compile(r".+ \(.+\) .+")


def _is_ticked(column: Column) -> bool:
    return set(map(tie_number, column.values)) <= {0, 1}


def _are_small_counts(columns: list[Column]) -> bool:
    return all("0" in column.values and all(len(text) == 1 for text in column.values) for column in columns)


def _refuse_tables_of_numbers(best: Candidate, columns: list[Column], layout: Layout) -> None:
    filled = [column for column in columns if column.values]
    if not layout.header and len(filled) > 2 and len(filled[0].cells) > 2 and all(map(_is_ticked, filled)):
        raise GraphError(
            f"This is a matrix of 0 and 1 that is not square: it has {len(filled):,} columns and another number of "
            f"rows. {_TWO_MODE} If it is an adjacency matrix, it is cut off."
        )
    sides = max(len(column.values.intersection(layout.header)) for column in columns[:3])
    if sides > max(2, len(layout.header) / 2):
        raise GraphError(
            "This looks like an adjacency matrix, since its headings name its rows too, but it has columns or entries "
            f"that do not belong in one. Remove those. {_CHOOSE}"
        )
    cells = [text for column in filled for text in column.cells]
    if not layout.header and len(filled) > 3 and cells.count("0") > len(cells) / 3 and _are_small_counts(filled):
        raise GraphError(f"This looks like a matrix of counts that is not square. {_TWO_MODE} {_CHOOSE}")
    rest = filled[1:] if layout.header or not best.source.numeric else filled
    ticks = bool(layout.header) and len(filled) > 2 and all(map(_is_ticked, rest))
    figures = len(filled) > 3 and all(column.numeric for column in rest) and (not filled[0].numeric or len(filled) > 7)
    surely_people = len(best.targets) > 1 or (best.shares_labels and names.is_relation(best.targets[0].name or ""))
    if (ticks or figures) and not best.named and not surely_people:
        raise GraphError(
            f"This looks like a table of numbers, but its rows and columns are named differently. {_TWO_MODE} If it is "
            f"an adjacency matrix, say so (--format matrix). {_CHOOSE}"
        )


def refuse_other_tables(
    best: Candidate, columns: list[Column], layout: Layout, body: list[Row], delimiter: str
) -> None:
    header, target = layout.header, best.targets[0]
    if len(header) == 1 and all(len(row.cells) == 1 for row in body):
        raise GraphError("The table has only one column. An edge needs a source and a target.")
    if best.named:
        return
    apart = not best.shares_labels
    if (
        (end := names.lone_end(header))
        and apart
        and (len(header) > 2 or not (best.source.fit and target.fit))
        and len(best.targets) == 1
    ):
        raise GraphError(f"The header names a {end}, but no {'target' if end == 'source' else 'source'}. {_CHOOSE}")
    packed = [one for one in columns if one.name in ("name", "shared name") and one.values]
    if packed and all(map(_INTERACTION.fullmatch, packed[0].values)):
        raise GraphError(
            "This is Cytoscape's table of edges, which has both ends in one cell, so no two columns hold the source "
            "and the target. Export the network itself, as SIF, GraphML or .cyjs."
        )
    _refuse_tables_of_numbers(best, columns, layout)
    listed = any(column.unique and names.is_name_heading(column.name or "") for column in columns)
    tied = len(best.targets) > 1 or any(names.is_relation(one.name or "") for one in (best.source, target))
    if listed and not tied and len(body) > 1 and (best.points < 0 or (apart and best.source.unique)):
        raise GraphError(
            "This looks like a table of people or nodes, with no edges: no two of its columns name the same people. "
            f"Give it together with the file of ties (--people). {_CHOOSE}"
        )
    wordy = [column for column in columns[2:] if not column.numeric and not column.holds_no_labels]
    if delimiter == SPACE and not header and len(wordy) > 1 and not (best.source.numeric and best.shares_labels):
        row = max(body, key=lambda row: len(row.cells))
        raise GraphError(
            f"Line {row.number:,} has {len(row.cells)} words, so it is not clear where a name ends. "
            "An edge is two names; put quotes round those with spaces, or commas between them."
        )
