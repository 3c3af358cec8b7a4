"""GraphML and GEXF, streamed through expat.

networkx builds the whole tree first, refuses files that mix directed and undirected edges, and gives no line numbers.
"""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from seedlab.errors import GraphError, quoted
from seedlab.readers.declarations import Declarations, finish
from seedlab.readers.limits import MOST_LABEL_CHARACTERS, MOST_NESTING
from seedlab.readers.raw_graph import EdgeCollector, RawGraph
from seedlab.readers.reading import Reading
from seedlab.readers.unpacking.text import Text

_FORMS = {"graphml": "GraphML", "gexf": "GEXF"}
_CHUNK_CHARACTERS = 2**22


@dataclass
class _Item:
    """A node or an edge that is still open."""

    line: int
    attributes: dict[str, str]
    data: dict[str, str] = field(default_factory=dict)


class _Reader:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.form = ""
        self.edges, self.nodes = EdgeCollector(reading.limits), Declarations(reading)
        self.directed: bool | None = None
        self.edges_say_direction = self.y_down = self.has_graph = False
        self._path: list[str] = []
        self._items: list[_Item] = []
        self._text = ""
        self._key = self._family = ""
        self._names: dict[tuple[str, str], str] = {}
        self._defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._characters
        self.parser.EntityDeclHandler = self._entity

    def _fault(self, problem: str) -> GraphError:
        return GraphError(f"Line {self.parser.CurrentLineNumber:,}: {problem}")

    def _entity(self, *_: object) -> None:
        raise self._fault("the file defines an XML entity. seedlab does not expand those; save it without them.")

    def _characters(self, text: str) -> None:
        if len(self._text) <= 4 * MOST_LABEL_CHARACTERS:
            self._text += text

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        self._path.append(tag)
        self._text = ""
        if len(self._path) > MOST_NESTING:
            raise self._fault(f"the nesting is deeper than the limit of {MOST_NESTING}.")
        if not self.form:
            if tag not in _FORMS:
                raise GraphError(f"The file is XML with the root {quoted(tag)}, which is neither GraphML nor GEXF.")
            self.form = _FORMS[tag]
        elif tag in ("node", "edge"):
            self._family = tag
            self._items.append(_Item(self.parser.CurrentLineNumber, attributes))
        elif tag == "graph":
            self._start_graph(attributes)
        elif tag == "hyperedge":
            raise self._fault("a hyperedge joins more than two nodes, and cannot be read as an arc.")
        elif tag == "attributes":
            self._family = attributes.get("class", "node")
        elif tag in ("key", "attribute"):
            self._declare(attributes)
        elif self._items:
            self._start_within_item(tag, attributes)

    def _start_graph(self, attributes: dict[str, str]) -> None:
        if self.has_graph and len(self._path) == 2:
            raise self._fault("the file holds a second graph. Save the one that you want on its own.")
        kind = attributes.get("edgedefault") or attributes.get("defaultedgetype")
        if not self.has_graph and (kind or self.form == "GEXF"):  # GEXF's default is undirected
            self.directed = str(kind).lower() == "directed"
        self.has_graph = True

    def _declare(self, attributes: dict[str, str]) -> None:
        self._key, self._family = attributes.get("id", ""), attributes.get("for", self._family or "all")
        name = attributes.get("attr.name") or attributes.get("title") or self._key
        for family in ("node", "edge") if self._family == "all" else (self._family,):
            self._names[family, self._key] = name

    def _start_within_item(self, tag: str, attributes: dict[str, str]) -> None:
        data = self._items[-1].data
        if tag == "data":
            self._key = attributes.get("key", "")
        elif tag == "attvalue":
            key = attributes.get("for", attributes.get("id", ""))
            data[self._names.get((self._family, key), key)] = attributes.get("value", "")
        elif tag in ("position", "Geometry"):
            data.update({axis: attributes[axis] for axis in "xy" if axis in attributes})
            self.y_down = tag == "Geometry"  # yEd's y points down, and Gephi's up

    def _end(self, _: str) -> None:
        tag, text = self._path.pop(), self._text.strip()
        if tag == "default" and not self._items:
            for family in self._defaults.keys() & {family for family, key in self._names if key == self._key}:
                if self._family in (family, "all"):
                    self._defaults[family][self._names[family, self._key]] = text
        elif tag in ("node", "edge"):
            item = self._items.pop()
            item.data = self._defaults[tag] | item.data
            (self._end_node if tag == "node" else self._end_edge)(item)
            self._family = "node"
        elif self._items and text and tag == "data":
            self._items[-1].data[self._names.get((self._family, self._key), self._key)] = text
        elif self._items and text and tag == "NodeLabel":
            self._items[-1].data.setdefault("label", text)
        self._text = ""

    def _end_node(self, item: _Item) -> None:
        if "id" not in item.attributes:
            raise GraphError(f"Line {item.line:,}: a node has no id.")
        data = {name.lower(): value for name, value in item.data.items()}
        label = item.attributes.get("label") or data.get("label") or data.get("name")
        self.nodes.add(item.attributes["id"], label, item.line, data.get("x"), data.get("y"))

    def _end_edge(self, item: _Item) -> None:
        attributes = item.attributes
        if "source" not in attributes or "target" not in attributes:
            raise GraphError(f"Line {item.line:,}: an edge needs a source and a target.")
        self.edges.edge(attributes["source"], attributes["target"], item.line)
        kind = attributes.get("directed", attributes.get("type", "")).lower()
        self.edges_say_direction |= bool(kind)
        self.edges.undirected.append(kind not in ("true", "1", "directed") if kind else self.directed is False)
        if "weight" in attributes:
            item.data["weight"] = attributes["weight"]
        for name, value in item.data.items():
            self.edges.value(name, value)


def read_xml(text: Text, reading: Reading) -> RawGraph:
    text.source.within_memory(reading.limits)
    reader = _Reader(reading)
    try:
        with text.open() as stream:
            # Text that is handed over decoded must not declare another encoding.
            chunk = re.sub(r"^[\s\ufeff]*<\?xml[^>\n]*\?>", "", stream.read(_CHUNK_CHARACTERS))
            while chunk:
                reader.parser.Parse(chunk, False)
                chunk = stream.read(_CHUNK_CHARACTERS)
            reader.parser.Parse("", True)
    except expat.ExpatError as error:
        raise GraphError(
            f"Line {error.lineno:,}: the XML is cut off or malformed ({expat.ErrorString(error.code)})."
        ) from error
    if not reader.edges_say_direction:
        reader.edges.undirected.clear()
    return finish(reader.form, reader.edges, reader.nodes, reading, reader.directed, y_up=not reader.y_down)
