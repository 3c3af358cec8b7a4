"""Pajek. networkx takes an empty *Arcs section for a directed graph, and stops at the first section of edges."""

from seedlab.errors import GraphError, quoted
from seedlab.readers.declarations import Declarations, finish
from seedlab.readers.raw_graph import EdgeCollector, RawGraph, check_node_count, declare_numbered_nodes, parse_number
from seedlab.readers.reading import Reading
from seedlab.readers.tables.rows import is_number, is_whole, split_words
from seedlab.readers.unpacking.text import Text

_SECTIONS = ("*vertices", "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")


class _Reader:
    def __init__(self, reading: Reading) -> None:
        self.edges, self.nodes = EdgeCollector(reading.limits), Declarations(reading)
        self.size = 0
        self.section = ""
        self._limits = reading.limits
        self._numbers: dict[str, str] = {}
        self._matrix_row = 0

    def begin(self, words: list[str], line: int) -> None:
        self.section, self._matrix_row = words[0].lower(), 0
        if self.section == "*vertices":
            if len(words) < 2 or not is_whole(words[1]) or len(words[1]) > 18:
                raise GraphError(f"Line {line:,}: *Vertices must be followed by their number.")
            self.size = int(words[1])
            check_node_count(self.size, self._limits)

    def read(self, words: list[str], line: int) -> None:
        if self.section == "*vertices":
            number, label, x, y = [*words, "", "", ""][:4]
            self.nodes.add(self._vertex(number, line), label, line, x, y)
            self._numbers[label] = self._vertex(number, line)
        elif self.section == "*matrix":
            self._matrix_row += 1
            if len(words) != self.size or not all(map(is_number, words)):
                raise GraphError(f"Line {line:,}: a row of the matrix needs {self.size:,} numbers.")
            for column, value in enumerate(words, 1):
                if parse_number(value):
                    self._edge(str(self._matrix_row), str(column), value, line)
        elif self.section.endswith("list"):
            for target in words[1:]:
                self._edge(words[0], target, "1", line)
        elif len(words) < 2:
            raise GraphError(f"Line {line:,} is too short: an edge needs a source and a target.")
        else:
            self._edge(words[0], words[1], words[2] if words[2:] and parse_number(words[2]) is not None else "1", line)

    def _vertex(self, word: str, line: int) -> str:
        if is_whole(word) and len(word) < 19 and 1 <= int(word) <= self.size:
            return str(int(word))
        if word in self._numbers and not is_whole(word):
            return self._numbers[word]
        raise GraphError(f"Line {line:,}: {quoted(word)} is not one of the {self.size:,} declared vertices.")

    def _edge(self, source: str, target: str, weight: str, line: int) -> None:
        self.edges.edge(self._vertex(source, line), self._vertex(target, line), line)
        self.edges.value("weight", weight)
        self.edges.undirected.append(self.section.startswith("*edges"))


def read_pajek(text: Text, reading: Reading) -> RawGraph:
    reader = _Reader(reading)
    for line, content in text.lines():
        words = split_words(content)
        if not words or words[0].startswith("%") or (words[0].lower() == "*network" and not reader.section):
            continue
        if not content.lstrip().startswith("*"):
            if not reader.section:
                raise GraphError(f"Line {line:,}: a Pajek file begins with *Vertices.")
            reader.read(words, line)
        elif words[0].lower() in _SECTIONS[bool(reader.section) :]:
            reader.begin(words, line)
        else:
            reading.note(
                f"The file goes on with {quoted(words[0])} on line {line:,}. Only the network before it was read."
            )
            break
    for number in range(1, reader.size + 1) if reader.nodes else ():
        reader.edges.node(str(number), 1)
    raw = finish("Pajek", reader.edges, reader.nodes, reading, None, numbered=True)
    if not reader.nodes:
        declare_numbered_nodes(raw, reader.size, reading.limits, first=1)
    return raw
