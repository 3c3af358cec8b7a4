import itertools
import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import seedlab
import twin
from seedlab.campaigns.node_facts import inspect_node
from seedlab.diffusion.traced_sets import trace_set
from support import CASES, EXACT, MODELS, SAMPLES, case, command, command_json, graph_from, small_graphs


@pytest.mark.parametrize(("name", "model", "eta", "truncated", "mrr", "optimum"), EXACT)
def test_the_known_exact_values(name, model, eta, truncated, mrr, optimum):
    found = command_json("exact", CASES / f"{name}.csv", "--eta", eta, "--model", model)
    assert found["expected_seeds"] == pytest.approx(optimum, abs=1e-9)
    assert list(found["truncated_spreads"].values()) == pytest.approx(truncated, abs=1e-4)
    graph = case(name)
    worlds = twin.realizations(twin.arcs_of(graph), model)
    played = sum(
        chance * seedlab.run(graph, eta, strategy="optimal", model=model, live_edges=live).seed_count
        for chance, live in worlds
    )
    assert played == pytest.approx(optimum)
    counts = np.bincount(
        np.concatenate([trace_set(graph, model, graph.node_count / eta, number).nodes for number in range(4000)])
    )
    assert counts * eta / 4000 == pytest.approx(mrr, abs=0.03 * eta)


@given(small_graphs(6, 8, (0, 0.001, 0.3, 0.5, 0.999, 1)), st.sampled_from(MODELS), st.data())
def test_the_optimum_equals_its_twin_and_no_strategy_beats_it(graph, model, data):
    eta = data.draw(st.integers(1, graph.node_count))
    found = seedlab.exact(graph, eta, model=model, strategies="asti,asti-plus,degree,random")
    assert found.expected_seeds == pytest.approx(
        twin.optimal_seeds(list(graph.labels), twin.arcs_of(graph), model, eta), abs=1e-8
    )
    assert all(1 - 1e-9 <= gap.ratio <= eta + 1e-9 for gap in found.gaps)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("strategy", ["degree", "greedy"])
def test_a_gap_is_the_mean_over_every_realization(strategy, model):
    graph = case("six")
    worlds = twin.realizations(twin.arcs_of(graph), model)
    runs = [(chance, seedlab.run(graph, 4, strategy=strategy, model=model, live_edges=live)) for chance, live in worlds]
    (gap,) = seedlab.exact(graph, 4, model=model, strategies=strategy).gaps
    assert gap.expected_seeds == pytest.approx(sum(chance * run.seed_count for chance, run in runs))
    assert gap.miss_chance == pytest.approx(sum(chance for chance, run in runs if not run.reached))
    assert (gap.ratio is None) == (strategy == "greedy")


def test_on_the_diamond_adaptim_needs_a_quarter_more():
    found = seedlab.exact(case("diamond"), 2, epsilon=0.05, strategies="asti,adaptim,asti-plus")
    assert [gap.ratio for gap in found.gaps] == [1.25, 1.25, 1]
    assert found.guarantee == pytest.approx((math.log(2) + 1) ** 2 / ((1 - 1 / math.e) * 0.95))


@pytest.mark.parametrize("model", MODELS)
def test_twelve_nodes_and_thirty_arcs_agree_with_simulation(model):
    graph = seedlab.load(nx.gnm_random_graph(12, 30, seed=1, directed=True))
    (series,) = seedlab.compare(graph, 9, strategies="optimal", model=model, realizations=300).series()
    mean = series.mean("seed_count")
    assert seedlab.exact(graph, 9, model=model).expected_seeds == pytest.approx(mean.value, abs=1.6 * mean.margin)


def test_the_largest_size_works_and_a_larger_one_is_refused():
    assert seedlab.exact(
        graph_from(dict.fromkeys(itertools.pairwise(range(16)), 0.5)), 16
    ).expected_seeds == pytest.approx(8.5)
    for arguments in (["exact"], ["run", "--strategy", "optimal"], ["compare", "--strategies", "asti,optimal"]):
        code, _, message = command(*arguments, SAMPLES / "karate.txt", "--eta", 5)
        assert code == 2
        assert "at most 16 nodes" in message


def test_a_nodes_facts_come_from_the_observations():
    graph = case("six")
    run = seedlab.run(graph, 4, live_edges=[("d", "c")])
    assert run.rounds[0].activated == ["d", "c"]
    worlds = twin.posterior(twin.arcs_of(graph), "ic", {"c", "d"})
    inactive, reached = (inspect_node(graph, run.settings, run.rounds[:1], graph.labels.find(label)) for label in "ec")
    assert (inactive.round, inactive.out_degree, inactive.in_degree) == (None, 1, 1)
    assert (inactive.spread, inactive.truncated_spread) == pytest.approx(
        (twin.spread(worlds, "e"), twin.spread(worlds, "e", 2)), abs=0.04
    )
    assert (reached.round, reached.activated_by) == (1, "d")
