import itertools
import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import seedlab
import twin
from seedlab.sampling.fresh_sets import Collection
from seedlab.sampling.walk_threads import Crew
from support import EXACT, MODELS, SAMPLES, case, graph_from, residual_of, small_graphs


def sample(residual, size, roots=1.0, keep=False):
    collection = Collection(Crew(residual), residual.key("test"), keep=keep, roots=roots)
    collection.grow(size)
    return collection


def stored_sets(collection):
    return [
        set(part.tolist()) for members, sizes in collection.chunks for part in np.split(members, sizes.cumsum()[:-1])
    ]


@pytest.mark.parametrize(("name", "model", "eta", "truncated", "mrr", "optimum"), EXACT)
def test_mrr_estimates_match_the_exact_values(name, model, eta, truncated, mrr, optimum):
    graph = case(name)
    samples = sample(residual_of(graph, eta, model), 16_000_000, graph.node_count / eta)
    assert samples.counts() * eta / samples.size == pytest.approx(mrr, abs=0.0025)


@given(small_graphs(6, 8), st.sampled_from(MODELS), st.data())
def test_mrr_estimates_on_residual_graphs_match_enumeration_and_the_theorem(graph, model, data):
    labels = list(graph.labels)
    active = data.draw(st.lists(st.sampled_from(labels), unique=True, max_size=len(labels) - 1))
    eta = data.draw(st.integers(len(active) + 1, len(labels)))
    worlds = twin.posterior(twin.arcs_of(graph), model, set(active))
    assume(worlds)
    residual = residual_of(graph, eta, model, active)
    size, shortfall, noise = residual.size, residual.shortfall, 0.011 * residual.shortfall
    samples = sample(residual, 60_000, size / shortfall)
    for label, estimate in zip(labels, samples.counts() * shortfall / samples.size, strict=True):
        if label not in active:
            truncated = twin.spread(worlds, [label], shortfall)
            assert estimate == pytest.approx(twin.mrr_estimate(worlds, label, size, shortfall), abs=noise)
            assert (1 - 1 / math.e) * truncated - noise <= estimate <= truncated + noise


@pytest.mark.parametrize(
    "chances", [[0.3] * 12, [0.4] * 300, [0.8] * 9, [0.001, 0.01, 0.1, 0.45, 0.5, 0.51, 0.9, 1, 0] * 30], ids=len
)
def test_a_hub_draws_its_arcs_independently_with_their_chances(chances):
    hub = len(chances)
    graph = graph_from({(leaf, hub): chance for leaf, chance in enumerate(chances)})
    sets = [found for found in stored_sets(sample(residual_of(graph, 1), 1500 * hub, keep=True)) if hub in found]
    hits = np.array([[leaf in found for leaf in range(hub)] for found in sets])
    variances = np.array(chances) * (1 - np.array(chances))
    assert (abs(hits.mean(axis=0) - chances) <= 5 * np.sqrt(variances / len(sets)) + 1 / len(sets)).all()
    assert hits.sum(axis=1).var() == pytest.approx(variances.sum(), rel=0.15)


@pytest.mark.parametrize(("arcs", "shares"), [({"b": 0.0006, "c": 0.0002}, [0.6, 0.2]), ({"b": 0.001, "c": 0}, [1, 0])])
def test_lt_corrects_weights_that_lie_almost_wholly_on_active_nodes(arcs, shares):
    graph = graph_from({("a", "v"): 0.999} | {(source, "v"): weight for source, weight in arcs.items()})
    samples = sample(residual_of(graph, 4, "lt", ["a"]), 150_000)
    assert samples.counts()[1:3] * 3 / samples.size - 1 == pytest.approx(shares, abs=0.02)


@pytest.mark.parametrize("model", MODELS)
def test_sets_depend_neither_on_threads_nor_on_how_they_were_asked_for(model):
    graph = seedlab.load(SAMPLES / "hubs-2000.txt")
    at_once = sample(residual_of(graph, 100, model), 5000, 20.5, keep=True)
    in_steps = sample(residual_of(graph, 100, model, threads=3), 777, 20.5, keep=True)
    in_steps.grow(5000)
    assert stored_sets(at_once) == stored_sets(in_steps)
    assert (at_once.counts() == sample(residual_of(graph, 100, model, threads=2), 5000, 20.5).counts()).all()


@given(small_graphs(30, 70), st.integers(1, 5), st.integers(1, 300))
def test_greedy_coverage_and_its_bound_equal_the_plain_ones(graph, batch, size):
    samples = sample(residual_of(graph, 1), size, keep=True)
    left, picks, totals, bounds = stored_sets(samples), [], [0], []
    for _ in range(batch + 1):
        gains = [sum(node in found for found in left) for node in range(graph.node_count)]
        bounds.append(totals[-1] + sum(sorted(gains)[-batch:]))
        if len(picks) == batch or not max(gains):
            break
        picks.append(gains.index(max(gains)))
        totals.append(totals[-1] + max(gains))
        left = [found for found in left if picks[-1] not in found]
    cover = samples.greedy(batch, bound=True)
    assert (cover.nodes.tolist(), cover.bound) == (picks, min(bounds))
    assert list(itertools.accumulate(cover.gains)) == totals[1:] == samples.prefix_coverage(cover.nodes).tolist()
    assert samples.greedy(graph.node_count, goal=totals[-1]).nodes.tolist() == picks
