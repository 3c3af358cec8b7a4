import itertools
import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import seedlab
import twin
from seedlab.diffusion.residual import Residual
from seedlab.kernels.forward import mean_at_least
from seedlab.kernels.reverse import walk_sets
from seedlab.sampling.forward_simulation import Simulator
from seedlab.sampling.repaired_pool import Pool
from seedlab.sampling.walk_threads import Crew
from seedlab.settings.campaign import Settings
from seedlab.strategies.brief.deadline import DeadlineRule
from seedlab.strategies.brief.priced import Priced
from seedlab.strategies.common.certificate import Certifier
from support import EXACT, MODELS, SAMPLES, case, graph_from, nodes_of, residual_of, small_graphs


def filled_pool(residual, size):
    pool = Pool(Crew(residual), residual.key("test"))
    pool.grow(size)
    return pool


def sets_of(pool):
    return [set(pool.set_members(number).tolist()) for number in range(pool.size)]


def check_repairs(graph, model, observations, size):
    residual = residual_of(graph, 1, model, threads=2)
    key, pool = residual.key("test"), filled_pool(residual, size)
    size = pool.size
    roots = np.array([pool.set_members(number)[0] for number in range(size)], np.int32)
    for nodes in observations:
        pool.best(2)
        residual.activate(nodes)
        pool.repair()
        crew, standing = Crew(residual), np.flatnonzero(~residual.active[roots]).astype(np.int32)
        members, sizes = np.empty(size * graph.node_count, np.int32), np.empty(size, np.int32)
        walk_sets(crew.table, crew.scratch(0), residual.active, key, standing, roots[standing], members, sizes)
        afresh = [set() for _ in range(size)]
        for number, part in zip(standing, np.split(members, sizes[: len(standing)].cumsum()), strict=False):
            afresh[number] = set(part.tolist())
        assert sets_of(pool) == afresh
        counts = np.bincount([node for found in afresh for node in found], minlength=graph.node_count)
        assert (pool.counts == counts).all()
        picks = []
        while len(picks) < 3 and any(afresh):
            picks.append(np.bincount([node for found in afresh for node in found]).argmax())
            afresh = [found for found in afresh if picks[-1] not in found]
        assert pool.greedy(3).nodes.tolist() == picks
        assert not picks or pool.greedy(1).nodes.tolist() == picks[:1]


@given(small_graphs(14, 45), st.sampled_from(MODELS), st.data())
def test_a_repaired_pool_equals_one_walked_afresh_with_the_same_keys(graph, model, data):
    order = np.array(data.draw(st.permutations(range(graph.node_count))))
    check_repairs(graph, model, np.array_split(order[:-1], 4), 200)


@pytest.mark.parametrize("model", MODELS)
def test_and_so_it_does_through_many_rounds_and_compactions(model):
    graph = seedlab.load(SAMPLES / "communities-300.txt")
    check_repairs(graph, model, np.array_split(np.argsort(-graph.out_degrees())[:240], 40), 2000)


@given(small_graphs(6, 8), st.sampled_from(MODELS), st.data())
def test_pool_and_forward_estimates_match_enumeration_on_residual_graphs(graph, model, data):
    labels = list(graph.labels)
    active = data.draw(st.lists(st.sampled_from(labels), unique=True, max_size=len(labels) - 1))
    worlds = twin.posterior(twin.arcs_of(graph), model, set(active))
    assume(worlds)
    residual = residual_of(graph, len(labels), model)
    pool, simulator = filled_pool(residual, 30_000), Simulator(residual)
    for label in active:
        residual.activate(nodes_of(graph, [label]))
        pool.repair()
        pool.grow(5_000)
    inactive = [label for label in labels if label not in active]
    estimates = pool.counts[nodes_of(graph, inactive)] / pool.density
    assert estimates == pytest.approx([twin.spread(worlds, [label]) for label in inactive], abs=0.08)

    seeds = data.draw(st.lists(st.sampled_from(inactive), unique=True, min_size=1, max_size=2))
    cutoff = data.draw(st.integers(1, len(inactive)))
    sizes = simulator.sizes(nodes_of(graph, seeds)[None], 30_000, residual.key("forward"), cutoff=cutoff)
    assert sizes.mean() == pytest.approx(twin.spread(worlds, seeds, cutoff), abs=0.05)


@pytest.mark.parametrize(("name", "model", "eta", "truncated", "mrr", "optimum"), EXACT)
def test_forward_simulation_matches_the_exact_truncated_spreads(name, model, eta, truncated, mrr, optimum):
    residual = residual_of(case(name), eta, model, threads=2)
    sizes = Simulator(residual).sizes(residual.inactive()[:, None], 400_000, residual.key("test"), cutoff=eta)
    assert sizes.mean(axis=1) == pytest.approx(truncated, abs=0.01)


def test_the_lower_bound_on_a_mean_fails_no_more_often_than_it_may():
    generator = np.random.default_rng(0)
    samples = generator.choice([1, 4, 60], (2000, 200), p=[0.5, 0.45, 0.05]).astype(np.int32)
    bounds = np.array([mean_at_least(sample, 0.1, 60.0) for sample in samples])
    assert (bounds > 5.3).mean() <= 0.1
    assert np.median(bounds) > 3


