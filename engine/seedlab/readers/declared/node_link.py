"""Node-link JSON, as networkx, D3, vis and Cytoscape write it."""

import json
import re
import unicodedata
from dataclasses import replace
from typing import Any

import numpy as np

from seedlab.errors import GraphError, quoted
from seedlab.readers.column_names import end_columns
from seedlab.readers.declarations import Declarations, finish
from seedlab.readers.limits import MOST_NESTING
from seedlab.readers.raw_graph import EdgeCollector, RawGraph
from seedlab.readers.reading import Reading
from seedlab.readers.unpacking.text import Text

_ALL_BUT_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++')
_AROUND = re.compile(r"\A(\s*+(//|#|/\*|```).*+\n)++|\n```\s*+\Z")  # comments above it, or a Markdown fence
_NOT_SPACE = re.compile(r"\S")
_INNER = ("data", "attributes", "metadata", "position")
_DIRECTIONS = {"directed": True, "mixed": True, "undirected": False, "mutual": False}
_PIECE = 2**20


class _Number(str):
    """A number as it was written, so that an id loses no digit."""


def _check_nesting(content: str) -> None:
    if re.match(rf"(?:\s*+\[){{{MOST_NESTING + 1}}}", content):
        brackets = b"[" * (MOST_NESTING + 1)
    else:
        brackets = _ALL_BUT_BRACKETS.sub("", content).encode()
    depth = 0
    for first in range(0, len(brackets), _PIECE):
        opens = np.isin(np.frombuffer(brackets[first : first + _PIECE], np.uint8), list(b"[{"))
        depths = depth + np.cumsum(2 * opens - 1)
        if depths.max() > MOST_NESTING:
            raise GraphError(f"The JSON's nesting is deeper than the limit of {MOST_NESTING}.")
        depth = int(depths[-1])


def _parse(text: Text) -> Any:
    content = _AROUND.sub(lambda lines: "\n" * lines[0].count("\n"), text.read())
    _check_nesting(content)
    decoder = json.JSONDecoder(parse_int=_Number, parse_float=_Number, parse_constant=_Number, strict=False)
    documents, end = [], 0
    try:
        while following := _NOT_SPACE.search(content, end):
            document, end = decoder.raw_decode(content, following.start())
            documents.append(document)
    except json.JSONDecodeError as error:
        raise GraphError(f"Line {error.lineno:,}: the JSON is cut off or malformed ({error.msg}).") from error
    return documents[0] if len(documents) == 1 else documents  # JSON Lines: an edge on each line


def _from_elements(items: Any) -> dict[str, Any]:
    """A bare list is of edges, unless it is Cytoscape's, which mixes them with nodes."""
    if not isinstance(items, list) or not all(isinstance(one, dict) and "data" in one for one in items):
        return {"edges": items}
    is_edge = [bool({"source", "target", "from", "to"} & _flat(item).keys()) for item in items]
    return {
        "nodes": [item for item, edge in zip(items, is_edge, strict=True) if not edge],
        "edges": [item for item, edge in zip(items, is_edge, strict=True) if edge],
    }


def _as_node_link(document: Any) -> dict[str, Any]:
    if not isinstance(document, dict):
        return _from_elements(document)
    if isinstance(document.get("graphs"), list) and len(document["graphs"]) == 1:  # the JSON Graph Format
        document = {"graph": document["graphs"][0]}
    if isinstance(document.get("elements"), list):
        if "connections" in document:  # Kumu
            return {"nodes": document["elements"], "edges": document["connections"]}
        document = _from_elements(document["elements"]) | document
    for wrapper in ("graph", "elements"):
        if isinstance(document.get(wrapper), dict) and not {"links", "edges"} & document.keys():
            document = document | document[wrapper]
    if isinstance(keyed := document.get("nodes"), dict) and all(isinstance(one, dict) for one in keyed.values()):
        document = document | {"nodes": [{**fields, "id": key} for key, fields in keyed.items()]}
    nodes, adjacency = document.get("nodes"), document.get("adjacency")
    if isinstance(nodes, list) and isinstance(adjacency, list) and len(nodes) == len(adjacency):  # from networkx
        rows = [(node, row) for node, row in zip(nodes, adjacency, strict=True) if isinstance(row, list)]
        return {**document, "edges": [[node, other, other] for node, row in rows for other in row]}
    if not {"links", "edges", "nodes"} & document.keys() and all(isinstance(row, list) for row in document.values()):
        return {"nodes": list(document), "edges": [[node, other] for node, row in document.items() for other in row]}
    return dict(document)


def _identity(value: Any, place: str) -> str:
    if isinstance(value, dict):  # D3 replaces an edge's ends by the nodes themselves
        value = value.get("id", value.get("name", value.get("index")))
    if isinstance(value, list) and all(isinstance(part, str) for part in value):
        return f"({', '.join(value)})"  # a tuple from networkx
    if not isinstance(value, str | bool) or value == "":
        raise GraphError(f"{place} has an id that is missing, or is neither text nor a number.")
    return str(value)


