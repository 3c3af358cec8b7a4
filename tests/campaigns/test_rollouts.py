"""The one runner, and that all who call it give one answer to one question."""

import itertools
import math
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import seedlab
import twin
from briefs import with_columns
from seedlab.campaigns.forecasting import Forecaster
from seedlab.campaigns.rollouts import Scenario, rollouts
from seedlab.campaigns.start import Start
from seedlab.diffusion import model_named, settings_on
from seedlab.runtime import Monitor
from support import MODELS, SAMPLES, small_graphs

BRIEFS = [{}, {"model": "lt", "batch": 3}, {"accept": 0.6}, {"rounds": 3, "outside": 0.05}, {"strategy": "asti"}]


@pytest.mark.parametrize("brief", BRIEFS, ids=str)
def test_a_rollout_depends_neither_on_those_before_it_nor_on_threads_or_the_process(brief):
    graph = seedlab.load(SAMPLES / "communities-300.txt")
    scenario = Scenario(settings_on(graph, 90, **{"strategy": "asti-plus", **brief}), Start(np.arange(5)))
    in_turn = [one.by_round for one in rollouts(graph, scenario.numbered(3), 1, Monitor())]
    elsewhere = pickle.loads(pickle.dumps((graph, scenario.numbered(3, done=2))))
    assert next(rollouts(*elsewhere, 2, Monitor())).by_round == in_turn[2]
    assert len(set(in_turn)) == 3


def test_asti_plus_plays_a_forecast_that_asti_cannot_afford_and_says_so(monkeypatch):
    live = seedlab.go_live(SAMPLES / "communities-300.txt", "30%", strategy="asti", batch=2)
    own = live.advise(40).forecast
    monkeypatch.setattr(Forecaster, "affordable", lambda *_: 0)
    other = live.advise(40).forecast
    assert (own.stand_in, other.stand_in, other.quick, other.simulations) == (None, "ASTI+", False, 40)
    assert "ASTI+ chose the seeds" in other.sentences()[-1]
    assert np.mean(other.seed_counts) == pytest.approx(np.mean(own.seed_counts), rel=0.1)


def test_an_unknown_model_is_an_error():
    with pytest.raises(seedlab.SettingsError, match="must be ic, lt or complex, not 'sir'"):
        model_named("sir")


def exact_reach(graph, model, chances):
    """The chance of each reach, where each person starts with their own chance."""
    found, labels = np.zeros(graph.node_count + 1), list(graph.labels)
    for share, live in twin.realizations(twin.arcs_of(graph), model):
        for starts in itertools.product((False, True), repeat=len(labels)):
            weight = math.prod(chance if start else 1 - chance for chance, start in zip(chances, starts, strict=True))
            found[len(twin.hops(live, set(itertools.compress(labels, starts))))] += share * weight
    return found


@pytest.mark.parametrize("model", MODELS)
@settings(max_examples=12)
@given(graph=small_graphs(6, 7).filter(lambda graph: graph.node_count > 3), data=st.data())
def test_score_plan_next_and_compare_agree_with_each_other_and_with_enumeration(model, graph, data):
    """The question: what does approaching these people, in one round, reach?"""
    labels, outside = list(graph.labels), data.draw(st.sampled_from([0.1, 0.35, 0]))
    seeds = data.draw(st.lists(st.sampled_from(labels), min_size=1, max_size=3, unique=True))
    yes = [data.draw(st.sampled_from([0.6, 0.2, 1])) for _ in labels]  # 0.2 is less than may adopt unasked
    graph = with_columns(graph, chance=list(map(str, yes)))
    exact = exact_reach(
        graph, model, [chance if one in seeds else outside for one, chance in zip(labels, yes, strict=True)]
    )
    sizes, world = np.arange(len(exact)), {"model": model, "accept": "chance", "outside": outside}
    asked, mean = {**world, "budget": len(seeds), "batch": len(seeds)}, exact @ sizes

    made = seedlab.plan(graph, pin=seeds, rounds=1, forecast=0, **asked)
    planned = Scenario(made.settings, first=made.first).numbered(400)
    advice = seedlab.next_seeds(graph, strategy=seeds, forecast=400, **asked)
    compared = seedlab.compare(graph, strategies=[seeds], realizations=400, **asked).runs
    answers = {
        "score": seedlab.score(graph, seeds=seeds, **world).sizes,
        "plan": [one.reach for one in rollouts(graph, planned, 1, Monitor())],
        "compare": [run["reach"] for run in compared],
    }
    assert made.seeds == list(advice.seeds) == seeds
    assert answers["plan"][:-1] == answers["compare"][1:]  # the same realizations
    assert advice.expected_gain == pytest.approx(np.mean(answers["score"]))
    error = math.sqrt(max(exact @ sizes**2 - mean**2, 0))
    for command, reaches in answers.items():
        assert np.mean(reaches) == pytest.approx(mean, abs=4 * error / math.sqrt(len(reaches)) + 1e-9), command
    for found in (advice.next_round, advice.forecast.reach):
        assert exact[found.low : found.high + 1].sum() >= 0.85
