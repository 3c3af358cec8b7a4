"""People who adopt by themselves are part of the world, in every command."""

import re

import numpy as np
import pytest
from scipy import stats
from scipy.stats import binom

import seedlab
from briefs import with_columns
from fits import fit_with
from seedlab.saved import reopen_work, to_bytes
from support import CASES, MODELS, SAMPLES, command, command_json, graph_from

STRANGERS = graph_from({("a", "b"): 0}, nodes=map(str, range(198)))


@pytest.fixture
def no_points(monkeypatch):
    monkeypatch.setattr("seedlab.plans.results.points", lambda *_: {})


def test_they_come_with_the_first_round_or_evenly_before_a_deadline_and_are_the_same_for_all():
    def alone(number, **given):
        run = seedlab.run(STRANGERS, "100%", outside=0.6, realization=number, **{"strategy": ["a"]} | given)
        return [set(played.outside) for played in run.rounds]

    timed = [alone(number, rounds=3) for number in range(40)]
    assert np.mean([list(map(len, rounds)) for rounds in timed], axis=0) == pytest.approx([39.8] * 3, abs=3)
    assert alone(0) == [set().union(*timed[0])]
    first, *later = alone(0, strategy="degree", batch=5)
    assert (first <= alone(0)[0], len(alone(0)[0] - first) <= 4, any(later)) == (True, True, False)


def test_who_is_approached_answers_for_themselves():
    run = seedlab.run(STRANGERS, "100%", outside=1, accept=1e-9, strategy=["a", "b"], batch=2)
    assert (run.spread, run.rounds[0].to_dict()["declined"]) == (198, ["a", "b"])


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("strategy", ["asti-plus", "greedy", "ateuc", "degree"])
def test_a_run_and_a_sweep_survive_their_files(model, strategy):
    given = {"model": model, "outside": 0.2, "rounds": 3, "budget": 2}
    run = seedlab.run(SAMPLES / "karate.txt", "90%", strategy=strategy, **given)
    assert reopen_work(to_bytes(run), "run").to_dict() == run.to_dict()
    assert run.reached or len(run.rounds) == 3  # it waits for them, though the money is spent
    marked = run.to_frame().query("outside").node
    assert list(marked) == [name for played in run.to_dict()["rounds"] for name in played["outside"]] != []
    sweep = seedlab.compare(SAMPLES / "karate.txt", "90%", strategies=strategy, realizations=4, **given)
    assert reopen_work(to_bytes(sweep), "sweep").to_dict() == sweep.to_dict()
    assert sweep.runs[0]["reach"] == run.spread


def test_a_deadline_counts_on_them():
    fewest = next(asked for asked in range(100) if binom.sf(99 - asked, 200 - asked, 0.3) >= 0.95)
    for strategy in ("asti-plus", "degree"):
        run = seedlab.run(STRANGERS, 100, outside=0.3, rounds=1, strategy=strategy)
        assert run.seed_count == pytest.approx(fewest, abs=2)
    assert seedlab.run(STRANGERS, 20, outside=0.3, rounds=2, strategy="asti-plus").seed_count == 0


def test_seeds_go_where_they_would_not_have_reached():
    """The ring is larger than the star, but one of its people will surely start it."""
    ring = {(f"r{at}", f"r{(at + 1) % 30}"): 1 for at in range(30)}
    graph = graph_from(ring | {("star", f"fan{at}"): 1 for at in range(12)})
    seeds = [seedlab.next_seeds(graph, 43, outside=share, forecast=0).seeds[0] for share in (None, 0.2)]
    assert (seeds[0][0], seeds[1]) == ("r", "star")
    assert "blind to outside adoption" in seedlab.run(graph, 43, outside=0.2).to_dict()["blind"]
    assert "blind to outside" in seedlab.run(CASES / "six.csv", 4, outside=0.2, strategy="optimal").to_dict()["blind"]


def test_without_it_no_result_mentions_it():
    for verb in ("run", "compare"):
        assert "outside" not in command(verb, CASES / "six.csv", "--eta", 3, "--json")[1]
    assert command_json("run", CASES / "six.csv", "--eta", 3, "--outside", "10%")["outside"] == 0.1
    assert "between 0 and 1" in command("plan", CASES / "six.csv", "--eta", 3, "--outside", 2)[2]


def test_a_learned_plan_counts_them_and_its_second_figure_is_for_none(no_points):
    made = seedlab.plan(STRANGERS, 100, learned=fit_with(outside=0.3), rounds=1, forecast=100)
    found = reopen_work(to_bytes(made), "plan").to_dict()
    assert found == made.to_dict()
    assert (made.seed_count.median, found["without_outside"]["seed_count"]["median"]) == (pytest.approx(69, abs=2), 100)
    assert [(row["budget"], row["reach"]) for row in found["with_outside"]] == [(made.cost.high, found["reach"])]
    assert (
        f"If nobody does, this plan reaches {len(made.seeds)} and meets the target in 0 of 25" in made.sentences()[-1]
    )
    assert "the data cannot tell" in made.sentences()[-1]


