from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import seedlab
import twin
from seedlab.diffusion import model_named
from seedlab.diffusion.belief import World
from seedlab.diffusion.realization import Realization
from support import CASES, MODELS, SAMPLES, case, command, command_json, graph_from, live_arcs, nodes_of, small_graphs

NOVEL = SAMPLES / "les-miserables.txt"


@pytest.mark.parametrize("strategy", ["asti-plus", "asti", "adaptim", "degree", "random", "optimal"])
@given(graph=small_graphs(9, 20), model=st.sampled_from(MODELS), batch=st.integers(1, 3), data=st.data())
def test_following_the_advice_reaches_eta_or_runs_out_of_people(strategy, graph, model, batch, data):
    labels = list(graph.labels)
    active, excluded = (set(data.draw(st.lists(st.sampled_from(labels), max_size=4))) for _ in range(2))
    eta = data.draw(st.integers(1, len(labels)))
    live = seedlab.go_live(graph, eta, active=active, exclude=excluded, strategy=strategy, model=model, batch=batch)
    while (advice := live.advise(1)).seeds:
        assert advice.shortfall == eta - len(active) > 0
        assert not set(advice.seeds) & (active | excluded)
        adopted = data.draw(st.lists(st.sampled_from(labels), max_size=2))  # whatever the model thinks of it
        live.report(advice.seeds, adopted)
        active |= {*advice.seeds, *adopted}
    assert len(active) >= eta or active | excluded == set(labels)


@pytest.mark.parametrize("model", MODELS)
def test_the_expected_gain_and_the_imagined_worlds_agree_with_enumeration(model):
    graph = case("six")
    worlds = twin.posterior(twin.arcs_of(graph), model, {"a", "b"})
    advice = seedlab.next_seeds(graph, 6, active=["a", "b"], model=model)
    assert advice.expected_gain == pytest.approx(twin.spread(worlds, advice.seeds), abs=0.06)
    assert 1 <= advice.forecast.low <= advice.forecast.median <= advice.forecast.high <= 4
    drawn = (
        Realization.of(World(model_named(model), graph, 1), 0, number, nodes_of(graph, "ab")) for number in range(3000)
    )
    seen = Counter(("f", "d") in live_arcs(graph, world) for world in drawn)
    assert seen[True] / 3000 == pytest.approx(sum(chance for chance, live in worlds if ("f", "d") in live), abs=0.035)


def test_an_excluded_node_is_still_influenced_and_passes_it_on():
    graph = graph_from({("friend", "star"): 1, ("other", "x"): 1} | {("star", fan): 1 for fan in "abc"})
    advice = seedlab.next_seeds(graph, 5, exclude=["star"])
    assert (advice.seeds, advice.expected_gain) == (("friend",), 5)


def test_an_adoption_out_of_reach_is_accepted_with_a_note_and_a_round_can_be_undone():
    live = seedlab.go_live(case("lt-posterior"), 9, model="lt")
    before = live.advise()
    (note,) = live.report(["a"], ["v1", "w1"])
    assert "No chain of adopters" in note
    assert "'w1'" in note
    assert live.shortfall == 6
    live.undo()
    assert live.advise() == before
    live.report([], declined=before.seeds)
    assert live.advise().seeds != before.seeds


def test_next(tmp_path):
    (tmp_path / "active").write_text("a\n")
    options = ["--eta", 8, "--model", "lt", "--active", tmp_path / "active"]
    advice = command_json("next", CASES / "lt-posterior.csv", *options)
    assert (advice["seeds"], advice["shortfall"]) == (["b"], 7)
    assert "Seeds still needed" in command("next", CASES / "lt-posterior.csv", *options)[1]
    assert command_json("next", CASES / "lt-posterior.csv", *options[2:], "--eta", 1)["seeds"] == []
    assert "adaptive" in command("next", NOVEL, "--eta", 5, "--strategy", "ateuc")[2]


def test_a_live_campaign_changes_to_a_function_or_a_list():
    def last_in_the_alphabet(observed, rng):
        return max(observed.candidates)

    live = seedlab.go_live(b"a b\nc d\ne f", 6)
    live.change(strategy=last_in_the_alphabet)
    assert live.advise(forecast=0).seeds == ("f",)
    live.change(strategy=["d", "a"])
    assert live.advise(forecast=0).seeds == ("d",)
    live.change(strategy=["c", "a"])
    assert live.advise(forecast=0).seeds == ("c",)
    with pytest.raises(seedlab.SettingsError, match="a name, a list of people or a function"):
        live.change(strategy=3)
