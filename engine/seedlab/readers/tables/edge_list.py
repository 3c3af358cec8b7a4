"""Tables with one edge a row: edge lists, CSV, TSV and spreadsheets."""

import re

import numpy as np

from seedlab.errors import GraphError, counted, quoted
from seedlab.readers import column_names as names
from seedlab.readers.probabilities import choose_values
from seedlab.readers.raw_graph import EdgeCollector, RawGraph, check_node_count, declare_numbered_nodes
from seedlab.readers.reading import Reading, Row, Table
from seedlab.readers.tables.layout import Layout, find_layout
from seedlab.readers.tables.numeric_edges import read_numeric_edges
from seedlab.readers.tables.rows import SPACE, TextTable, cell, is_number, is_remark

# networkx writes a Python dict. It is picked apart as text, and never evaluated.
_ATTRIBUTE = re.compile(r"""['"]([^'"]{1,100})['"]:\s*(?:np\.\w+\()?['"]?([^,}'")]*)""")
_LISTS = "If each row is a node and its neighbours, choose that format (--format lists)."
_KONECT = re.compile(r"%\s*(sym|asym|bip)\b")
_KONECT_SIZES = re.compile(r"%\s*\d{1,18}\s+(\d{1,18})\s+(\d{1,18})\s*$")
_SNAP_DIRECTION = re.compile(r"[#%]+\s*(un)?directed\b", re.IGNORECASE)
_SNAP_SIZES = re.compile(r"#\s*Nodes:\s*(\d{1,18})\s+Edges:\s*(\d{1,18})", re.IGNORECASE)


def _check_shape(row: Row, layout: Layout, unit: str) -> None:
    place, text = f"{unit} {row.number:,}", quoted(" ".join(row.cells))
    if not cell(row, layout.source) or not cell(row, layout.target):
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
    if len(row.cells) < layout.width - 1 and not layout.header:
        raise GraphError(f"{place} is too short: {text} has {len(row.cells)} fields where {layout.width} are expected.")


def collect_edges(table: Table, layout: Layout, reading: Reading) -> RawGraph:
    unit, separated = table.unit, table.delimiter != SPACE
    edges = EdgeCollector(reading.limits, unit)
    source, target, weight = layout.source, layout.target, layout.weight
    percent = weight is not None and names.says_percent(layout.name(weight))
    doubtful: dict[str, int] = {}
    for row in table.rows():
        cells = row.cells
        if row.number < layout.start:
            continue
        if row.marked:
            skip = layout.is_comment(row) or cells[0].lstrip("#%/ ") == layout.name(0) != ""
            plain_remark = skip and is_remark(row) and not (separated and len(cells) == layout.width)
            if not plain_remark:
                doubtful.setdefault("skipped" if skip else "kept", row.number)
            if skip:
                continue
        if cells == layout.header:
            doubtful.setdefault("header", row.number)
            continue
        if len(cells) != layout.width or not cells[source] or not cells[target]:
            _check_shape(row, layout, unit)
        edges.edge(cells[source], cells[target], row.number)
        if weight is not None:
            text = cell(row, weight)
            edges.value("", text + "%" if percent and text and "%" not in text else text)
        if row.attributes:
            for name, text in _ATTRIBUTE.findall(row.attributes):
                edges.value(name, text)
        if layout.direction is not None:
            edges.undirected.append(cell(row, layout.direction).lower() in ("undirected", "mutual"))

    messages = {
        "skipped": "Lines that begin with # or % and do not look like this file's edges were taken as comments",
        "kept": "Lines that begin with # or % but look like this file's edges were read as edges",
        "header": "Skipped repeats of the header",
    }
    for kind, number in doubtful.items():
        reading.note(f"{messages[kind]}, such as {unit.lower()} {number:,}.")
    if broken := next((label for label in edges.codes if "\n" in label), None):
        reading.note(f"The label {quoted(broken)} runs over several lines. If it should not, check its quotes.")
    candidates = edges.values()
    if weight is None:
        return edges.graph(choose_values(candidates, reading) if candidates else None)
    if values := candidates.get(""):
        values.name, values.title = layout.name(weight), layout.title(weight)
    return edges.graph(values)


def _add_edge(raw: RawGraph, source: str, target: str) -> None:
    """Put back a first row of two whole numbers that turned out to be an edge."""
    codes = []
    for label in (source, target):
        if isinstance(raw.labels, np.ndarray) and str(int(label)) == label:
            if not (raw.labels == int(label)).any():
                raw.labels = np.append(raw.labels, int(label))
            codes.append(int((raw.labels == int(label)).argmax()))
        else:
            labels = raw.labels = [str(known) for known in raw.labels]
            if label not in labels:
                labels.append(label)
            codes.append(labels.index(label))
    raw.sources, raw.targets = np.append(raw.sources, np.int32(codes[0])), np.append(raw.targets, np.int32(codes[1]))


