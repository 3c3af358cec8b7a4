import contextlib
import gzip
import json

import networkx as nx
import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import seedlab
import twin
import writers
from seedlab.readers.tables import numeric_edges

AWKWARD = [
    "NA",
    "null",
    "nan",
    "007",
    "7",
    "7.0",
    "1e3",
    "#tag",
    "# 1",
    "%s",
    "=1+1",
    "a,b",
    'say "hi"',
    "x;y",
    "O'Neil",
]
AWKWARD += ["9" * 25, "Zoë", "李雷", "مريم", "<b>x</b>", "a b", "-", "True", "&amp;", "{x}", "a|b", "to"]
LABELS = st.sampled_from(AWKWARD) | st.text(st.characters(categories=("L", "N", "P", "S")), min_size=1, max_size=5)
CHANCES = st.integers(1, 999).map(lambda thousandths: thousandths / 1000)


@st.composite
def graphs(draw, numbered=False):
    labels = draw(st.lists(LABELS, unique=True, min_size=3, max_size=7))
    labels = [str(number + 1) for number in range(len(labels))] if numbered else labels
    graph = nx.empty_graph(labels, create_using=draw(st.sampled_from([nx.Graph, nx.DiGraph])))
    for ends in draw(st.lists(st.permutations(labels), min_size=1, max_size=12)):
        graph.add_edge(*ends[:2], weight=draw(CHANCES))
    return graph


def same(loaded, graph):
    assert twin.arcs_of(loaded) == {
        (source, target): chance for source, target, chance in graph.to_directed().edges(data="weight")
    }
    assert set(loaded.labels) == set(graph)
    assert loaded.fingerprint == seedlab.load(graph).fingerprint


@pytest.mark.parametrize("form", list(writers.EDGES_ONLY))
@given(graph=graphs())
def test_a_table_of_edges_reads_back_the_same(form, graph):
    graph.remove_nodes_from(list(nx.isolates(graph)))
    same(seedlab.load(writers.EDGES_ONLY[form](graph), directed=graph.is_directed(), missing="none"), graph)


@pytest.mark.parametrize("form", list(writers.WITH_NODES))
@given(graph=graphs())
def test_a_file_that_declares_its_nodes_reads_back_the_same(form, graph):
    loaded = seedlab.load(writers.WITH_NODES[form](graph))
    same(loaded, graph)
    assert loaded.directed == graph.is_directed() or "matrix" in form


@pytest.mark.parametrize("form", list(writers.NUMBERED))
@given(graph=graphs(numbered=True))
def test_a_file_of_numbered_nodes_reads_back_the_same(form, graph):
    options = {"directed": graph.is_directed()} if form == "n m" else {}
    same(seedlab.load(writers.NUMBERED[form](graph), **options), graph)


@pytest.mark.parametrize("write", [nx.write_edgelist, nx.write_weighted_edgelist])
@given(graph=graphs(numbered=True), data=st.data())
def test_networkx_edge_lists_read_back_the_same_in_any_order(write, graph, data):
    graph.remove_nodes_from(list(nx.isolates(graph)))
    lines = data.draw(st.permutations(writers.by_networkx(write)(graph).splitlines()))
    same(seedlab.load(b"\n".join(lines), directed=graph.is_directed()), graph)


def outcome(data, **options):
    try:
        graph = seedlab.load(data, **options)
    except seedlab.GraphError as error:
        return str(error)
    return graph.fingerprint, graph.notes


@given(
    st.lists(st.tuples(st.sampled_from([0, 1, 2, 5, 10**17]), st.integers(0, 9), CHANCES), min_size=4, max_size=12),
    st.sampled_from([" ", "\t", ",", " ; "]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(
        ["", "# remark", "# 1,2", "% 1 2", "#1 2 0.5", "007 1 0.5", "1", "1 2 1.5", "1 2 nan", "1 2 5%", "1 2 .5 x"]
    ),
    st.integers(2, 3),
)
def test_the_fast_reader_gives_what_the_general_one_does(edges, delimiter, ending, odd_line, width):
    lines = [delimiter.join(map(str, edge[:width])) for edge in edges]
    data = ending.join(
        [*lines, *lines, odd_line.replace(" ", delimiter) if odd_line[1:2] != " " else odd_line, *lines]
    ).encode()
    general = outcome(data)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(numeric_edges, "WORTHWHILE_BYTES", 0)
        patch.setattr("seedlab.readers.unpacking.source.CHUNK_BYTES", 16)
        assert outcome(data) == general


def test_a_large_numeric_file_needs_no_python_object_for_each_edge(monkeypatch):
    ends = np.random.default_rng(0).integers(0, 10**15, 60_000)[
        np.random.default_rng(1).integers(0, 60_000, (90_000, 2))
    ]
    expected = seedlab.load(nx.DiGraph(ends.tolist()))
    monkeypatch.delattr("seedlab.readers.tables.edge_list.collect_edges")
    assert seedlab.load(writers.table(ends.tolist(), "\t").encode()).fingerprint == expected.fingerprint


def graph_or_our_error(data):
    with contextlib.suppress(seedlab.GraphError):
        graph = seedlab.load(data)
        assert len(set(graph.labels)) == graph.node_count > 0
        assert ((graph.probabilities >= 0) & (graph.probabilities <= 1)).all()
        json.dumps(seedlab.info(graph), ensure_ascii=False).encode()


PIECES = [
    "\n",
    "\n",
    " ",
    ",",
    ";",
    "\t",
    '"',
    "#",
    "%",
    "0",
    "1",
    "2",
    "3",
    "0.5",
    "a",
    "b",
    "source",
    "target",
    "p",
    "nan",
]
PIECES += ["{", "}", "[", "]", "*Vertices", "*Edges", "graph", "²", "1e999", "\r", "sep=", "{'weight': 1}", "9" * 30]


@given(st.binary(max_size=200) | st.lists(st.sampled_from(PIECES), max_size=30).map("".join).map(str.encode))
@example(gzip.compress(b""))
def test_arbitrary_bytes_give_a_graph_or_our_own_error(data):
    graph_or_our_error(data)


@pytest.mark.parametrize("form", [*writers.EDGES_ONLY, *writers.WITH_NODES, *writers.NUMBERED])
@given(data=st.data())
def test_a_damaged_file_gives_a_graph_or_our_own_error(form, data):
    graph = nx.DiGraph([("1", "2", {"weight": 0.5}), ("2", "3", {"weight": 0.25})])
    content = (writers.EDGES_ONLY | writers.WITH_NODES | writers.NUMBERED)[form](graph)
    place, length = int(data.draw(st.floats(0, 1)) * len(content)), data.draw(st.sampled_from([0, 1, 2, 8, 10**6]))
    patch = data.draw(st.binary(max_size=2) | st.sampled_from(PIECES).map(str.encode))
    graph_or_our_error(content[:place] + patch + content[place + length :])