@given(small_graphs(7, 9), st.integers(1, 3), st.sampled_from([0.05, 0.5]), st.integers(0, 50), st.data())
def test_certified_rounds_meet_their_bound_against_exact_values(graph, batch, epsilon, number, data):
    eta = data.draw(st.integers(1, graph.node_count))
    active = set()
    for played in seedlab.start(graph, eta, strategy="asti-plus", batch=batch, epsilon=epsilon, realization=number):
        worlds, size = twin.posterior(twin.arcs_of(graph), "ic", active), len(played.seeds)
        rivals = itertools.combinations(set(graph.labels) - active, size)
        best = max(twin.spread(worlds, rival, eta - len(active)) for rival in rivals)
        chosen = twin.spread(worlds, played.seeds, eta - len(active))
        assert played.evidence.certified or played.evidence.method == "any"
        assert chosen >= (1 - (1 - 1 / size) ** size) * (1 - 1 / math.e) * (1 - epsilon) * best
        if played.evidence.method in ("pool", "race"):
            assert played.evidence.checks[-1].lower <= chosen + 1e-9
            assert played.evidence.checks[-1].upper >= best - 1e-9
        active |= set(played.activated)


def test_a_round_that_cannot_be_certified_goes_to_trim(monkeypatch):
    monkeypatch.setattr(Certifier, "learn", lambda *_: None)  # so that the only ceiling is the shortfall
    played = seedlab.start(SAMPLES / "communities-300.txt", 200, strategy="asti-plus").step()
    assert (played.evidence.method, played.evidence.certified) == ("trim", True)


def test_lt_rounds_are_not_certified():
    rounds = seedlab.run(SAMPLES / "communities-300.txt", 200, strategy="asti-plus", model="lt").rounds
    assert {played.evidence.certified for played in rounds if played.evidence.method != "any"} == {False}


def test_on_the_diamond_one_seed_is_enough():
    runs = seedlab.compare(case("diamond"), 2, strategies="asti-plus", realizations=100).runs
    assert {run["seed_count"] for run in runs} == {1}


@pytest.mark.parametrize("model", MODELS)
def test_the_race_finds_a_sure_node_far_down_the_pool(model):
    arcs = {("sure", f"friend {number}"): 1 for number in range(5)}
    for gambler in range(60):  # each has a plain spread of 13, and a truncated one of 2.5
        arcs[f"gambler {gambler}", f"hub {gambler}"] = 0.3
        arcs |= {(f"hub {gambler}", f"fan {gambler} {fan}"): 1 for fan in range(39)}
    graph = graph_from(arcs)
    residual = residual_of(graph, 6, model)
    residual.exclude(nodes_of(graph, [f"hub {gambler}" for gambler in range(60)]))
    choice = seedlab.strategies.STRATEGIES["asti-plus"].start(residual).select()
    assert (graph.labels.of(choice.seeds), choice.evidence.method) == (["sure"], "race")


@pytest.mark.parametrize("deadline", [{}, {"rounds": 2}])
def test_pins_come_first_and_the_rest_are_chosen_by_what_they_add(deadline):
    arcs = {(hub, f"fan {fan}"): 1 for hub in "ab" for fan in range(9)} | {("a", "one more"): 1}
    graph = graph_from(arcs | {("c", f"friend {friend}"): 1 for friend in range(4)} | {("x", "y"): 1})
    residual = Residual(graph, Settings(17, "asti-plus", **deadline))
    residual.activate(nodes_of(graph, ["y"]))
    residual.pinned = nodes_of(graph, ["b", "fan 0"])
    order = Priced(residual).order(3)
    assert graph.labels.of(order.nodes) == ["b", "fan 0", "c"]
    assert order.gains == pytest.approx([10, 0, 5], abs=0.3)
    selector = DeadlineRule(residual, Priced(residual), at_once=False) if deadline else Priced(residual)
    assert graph.labels.of(selector.select().seeds)[:2] == ["b", "fan 0"]


def test_a_pool_at_its_limit_gets_ceilings_from_sets_that_are_only_counted():
    graph = seedlab.load(SAMPLES / "hubs-2000.txt")
    residual = residual_of(graph, 1900)
    selector = seedlab.strategies.STRATEGIES["asti-plus"].start(residual)
    selector._pool._entry_limit = 4000
    evidence = selector.select().evidence
    assert (evidence.method, evidence.certified, selector._recounts) == ("pool", True, 1)
    hubs = np.argsort(-graph.out_degrees())[:5, None]
    best = Simulator(residual).sizes(hubs, 2000, residual.key("test"), cutoff=1900).mean(axis=1).max()
    assert evidence.checks[-1].upper >= best


def test_looking_ahead_changes_no_round():
    graph = seedlab.load(SAMPLES / "communities-300.txt")
    plain, curious = (seedlab.start(graph, "50%", strategy="asti-plus") for _ in range(2))
    for played in plain:
        foreseen = [curious.foresee().nodes.tolist() for _ in range(2)]
        assert len(curious.rounds) == played.number - 1
        if played.number % 3 == 0:
            curious.release()
        assert curious.step().evidence == played.evidence
        assert foreseen == [played.cascade.nodes.tolist()] * 2
