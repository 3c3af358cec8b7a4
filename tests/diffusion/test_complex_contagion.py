"""People who need several adopting friends, against the plain-Python twin."""

import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import seedlab
import twin
from seedlab.diffusion.belief import World
from seedlab.diffusion.models import model_named
from seedlab.diffusion.realization import Realization
from seedlab.sampling.forward_simulation import Simulator
from support import (
    CASES,
    SAMPLES,
    case,
    command,
    command_json,
    graph_from,
    live_arcs,
    nodes_of,
    residual_of,
    small_graphs,
)

KARATE, SIX = SAMPLES / "karate.txt", CASES / "six.csv"
NEEDS = st.sampled_from([1, 2, 3, "34%", "50%", "100%"])
HALF_WON = {("a", "c"): 0.6, ("b", "c"): 0.5, ("d", "c"): 0.7, ("a", "e"): 0.8, ("c", "e"): 0.9, ("d", "e"): 0.3}


def needs_of(graph, needs):
    friends = Counter(target for _, target in twin.arcs_of(graph))
    if isinstance(needs, int):
        return dict.fromkeys(graph.labels, needs)
    return {node: max(1, math.ceil(friends[node] * int(needs[:-1]) / 100)) for node in graph.labels}


@pytest.mark.parametrize(("eta", "seeds"), [(3, 2.75), (4, 3.66), (6, 5.66)])
def test_the_known_optima(eta, seeds):
    assert seedlab.exact(case("six"), eta, model="complex").expected_seeds == pytest.approx(seeds, abs=0.005)


@given(small_graphs(5, 7), NEEDS, st.integers(1, 5))
def test_the_optimum_is_the_twins(graph, needs, eta):
    eta = min(eta, graph.node_count)
    found = seedlab.exact(graph, eta, model="complex", needs=needs)
    truth = twin.optimal_seeds_with_needs(twin.arcs_of(graph), needs_of(graph, needs), eta)
    assert found.expected_seeds == pytest.approx(truth)
    assert found.to_dict()["guarantee"] is None


@given(small_graphs(8, 30), NEEDS, st.integers(0, 99), st.sampled_from(["lookahead", "asti", "asti-plus", "degree"]))
def test_every_round_is_the_twins(graph, needs, number, strategy):
    campaign = seedlab.run(graph, "100%", model="complex", needs=needs, realization=number, strategy=strategy)
    live, active = live_arcs(graph, campaign.realization), frozenset()
    for played in campaign.rounds:
        after = twin.adopters(live, active | set(played.seeds), needs_of(graph, needs))
        assert sorted(played.activated) == sorted(after - active)
        assert not played.evidence.certified
        active = after
    assert len(active) == graph.node_count


@pytest.mark.parametrize("active", [("a",), ("a", "b")])
def test_someone_who_waits_may_have_received_live_arcs(active):
    graph, count = graph_from(HALF_WON), 20_000
    needs = needs_of(graph, 2)
    worlds = twin.posterior_with_needs(HALF_WON, needs, active)
    truth = sum(chance * (len(twin.adopters(live, {*active, "d"}, needs)) - len(active)) for chance, live in worlds)
    residual = residual_of(graph, 5, "complex", active)
    simulated = Simulator(residual).sizes(nodes_of(graph, ["d"])[None], count, residual.key("test"), cutoff=5)
    assert simulated.mean() == pytest.approx(truth, abs=0.025)
    world, nodes = World(model_named("complex"), graph, 1.0), nodes_of(graph, active)
    rolled = [live_arcs(graph, Realization.of(world, 0, number, nodes)) for number in range(4000)]
    for node in needs.keys() - active:
        received = np.mean([sum((one, node) in live for one in active) for live in rolled])
        truth = sum(chance * sum((one, node) in live for one in active) for chance, live in worlds)
        assert received == pytest.approx(truth, abs=0.03), node


@given(small_graphs(8, 20), st.integers(0, 99), st.sampled_from(["asti", "degree", "random", "ateuc"]))
def test_needing_one_friend_is_ic_on_the_same_realization(graph, number, strategy):
    plain, same = (
        seedlab.run(graph, "100%", realization=number, strategy=strategy, **options)
        for options in ({}, {"model": "complex", "needs": 1})
    )
    assert live_arcs(graph, plain.realization) == live_arcs(graph, same.realization)
    assert [set(one.activated) for one in plain.rounds] == [set(one.activated) for one in same.rounds]