def _settle_first_row(raw: RawGraph, row: Row, layout: Layout, reading: Reading) -> None:
    """Two whole numbers at the top are the counts of nodes and edges if they fit the rest, and else an edge."""
    nodes, listed = int(row.cells[0]), len(raw.sources)
    edges = int(row.cells[1]) if len(row.cells) > 1 else listed
    numbers = raw.labels if isinstance(raw.labels, np.ndarray) else [int(x[:19]) for x in raw.labels if x.isdecimal()]
    fits = nodes >= len(raw.labels) and (
        nodes >= np.max(np.array(numbers, np.float64), initial=0) or nodes == len(raw.labels)
    )
    surely = reading.options.header or len(row.cells) == 1
    if not (surely or (fits and (edges == listed or layout.width > 2)) or (layout.width > 2 and edges == listed)):
        if raw.values:
            raise GraphError(
                f"Line {row.number:,} is too short for an edge, and does not give this file's counts of nodes and "
                "edges."
            )
        if fits and edges > nodes:
            reading.note(
                f"Line {row.number:,} was read as an edge. If it gives the counts of nodes and edges, then the file "
                f"has {listed:,} edges and not {edges:,}; say so with --header."
            )
        _add_edge(raw, *row.cells)
        return
    reading.note(
        f"Line {row.number:,} was read as the counts of nodes and edges, not as an edge (--no-header changes that)."
    )
    if edges != listed:
        reading.note(f"It declares {counted(edges, 'edge')}, but the file lists {listed:,}. Is the file complete?")
    if nodes != len(raw.labels) and not declare_numbered_nodes(raw, nodes, reading.limits):
        reading.note(f"It declares {counted(nodes, 'node')}, but the edges name {len(raw.labels):,}.")


def _apply_comments(raw: RawGraph, comments: list[str], reading: Reading) -> None:
    """What SNAP's and KONECT's opening comments say."""
    konect = _KONECT.match(comments[0]) if comments else None
    if konect:
        raw.directed = konect[1] == "asym"
        if konect[1] == "bip":
            _separate_sides(raw, reading)
        elif len(comments) > 1 and (sizes := _KONECT_SIZES.match(comments[1])):
            declare_numbered_nodes(raw, int(sizes[1]), reading.limits, first=1)
    for comment in comments:
        if raw.directed is None and (direction := _SNAP_DIRECTION.match(comment)):
            raw.directed = not direction[1]
        if sizes := _SNAP_SIZES.match(comment):
            nodes, edges = int(sizes[1]), int(sizes[2])
            if edges > len(raw.sources):
                reading.note(f"The file declares {edges:,} edges but lists {len(raw.sources):,}. Is it complete?")
            elif nodes > len(raw.labels) and not declare_numbered_nodes(raw, nodes, reading.limits):
                reading.note(f"The file declares {nodes:,} nodes, but its edges name {len(raw.labels):,}.")


def _separate_sides(raw: RawGraph, reading: Reading) -> None:
    left, raw.sources = np.unique(raw.sources, return_inverse=True)
    right, raw.targets = np.unique(raw.targets, return_inverse=True)
    check_node_count(len(left) + len(right), reading.limits)
    raw.targets += len(left)
    raw.labels = [f"L{raw.labels[code]}" for code in left] + [f"R{raw.labels[code]}" for code in right]
    reading.note("The file is bipartite and numbers each side from 1, so labels begin with L or R.")


def _describe(layout: Layout, rows: list[Row], table: Table, reading: Reading) -> None:
    reading.note(
        f"Read as a list of edges, {table.description}. Sources are in {layout.title(layout.source)} and targets in "
        f"{layout.title(layout.target)}."
    )
    first = next((row for row in rows if row.number >= layout.start and not row.marked), None)
    if first and not layout.header and not layout.sizes and not all(map(is_number, first.cells[:2])):
        reading.note(
            f"There seems to be no header, so {quoted(cell(first, layout.source))} → "
            f"{quoted(cell(first, layout.target))} is an edge (--header changes that)."
        )
    used = (layout.source, layout.target, layout.weight, layout.direction)
    if unused := [layout.title(column) for column in range(layout.width) if column not in used]:
        reading.note(f"Not used: {', '.join(unused[:8])}{', …' if len(unused) > 8 else ''}.")
    if "follower" in names.words(layout.name(layout.source)) and not reading.options.reverse:
        reading.note("Arcs point from follower to followed, which is against influence. Consider --reverse.")


def read_body(table: Table, layout: Layout, reading: Reading) -> RawGraph:
    raw = read_numeric_edges(table, layout, reading.limits) if isinstance(table, TextTable) else None
    return raw or collect_edges(table, layout, reading)


def read_edge_list(table: Table, rows: list[Row], reading: Reading) -> RawGraph:
    layout = find_layout(rows, table, reading)
    _describe(layout, rows, table, reading)
    raw = read_body(table, layout, reading)
    if layout.sizes:
        _settle_first_row(raw, layout.sizes, layout, reading)
    first_edge = next((row.number for row in rows if not row.marked), 0)
    _apply_comments(raw, [row.marked for row in rows if row.marked and row.number < first_edge], reading)
    return raw
