"""The strength, against graphs that were scaled by hand and against enumeration."""

from collections import Counter

import numpy as np
import pytest

import seedlab
import twin
from seedlab.campaigns.rollouts import Scenario, rollouts
from seedlab.campaigns.start import Start
from seedlab.diffusion import (
    Realization,
    at_strength,
    guess_sentence,
    model_named,
    settings_on,
    strength_for,
    wins_over,
)
from seedlab.diffusion.belief import World
from seedlab.runtime import Monitor
from seedlab.saved import reopen_work, to_bytes
from support import CASES, MODELS, SAMPLES, case, command, command_json, graph_from, live_arcs, nodes_of

KARATE = SAMPLES / "karate.txt"


def scaled(graph, model, strength):
    arcs = twin.arcs_of(graph)
    sums = Counter()
    for (_, target), chance in arcs.items():
        sums[target] += strength * chance
    if model == "lt":
        return {arc: strength * chance / max(sums[arc[1]], 1) for arc, chance in arcs.items()}
    return {arc: min(strength * chance, 1) for arc, chance in arcs.items()}


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("strength", [0.4, 1.7])
def test_the_optimum_the_gain_and_the_score_agree_with_enumeration(model, strength):
    graph = case("six")
    arcs, given = scaled(graph, model, strength), {"model": model, "strength": strength}
    assert twin.arcs_of(at_strength(graph, model, strength)) == pytest.approx(arcs)
    optimum = twin.optimal_seeds(list(graph.labels), arcs, model, 3)
    assert seedlab.exact(graph, 3, **given).expected_seeds == pytest.approx(optimum)
    worlds = twin.posterior(arcs, model, set())
    reach = seedlab.score(graph, seeds=["a", "e"], **given).reach
    assert reach.mean == pytest.approx(twin.spread(worlds, "ae"), abs=0.06)
    advice = seedlab.next_seeds(graph, 6, forecast=0, **given)
    assert advice.expected_gain == pytest.approx(twin.spread(worlds, advice.seeds), abs=0.08)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("strength", [0.4, 1.3])
def test_worlds_that_agree_with_who_is_active(model, strength):
    graph = case("six")
    active, worlds = nodes_of(graph, "ab"), twin.posterior(scaled(graph, model, strength), model, {"a", "b"})
    drawn = [
        live_arcs(graph, Realization.of(World(model_named(model), graph, strength), 0, at, active))
        for at in range(1500)
    ]
    for arc in (arc for arc in twin.arcs_of(graph) if not set(arc) & {"a", "b"}):
        expected = sum(chance for chance, live in worlds if arc in live)
        assert np.mean([arc in live for live in drawn]) == pytest.approx(expected, abs=0.045)
    settings = settings_on(graph, 6, model=model, strength=strength, accept=0.5)
    runs = Scenario(settings, Start(active), order=nodes_of(graph, "d")).numbered(20_000)
    assert np.mean([one.spread - 2 for one in rollouts(graph, runs, 2, Monitor())]) == pytest.approx(
        twin.spread(worlds, "d") / 2, abs=0.03
    )


@pytest.mark.parametrize("model", MODELS)
def test_all_strengths_share_their_dice(model):
    graph = seedlab.load(KARATE, probabilities=0.05)
    for number in range(20):
        worlds = [
            Realization.of(World(model_named(model), graph, one), 0, number).live for one in (0.3, 0.9, 1, 1.1, 3, 30)
        ]
        assert (np.diff(np.array(worlds, int), axis=0) >= 0).all()
    weak, strong = (seedlab.score(graph, seeds=["1"], model=model, strength=one, outside=0.1).sizes for one in (1, 2))
    assert (weak <= strong).all()


def test_those_who_adopt_by_themselves_pass_it_on():
    pairs = graph_from({(2 * pair, 2 * pair + 1): 1 for pair in range(100)}, ["seed"])
    assert seedlab.score(pairs, seeds=["seed"], outside=0.2).reach.mean == pytest.approx(1 + 20 + 36, abs=0.5)
    assert seedlab.score(pairs, seeds=["seed"], outside=1).reach.low == 201


def test_a_strength_is_a_graph_scaled_by_hand_and_the_strategy_never_sees_the_true_one():
    graph = seedlab.load(KARATE)
    by_hand = graph_from(scaled(graph, "ic", 0.5))
    assert seedlab.run(graph, 20, strength=0.5).seeds == seedlab.run(by_hand, 20).seeds
    plain, same, weak = (seedlab.run(graph, 20, true_strength=one) for one in (None, 1, 0.1))
    assert plain.seeds == same.seeds
    assert weak.rounds[0].evidence == plain.rounds[0].evidence
    assert weak.seed_count > plain.seed_count
    assert reopen_work(to_bytes(weak), "run").settings == weak.settings


@pytest.mark.parametrize("model", MODELS)
def test_the_strength_in_peoples_terms(model):
    graph = case("six")
    for strength in (0.3, 1.25):
        others = sum(scaled(graph, model, strength).values()) / 6
        assert wins_over(graph, model, strength) == pytest.approx(others)
        assert strength_for(graph, model, others) == strength
    assert command_json("run", KARATE, "--eta", 5, "--model", model, "--wins-over", 0.4)["strength"] == 0.4
    assert seedlab.compare(KARATE, 5, model="ic,lt", wins_over=0.4, realizations=1).runs[-1]["strength"] == 0.4


def test_lt_caps_weights_that_it_refuses_at_full_strength():
    graph = graph_from({("a", "c"): 0.9, ("b", "c"): 0.9})
    with pytest.raises(seedlab.SettingsError, match="sum to at most 1"):
        seedlab.score(graph, seeds=["a"], model="lt")
    assert seedlab.score(graph, seeds=["a"], model="lt", strength=0.8).reach.mean == pytest.approx(1.5, abs=0.03)
    assert seedlab.run(graph, 3, model="lt", strength=0.5).reached


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("run --eta 5 --strength 0", "The strength must be a positive number"),
        ("next --eta 5 --strength=-1", "The strength must be a positive number"),
        ("exact --eta 5 --strength nan", "The strength must be a positive number"),
        ("compare --eta 5 --true-strength 0.5,0", "The true strength must be a positive number"),
        ("run --eta 5 --strength 1 --wins-over 1", "only one of them"),
        ("run --eta 5 --model lt --wins-over 3", "won over by one other at most"),
        ("score --seeds EMPTY", "list of seeds (--seeds) is empty"),
        ("score --seeds UNKNOWN", "not in the graph: 'nobody'"),
        ("score --seeds a --outside 2", "outside share must be between 0 and 1"),
    ],
)
def test_bad_input_names_the_cause(line, cause, tmp_path):
    (tmp_path / "EMPTY").write_text("")
    (tmp_path / "UNKNOWN").write_text("a\nnobody\n")
    verb, *flags = (tmp_path / word if word.isupper() else word for word in line.split())
    code, _, message = command(verb, CASES / "six.csv", *flags)
    assert (code, cause in message) == (2, True)


def test_whether_probabilities_are_guessed_survives_saving():
    for scheme in ("file", "scaled", "wc", "trivalency", 0.1):
        graph = reopen_work(to_bytes(seedlab.load(CASES / "six.csv", probabilities=scheme)), "graph")
        assert (guess_sentence(graph) is None) == (scheme == "file")
    for kind in ("run", "live", "sweep"):
        graph = reopen_work((CASES / f"version-1-{kind}.seedlab").read_bytes(), kind).graph
        assert (guess_sentence(graph) is None) == any(
            note.startswith("Probabilities come from") for note in graph.notes
        )