def test_a_plan_may_be_to_wait(no_points):
    made = seedlab.plan(STRANGERS, 30, outside=0.3, rounds=2, forecast=20)
    assert (made.seeds, made.chance) == ([], 1)
    assert made.sentences()[0] == "Approach nobody at first, and see who adopts by themselves."
    live = made.go_live()
    assert (live.advice.seeds, live.advice.next_round.median) == ((), pytest.approx(30, abs=1))
    live.report([])
    assert live.advise(0).next_round.median >= 30


def test_a_few_who_came_by_themselves_get_no_second_figure(no_points):
    made = seedlab.plan(STRANGERS, 100, learned=fit_with(outside=0.01), rounds=1, forecast=5)
    assert (made.to_dict()["without_outside"], "themselves" in made.sentences()[-1]) == (None, False)


def test_less_evidence_of_yeses_never_gives_a_surer_plan(no_points):
    def plan_after(yeses, asked):
        names = [str(at) for at in range(asked)]
        fit = seedlab.fit(STRANGERS, seeded=names, active=names[:yeses])
        return len(seedlab.plan(STRANGERS, 50, learned=fit, outside=0, rounds=1, forecast=0).seeds)

    assert plan_after(8, 10) > plan_after(80, 100) > 50 / 0.8


def test_a_fit_keeps_its_draws_together():
    """Either the ties work or people start alone. Draws that were taken apart would also have both, or neither."""
    pairs = graph_from({(f"s{at}", f"f{at}"): 1 for at in range(100)})
    fit = fit_with(strength=[1e-6, 1], outside=[1, 0])
    assert set(seedlab.score(pairs, seeds=[f"s{at}" for at in range(100)], learned=fit).sizes) == {200}


def test_a_setting_overrides_that_part_of_a_fit():
    pairs = with_columns(graph_from({(f"s{at}", f"f{at}"): 1 for at in range(100)}), sure=["1"] * 200)
    asked = {"seeds": [f"s{at}" for at in range(100)], "learned": fit_with(strength=0.5, outside=0.2, accept=0.5)}
    for given, mean in (({}, 50 + 40), ({"outside": 0}, 75), ({"accept": "sure"}, 160), ({"strength": 1}, 110)):
        assert seedlab.score(pairs, **asked, **given).reach.mean == pytest.approx(mean, abs=1)


def test_the_lenders_own_list_reaches_what_it_did(public_data, no_points):
    folder = public_data / "field" / "microfinance"
    if not folder.is_dir():
        pytest.skip("the microfinance villages are absent")
    graph = seedlab.load(folder / "edges.csv", people=folder / "people.csv")
    fit = seedlab.fit(graph, seeded="column:leader", active="column:adopted")
    made = seedlab.plan(graph, budget=1157, rounds=1, pin="column:leader", learned=fit, forecast=39)
    assert made.reach.low < 1750 < made.reach.high < 2000
    assert made.to_dict()["without_outside"]["reach"]["high"] < 500


def test_a_plan_says_what_approaching_nobody_would_reach(no_points):
    made = reopen_work(to_bytes(seedlab.plan(STRANGERS, 100, outside=0.3, rounds=2, forecast=200)), "plan")
    idle, size = made.to_dict()["if_nobody"], made.graph.node_count
    assert [idle[part] for part in ("low", "median", "high")] == pytest.approx(
        stats.binom.ppf([0.05, 0.5, 0.95], size, 0.3), abs=2
    )
    assert f"So the approaches are for the other {100 - idle['median']} people" in " ".join(made.sentences())
    easy = " ".join(seedlab.plan(STRANGERS, 5, outside=0.3, rounds=4, forecast=20).sentences())
    assert "meets the target in 20 of 20 simulations. The plan's own reach is counted only until" in easy
    most = seedlab.plan(STRANGERS, budget=50, outside=0.3, rounds=1, forecast=200)
    added = re.search(r"approaches add about (\d+)", " ".join(most.sentences()))
    assert int(added[1]) == pytest.approx(50 * 0.7, abs=3)
    assert seedlab.plan(STRANGERS, 100, rounds=2, forecast=5).to_dict()["if_nobody"] is None


@pytest.mark.parametrize("elapsed", [1, 4])
def test_lists_give_the_pace_of_outside_adoption_by_the_rounds_that_have_passed(elapsed):
    people = [str(one) for one in range(2000)]
    given = {"seeded": people[:10], "active": people[:210], "rounds": 1, "budget": 11}
    live = seedlab.go_live(graph_from({}, range(2000)), elapsed=elapsed, **given)
    coming = reopen_work(to_bytes(live), "live").advise(0).next_round
    assert coming.low < 1 + 1790 * (1 - 0.9 ** (1 / elapsed)) < coming.high
    assert coming.median == pytest.approx(190 / elapsed, rel=0.35)
    told = [seedlab.next_seeds(live.graph, forecast=0, elapsed=one, **given).notes for one in (elapsed, None)]
    assert ["Say how many have" in " ".join(notes) for notes in told] == [False, True]
    with pytest.raises(seedlab.SettingsError, match="without those who were approached"):
        seedlab.go_live(live.graph, 9, elapsed=elapsed)
