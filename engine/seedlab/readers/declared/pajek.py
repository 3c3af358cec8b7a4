"""Pajek. networkx takes an empty *Arcs section for a directed graph, and stops at the first section of edges."""

import re

from seedlab.errors import GraphError, listed, quoted
from seedlab.readers.column_names import is_negative
from seedlab.readers.declarations import Declarations, finish
from seedlab.readers.declared.relations import TWO_MODE, find_relation, only_relation
from seedlab.readers.raw_graph import EdgeCollector, RawGraph, check_node_count, declare_numbered_nodes, parse_number
from seedlab.readers.reading import Reading
from seedlab.readers.tables.rows import is_number, is_whole, split_words
from seedlab.readers.unpacking.text import Text

SIGN = re.compile(
    r"(\s*+%.*+\n)*+(\s*+\*(vertices|network|partition|vector)\s|(\s*+[^*\s].*+\n){1,8}+\s*+\*(vertices\s++\d|network\s))",
    re.IGNORECASE,
)
_TIES = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_OF_VERTICES = ("*partition", "*vector")
_HEADING = re.compile(r'\s*\*\w+\s*:\s*(\d+)\s*"?([^"]*)')
_OWN_RELATION = re.compile(r"\s*(\d+)\s*:")


class _Reader:
    def __init__(self, reading: Reading, only: str | None) -> None:
        self.edges, self.nodes = EdgeCollector(reading.limits), Declarations(reading)
        self.size = 0
        self.section = self.relation = ""
        self.two_mode = False
        self.relations: dict[str, str] = {}  # the name for each number
        self.columns: dict[str, list[str]] = {}  # partitions and vectors
        self._only = only
        self._limits = reading.limits
        self._numbers: dict[str, str] = {}
        self._matrix_row = 0

    def begin(self, words: list[str], content: str, line: int) -> None:
        self.end_section()
        self.section, self._matrix_row, self.relation = words[0].lower().partition(":")[0], 0, ""
        if self.section == "*vertices":
            if len(words) < 2 or not is_whole(words[1]) or len(words[1]) > 18:
                raise GraphError(f"Line {line:,}: *Vertices must be followed by their number.")
            self.size = int(words[1])
            self.two_mode = len(words) > 2 and is_whole(words[2]) and words[2] not in ("0", words[1])
            check_node_count(self.size, self._limits)
        elif self.section == "*matrix" and self.two_mode:
            raise GraphError(f"Line {line:,}: the matrix is two-mode. {TWO_MODE}")
        elif heading := _HEADING.match(content):
            self.relation = heading[1]
            self.relations[self.relation] = heading[2].strip() or self.relations.get(self.relation, self.relation)

    def end_section(self) -> None:
        if self.section == "*matrix" and self._matrix_row < self.size:
            raise GraphError(f"The matrix is cut off: it has {self._matrix_row:,} of its {self.size:,} rows.")

    def read_line(self, content: str, line: int) -> None:
        relation = self.relation
        if self.section != "*vertices" and (own := _OWN_RELATION.match(content)):
            relation, content = own[1], content[own.end() :]
            self.relations.setdefault(relation, relation)
        if self.section == "*vertices" or self._only in (None, relation):
            self._read(split_words(content) or [""], line)
        else:
            self._matrix_row += 1

    def _read(self, words: list[str], line: int) -> None:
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


def _column_title(words: list[str]) -> str:
    return re.sub(r"\.(clu|vec)$", "", " ".join(words[1:])) or words[0][1:].lower()


def _read_network(text: Text, reading: Reading, only: str | None) -> _Reader:
    reader = _Reader(reading, only)
    aside: list[str] | None = None  # the lines of a project's part that is not the network
    lines = text.lines()
    for line, content in lines:
        bare = content.strip()
        if not bare or bare.startswith("%"):
            continue
        if not bare.startswith("*"):
            if aside is not None:
                aside.append(bare)
                check_node_count(len(aside), reading.limits)
            elif reader.section:
                reader.read_line(content, line)
            else:
                reading.note("Skipped a title above *Vertices.")
            continue
        words = split_words(bare)
        word = words[0].lower().partition(":")[0]
        if word in (*_OF_VERTICES, "*permutation", "*cluster"):
            aside = []
            if word in _OF_VERTICES:
                reader.columns[_column_title(words)] = aside
        elif word == "*vertices" and aside is not None:
            continue
        elif word == "*network" and not reader.section:
            aside = None
        elif aside is None and word in (_TIES if reader.section else ("*vertices",)):
            reader.begin(words, content, line)
        elif not reader.section:
            raise GraphError(f"Line {line:,}: a Pajek file begins with *Vertices.")
        else:
            later = [
                _column_title(split_words(one)) for _, one in lines if one.strip().lower().startswith(_OF_VERTICES)
            ]
            lost = f", without the partitions and vectors after it ({listed(later)})" * bool(later)
            reading.warn(
                f"The file goes on with {quoted(words[0])} on line {line:,}. Only the network before it was "
                f"read{lost}. To read another, save it on its own."
            )
            break
    reader.end_section()
    return reader


def _tell_of_relations(names: list[str], reading: Reading) -> None:
    merged = f"The file has {len(names):,} relations ({listed(names)}), and all were read as ties (--sheet picks one)."
    if any(map(is_negative, names)):
        reading.warn(f"{merged} Some seem to be negative, which is no influence.", *map(only_relation, names[:4]))
    else:
        reading.note(merged)


def read_pajek(text: Text, reading: Reading, wanted: str | None) -> RawGraph:
    reader = _read_network(text, reading, None)
    if not reader.section:
        raise GraphError("A Pajek file begins with *Vertices, and this one has no network.")
    names = list(reader.relations.values())
    reading.preview.sheets += names if len(names) > 1 else []
    if wanted is not None:
        number = wanted if wanted in reader.relations else list(reader.relations)[find_relation(names, wanted)]
        reader = _read_network(text, reading, number)
    elif len(names) > 1:
        _tell_of_relations(names, reading)
    if reader.section == "*vertices" and reader.size:
        reading.warn("The file lists vertices, but has no *Arcs or *Edges. It may be cut off.")
    if reader.two_mode:
        reading.warn(f"The network is two-mode, and both kinds of vertices were taken for people. {TWO_MODE}")
    columns = {title: cells for title, cells in reader.columns.items() if len(cells) == reader.size}
    if misfits := [title for title in reader.columns if title not in columns]:
        reading.warn(f"Left out the partitions and vectors that lack one value for each vertex: {listed(misfits)}.")
    named = bool(reader.nodes or columns)
    for place in range(reader.size) if named else ():
        reader.edges.node(str(place + 1), 1)
        reader.nodes.describe(str(place + 1), {title: cells[place] for title, cells in columns.items()})
    raw = finish("Pajek", reader.edges, reader.nodes, reading, None, numbered=True)
    if not named:
        declare_numbered_nodes(raw, reader.size, reading.limits, first=1)
    return raw
