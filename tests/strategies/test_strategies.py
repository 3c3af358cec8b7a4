import itertools
import math
import statistics
import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st

import seedlab
import twin
from seedlab.strategies import STRATEGIES
from support import CASES, MODELS, SAMPLES, case, graph_from, small_graphs

ADAPTIVE = [name for name, strategy in STRATEGIES.items() if strategy.adaptive]
SCALABLE = [name for name in STRATEGIES if name != "optimal"]


@pytest.fixture(scope="module")
def hubs():
    return seedlab.load(SAMPLES / "hubs-2000.txt")


def history(campaign):
    return [(played.seeds, played.activated, played.evidence) for played in campaign.rounds]


@pytest.mark.parametrize("strategy", ADAPTIVE)
@given(graph=small_graphs(10, 25), model=st.sampled_from(MODELS), batch=st.integers(1, 12), data=st.data())
def test_an_adaptive_run_reaches_eta_and_never_seeds_an_active_node(strategy, graph, model, batch, data):
    eta = data.draw(st.integers(1, graph.node_count))
    active = set()
    for played in seedlab.start(
        graph, eta, strategy=strategy, model=model, batch=batch, realization=data.draw(st.integers(0, 9))
    ):
        assert len(active) < eta
        assert len(set(played.seeds)) == min(1 if "batch" in STRATEGIES[strategy].ignores else batch, eta - len(active))
        assert set(played.seeds) <= set(played.activated)
        assert not active & set(played.activated)
        active |= set(played.activated)
        assert played.spread == len(active)
        assert sum(played.spread_by_seed()) == len(played.activated)
    assert len(active) >= eta


@pytest.mark.parametrize("strategy", ["ateuc", "greedy"])
@given(graph=small_graphs(6, 8), model=st.sampled_from(MODELS), data=st.data())
def test_a_fixed_seed_set_reaches_eta_on_average_in_one_round(strategy, graph, model, data):
    eta = data.draw(st.integers(1, graph.node_count))
    campaign = seedlab.run(graph, eta, strategy=strategy, model=model)
    (played,) = campaign.rounds
    expected = twin.spread(list(twin.realizations(twin.arcs_of(graph), model)), campaign.seeds)
    assert expected >= eta - (1e-9 if played.evidence.certified else 0.1)


def test_greedy_is_not_flattered_by_a_sample_that_had_to_stay_small(monkeypatch):
    monkeypatch.setattr("seedlab.strategies.greedy._MOST_MEMBERS", 0)
    monkeypatch.setattr("seedlab.strategies.greedy._FIRST_SETS", 4000)
    run = seedlab.run(graph_from({}, range(1000)), 200, strategy="greedy")
    assert run.spread == pytest.approx(200, rel=0.12)


def test_ateuc_ends_uncertified_when_eta_is_every_node_and_a_miss_stands():
    assert seedlab.run(case("six"), 6, strategy="ateuc").rounds[0].evidence.certified is False
    missed = seedlab.run(case("six"), 3, strategy="ateuc", live_edges=[])
    assert (missed.reached, missed.finished, missed.spread) == (False, True, missed.seed_count)


@pytest.mark.parametrize("strategy", ["asti", "adaptim"])
def test_on_the_diamond_the_papers_estimators_prefer_v1(strategy):
    worlds = twin.realizations(twin.arcs_of(case("diamond")), "ic")
    runs = [
        (chance, seedlab.run(case("diamond"), 2, strategy=strategy, epsilon=0.05, live_edges=live))
        for chance, live in worlds
    ]
    assert {run.seeds[0] for _, run in runs} == {"v1"}
    assert sum(chance * run.seed_count for chance, run in runs) == 1.25


@pytest.mark.parametrize("strategy", [name for name in ADAPTIVE if name != "optimal" and not STRATEGIES[name].simple])
def test_lt_weights_are_corrected_after_an_observation(strategy):
    live = CASES / "lt-posterior.live.txt"
    run = seedlab.run(case("lt-posterior"), 8, strategy=strategy, model="lt", epsilon=0.1, live_edges=live)
    assert run.seeds == ["a", "b"]


