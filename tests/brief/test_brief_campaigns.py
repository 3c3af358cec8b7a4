import math
import random

import numpy as np
import pytest

import seedlab
import twin
from briefs import SIX, WHOLE, random_brief, six, survey, with_columns
from seedlab.campaigns import Campaign
from seedlab.diffusion import Realization
from seedlab.sampling import walk_threads
from seedlab.saved import reopen_work, to_bytes
from seedlab.strategies import STRATEGIES
from support import MODELS, SAMPLES, command, command_json, graph_from, live_arcs


def told(campaign):
    return [(played.seeds, played.activated, played.declined.tolist(), played.chance) for played in campaign.rounds]


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_no_run_breaks_its_brief(strategy):
    for number in range(12):
        (graph, brief), dice = random_brief(number, 8, 12), random.Random(number)
        limits = {
            "rounds": dice.choice([None, 1, 3]),
            "budget": dice.choice([None, 2, 7]),
            "batch": dice.choice([1, 2]),
        }
        run = seedlab.run(
            graph, strategy=strategy, realization=number, **brief, **limits if strategy != "optimal" else {}
        )
        people, settings, active = {row["node"]: row for row in graph.people()}, run.settings, set()
        assert run.cost == sum(float(people[seed].get(settings.cost, 1)) for seed in run.seeds)
        assert run.cost <= (settings.budget or math.inf)
        assert len(run.rounds) <= (settings.rounds or math.inf)
        assert len(set(run.seeds)) == len(run.seeds) == run.seed_count
        for played in run.rounds:
            yes = set(played.seeds) - set(played.to_dict()["declined"])
            assert not active & set(played.seeds)
            assert set(played.activated) == set(twin.hops(live_arcs(graph, run.realization), yes, active))
            active |= set(played.activated)
        red, blue = (sum(people[node]["team"] == team for node in active) for team in ("red", "blue"))
        counted = min(red, blue) if settings.each_group else red if settings.audience else red + blue
        assert run.reached == (counted >= brief["eta"]) == (run.miss is None)
        assert told(reopen_work(to_bytes(run), "run")) == told(run)


@pytest.mark.parametrize("rounds", [None, 3])
def test_no_answer_is_seen_before_asking(rounds):
    run = seedlab.run(survey(), "30%", strategy="asti-plus", rounds=rounds, **WHOLE)
    for number, played in enumerate(run.rounds[:3]):
        asked = np.isin(np.arange(120), [node for one in run.rounds[:number] for node in one.seed_nodes])
        world = Realization(survey(), "ic", run.realization.live)
        world.willing = np.where(asked, run.realization.willing, ~run.realization.willing)
        other = Campaign(survey(), run.settings, world)
        assert [other.step() for _ in range(number + 1)][-1].seeds == played.seeds


def test_all_strategies_meet_the_same_answers_at_the_stated_chance():
    worlds = [seedlab.start(survey(), 9, accept=0.3, realization=at).realization.willing for at in range(20)]
    assert np.mean(worlds) == pytest.approx(0.3, abs=0.03)
    assert (seedlab.start(survey(), 9, accept="30%", strategy="degree").realization.willing == worlds[0]).all()


@pytest.mark.parametrize("model", MODELS)
def test_threads_pauses_and_files_change_nothing(model, monkeypatch):
    monkeypatch.setattr(walk_threads, "_STEPS_WORTH_A_THREAD", 1)
    brief = {"strategy": "asti-plus", "model": model, "rounds": 3, "budget": 400, **WHOLE}
    paused = seedlab.start(survey(), "30%", threads=3, **brief)
    paused.step()
    resumed, whole = reopen_work(to_bytes(paused), "run"), seedlab.run(survey(), "30%", threads=1, **brief)
    assert resumed.settings == whole.settings
    assert told(resumed.finish()) == told(paused.finish()) == told(whole)
    groups = whole.to_dict()["groups"].values()
    assert all(group["eta"] == math.ceil(group["size"] * 3 / 10) for group in groups)