def test_needs_from_a_column(tmp_path):
    people = tmp_path / "people.csv"
    people.write_text("name,doubt\na,1\nb,1\nc,100%\nd,1\ne,1\n")
    graph = graph_from(dict.fromkeys(HALF_WON, 1.0), people=people)
    run = seedlab.run(graph, 5, model="complex", needs="doubt", strategy=["a", "b", "d"])
    assert [one.activated for one in run.rounds] == [["a", "e"], ["b"], ["d", "c"]]
    for cell, cause in (("", "'c'.*is blank"), ("0", "'c'.*at least 1"), ("many", "'c'.*'many'")):
        people.write_text(f"name,doubt\na,1\nb,1\nc,{cell}\nd,1\ne,1\n")
        with pytest.raises(seedlab.SettingsError, match=cause):
            seedlab.run(graph_from(HALF_WON, people=people), 5, model="complex", needs="doubt")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--model complex --needs 0", "at least 1"),
        ("--model complex --needs 1.5", "whole number"),
        ("--model complex --needs 120%", "up to 100%"),
        ("--model complex --needs nerve", "nerve"),
        ("--needs 2", "--model complex"),
        ("--model lt --needs 2", "--model complex"),
    ],
)
@pytest.mark.parametrize("name", ["run", "compare", "next", "plan", "exact"])
def test_a_bad_need_is_named(name, flags, cause):
    code, _, err = command(name, SIX, "--eta", 3, *flags.split())
    assert code == 2 and cause in err


@pytest.mark.parametrize("name", ["run", "compare", "next", "plan", "exact", "score"])
def test_a_note_counts_those_who_can_only_be_seeded(name, tmp_path):
    (seeds := tmp_path / "seeds.txt").write_text(case("six").labels[0])
    few = sum(friends < 2 for friends in case("six").in_degrees())
    arguments = name, SIX, *(("--seeds", seeds) if name == "score" else ("--eta", 3)), "--model", "complex"
    note = f"{few} people have fewer friends than the 2 that they need, and can only be seeded."
    assert note in command_json(*arguments)["notes"]
    assert "".join(command(*arguments)[1:]).count(note) == 1


def test_weighted_cascade_gives_way_to_the_strength_and_says_so():
    found = command_json("run", KARATE, "--eta", 30, "--model", "complex", "--strength", 0.4)
    assert any("counts with a chance of 0.4" in note for note in found["notes"])
    even = seedlab.run(KARATE, 30, model="complex", probabilities=0.4, strategy="degree")
    assert seedlab.run(KARATE, 30, model="complex", strength=0.4, strategy="degree").seeds == even.seeds


def test_the_world_may_need_two_friends_while_the_strategy_believes_in_one():
    options = {"probabilities": 0.5, "strategy": "degree", "realization": 3}
    wrong, right = (
        seedlab.run(KARATE, 30, true_model="complex", **options),
        seedlab.run(KARATE, 30, model="complex", **options),
    )
    assert wrong.seeds == right.seeds and wrong.seed_count > seedlab.run(KARATE, 30, **options).seed_count


def test_a_plan_says_what_its_names_would_reach_if_people_needed_two():
    plan = seedlab.plan(graph := seedlab.load(KARATE, probabilities=0.3), 25, rounds=1)
    told, scored = plan.to_dict()["if_two_friends"], seedlab.score(graph, seeds=plan.seeds, model="complex").reach
    assert told["median"] == pytest.approx(scored.median, abs=2) and told["median"] < plan.reach.median
    assert "If people needed two adopting friends" in " ".join(plan.sentences())


def test_lookahead_opens_with_a_pair_and_says_why():
    """Two hubs have nobody in common, and each has more friends than either of the pair."""
    ties = [(hub, f"{hub}{one}") for hub in "gh" for one in range(9)] + [
        (p, f"x{one}") for p in "pq" for one in range(6)
    ]
    graph = graph_from(dict.fromkeys(ties, 1.0))
    run = seedlab.run(graph, 8, model="complex", strategy="lookahead")
    assert sorted(run.seeds) == ["p", "q"] and "Together with" in run.rounds[0].evidence.why
    assert seedlab.run(graph, 8, model="complex", strategy="degree").seed_count == 4


def test_a_plan_of_one_round_has_no_needless_seed():
    graph = seedlab.load(nx.connected_watts_strogatz_graph(60, 6, 0.2, seed=1), probabilities=1)
    seeds = seedlab.plan(graph, "100%", model="complex", needs="50%", rounds=1, forecast=0).seeds
    live, needs = frozenset(twin.arcs_of(graph)), needs_of(graph, "50%")
    assert len(twin.adopters(live, seeds, needs)) == 60
    assert all(len(twin.adopters(live, set(seeds) - {one}, needs)) < 60 for one in seeds)