@pytest.mark.parametrize("batch", [1, 3])
def test_trim_doubles_from_the_papers_first_size_until_its_bounds_meet(hubs, batch):
    evidence = seedlab.start(hubs, 600, epsilon=0.3, batch=batch).step().evidence
    delta, rho = 0.3 / (100 * (1 - 1 / math.e) * 0.7 * 600), 1 - (1 - 1 / batch) ** batch
    log_term, choices, tolerance = math.log(6 / delta), math.log(math.comb(2000, batch)), 99 * 0.3 / 99.7
    first = math.ceil(2 * (log_term**0.5 + ((choices + log_term) / rho) ** 0.5) ** 2)
    assert [check.samples for check in evidence.checks] == [first * 2**step for step in range(len(evidence.checks))]
    assert [check.passed for check in evidence.checks] == [False] * (len(evidence.checks) - 1) + [True]
    second = math.log(3 * (math.ceil(math.log2(2000 / batch / tolerance**2)) + 1) / delta)
    count, confidence, last = evidence.estimate * evidence.samples / 600, second + choices, evidence.checks[-1]
    low = ((count + 2 * confidence / 9) ** 0.5 - (confidence / 2) ** 0.5) ** 2 - confidence / 18
    high = ((count / rho + second / 2) ** 0.5 + (second / 2) ** 0.5) ** 2
    assert (last.lower / last.upper, last.needed) == pytest.approx((low / high, rho * (1 - tolerance)))


def test_degree_counts_only_inactive_neighbours():
    arcs = {("a", leaf): 1 for leaf in "wxyz"} | {("b", leaf): 0 for leaf in "wxy"} | {("c", leaf): 0 for leaf in "pq"}
    assert seedlab.run(graph_from(arcs), 7, strategy="degree").seeds[:2] == ["a", "c"]


def test_random_seeds_every_node_about_as_often():
    firsts = [seedlab.run(case("six"), 1, strategy="random", rng_seed=seed).seeds[0] for seed in range(300)]
    assert all(30 <= firsts.count(label) <= 70 for label in "abcdef")


@pytest.mark.parametrize(("strategy", "model", "batch"), list(itertools.product(SCALABLE, MODELS, [1, 4])))
def test_the_thread_count_changes_nothing(hubs, strategy, model, batch):
    one, three = (seedlab.run(hubs, "35%", strategy=strategy, model=model, batch=batch, threads=n) for n in (1, 3))
    assert history(one) == history(three)


@pytest.mark.parametrize("strategy", list(STRATEGIES))
def test_the_first_choice_cannot_depend_on_the_realization(strategy):
    graph = case("six")
    firsts = [seedlab.start(graph, 5, strategy=strategy, live_edges=live).step() for live in ([], twin.arcs_of(graph))]
    assert (firsts[0].seeds, firsts[0].evidence) == (firsts[1].seeds, firsts[1].evidence)


@pytest.mark.parametrize("strategy", [name for name in SCALABLE if not STRATEGIES[name].simple])
def test_a_run_cancelled_within_a_round_goes_on_to_the_same_result(hubs, strategy):
    class Twitchy(threading.Event):
        looks = 0

        def is_set(self):
            self.looks += 1
            return self.looks in (3, 11, 40)

    heard = []
    campaign = seedlab.start(hubs, "35%", strategy=strategy, cancel=Twitchy(), progress=heard.append)
    interruptions = 0
    while not campaign.finished:
        try:
            campaign.step()
        except seedlab.Cancelled:
            interruptions += 1
    assert interruptions
    assert history(campaign) == history(seedlab.run(hubs, "35%", strategy=strategy))
    assert [progress.done for progress in heard] == [min(played.spread, 700) for played in campaign.rounds]


@pytest.mark.parametrize(("strategy", "megabytes"), [("asti", 8), ("adaptim", 1)])
def test_samples_past_the_budget_are_refused_with_advice(hubs, monkeypatch, strategy, megabytes):
    monkeypatch.setenv("SEEDLAB_MEMORY_MB", str(megabytes))
    with pytest.raises(seedlab.SeedlabError, match=rf"budget is {megabytes} MB\. Use a larger ε or a smaller batch"):
        seedlab.run(hubs, "60%", strategy=strategy, batch=2, epsilon=0.01)
    assert seedlab.run(hubs, "60%", strategy=strategy, batch=2, epsilon=0.9).reached


def test_nethept_agrees_with_the_authors_program(public_data):
    """Their 20 realizations at 5% took 33.8 ± 1.0 seeds."""
    runs = seedlab.compare(public_data / "graphs" / "nethept.txt", "5%", strategies="asti").runs
    seeds = [run["seed_count"] for run in runs]
    assert abs(statistics.mean(seeds) - 33.8) <= 3 * math.hypot(1.0, statistics.stdev(seeds) / 20**0.5)