@pytest.mark.parametrize("model", MODELS)
def test_the_chance_of_a_fixed_plan_is_that_of_enumeration(model):
    for strategy in ("asti-plus", "degree"):
        run = seedlab.run(six(), 4, model=model, strategy=strategy, rounds=1, confidence=0.8, accept=0.9)
        worlds = list(twin.realizations(twin.arcs_of(six()), model))

        def chance(seeds, worlds=worlds):
            answers = twin.realizations({("us", seed): 0.9 for seed in seeds}, "ic")
            return sum(p * q * (len(twin.hops(live | yes, ["us"])) > 4) for q, yes in answers for p, live in worlds)

        assert run.rounds[0].chance == pytest.approx(chance(run.seeds), abs=0.03)
        assert chance(run.seeds) >= 0.78
        assert chance(run.seeds[:-1]) <= 0.82


def test_more_rounds_need_fewer_seeds_and_a_sweep_survives_its_file(tmp_path):
    given = {"strategies": "asti-plus", "rounds": [1, 3], "realizations": 20, "out": tmp_path / "a.seedlab"}
    sweep = seedlab.compare(SAMPLES / "karate.txt", "50%", batch=[1, 2], **given)
    fixed, adaptive = sweep.series()
    assert (fixed.title, adaptive.title) == ("ASTI+ in 1 round", "ASTI+ in 3 rounds")
    assert adaptive.price() < 0.8 * fixed.price()
    assert seedlab.reopen(given["out"]).runs == sweep.runs


@pytest.mark.parametrize("brief", [{"rounds": 1}, {"rounds": 3}, {"rounds": 2, "accept": 0.6, "outside": 0.1}], ids=str)
def test_a_promise_of_95_in_100_holds(brief):
    """Of 300, a true 95% misses more than 27 once in 780 times, and a true 85% no more once in 720."""
    (series,) = seedlab.compare(
        SAMPLES / "karate.txt", "50%", strategies="asti-plus", realizations=300, **brief
    ).series()
    assert series.misses <= 27


def test_a_sweep_is_not_resumed_with_other_fees(tmp_path):
    given = {"strategies": "degree", "realizations": 2, "out": tmp_path / "a.seedlab", **WHOLE}
    sweep = seedlab.compare(survey(), "10%,20%", **given)
    assert seedlab.compare(survey(), "10%,20%", **given).runs == sweep.runs
    with pytest.raises(seedlab.SeedlabError, match="other values in the column 'fee'"):
        seedlab.compare(with_columns(survey(), fee=["1"] * 120), "10%,20%", **given)


def test_a_miss_says_why():
    for flags, words in (
        ("--cost fee --budget 0.5", "pays for nobody"),
        ("--budget 1 --strength 0.001", "the budget ran out"),
        ("--accept 0", "nobody was left"),
        ("--rounds 1 --confidence 0.01 --realization 1", "the deadline came"),
    ):
        code, text, _ = command("run", *SIX, "--eta", 6, *flags.split())
        assert (code, "MISSED" in text, words in text) == (0, True, True), text
    assert "pays" not in command("compare", *SIX, "--eta", 6, "--cost", "fee", "--budget", 0.5)[2]
    assert "blind to the costs" in command_json("run", *SIX, "--eta", 3, "--cost", "fee")["blind"]


def test_a_budget_alone_is_spent_to_the_last_cent_on_the_most_reach():
    found = seedlab.run(with_columns(survey(), fee=["0.1"] * 120), cost="fee", budget=0.3).to_dict()
    assert (found["cost"], len(found["seeds"]), found["eta"], found["miss"]) == (0.3, 3, None, None)
    star = with_columns(graph_from({("a", leaf): 1 for leaf in "bcdef"}), fee=["10", "1", "10", "10", "10", "10"])
    for strategy in ("asti-plus", "greedy"):
        assert seedlab.run(star, cost="fee", budget=10, strategy=strategy).seeds == ["a"]
    spread = seedlab.run(survey(), budget=12, rounds=3, strategy="asti-plus")
    assert [len(played.seeds) for played in spread.rounds] == [4, 4, 4]
    sweep = seedlab.compare(survey(), budget=4, strategies="asti-plus,random", realizations=8)
    assert "ASTI+ reaches more" in sweep.differences[0]["verdict"]


def test_groups_that_are_only_reported_change_nothing():
    plain, grouped = (seedlab.run(survey(), 30, strategy="asti-plus", group=one) for one in (None, "village"))
    assert told(plain) == told(grouped)
    assert sum(group["active"] for group in grouped.to_dict()["groups"].values()) == plain.spread
