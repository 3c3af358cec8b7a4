"""Graphs, tables and matrices in memory, against networkx's own conversions."""

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from scipy import sparse

import seedlab
import twin

PEER = nx.DiGraph()
PEER.add_weighted_edges_from([(0, 1, 0.1), (1, 2, 0.5), (2, 0, 0.25), (3, 1, 0.75), (3, 4, 1.0)])
TRIPLES = list(PEER.edges(data="weight"))
PAIRS = list(PEER.edges)


class Fields(dict):
    def attributes(self):
        return list(self)


class IgraphStandIn:
    def __init__(self, size, pairs, vs=(), es=(), directed=True):
        self.vs, self.es, self._facts = Fields(vs), Fields(es), (size, pairs, directed)

    def vcount(self):
        return self._facts[0]

    def get_edgelist(self):
        return self._facts[1]

    def is_directed(self):
        return self._facts[2]


def arcs(given, **options):
    return " ".join(f"{source}>{target}" for source, target in twin.arcs_of(seedlab.load(given, **options)))


WEIGHTED = {
    "edge table": nx.to_pandas_edgelist(PEER),
    "filtered table": nx.to_pandas_edgelist(PEER).set_axis([9, 7, 5, 3, 1]),
    "indexed table": nx.to_pandas_edgelist(PEER).set_index(["source", "target"]),
    "unnamed columns": pd.DataFrame(TRIPLES),
    "adjacency frame": nx.to_pandas_adjacency(PEER).iloc[::-1],
    "arrow": pa.Table.from_pandas(nx.to_pandas_edgelist(PEER)),
    "columns": nx.to_pandas_edgelist(PEER).to_dict("list"),
    "records": nx.to_pandas_edgelist(PEER).to_dict("records"),
    "triples": TRIPLES,
    "edge data": PEER.edges(data=True),
    "edge view": PEER.edges,
    "dict of dicts": nx.to_dict_of_dicts(PEER),
    "array of triples": np.array(TRIPLES, np.float32),
    "dense": nx.to_numpy_array(PEER),
    "nested lists": nx.to_numpy_array(PEER).tolist(),
    "sparse array": nx.to_scipy_sparse_array(PEER),
    "sparse matrix": sparse.lil_matrix(nx.to_numpy_array(PEER, dtype=np.float32)),
    "igraph": IgraphStandIn(5, PAIRS, es={"weight": [weight for *_, weight in TRIPLES]}),
}


@pytest.mark.parametrize("form", WEIGHTED)
def test_every_form_gives_the_same_graph_and_the_callers_nodes(form):
    graph = seedlab.load(WEIGHTED[form])
    assert (graph.fingerprint, graph.warnings) == (seedlab.load(PEER).fingerprint, ())
    assert [(type(node), node) for node in graph.originals(graph.labels)] == [(int, node) for node in range(5)]


@pytest.mark.parametrize(
    "given", [PAIRS, set(PAIRS), iter(PAIRS), np.array(PAIRS), pd.DataFrame(PAIRS), nx.to_dict_of_lists(PEER)], ids=type
)
def test_pairs(given):
    assert arcs(given) == "0>1 1>2 2>0 3>1 3>4"


def test_a_missing_end_is_nobody_and_text_is_a_name():
    graph = seedlab.load([("NA", (1, 2)), ("lone", None), (float("nan"), 7), (pd.NA, 7.0)])
    assert (graph.originals(graph.labels), graph.arc_count) == ([7, (1, 2), "NA", "lone"], 1)


def test_networkx_from_a_frame_with_blanks():
    peer = nx.from_pandas_edgelist(pd.DataFrame({"source": list("abc"), "target": ["b", np.nan, np.nan]}))
    assert list(seedlab.load(peer).labels) == ["a", "b", "c"]


def test_a_survey_in_a_frame():
    survey = pd.DataFrame(
        {"id": [1, 2, 3, 4], "sex": list("fmff"), "friend1": [2, 3, 1, None], "friend2": [3, *[None] * 3]}
    )
    for frame in (survey, survey.set_index("id"), survey.convert_dtypes()):
        graph = seedlab.load(frame)
        assert (arcs(frame), graph.attributes["sex"]) == ("1>2 1>3 2>3 3>1", tuple("fmff"))
    assert arcs(survey, source_column="id", target_column="friend2") == "1>3"


def test_a_crosstab_need_not_be_square():
    assert arcs(pd.crosstab(pd.Series(list("abc")), pd.Series(list("bcb")), margins=True)) == "a>b b>c c>b"


def test_a_small_square_array():
    assert arcs(np.array([[0, 1, 1], [0, 0, 1], [0, 0, 0]])) == "0>1 0>2 1>2"
    assert arcs(np.array([[0, 1, 0.5], [1, 2, 0.5], [2, 0, 0.5]])) == "0>1 1>2 2>0"
    doubtful = np.array([[0, 2, 3], [1, 0, 4], [5, 6, 0]])
    assert "--format matrix" in seedlab.load(doubtful).warnings[0]
    assert seedlab.load(doubtful, format="matrix").arc_count == 6


def test_zeros_and_negative_entries_are_no_ties_and_the_matrix_is_left_unchanged():
    matrix = sparse.coo_array(([2, 0, -1, 1], ([0, 1, 2, 0], [1, 2, 0, 1])), shape=(4, 4))
    assert (arcs(matrix), seedlab.load(matrix).node_count, matrix.nnz) == ("0>1", 4, 4)


def test_igraph_goes_by_names_and_keeps_attributes():
    graph = seedlab.load(IgraphStandIn(3, [(0, 1)], {"name": ["z", "y", "x"], "age": [9.0, None, 7.0]}, directed=False))
    assert (graph.arc_count, dict(graph.attributes), graph.originals("z")) == (2, {"age": ("7", "", "9")}, ["z"])
    twins = seedlab.load(IgraphStandIn(2, [(0, 1)], {"name": ["a", "a"]}))
    assert twins.originals(twins.labels) == [0, 1]


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (7, "not int"),
        ([], "no nodes"),
        (pd.DataFrame(), "empty"),
        (["ab", "cd"], "is not a pair"),
        ([(1, 2), (3,)], "Pair 2 has 1 item"),
        ([(1, "1")], "both have the label '1'"),
        ([([1], 2)], "not hashable"),
        (np.ones((4, 6)), "not square.*two-mode"),
        (sparse.eye(4, 2), "not square"),
        (np.ones((4, 4, 4)), "shape"),
        (np.ones(4), "shape"),
        (pd.DataFrame(np.eye(4, 5), index=list("abcd"), columns=list("vwxyz")), "two-mode"),
        (pd.DataFrame(np.eye(4, 5, dtype=int), index=[1, 2, 3, 4], columns=[11, 12, 13, 14, 15]), "two-mode"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_graph_is_refused(given, cause):
    with pytest.raises(seedlab.GraphError, match=cause):
        seedlab.load(given)
