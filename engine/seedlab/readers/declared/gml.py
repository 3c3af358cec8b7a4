"""GML. networkx refuses files with repeated edges, repeated labels or letters beyond ASCII, all of them common."""

import html
import re
from collections.abc import Iterator

from seedlab.errors import GraphError, quoted
from seedlab.readers.declarations import Declarations, finish
from seedlab.readers.limits import MOST_NESTING
from seedlab.readers.raw_graph import EdgeCollector, RawGraph
from seedlab.readers.reading import Reading
from seedlab.readers.unpacking.text import Text

_TOKEN = re.compile(r'"[^"]*"?|[\[\]]|#[^\n]*|[^\s\[\]"]+')
_YES = ("1", "true")
_ENTITY = re.compile(r"&#?\w{1,10};")


def _records(content: str) -> Iterator[tuple[int, tuple[str, ...], dict[str, str]]]:
    """(line, path, plain fields) of each bracketed record as it closes. Its `graphics` count as its own fields."""
    stack: list[tuple[int, str, dict[str, str]]] = []
    key, line, counted_to = None, 1, 0
    for found in _TOKEN.finditer(content):
        token = found[0]
        if token[0] == "#":
            continue
        line += content.count("\n", counted_to, found.start())
        counted_to = found.start()
        if key is None and token == "]" and stack:
            path = tuple(name for _, name, _ in stack[:3])
            began, name, fields = stack.pop()
            if name == "graphics" and stack and stack[-1][1] == "node":
                stack[-1][2].update({axis: fields[axis] for axis in "xy" if axis in fields})
            yield began, path, fields
        elif token == "]" or (key is None and token[0] in '["'):
            raise GraphError(f"Line {line:,}: the GML is malformed at {quoted(token)}.")
        elif key is None:
            key = token
        elif token == "[":
            stack.append((line, key.lower(), {}))
            key = None
            if len(stack) > MOST_NESTING:
                raise GraphError(f"Line {line:,}: the nesting is deeper than the limit of {MOST_NESTING}.")
        else:
            if token[0] == '"' and (len(token) == 1 or token[-1] != '"'):
                raise GraphError(f"Line {line:,}: a quotation mark is never closed.")
            if stack:
                value = token[1:-1] if token[0] == '"' else token
                stack[-1][2][key] = _ENTITY.sub(lambda entity: html.unescape(entity[0]), value)
            key = None
    if stack:
        raise GraphError(
            f"The GML is cut off: the {quoted(stack[-1][1])} that opens on line {stack[-1][0]:,} never closes."
        )


def read_gml(text: Text, reading: Reading) -> RawGraph:
    text.source.within_memory(reading.limits)
    edges, nodes = EdgeCollector(reading.limits), Declarations(reading)
    directed = None
    own_directions: list[bool | None] = []
    for line, path, fields in _records(text.read()):
        if directed is not None and path[0] == "graph":
            raise GraphError(f"Line {line:,}: the file holds a second graph. Save the one that you want on its own.")
        if path == ("graph",):
            directed = fields.get("directed", "0").lower() in _YES  # the format's default is undirected
        elif path == ("graph", "node"):
            if "id" not in fields:
                raise GraphError(f"Line {line:,}: a node has no id.")
            nodes.add(fields["id"], fields.get("label") or fields.get("name"), line, fields.get("x"), fields.get("y"))
            nodes.describe(fields["id"], fields)
        elif path == ("graph", "edge"):
            if "source" not in fields or "target" not in fields:
                raise GraphError(f"Line {line:,}: an edge needs a source and a target.")
            edges.edge(fields.pop("source"), fields.pop("target"), line)
            own_directions.append(fields.pop("directed").lower() in _YES if "directed" in fields else None)
            for name, value in fields.items():
                edges.value(name, value)
    if any(own is not None for own in own_directions):
        edges.undirected = [not (directed if own is None else own) for own in own_directions]
    return finish("GML", edges, nodes, reading, directed)
