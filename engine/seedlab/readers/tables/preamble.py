"""What the lines above a list of edges say of it: its counts, and SNAP's and KONECT's comments."""

import re

import numpy as np

from seedlab.errors import GraphError, counted
from seedlab.readers.raw_graph import RawGraph, check_node_count, declare_numbered_nodes
from seedlab.readers.reading import Mend, Reading, Row
from seedlab.readers.tables.layout import Layout

_KONECT = re.compile(r"%\s*(sym|asym|bip)\b")
_KONECT_SIZES = re.compile(r"%\s*\d{1,18}\s+(\d{1,18})\s+(\d{1,18})\s*$")
_SNAP_DIRECTION = re.compile(r"[#%]+\s*(un)?directed\b", re.IGNORECASE)
_SNAP_SIZES = re.compile(r"#\s*Nodes:\s*(\d{1,18})\s+Edges:\s*(\d{1,18})", re.IGNORECASE)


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


def settle_first_row(raw: RawGraph, row: Row, layout: Layout, reading: Reading) -> None:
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
            reading.warn(
                f"Line {row.number:,} was read as an edge. If it gives the counts of nodes and edges (--header), then "
                f"the file has {listed:,} edges and not {edges:,}.",
                Mend("The first line gives the counts", {"header": True}),
            )
        _add_edge(raw, *row.cells)
        return
    reading.note(
        f"Line {row.number:,} was read as the counts of nodes and edges, not as an edge (--no-header changes that)."
    )
    if edges != listed:
        reading.warn(
            f"Line {row.number:,} declares {counted(edges, 'edge')}, but the file lists {listed:,}. Is it whole?"
        )
    if nodes != len(raw.labels) and not declare_numbered_nodes(raw, nodes, reading.limits):
        reading.note(f"It declares {counted(nodes, 'node')}, but the edges name {len(raw.labels):,}.")


def apply_comments(raw: RawGraph, comments: list[str], reading: Reading) -> None:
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
                reading.warn(f"The file declares {edges:,} edges but lists {len(raw.sources):,}. Is it complete?")
            elif nodes > len(raw.labels) and not declare_numbered_nodes(raw, nodes, reading.limits):
                reading.note(f"The file declares {nodes:,} nodes, but its edges name {len(raw.labels):,}.")


def _separate_sides(raw: RawGraph, reading: Reading) -> None:
    left, raw.sources = np.unique(raw.sources, return_inverse=True)
    right, raw.targets = np.unique(raw.targets, return_inverse=True)
    check_node_count(len(left) + len(right), reading.limits)
    raw.targets += len(left)
    raw.labels = [f"L{raw.labels[code]}" for code in left] + [f"R{raw.labels[code]}" for code in right]
    reading.note("The file is bipartite and numbers each side from 1, so labels begin with L or R.")