def _flat(item: dict[str, Any]) -> dict[str, Any]:
    """Cytoscape and Graphology keep an item's fields one level down."""
    nested = [item[part] for part in _INNER if isinstance(item.get(part), dict)]
    return {name: value for fields in (*nested, item) for name, value in fields.items()}


def _declare(listed: list[Any], nodes: Declarations) -> list[str]:
    items = [_flat(item) if isinstance(item, dict) else {"id": item} for item in listed]
    key = next((name for name in ("id", "key") if any(name in item for item in items)), None)
    ids: list[str] = []
    kinds: dict[str, type] = {}
    for place, item in enumerate(items, 1):
        identity = _identity(item.get(key), f"Node {place:,}") if key else str(place - 1)
        kind = type(item.get(key or ""))
        if kinds.setdefault(identity, kind) is not kind:
            raise GraphError(f"Node {place:,}: the id {quoted(identity)} stands once as a number and once as text.")
        label = next((item[name] for name in ("label", "name") if isinstance(item.get(name), str)), None)
        nodes.add(identity, label, place, item.get("x"), item.get("y"))
        plain = {name: str(value) for name, value in item.items() if isinstance(value, str | bool)}
        nodes.describe(identity, {name: text for name, text in plain.items() if (name, text) != ("group", "nodes")})
        ids.append(identity)
    return ids


def _edge_fields(item: Any, place: str) -> tuple[Any, Any, dict[str, Any]]:
    if isinstance(item, list) and len(item) >= 2:
        rest = item[2] if item[2:] else {}
        return item[0], item[1], rest if isinstance(rest, dict) else {"weight": rest}
    fields = _flat(item) if isinstance(item, dict) else {}
    names = ["source", "target"] if "source" in fields and "target" in fields else list(fields)
    ends = (0, 1) if names == ["source", "target"] else end_columns(names)
    if ends is None:
        raise GraphError(f"{place} needs a source and a target.")
    return fields.pop(names[ends[0]]), fields.pop(names[ends[1]]), fields


def _resolver(ids: list[str], listed: list[Any], ends: list[Any]) -> dict[str, str]:
    """What the edges' ends stand for, where they are not ids: places in the list of nodes, or names."""
    names = [item.get("name", item.get("label")) if isinstance(item, dict) else None for item in listed]
    has_ids = any(not isinstance(item, dict) or {"id", "key"} & _flat(item).keys() for item in listed)
    numeric = all(isinstance(end, _Number) for end in ends)
    plain = {end for end in ends if isinstance(end, str)}
    by_name = {name: identity for name, identity in zip(names, ids, strict=True) if isinstance(name, str)}
    if not has_ids and not numeric and len(by_name) == len(ids):
        return by_name
    if has_ids and numeric and not plain & set(ids):
        return {str(place): identity for place, identity in enumerate(ids)}
    return {}


def _says_directed(word: Any) -> bool | None:
    return _DIRECTIONS.get(unicodedata.normalize("NFKC", word).strip(" .").lower()) if isinstance(word, str) else None


def _graph_direction(document: dict[str, Any]) -> bool | None:
    options, directed = document.get("options"), document.get("directed")
    if isinstance(directed, bool):
        return directed
    return _says_directed(options.get("type")) if isinstance(options, dict) else None  # Graphology


def _edge_direction(fields: dict[str, Any]) -> bool | None:
    if isinstance(fields.get("undirected"), bool):
        return not fields["undirected"]
    directed = fields.get("directed")
    return directed if isinstance(directed, bool) else _says_directed(fields.get("direction"))  # Kumu


def read_node_link(text: Text, reading: Reading) -> RawGraph:
    # Parsed JSON takes some twenty times its size.
    text.source.within_memory(replace(reading.limits, document_bytes=reading.limits.document_bytes // 4))
    document = _as_node_link(_parse(text))
    links, listed = document.get("links", document.get("edges")), document.get("nodes", [])
    if not isinstance(links, list) or not isinstance(listed, list):
        raise GraphError(
            "The JSON is not a node-link graph: it needs a list of 'links' or 'edges', and may list 'nodes'."
        )
    edges, nodes = EdgeCollector(reading.limits, "Edge"), Declarations(reading, "Node")
    parsed = [_edge_fields(item, f"Edge {place:,}") for place, item in enumerate(links, 1)]
    meant = _resolver(_declare(listed, nodes), listed, [end for edge in parsed for end in edge[:2]])
    for place, (*ends, fields) in enumerate(parsed, 1):
        source, target = (_identity(end, f"Edge {place:,}") for end in ends)
        edges.edge(meant.get(source, source), meant.get(target, target), place)
        for name, value in fields.items():
            if isinstance(value, str):
                edges.value(name, value)
    directed, own_directions = _graph_direction(document), [_edge_direction(fields) for *_, fields in parsed]
    if any(own is not None for own in own_directions):
        edges.undirected = [(directed if own is None else own) is False for own in own_directions]
    return finish("node-link JSON", edges, nodes, reading, directed)
