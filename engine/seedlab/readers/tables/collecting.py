"""The general way through a table's rows, once its layout is known."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from seedlab.errors import GraphError, quoted
from seedlab.graph.attributes import MOST_ATTRIBUTES
from seedlab.readers.probabilities import choose_values
from seedlab.readers.raw_graph import EdgeCollector, Edges, RawGraph
from seedlab.readers.reading import Reading, Row, Table
from seedlab.readers.tables.cells import names_in, says_undirected
from seedlab.readers.tables.footer import without_footer
from seedlab.readers.tables.layout import Layout
from seedlab.readers.tables.rows import SPACE, TextTable, cell, is_remark

if TYPE_CHECKING:
    from seedlab.readers.tables.bulk_edges import Bulk

BULK_BYTES = 2**20  # a smaller table is read in the time that pyarrow takes to load
# networkx writes a Python dict. It is picked apart as text, and never evaluated.
_ATTRIBUTE = re.compile(r"""['"]([^'"]{1,100})['"]:\s*(?:np\.\w+\()?['"]?([^,}'")]*)""")
_LISTS = "If each row is a node and its neighbours, choose that format (--format lists)."
_REMARKS = {
    "skipped": "Lines that begin with # or % and do not look like this file's edges were taken as comments",
    "kept": "Lines that begin with # or % but look like this file's edges were read as edges",
    "header": "Skipped repeats of the header",
}


@dataclass
class Collected:
    """A blank end has the label ''. A row without a target is an edge to it."""

    raw: RawGraph
    groups: list[int] = field(default_factory=list)  # of each edge
    group_codes: dict[str, int] = field(default_factory=dict)
    attributes: dict[int, dict[int, str]] = field(default_factory=dict)  # by column, then by a row's first edge


def _check_shape(row: Row, layout: Layout, unit: str) -> None:
    place, text = f"{unit} {row.number:,}", quoted(" ".join(row.cells))
    if len(row.cells) <= max(layout.source, layout.target) and not (row.open_ended or layout.roster):
        missing = "target" if cell(row, layout.source) else "source"
        raise GraphError(
            f"{place} is too short: {text} has no {missing}. An edge needs a source and a target. {_LISTS}"
        )
    if layout.ragged:
        return
    if len(row.cells) > layout.width:
        raise GraphError(
            f"{place} has {len(row.cells)} fields where {layout.width} are expected: {text}. A name or number with the "
            "separator in it needs quotes. To ignore the rest, choose the columns (--source-column, --target-column). "
            + _LISTS
        )
    if len(row.cells) < layout.width - 1 and not layout.header and not row.open_ended:
        raise GraphError(f"{place} is too short: {text} has {len(row.cells)} fields where {layout.width} are expected.")


def _ends(row: Row, layout: Layout) -> tuple[str, list[str]]:
    source, *targets = (
        cell(row, at).removesuffix(".0") if at in layout.with_decimals else cell(row, at)
        for at in (layout.source, *layout.targets)
    )
    if layout.split:
        targets = [name for text in targets for name in names_in(text, layout.split)]
    return source, list(filter(None, targets)) or [""]


def _is_comment(row: Row, layout: Layout, separated: bool, remarks: dict[str, int]) -> bool:
    skip = layout.is_comment(row) or row.cells[0].lstrip("#%/ ") == layout.name(0) != ""
    if not (skip and is_remark(row) and not (separated and len(row.cells) == layout.width)):
        remarks.setdefault("skipped" if skip else "kept", row.number)
    return skip


def _warn_of_runs(edges: Edges, reading: Reading) -> None:
    """People often write a name once, above the rows that it applies to."""
    if "" not in edges.labels or reading.options.missing is not None:
        return
    blank = edges.sources == edges.labels.index("")
    named = edges.sources[~blank]
    if not blank[0] and len(named) <= 0.7 * len(blank) and np.bincount(named).max() == 1:
        reading.warn(
            f"{edges.placer()(int(blank.argmax()))} and others have no source, which was taken for nobody. If a "
            "blank means the name above it, fill the column down first."
        )


def _bulk_of(table: Table, layout: Layout, reading: Reading) -> "Bulk | None":
    if not isinstance(table, TextTable) or table.text.source.size < BULK_BYTES:
        return None
    from seedlab.readers.tables.bulk_edges import read_bulk

    return read_bulk(table, layout, reading.limits)


def collect_edges(table: Table, layout: Layout, reading: Reading) -> Collected:
    bulk = _bulk_of(table, layout, reading)
    edges = EdgeCollector(reading.limits, table.unit)
    plain, weight, within = layout.is_plain, layout.weight, layout.within
    kept = [at for at in layout.other_columns() if layout.name(at)][:MOST_ATTRIBUTES] if layout.roster else []
    attributes: dict[int, dict[int, str]] = defaultdict(dict)
    groups, group_codes, remarks = list[int](), dict[str, int](), dict[str, int]()
    rows, after = (bulk.others, bulk.last_line) if bulk else (table.rows(), 0)
    for row in without_footer(rows, lambda row: not row.marked, table.unit, reading, after=after):
        cells = row.cells
        if row.number < layout.start or (row.marked and _is_comment(row, layout, table.delimiter != SPACE, remarks)):
            continue
        if cells == layout.header:
            remarks.setdefault("header", row.number)
            continue
        if len(cells) != layout.width:
            _check_shape(row, layout, table.unit)
        whole = plain and len(cells) == layout.width
        source, targets = (cells[layout.source], [cells[layout.target]]) if whole else _ends(row, layout)
        if within is not None and not cell(row, within):
            raise GraphError(
                f"{table.unit} {row.number:,} has a blank in {layout.title(within)}, so its ids are unclear."
            )
        for column in kept:
            attributes[column][len(edges.sources)] = cell(row, column)
        for target in targets:
            edges.edge(source, target, row.number)
            if weight is not None:
                edges.value("", layout.value_text(cell(row, weight)))
            for name, text in _ATTRIBUTE.findall(row.attributes) if row.attributes else ():
                edges.value(name, text)
            if layout.direction is not None:
                edges.undirected.append(bool(says_undirected(cell(row, layout.direction))))
            if within is not None:
                groups.append(group_codes.setdefault(cells[within], len(group_codes)))

    found = edges.edges()
    found.values = edges.values()
    found = bulk.joined(found) if bulk else found
    for kind, number in remarks.items():
        reading.note(f"{_REMARKS[kind]}, such as {table.unit.lower()} {number:,}.")
    if broken := next((label for label in found.labels if "\n" in label), None):
        reading.warn(f"The label {quoted(broken)} runs over several lines. If it should not, check its quotes.")
    _warn_of_runs(found, reading)
    candidates = found.values
    if weight is None:
        values = choose_values(candidates, reading) if candidates else None
    elif values := candidates.get(""):
        values.name, values.title, values.others = layout.name(weight), layout.title(weight), layout.other_flags
    return Collected(found.graph(values), groups, group_codes, attributes)
