"""Ranges, rankings across true strengths, and results at a weaker strength."""

import numpy as np
import pytest

import seedlab
from seedlab.campaigns import Outcome, forecasting
from seedlab.experiments import if_weaker, rankings
from seedlab.experiments.summary import summarize
from seedlab.runtime import Monitor, Range
from seedlab.saved import reopen_work, to_bytes
from seedlab.settings import Settings
from support import CASES, MODELS, SAMPLES, command, command_json

KARATE = SAMPLES / "karate.txt"


@pytest.mark.parametrize("count", [19, 20, 50, 200])
def test_a_further_value_is_in_the_range_at_least_nine_times_in_ten(count):
    found = Range.of(np.random.default_rng(0).permutation(count).tolist())
    assert 0.9 <= (found.high - found.low) / (count + 1) < 0.97  # each gap between sorted values is as likely


def ranking(**worlds):
    outcomes = [
        Outcome(
            Settings(10, strategy, realization=at, true_strength=strength),
            abs(seeds),
            1,
            cost=abs(seeds),
            reach=10 - (seeds < 0),
            miss="plan" if seeds < 0 else None,
        )
        for strategy, by_strength in worlds.items()
        for strength, runs in zip((0.5, 1.0), by_strength, strict=True)
        for at, seeds in enumerate(runs)
    ]
    return rankings(summarize(outcomes))[0]


def test_a_ranking_holds_only_if_each_difference_is_clear():
    few, many, mixed, missing = [5, 6, 5, 7], [9, 10, 10, 11], [3, 9, 4, 9], [2, -2, -2, 2]
    assert ranking(asti=[few, few], degree=[many, many]).holds is True
    assert ranking(asti=[few, many], degree=[many, few]).holds is False
    close = ranking(asti=[few, few], degree=[mixed, many])
    assert close.holds is None
    assert "too close to tell at 0.5; ASTI needs fewer seeds at 1" in close.verdict
    missed = ranking(asti=[many, many], greedy=[missing, few])
    assert (missed.holds, missed.orders[0.5]) == (False, ["ASTI", "Greedy"])
    assert "only Greedy misses η at 0.5" in missed.verdict


def test_each_true_strength_of_a_sweep_is_the_run_on_its_own():
    given = {"strategies": "degree,random", "model": "ic,lt", "realizations": 4, "strength": 0.8}
    comparison = reopen_work(to_bytes(seedlab.compare(KARATE, 20, true_strength="0.3,1", **given)), "sweep")
    assert (len(comparison.summary), len(comparison.differences), len(comparison.rankings)) == (8, 4, 2)
    for row in comparison.runs:
        names = "strategy", "model", "realization", "strength", "true_strength"
        assert seedlab.run(comparison.graph, 20, **{name: row[name] for name in names}).seed_count == row["seed_count"]
    counts, row = sorted(run["seed_count"] for run in comparison.runs[::8]), comparison.summary[0]
    assert [row[f"seed_count_{part}"] for part in ("low", "median", "high")] == [*counts[:2], counts[-1]]
    text = command("compare", KARATE, "--eta", 20, "--true-strength", "0.3,1", "--strategies", "degree,random")[1]
    assert "The ranking holds" in text
    assert "nine campaigns in ten" in text


@pytest.mark.parametrize("model", MODELS)
def test_a_weaker_result_is_that_of_the_weaker_setting(model):
    graph, sweep = seedlab.load(KARATE), {"strategies": "degree", "realizations": 7}
    for work, number in (
        (lambda **given: seedlab.run(graph, 20, **given), lambda run: run.seed_count),
        (lambda **given: seedlab.score(graph, seeds=["1", "33"], **given), lambda score: score.reach.median),
        (lambda **given: seedlab.compare(graph, 20, **sweep, **given), lambda one: one.summary[0]["seed_count_median"]),
        (
            lambda **given: seedlab.go_live(graph, 9, strategy="degree", **given),
            lambda one: one.advise().forecast.median,
        ),
    ):
        found = [one.value.median for one in if_weaker(work(model=model, strength=0.8), 1, Monitor())]
        assert found == [number(work(model=model, strength=strength)) for strength in (0.4, 0.2)]


@pytest.mark.parametrize(
    "line",
    [
        "run --eta 3",
        "compare --eta 3 --realizations 2",
        "exact --eta 3",
        "score --seeds a",
        "next --eta 2 --strategy degree",
    ],
)
def test_a_number_that_rests_on_a_guess_says_so(line):
    verb, *flags = line.split()
    guessed = command(verb, CASES / "six.csv", "--probabilities", "wc", *flags)[1]
    assert all(words in guessed for words in ("guessed probabilities", "At half the", "At a quarter of the"))
    assert "guess" not in command(verb, CASES / "six.csv", *flags)[1]
    assert command_json(verb, CASES / "six.csv", *flags)["guessed"] is False


@pytest.mark.parametrize("model", MODELS)
def test_a_forecast_arrives_as_it_is_simulated_and_the_quick_one_agrees(model, monkeypatch):
    live = seedlab.go_live(SAMPLES / "communities-300.txt", "40%", model=model, batch=2, active=["1"], exclude=["2"])
    first, *steps = live.advising(60, Monitor())
    assert first.forecast is None
    assert [(step.forecast.simulations, step.forecast.planned) for step in steps] == [(at, 60) for at in range(1, 61)]
    monkeypatch.setattr(forecasting, "EFFORT", 0)
    quick = live.advise().forecast
    assert (quick.quick, quick.simulations) == (True, 200)
    assert np.mean(quick.seed_counts) == pytest.approx(np.mean(steps[-1].forecast.seed_counts), rel=0.15)
    live.change(strategy="random")
    assert (live.advise().forecast.quick, live.advise().forecast.simulations) == (True, 200)
    own = seedlab.go_live("karate", 20, model=model, strategy=lambda observed, rng: min(observed.candidates)).advise()
    assert (own.forecast.quick, own.forecast.simulations) == (False, 19)
