import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy.spatial import KDTree

import seedlab
from seedlab.graph.generators import KINDS, generate
from seedlab.graph.positions import lay_out
from support import small_graphs


@given(small_graphs(25, 25))
def test_components_agree_with_networkx_and_do_not_overlap_in_the_layout(graph):
    peer = nx.empty_graph(graph.node_count)
    peer.add_edges_from(zip(graph.sources().tolist(), graph.targets.tolist(), strict=True))
    parts = [list(part) for part in nx.connected_components(peer)]
    facts = seedlab.info(graph)
    assert (facts["components"], facts["largest_component"]) == (len(parts), max(map(len, parts)))
    points = lay_out(graph)
    assert not KDTree(points).query_pairs(0.05)
    for part in parts:
        inside = ((points >= points[part].min(axis=0)) & (points <= points[part].max(axis=0))).all(axis=1)
        assert set(np.flatnonzero(inside)) == set(part)


@pytest.mark.parametrize("kind", list(KINDS))
def test_generated_graphs_have_the_size_asked_for(kind):
    graph = seedlab.load(generate(kind, 200, 4, 1))
    assert (graph.node_count, graph.directed) == (200, False)
    assert graph.arc_count == pytest.approx(800, rel=0.1)
