"""METIS: a line `n m`, and then a line for each node that lists its neighbours.

An edge list may begin with `n m` too. Only in METIS does every edge stand twice, once at each end.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from seedlab.errors import GraphError, counted
from seedlab.readers.declarations import Declarations, finish
from seedlab.readers.raw_graph import EdgeCollector, RawGraph, check_edge_count, check_node_count
from seedlab.readers.reading import Mend, Reading
from seedlab.readers.unpacking.text import Text

_SIZES = re.compile(r"\s*([0-9]{1,18})\s+([0-9]{1,18})(?:\s+([01]{1,3})(?:\s+([0-9]{1,3}))?)?\s*")
_WHOLE_NUMBERS = re.compile(r"(?:\s*+[0-9]{1,18}+(?![0-9]))*+\s*+")
_CONVINCING = 8  # edges that were found at both ends; no edge list has so many by chance


class _Reader:
    def __init__(self, text: Text, reading: Reading, skip_blanks: bool = False) -> None:
        self.edges, self.nodes = EdgeCollector(reading.limits), Declarations(reading)
        self.size = 0
        self.widths: set[int] = set()
        self._text, self._limits, self._skip_blanks = text, reading.limits, skip_blanks
        self._awaited: dict[int, set[int]] = defaultdict(set)  # the earlier nodes that have listed each later one

    def _lines(self) -> Iterator[tuple[int, str]]:
        for number, line in self._text.lines():
            if not line.lstrip().startswith(("%", "#")) and (line.strip() or not self._skip_blanks):
                yield number, line

    def read(self) -> None:
        lines = self._lines()
        sizes = _SIZES.fullmatch(next((line for _, line in lines if line.strip()), ""))
        if not sizes:
            raise GraphError("A METIS file begins with its numbers of nodes and edges.")
        self.size, declared, flags = int(sizes[1]), int(sizes[2]), (sizes[3] or "").zfill(3)
        check_node_count(self.size, self._limits)
        check_edge_count(declared, self._limits)
        weights = (int(sizes[4] or 0) or 1) * int(flags[1])
        titles = ["vertex size"] * int(flags[0]) + [f"vertex weight {at + 1}" for at in range(weights)]
        for node, (line, content) in enumerate(lines, 1):
            if not _WHOLE_NUMBERS.fullmatch(content):
                raise GraphError(f"Line {line:,}: METIS has only whole numbers.")
            if node <= self.size:
                self._read_node(node, content.split(), titles, flags[2] == "1", line)
            elif content.strip():
                raise GraphError(f"Line {line:,}: the file has more lines than its {counted(self.size, 'node')}.")
        if self._awaited or len(self.edges.sources) != declared:
            raise GraphError(
                f"The METIS file declares {counted(declared, 'edge')}, but lists {len(self.edges.sources):,} at both "
                "ends. It is cut off, or was edited."
            )

    def _read_node(self, node: int, words: list[str], titles: list[str], weighted: bool, line: int) -> None:
        self.widths.add(len(words))
        self.nodes.describe(str(node), dict(zip(titles, words, strict=False)))
        words = words[len(titles) :]
        if weighted and len(words) % 2:
            raise GraphError(f"Line {line:,}: each neighbour needs a weight.")
        neighbours = [int(word) for word in words[:: 1 + weighted]]
        if not all(1 <= other <= self.size and other != node for other in neighbours):
            raise GraphError(f"Line {line:,}: a neighbour must be another node, from 1 to {self.size:,}.")
        if {other for other in neighbours if other < node} != self._awaited.pop(node, set()):
            raise GraphError(f"Line {line:,}: node {node:,} does not list just those that list it, as METIS requires.")
        for at, other in enumerate(neighbours):
            if other > node:
                self._awaited[other].add(node)
                continue
            self.edges.edge(str(other), str(node), line)
            if weighted:
                self.edges.value("weight", words[2 * at + 1])

    def graph(self, reading: Reading) -> RawGraph:
        for node in range(1, self.size + 1):
            self.edges.node(str(node), 1)
        form = "METIS, in which each line lists the neighbours of one node"
        return finish(form, self.edges, self.nodes, reading, False, numbered=True)


def read_metis(text: Text, reading: Reading) -> RawGraph:
    reader = _Reader(text, reading)
    reader.read()
    return reader.graph(reading)


def read_if_metis(text: Text, reading: Reading) -> RawGraph | None:
    """An edge list breaks the symmetry within its first lines, so trying costs next to nothing."""
    named, fault = text.source.name.lower().endswith((".graph", ".metis")), None
    for skip_blanks in (False, True):
        reader = _Reader(text, reading, skip_blanks)
        try:
            reader.read()
        except GraphError as error:
            convincing = 2 if named and len(reader.widths) > 1 else _CONVINCING
            fault = fault or (error if len(reader.edges.sources) >= convincing else None)
            continue
        if not reader.edges.sources:
            return None
        if named or reader.widths - {0} != {2} or len(reader.edges.sources) > 4:
            return reader.graph(reading)
        reading.warn(
            "The file was read as a list of edges, but it is also valid METIS, in which each line lists the neighbours "
            "of one node (--format metis).",
            Mend("It is METIS", {"format": "metis"}),
            Mend("It is a list of edges", {"format": "edges"}),
        )
        return None
    if fault:
        raise fault
    return None
