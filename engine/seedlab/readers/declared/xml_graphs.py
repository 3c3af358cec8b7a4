"""GraphML and GEXF, streamed through expat.

networkx builds the whole tree first, refuses files that mix directed and undirected edges, and gives no line numbers.
"""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from seedlab.errors import GraphError, counted, quoted
from seedlab.readers.declarations import Declarations, finish
from seedlab.readers.limits import MOST_LABEL_CHARACTERS, MOST_NESTING
from seedlab.readers.raw_graph import EdgeCollector, RawGraph
from seedlab.readers.reading import Mend, Reading
from seedlab.readers.unpacking.text import Text

_FORMS = {"graphml": "GraphML", "gexf": "GEXF"}
_CHUNK_CHARACTERS = 2**22


@dataclass
class _Item:
    """A node or an edge that is still open."""

    tag: str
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
        self.odd_arrows = 0
        self.frames: list[_Item] = []  # yEd's boxes around groups of nodes
        self._texts: list[str] = []  # of each open element, less that of its children
        self._directions: list[bool | None] = []  # of each open graph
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
        if self._texts and len(self._texts[-1]) <= 4 * MOST_LABEL_CHARACTERS:
            self._texts[-1] += text if self._texts[-1] else text.lstrip()

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        self._path.append(tag)
        self._texts.append("")
        if len(self._path) > MOST_NESTING:
            raise self._fault(f"the nesting is deeper than the limit of {MOST_NESTING}.")
        if not self.form:
            if tag not in _FORMS:
                raise GraphError(f"The file is XML with the root {quoted(tag)}, which is neither GraphML nor GEXF.")
            self.form = _FORMS[tag]
        elif tag in ("node", "edge"):
            self._items.append(_Item(tag, self.parser.CurrentLineNumber, attributes))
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
        inherited = self._directions[-1] if self._directions else None
        directed = kind.lower() == "directed" if kind else False if self.form == "GEXF" else inherited
        self._directions.append(directed)
        if not self.has_graph:
            self.directed = directed
        self.edges_say_direction |= directed != self.directed
        self.has_graph = True

    def _declare(self, attributes: dict[str, str]) -> None:
        self._key = attributes.get("id", "")
        if self.form == "GraphML":
            self._family = attributes.get("for", "all")
        name = attributes.get("attr.name") or attributes.get("title") or self._key
        for family in self._families():
            self._names[family, self._key] = name

    def _families(self) -> list[str]:
        return [family for family in self._defaults if self._family in (family, "all", "")]

    def _start_within_item(self, tag: str, attributes: dict[str, str]) -> None:
        item = self._items[-1]
        if tag == "data":
            self._key = attributes.get("key", "")
        elif tag == "attvalue":
            key = attributes.get("for", attributes.get("id", ""))
            item.data[self._names.get((item.tag, key), key)] = attributes.get("value", "")
        elif tag in ("position", "Geometry"):
            item.data.update({axis: attributes[axis] for axis in "xy" if axis in attributes})
            self.y_down = tag == "Geometry"  # yEd's y points down, and Gephi's up
        elif tag == "Label" and item.tag == "node" and attributes.get("Text"):
            item.data.setdefault("label", " ".join(attributes["Text"].split()))
        elif tag == "Arrows" and self.directed:
            self.odd_arrows += attributes.get("source", "none") != "none" or attributes.get("target") == "none"

    def _end(self, _: str) -> None:
        tag, text = self._path.pop(), self._texts.pop().strip()
        if not self._path:
            return
        if tag == "default" and not self._items:
            for family in self._families():
                self._defaults[family][self._names.get((family, self._key), self._key)] = text
        elif tag == "graph":
            self._directions.pop()
        elif tag in ("node", "edge"):
            item = self._items.pop()
            item.data = self._defaults[tag] | item.data
            if tag == "edge":
                self._end_edge(item)
            else:
                (self.frames.append if "yfiles.foldertype" in item.attributes else self.add_node)(item)
        elif self._items and text:
            item = self._items[-1]
            if tag == "data" and self._path[-1] == item.tag:  # and not of a port or a nested graph
                item.data[self._names.get((item.tag, self._key), self._key)] = text
            elif tag in ("NodeLabel", "Label.Text") and item.tag == "node":
                item.data.setdefault("label", " ".join(text.split()))

    def add_node(self, item: _Item) -> None:
        if "id" not in item.attributes:
            raise GraphError(f"Line {item.line:,}: a node has no id.")
        data = {name.lower(): value for name, value in item.data.items()}
        label = item.attributes.get("label") or data.get("label") or data.get("name")
        self.nodes.add(item.attributes["id"], label, item.line, data.get("x"), data.get("y"))
        self.nodes.describe(item.attributes["id"], item.data)

    def _end_edge(self, item: _Item) -> None:
        attributes = item.attributes
        if "source" not in attributes or "target" not in attributes:
            raise GraphError(f"Line {item.line:,}: an edge needs a source and a target.")
        self.edges.edge(attributes["source"], attributes["target"], item.line)
        kind = attributes.get("directed", attributes.get("type", "")).lower()
        self.edges_say_direction |= bool(kind)
        usual = self._directions[-1] if self._directions else None
        self.edges.undirected.append(kind not in ("true", "1", "directed") if kind else usual is False)
        if "weight" in attributes:
            item.data["weight"] = attributes["weight"]
        for name, value in item.data.items():
            self.edges.value(name, value)


def _settle_drawing(reader: _Reader, reading: Reading) -> None:
    """A yEd file is a drawing: its boxes are no people, and its arrowheads may contradict its edges."""
    tied = [frame for frame in reader.frames if frame.attributes.get("id") in reader.edges.codes]
    for frame in tied:
        reader.add_node(frame)
    if left_out := len(reader.frames) - len(tied):
        reading.note(f"Left out {counted(left_out, 'box', 'boxes')} that yEd draws around a group of nodes.")
    if reader.odd_arrows and reading.options.directed is None:
        reading.warn(
            f"The drawing shows {counted(reader.odd_arrows, 'edge')} with no arrowhead, or one at the source. Each "
            "was read from its source to its target, as the file declares (--undirected reads every edge both ways).",
            Mend("Ties go both ways", {"directed": False}),
            Mend("Ties go from source to target", {"directed": True}),
        )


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
    _settle_drawing(reader, reading)
    form, y_up = reader.form, not reader.y_down
    return finish(form, reader.edges, reader.nodes, reading, reader.directed, weighs_one=form == "GEXF", y_up=y_up)
