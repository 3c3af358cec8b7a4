"""GDF, as GUESS, Gephi and Netvizz write it: a table of nodes above a table of edges."""

import re
from dataclasses import dataclass

from seedlab.errors import GraphError
from seedlab.readers.declarations import Declarations, finish
from seedlab.readers.raw_graph import EdgeCollector, RawGraph
from seedlab.readers.reading import Reading
from seedlab.readers.tables.rows import PADDING
from seedlab.readers.unpacking.text import Text

SIGN = re.compile(r"(.*+\n){0,8}?\s*+\"?(node|edge)def\s*+>", re.IGNORECASE)
_SECTION = re.compile(r"\s*(\"?)(node|edge)def\s*>", re.IGNORECASE)
_FIELD = r"""[ ]*+(?:"((?:[^"]|"")*+)"|'((?:[^']|'(?![ ]*+(?:{0}|$)))*+)'|([^{0}]*+))[ ]*+(?:{0}|$)"""
_COLUMN = re.compile(
    r"(.*?)(?: (?:varchar|char|text|string|boolean|bool|bit|double|float|integer|(?:tiny|small|big)?int|long|date)\b"
    r"(?:\(\d+\))?)?(?: default (.*))?",
    re.IGNORECASE,
)


def _fields(line: str, delimiter: str) -> list[str]:
    """Either kind of quotation mark may be used."""
    if '"' in line or "'" in line:
        found = re.findall(_FIELD.format(delimiter), line)
        cells = [double.replace('""', '"') or single or plain for double, single, plain in found]
    else:
        cells = line.split(delimiter)
    cells = [text.strip(PADDING) for text in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


@dataclass(frozen=True)
class _Section:
    kind: str
    delimiter: str
    columns: list[tuple[str, str]]  # with their defaults

    @classmethod
    def parse(cls, kind: str, definition: str) -> "_Section":
        delimiter = max(",;\t", key=definition.count)
        found = [_COLUMN.fullmatch(" ".join(text[:200].split())) for text in _fields(definition, delimiter)]
        return cls(kind, delimiter, [(one[1].strip("'\""), (one[2] or "").strip("'\"")) for one in found if one])

    def record(self, cells: list[str], line: int) -> list[tuple[str, str]]:
        if len(cells) > len(self.columns):
            raise GraphError(
                f"Line {line:,} has {len(cells)} fields where {self.kind}def> declares {len(self.columns)}. A value "
                "with a comma in it needs quotes."
            )
        cells = cells + [""] * (len(self.columns) - len(cells))
        return [(name, text or default) for (name, default), text in zip(self.columns, cells, strict=True)]


def _add_node(record: list[tuple[str, str]], line: int, nodes: Declarations) -> None:
    fields = {name.lower(): text for name, text in record}
    identity = fields.get("name", record[0][1])
    if not identity:
        raise GraphError(f"Line {line:,}: a node has no name.")
    nodes.add(identity, fields.get("label"), line, fields.get("x"), fields.get("y"))
    drawn = ("width", "height") if {"width", "height"} <= fields.keys() else ()
    nodes.describe(identity, {name: text for name, text in record if name.lower() not in drawn})


def _add_edge(record: list[tuple[str, str]], line: int, edges: EdgeCollector) -> None:
    fields = {name.lower(): text for name, text in record}
    ends = ["node1", "node2"] if {"node1", "node2"} <= fields.keys() else list(fields)[:2]
    if len(ends) < 2 or not all(fields[end] for end in ends):
        raise GraphError(f"Line {line:,} is too short: an edge needs a source and a target.")
    edges.edge(fields.pop(ends[0]), fields.pop(ends[1]), line)
    edges.undirected.append(fields.pop("directed", "").lower() not in ("true", "1"))  # the format's default
    for name, text in fields.items():
        if text:
            edges.value(name, text)


def read_gdf(text: Text, reading: Reading) -> RawGraph:
    edges, nodes = EdgeCollector(reading.limits), Declarations(reading)
    section = None
    for line, content in text.lines():
        if heading := _SECTION.match(content):
            section = _Section.parse(heading[2].lower(), heading[1] + content[heading.end() :])
        elif section and not content.startswith(("# ", "```")) and (cells := _fields(content, section.delimiter)):
            if section.kind == "node":
                _add_node(section.record(cells, line), line, nodes)
            else:
                _add_edge(section.record(cells, line), line, edges)
    if section is None:
        raise GraphError("A GDF file begins with nodedef>, and this one has none.")
    if section.kind == "node" and not edges.sources:
        reading.warn("The file lists nodes, but has no line edgedef>. It may be cut off.")
    return finish("GDF", edges, nodes, reading, False, weighs_one=True, y_up=True)
