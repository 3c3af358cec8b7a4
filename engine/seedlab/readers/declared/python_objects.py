"""Graphs, tables and pairs that are already in memory. igraph and pandas are known by their methods, not imported."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from seedlab.errors import GraphError, counted, quoted
from seedlab.graph.attributes import MOST_ATTRIBUTES
from seedlab.readers.column_names import end_columns
from seedlab.readers.declarations import Declarations, about_people, finish
from seedlab.readers.declared.arrays import is_adjacency, read_adjacency, read_if_adjacency, read_whole_pairs
from seedlab.readers.probabilities import choose_values
from seedlab.readers.raw_graph import EdgeCollector, RawGraph, check_edge_count, check_node_count
from seedlab.readers.reading import Reading
from seedlab.readers.tables.any_table import read_table
from seedlab.readers.tables.frames import TypedTable, cell_text, frame_table, in_pandas, is_nothing
from seedlab.runtime.arrays import Array

_TABLE_OPTIONS = {"header", "source_column", "target_column", "within", "missing", "split"}
_SEVERAL = (list, tuple, set, frozenset, np.ndarray)


def _described(fields: Iterable[tuple[Any, Any]]) -> dict[str, str]:
    """Plain values only: a position or a whole object says nothing of a person that a cell could hold."""
    return {str(name): cell_text(value) for name, value in fields if not isinstance(value, tuple | dict | np.ndarray)}


def _value_text(value: object) -> str:
    return "" if value is None else str(value)


def _same_label(label: str) -> GraphError:
    return GraphError(f"Two different nodes both have the label {quoted(label)}. Rename one of them.")


def _name_edges_by_their_ends(raw: RawGraph) -> RawGraph:
    if raw.values:
        labels, sources, targets = raw.labels, raw.sources, raw.targets
        raw.values.place = lambda edge: f"The edge {quoted(labels[sources[edge]])} → {quoted(labels[targets[edge]])}"
    return raw


def read_networkx(graph: Any, reading: Reading) -> RawGraph:
    if any(map(is_nothing, graph)):  # from a DataFrame with blanks
        reading.note("The node NaN was taken for nobody. The people at the other end of its edges stay.")
        graph = graph.subgraph([node for node in graph if not is_nothing(node)])
    edges = EdgeCollector(reading.limits, "Node")
    columns: dict[str, dict[int, str]] = {}
    for place, (node, fields) in enumerate(graph.nodes(data=True)):
        if edges.node(str(node), place + 1) != place:
            raise _same_label(str(node))
        for name, text in _described(fields.items()).items():
            if text and (name in columns or len(columns) < 2 * MOST_ATTRIBUTES):
                columns.setdefault(name, {})[place] = text
    edges.unit, labels = "Edge", dict(zip(graph, edges.codes, strict=True))
    for place, (source, target, attributes) in enumerate(graph.edges(data=True), 1):
        edges.edge(labels[source], labels[target], place)
        for name, value in attributes.items():
            edges.value(str(name), _value_text(value))
    reading.note("Read from a networkx graph.")
    raw = edges.graph(choose_values(edges.values(), reading), graph.is_directed())
    raw.attributes, raw.objects = about_people(columns, list(edges.codes)), list(graph)
    return _name_edges_by_their_ends(raw)


def read_igraph(graph: Any, reading: Reading) -> RawGraph:
    """A vertex goes by its attribute `name`, as it does in igraph, or else by its index."""
    size = graph.vcount()
    check_node_count(size, reading.limits)
    edges, nodes = EdgeCollector(reading.limits, "Edge"), Declarations(reading, "Vertex")
    columns = {name: graph.vs[name] for name in graph.vs.attributes()}
    names = columns.get("name", [None] * size)
    for vertex, name in enumerate(names):
        edges.node(str(vertex), vertex)
        nodes.add(str(vertex), cell_text(name), vertex)
        nodes.describe(str(vertex), _described((title, cells[vertex]) for title, cells in columns.items()))
    values = {name: graph.es[name] for name in graph.es.attributes()}
    for edge, (source, target) in enumerate(graph.get_edgelist()):
        edges.edge(str(source), str(target), edge)
        for title, cells in values.items():
            edges.value(str(title), _value_text(cells[edge]))
    raw = finish("an igraph graph", edges, nodes, reading, bool(graph.is_directed()))
    raw.objects = names if list(map(cell_text, names)) == list(raw.labels) else range(size)
    return _name_edges_by_their_ends(raw)


def _read_typed(table: TypedTable, reading: Reading) -> RawGraph:
    raw = read_table(table, reading)
    labels = [str(label) for label in raw.labels]
    unseen, own = set(labels), dict[str, Any]()
    ends = [column for column, role in reading.preview.roles.items() if role in ("source", "target")]
    for record in table.records():
        for value in (record[at] for at in ends if at < len(record)) if ends else record:
            for one in value if isinstance(value, list | set | np.ndarray) else (value,):
                if (label := cell_text(one)) in unseen:
                    unseen.remove(label)
                    own[label] = _plain(one)
        if not unseen:
            break
    raw.objects = [own.get(label, label) for label in labels]
    return raw


def _plain(node: Any) -> Any:
    """A blank or a weight turns whole numbers into floats."""
    if isinstance(node, np.integer):
        return int(node)
    return int(node) if isinstance(node, float | np.floating) and node.is_integer() else node


def _read_frame(frame: Any, reading: Reading) -> RawGraph:
    if frame.empty:
        raise GraphError("The DataFrame is empty.")
    as_table = _TABLE_OPTIONS & reading.options.corrections().keys()
    raw = None if as_table else read_if_adjacency(frame, reading)
    return raw or _read_typed(frame_table(frame, "from a DataFrame"), reading)


def _read_pairs(pairs: Iterable[Sequence[Any]], reading: Reading, remark_on_blanks: bool = True) -> RawGraph:
    """Here the caller has said who is who, so the text 'NA' is a name. Only None and NaN are nobody."""
    edges, blanks = EdgeCollector(reading.limits, "Pair"), 0
    labels: dict[Any, str] = {}
    for place, pair in enumerate(pairs, 1):
        if not 2 <= len(pair) <= 3:
            raise GraphError(
                f"Pair {place:,} has {counted(len(pair), 'item')}. It needs a source, a target and at most a value. If "
                "each row is a node and its neighbours, choose that format (--format lists)."
            )
        ends = [_plain(end) for end in pair[:2] if not is_nothing(end) and not (isinstance(end, str) and not end)]
        for end in ends:
            try:
                known = end in labels
            except TypeError as error:
                raise GraphError(
                    f"Pair {place:,}: {quoted(str(end))} cannot be a node, since it is not hashable."
                ) from error
            if not known and edges.node(labels.setdefault(end, str(end)), place) != len(labels) - 1:
                raise _same_label(str(end))
        if len(ends) < 2:
            blanks += 1
            continue
        edges.edge(labels[ends[0]], labels[ends[1]], place)
        for rest in pair[2:]:
            weight = int(rest) if isinstance(rest, bool | np.bool_) else rest
            for name, value in rest.items() if isinstance(rest, Mapping) else [("weight", weight)]:
                edges.value(str(name), _value_text(value))
    reading.note("Read as pairs of a source and a target.")
    if blanks and remark_on_blanks:
        reading.note(f"A missing end was taken for nobody, in {counted(blanks, 'pair')}. The other end stays.")
    raw = edges.graph(choose_values(edges.values(), reading))
    raw.objects = list(labels)
    return raw


def _neighbour_pairs(neighbours: Mapping[Any, Any]) -> Iterator[Sequence[Any]]:
    for node, others in neighbours.items():
        yield node, None
        if isinstance(others, Mapping):
            yield from ((node, other, value) for other, value in others.items())
        else:
            yield from ((node, other) for other in (others if isinstance(others, _SEVERAL) else [others]))


def _read_mapping(given: Mapping[Any, Any], reading: Reading) -> RawGraph:
    keys, values = list(given), list(given.values())
    titled = all(isinstance(key, str) for key in keys) and end_columns(keys)
    if titled and all(isinstance(one, _SEVERAL) for one in values) and len(set(map(len, values))) == 1:
        return _read_typed(TypedTable(keys, lambda: zip(*values, strict=True), "from columns"), reading)
    if {"nodes"} < given.keys() and given.keys() & {"links", "edges"}:
        raise GraphError("This is a node-link document. Give it as JSON bytes, or as a networkx graph.")
    of_neighbours = any(
        isinstance(one, _SEVERAL)
        or (isinstance(one, Mapping) and any(other in given for other in one if isinstance(other, tuple)))
        for one in values
    )
    if not of_neighbours and all(isinstance(key, tuple) and len(key) in (2, 3) for key in keys):
        return _read_pairs([(*key[:2], value) for key, value in zip(keys, values, strict=True)], reading)
    return _read_pairs(_neighbour_pairs(given), reading, remark_on_blanks=False)


def _read_rows(rows: list[Any], reading: Reading) -> RawGraph:
    if reading.options.format == "lists" or _TABLE_OPTIONS & reading.options.corrections().keys():
        return _read_typed(TypedTable([], lambda: rows, "from rows"), reading)
    return _read_pairs(rows, reading)


def _read_array(array: Array, reading: Reading) -> RawGraph:
    if array.dtype.names and array.ndim == 1:
        return _read_typed(TypedTable(list(array.dtype.names), array.tolist, "from an array"), reading)
    if array.ndim != 2:
        raise GraphError(
            f"An array must be a square matrix or have a row for each pair, but its shape is {array.shape}."
        )
    as_table = _TABLE_OPTIONS & reading.options.corrections().keys()
    if not as_table and is_adjacency(array, reading):
        return read_adjacency(array, reading)
    plain = not as_table and array.shape[1] == 2 and array.dtype.kind in "iu" and array.size
    if plain and array.min() >= 0 and array.max() < 10**18:
        return read_whole_pairs(array, reading)
    return _read_rows(list(map(list, array)) if array.dtype == np.float32 else array.tolist(), reading)


def _read_items(given: Iterable[Any], reading: Reading) -> RawGraph:
    items = []
    for item in given:
        items.append(item)
        check_edge_count(len(items), reading.limits)
    if items and all(isinstance(item, Mapping) for item in items):
        keys = list(dict.fromkeys(key for item in items for key in item))
        records = TypedTable(
            list(map(str, keys)), lambda: ([item.get(key) for key in keys] for item in items), "from records"
        )
        return _read_typed(records, reading)
    for place, item in enumerate(items, 1):
        if isinstance(item, str | bytes | Mapping) or not isinstance(item, Iterable):
            raise GraphError(f"Item {place:,}, {quoted(str(item))}, is not a pair of a source and a target.")
    rows = [tuple(item) for item in items]
    square = bool(rows) and all(len(row) == len(rows) for row in rows)
    if square and all(isinstance(value, int | float | np.number) for row in rows for value in row):
        written_as_pairs = len(rows) <= 3 and isinstance(items[0], tuple) and reading.options.format != "matrix"
        if not written_as_pairs:
            return _read_array(np.array(rows), reading)
    return _read_rows(rows, reading)


def read_object(given: Any, reading: Reading) -> tuple[RawGraph, str]:
    """With a name for the graph."""
    given = in_pandas(given)
    kind = type(given)  # a DataFrame has an attribute for each of its columns
    if hasattr(kind, "iloc") and given.ndim == 2:
        return _read_frame(given, reading), "DataFrame"
    if hasattr(kind, "get_edgelist") and hasattr(kind, "vcount"):
        return read_igraph(given, reading), "igraph graph"
    if hasattr(kind, "is_directed") and hasattr(given, "edges"):
        return read_networkx(given, reading), str(given.name or "networkx graph")
    if hasattr(kind, "tocoo"):
        return read_adjacency(given, reading), "matrix"
    if isinstance(given, np.ndarray):
        if np.ma.is_masked(given):
            raise GraphError("The array has masked entries. Fill them first, with 0 or NaN.")
        return _read_array(np.asarray(given), reading), "array"
    if isinstance(given, Mapping):
        return _read_mapping(dict(given.items()), reading), "pairs"
    if isinstance(given, Iterable) and not hasattr(given, "read"):
        return _read_items(given, reading), "pairs"
    raise GraphError(
        "A graph must be a path, bytes, a networkx or igraph graph, a DataFrame, pairs or a matrix, not "
        f"{kind.__name__}."
    )