def test_lookahead_takes_the_whole_brief():
    graph = seedlab.load(SAMPLES / "survey.csv", people=SAMPLES / "survey-people.csv", probabilities=0.7)
    brief = {"cost": "fee", "accept": "chance", "group": "village", "each_group": True, "rounds": 3, "outside": 0.02}
    found = seedlab.compare(graph, "30%", model="complex", strategies="lookahead,degree", realizations=20, **brief)
    own, degree = found.series()
    assert sum(run["reached"] for run in found.runs if run["strategy"] == "lookahead") >= 17
    assert own.mean("cost").value < 0.8 * degree.mean("cost").value
    assert seedlab.run(graph, model="complex", strategy="lookahead", cost="fee", budget=100).cost <= 100


@pytest.mark.parametrize("strategy", ["asti", "asti-plus", "adaptim", "ateuc"])
def test_the_published_strategies_choose_as_under_ic_and_are_called_blind(strategy):
    arguments = "run", KARATE, "--eta", 20, "--probabilities", 0.2, "--strategy", strategy
    plain, blind = command_json(*arguments), command_json(*arguments, "--model", "complex")
    assert plain["rounds"][0]["seeds"] == blind["rounds"][0]["seeds"]
    assert "blind to the need for several friends" in blind["blind"]


def test_work_survives_its_file(tmp_path):
    graph, options = seedlab.load(KARATE, probabilities=0.6), {"model": "complex", "needs": "40%"}
    live = seedlab.plan(graph, 25, rounds=2, forecast=10, **options).go_live()
    works = {
        "run": seedlab.run(graph, 25, strategy="lookahead", **options),
        "sweep": seedlab.compare(graph, 25, realizations=2, **options | {"model": "ic,complex"}),
        "plan": seedlab.plan(graph, 25, rounds=2, forecast=10, **options),
        "fit": seedlab.fit(graph, seeded=["1", "2"], active=["1", "2", "3", "4", "8"], **options),
    }
    for name, work in works.items():
        seedlab.save(work, tmp_path / f"{name}.seedlab")
        assert seedlab.reopen(tmp_path / f"{name}.seedlab").to_dict() == work.to_dict()
    seedlab.save(live, tmp_path / "live.seedlab")
    assert seedlab.reopen(tmp_path / "live.seedlab").settings == live.settings


def test_a_live_campaign_learns_its_strength():
    graph, held = seedlab.load(SAMPLES / "hubs-2000.txt"), 0
    for number in range(10):
        world = seedlab.start(
            graph, "90%", model="complex", strength=0.25, strategy="degree", batch=20, realization=number
        )
        live = seedlab.go_live(graph, "90%", model="complex", strength=0.8)
        for _ in range(3):
            played = world.step()
            live.report(played.seeds, played.activated[played.seed_count :])
        strength = live.advise(forecast=0).learned.strength
        held += strength.low <= 0.25 <= strength.high
        assert strength.high < 0.5
    assert held >= 7


@pytest.mark.parametrize(
    ("model", "chance", "findings"), [("complex", 0.3, {"rises"}), ("ic", 0.06, {"no", "unknown"})]
)
def test_a_fit_tells_whether_a_second_friend_adds_more_than_ic_allows(model, chance, findings):
    graph = seedlab.load(nx.gnm_random_graph(8000, 28000, seed=1), probabilities=chance)
    seeds, options = graph.labels.of(range(0, 8000, 8)), {"model": model, "accept": 0.6, "outside": 0.03}
    for number in range(3):
        played = seedlab.start(graph, "100%", strategy=seeds, batch=1000, realization=number, **options).step()
        told = seedlab.fit(graph, seeded=seeds, active=played.activated, check=False).to_dict()["second_friend"]
        assert told["finding"] in findings


def test_a_small_campaign_cannot_tell():
    fit = seedlab.fit(KARATE, seeded=["1", "2"], active=["1", "2", "3", "4", "8", "14"])
    assert "cannot tell whether a second adopting friend" in " ".join(fit.sentences())


def test_a_round_before_a_deadline_is_not_spent_on_a_batch_that_can_win_nobody():
    ring = "\n".join(f"{one} {(one + step) % 30}" for one in range(30) for step in (1, 2)).encode()
    made = seedlab.plan(ring, 20, directed=False, model="complex", rounds=3, forecast=0)
    assert len(made.seeds) == 2
    assert seedlab.score(made.graph, seeds=made.seeds, model="complex").reach.median == 30
