from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import seedlab
import twin
from seedlab.diffusion.realization import Realization
from support import EXACT, MODELS, case, graph_from, live_arcs, small_graphs


@pytest.mark.parametrize(("name", "model", "eta", "truncated", "mrr", "optimum"), EXACT)
def test_the_twin_gives_the_known_exact_values(name, model, eta, truncated, mrr, optimum):
    graph = case(name)
    arcs, nodes = twin.arcs_of(graph), list(graph.labels)
    worlds = list(twin.realizations(arcs, model))
    assert [twin.spread(worlds, [node], eta) for node in nodes] == pytest.approx(truncated, abs=1e-4)
    assert [twin.mrr_estimate(worlds, node, len(nodes), eta) for node in nodes] == pytest.approx(mrr, abs=1e-4)
    assert twin.optimal_seeds(nodes, arcs, model, eta) == pytest.approx(optimum, abs=1e-5)


@pytest.mark.parametrize("model", MODELS)
def test_realizations_come_with_their_true_chances(model):
    graph = graph_from({("a", "c"): 0.2, ("b", "c"): 0.7, ("c", "a"): 0.5, ("c", "b"): 1})
    draws = 6000
    seen = Counter(live_arcs(graph, Realization.draw(graph, model, 3, number)) for number in range(draws))
    truth = {live: chance for chance, live in twin.realizations(twin.arcs_of(graph), model)}
    assert set(seen) == set(truth)
    for live, chance in truth.items():
        assert seen[live] / draws == pytest.approx(chance, abs=4 * (chance / draws) ** 0.5)


@given(small_graphs(12, 30), st.sampled_from(MODELS), st.integers(0, 99), st.data())
def test_a_cascade_equals_its_twin(graph, model, number, data):
    world = Realization.draw(graph, model, 0, number)
    order = data.draw(st.permutations(range(graph.node_count)))
    cut = data.draw(st.integers(0, graph.node_count - 1))
    active, seeds = np.isin(np.arange(graph.node_count), order[:cut]), order[cut : cut + 2]
    cascade = world.observe(np.array(seeds, np.int32), active)
    live = live_arcs(graph, world)
    found = dict(zip(graph.labels.of(cascade.nodes), cascade.hops.tolist(), strict=True))
    assert found == twin.hops(live, graph.labels.of(seeds), graph.labels.of(order[:cut]))
    assert len(found) == len(cascade.nodes)
    for node, parent in zip(cascade.nodes[len(seeds) :], cascade.parents[len(seeds) :], strict=True):
        assert (graph.labels[parent], graph.labels[node]) in live
        assert found[graph.labels[parent]] + 1 == found[graph.labels[node]]


def test_lt_forgives_rounding_and_refuses_more():
    assert seedlab.run(graph_from({("a", "c"): 0.5005, ("b", "c"): 0.5004}), 3, model="lt").reached
    heavy = {("a", "c"): 0.9, ("b", "c"): 0.6, ("a", "d"): 0.3}
    with pytest.raises(seedlab.SettingsError, match=r"'c' sum to 1\.5 .*Rescale"):
        seedlab.run(graph_from(heavy), 3, model="lt")
    assert twin.arcs_of(graph_from(heavy, rescale=True)) == pytest.approx(
        {("a", "c"): 0.6, ("b", "c"): 0.4, ("a", "d"): 0.3}
    )


def test_given_live_arcs_must_be_possible():
    with pytest.raises(seedlab.GraphError, match="'v4' → 'v1' is not in the graph"):
        seedlab.run(case("diamond"), 2, live_edges=[("v4", "v1")])
    with pytest.raises(seedlab.GraphError, match="at most one live in-arc, but 'd'"):
        seedlab.run(case("six"), 2, model="lt", live_edges=[("a", "d"), ("b", "d")])
