"""A past campaign's fit: groups, blanks and dates, its check, and its use on another graph."""

import itertools
import json
import re
import sqlite3
import threading

import numpy as np
import pandas as pd
import pytest

import seedlab
from benchmarks.fits import LISTS, simulated
from fits import fit_with
from seedlab.readers.dates import read_dates
from support import SAMPLES, command, command_json, graph_from

PAST = SAMPLES / "last-year.csv", "--people", SAMPLES / "last-year-people.csv"
ASKED = "--seeded", "column:visited", "--active", "column:adopted", "--group", "village"
SURVEY = SAMPLES / "survey.csv", "--people", SAMPLES / "survey-people.csv"


def with_people(graph, people):
    ends = pd.DataFrame({"source": graph.labels.of(graph.sources()), "target": graph.labels.of(graph.targets)})
    return seedlab.load(ends, people=people, directed=True)


@pytest.fixture(scope="module")
def contagious():
    return simulated(0, "ic", 0.5, 0.5, False)


@pytest.fixture(scope="module")
def keen_only():
    """The villages differ, and nobody influences anybody."""
    return seedlab.fit(simulated(1, "ic", 0, 1, False), **LISTS)


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("fit") / "last-year.seedlab"
    return path, command_json("fit", *PAST, *ASKED, "--dates", "adopted_on", "--out", path)


def test_keener_groups_are_not_taken_for_influence(keen_only):
    assert keen_only.strength.median < 0.05
    assert keen_only.group_spread.low < 1 < keen_only.group_spread.high
    assert keen_only.check.verdict == "Here the network predicts no better than ignoring it."


def test_real_influence_passes_the_check(contagious):
    fit = seedlab.fit(contagious, **LISTS)
    check, people = fit.check, contagious.to_frame().astype(int)
    assert fit.strength.low < 0.5 < fit.strength.high
    assert re.search("predicts (who adopts )?better", check.verdict)
    assert check.placebo.high < 0.25
    assert (check.tried, check.held >= 15) == (20, True)
    assert [one.real for one in check.groups] == pytest.approx(people.groupby("village").adopted.mean().tolist())
    nobody = seedlab.score(contagious, seeds=["0"], learned=fit, accept=0).reach.mean
    with_them = seedlab.score(contagious, seeds="column:leader", learned=fit).reach.mean
    assert fit.credited.median == pytest.approx(with_them - nobody, rel=0.05)
    frame = fit.to_frame()
    assert frame.shape == (1000, 24)
    assert frame.strength.median() == pytest.approx(fit.strength.median, rel=0.01)
    assert min(frame.attrs["ess"].values()) >= 300
    assert max(fit.r_hat.values()) < 1.05


def test_a_plan_and_its_report_repeat_a_verdict_against_the_network(keen_only, tmp_path):
    graph = simulated(2, "ic", 0, 1, False)
    made = seedlab.plan(graph, 150, rounds=1, learned=keen_only, forecast=3, strength=0.3)
    seedlab.save(made, tmp_path / "plan.html")
    for text in (" ".join(made.sentences()), (tmp_path / "plan.html").read_text("utf-8")):
        assert keen_only.verdict in text
        assert "trust the names" not in text
    assert keen_only.verdict in " ".join(made.go_live().advice.notes)


def test_blanks_are_unknown(contagious):
    people = contagious.to_frame()
    past = people.village.astype(int) < 10
    both = seedlab.fit(with_people(contagious, people.assign(adopted=people.adopted.where(past))), **LISTS, check=False)
    own = contagious.labels.of(contagious.sources()), contagious.labels.of(contagious.targets)
    ties = [pair for pair in zip(*own, strict=True) if int(pair[0]) < 800]
    alone = seedlab.fit(seedlab.load(ties, people=people[past], directed=True), **LISTS, check=False)
    assert both.strength.median == pytest.approx(alone.strength.median, abs=0.02)
    assert both.accept.median == pytest.approx(alone.accept.median, abs=0.02)
    assert "blank for 800 people" in both.cautions[0]


def test_scattered_blanks_leave_the_estimates_where_they_were(contagious):
    people = contagious.to_frame()
    people["adopted"] = people.adopted.where(np.random.default_rng(0).random(len(people)) < 0.7)
    fit = seedlab.fit(with_people(contagious, people), **LISTS, check=False)
    assert fit.strength.low < 0.5 < fit.strength.high
    assert fit.outside.low < 0.04 < fit.outside.high


def test_a_column_of_ticks_has_its_blanks_for_noes(contagious):
    people = contagious.to_frame()
    ticked = with_people(contagious, people.assign(adopted=people.adopted.map({"1": "x"})))
    fit = seedlab.fit(ticked, **LISTS, check=False)
    whole = seedlab.fit(with_people(contagious, people), **LISTS, check=False)
    assert fit.strength.median == pytest.approx(whole.strength.median, abs=0.02)
    assert "a blank counts as not adopted" in " ".join(fit.cautions)


def test_nobody_is_won_over_by_someone_who_adopted_later():
    pairs = graph_from({(f"a{one}", f"b{one}"): 0.5 for one in range(200)})
    ties = [(f"a{one}", f"b{one}", 0.5) for one in range(200)]

    def strength(first, second):
        months = {f"{end}{one}": month for one in range(60) for end, month in (("a", first), ("b", second))}
        people = pd.DataFrame({"name": list(pairs.labels), "month": [months.get(one) for one in pairs.labels]})
        return seedlab.fit(ties, directed=True, people=people, dates="month").strength

    assert strength(1, 2).low > 1.5
    assert strength(2, 1).low < 0.3  # those pairs say nothing of it


@pytest.mark.parametrize(
    "cells",
    [
        ["3", "10", "10.5"],
        ["2024-02-03", "2024-03-02", "2024-03-02 10:00"],
        ["03/02/2024", "02/03/2024", "25/03/2024"],
        ["02/03/2024", "03/02/2024", "03/25/2024"],
        ["3.2.2024", "2.3.2024", "1.4.2024"],
        ["Dec 2023", "2 March 2024", "01-Apr-24"],
        ["1/1/23", "1/1/24", "5/5/24"],
    ],
)
def test_dates_are_read_in_their_order(cells):
    first, second, third = read_dates("when", dict(zip("abc", cells, strict=True)))
    assert first < second < third


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (["2024-01-05", "soon", "2024-02-01"], "'soon', which is not a real date"),
        (["2024-01-05", "2024-13-40", "2024-02-01"], "'2024-13-40'"),
        (["2024-01-05", "1969-12-31", "2024-02-01"], "'1969-12-31'"),
        (["03/02/2024", "02/03/2024", "04/04/2024"], "either the day or the month"),
        (["1", "Inf", "3"], "'Inf', which is not a number"),
        (["1", "999", "3"], "a code for no answer"),
    ],
)
def test_dates_that_cannot_be_read_are_refused(cells, cause):
    with pytest.raises(seedlab.GraphError, match=f"'when'.* for '[ab]'.*{cause}"):
        read_dates("when", dict(zip("abc", cells, strict=True)))


def test_a_fit_is_saved_without_names_and_reopens_whole(saved, tmp_path):
    path, answer = saved
    fit = seedlab.reopen(path)
    assert {name: value for name, value in fit.to_dict().items() if name != "notes"}.items() <= answer.items()
    assert answer["strength"]["low"] < 0.9 < answer["strength"]["high"]
    assert {"held", "tried", "error", "error_without_network", "placebo", "verdict"} <= answer["check"].keys()
    with sqlite3.connect(path) as database:
        facts = json.loads(database.execute("SELECT json FROM facts WHERE name = 'fit'").fetchone()[0])
        assert not database.execute("SELECT * FROM arrays").fetchall()
    del facts["draws"], facts["groups"]["sketches"]
    assert not set(re.findall(r"\w+", json.dumps(facts))) & set(pd.read_csv(PAST[2]).id)
    for form in ("html", "csv", "json"):
        assert command("export", path, tmp_path / f"fit.{form}")[0] == 0
    assert fit.verdict in (tmp_path / "fit.html").read_text("utf-8")
    assert len(pd.read_csv(tmp_path / "fit.csv")) == 1000


def test_groups_that_are_called_after_people_lose_their_names():
    people = pd.DataFrame({"name": list("abcd"), "manager": list("aacc")})
    fit = seedlab.fit(b"a b\nc d", people=people, seeded=["a"], active=["a"], group="manager")
    assert list(fit.to_frame())[4:] == ["effect[group 1]", "effect[group 2]"]
    assert fit.check is None
    assert "too few groups" in fit.verdict


@pytest.mark.parametrize("words", [["score", "--seeds", "column:farmer"], ["plan"], ["next"], ["run"], ["compare"]])
def test_every_command_takes_a_fit_for_any_graph_and_says_when_that_is_unlike(saved, words):
    path, fit = saved
    verb, *more = words
    more += {"score": [], "run": ["--eta", 9], "compare": ["--eta", 9, "--realizations", 2]}.get(
        verb, ["--eta", 9, "--forecast", 2]
    )
    like = command_json(verb, *SURVEY, *more, "--learned", path)
    assert (like["learned"]["strength"], like["warnings"]) == (fit["strength"], [])
    assert (
        "probabilities are weighted cascade"
        in command_json(verb, *SURVEY, *more, "--learned", path, "--probabilities", "wc")["warnings"][0]
    )
    code, out, _ = command(verb, *SURVEY, *more, "--learned", path, "--undirected")
    assert (code, fit["verdict"] in out, "ties each, against 2.5" in out) == (0, True, True)


def test_a_fit_that_cannot_be_used_names_the_cause(saved, tmp_path):
    path, _ = saved
    content = path.read_bytes()
    (cut := tmp_path / "cut.seedlab").write_bytes(content[: len(content) // 2])
    (changed := tmp_path / "changed.seedlab").write_bytes(content.replace(b'"median": 0.', b'"median": 1.', 1))
    seedlab.save(seedlab.load(b"a b"), graph := tmp_path / "graph.seedlab")
    one_value = tmp_path / "one.csv"
    pd.read_csv(PAST[2]).assign(village="Cove").to_csv(one_value, index=False)
    for words, cause in (
        (["run", *SURVEY, "--eta", 5, "--learned", cut], "damaged|cut off"),
        (["run", *SURVEY, "--eta", 5, "--learned", changed], "damaged"),
        (["run", *SURVEY, "--eta", 5, "--learned", graph], "holds no fit"),
        (["run", *SURVEY, "--eta", 5, "--learned", SURVEY[0]], "not a .*seedlab"),
        (["run", *SURVEY, "--eta", 5, "--learned", path, "--model", "lt"], "made under the IC model"),
        (["run", path, "--eta", 5], "a fit, which holds no graph"),
        (["fit", *PAST[:2], one_value, *ASKED], "only one value, 'Cove'"),
        (["fit", *PAST, *ASKED, "--dates", "village"], "'village' should say when"),
        (["fit", *PAST, "--seeded", "column:visited"], "who adopted"),
    ):
        code, _, message = command(*words)
        assert (code, bool(re.search(cause, message))) == (2, True), message


def test_the_check_reports_progress_and_can_be_cancelled(contagious):
    cancel = threading.Event()
    with pytest.raises(seedlab.Cancelled):
        seedlab.fit(contagious, **LISTS, progress=lambda step: "check" in step.unit and cancel.set(), cancel=cancel)


def test_advice_moves_toward_the_group_that_turns_out_keen():
    people = pd.DataFrame({"name": range(240), "village": np.arange(240) // 40})
    rings = [(one, one // 40 * 40 + (one + 1) % 40, 0.2) for one in range(240)]
    live = seedlab.go_live(rings, 150, people=people, directed=True, group="village", batch=10)
    asked = [one for one in range(240) if one % 40 < 24 and one % 2]
    yes = [one for one in asked if one // 40 == 4 or one % 40 == 1]
    live.report(yes, declined=sorted(set(asked) - set(yes)))
    advice = live.advise(0)
    assert {int(seed) // 40 for seed in advice.seeds} == {4}
    assert "in village 4" in " ".join(advice.learned.sentences())


def test_a_live_campaign_starts_from_a_fit_and_goes_on_learning():
    dice, graph = np.random.default_rng(0), graph_from({("a", "b"): 0.1}, range(600))
    fit = fit_with(dice.lognormal(-1, 0.1, 500), dice.beta(1, 999, 500), dice.beta(80, 20, 500))
    live = seedlab.go_live(graph, 300, learned=fit)
    live.report([0], declined=[1, 2])
    assert 0.65 < live.advise(0).learned.accept.median < 0.8
    assert live.advice.learned.strength.median == pytest.approx(0.37, abs=0.03)
    live.report(range(3, 63), declined=range(63, 303))
    assert live.advise(0).learned.accept.median < 0.28


def test_each_persons_chance_agrees_with_arithmetic():
    graph = graph_from({("a", "b"): 0.5, ("b", "c"): 0.4, ("d", "c"): 0.1}, "abcde")
    made = seedlab.plan(graph, 1, pin="a", accept=0.8, outside=0.1, forecast=0)
    table = made.chances().set_index("name")
    b = 1 - 0.9 * (1 - 0.8 * 0.5)
    expected = {"a": 0.8, "b": b, "c": 1 - 0.9 * (1 - b * 0.4) * (1 - 0.1 * 0.1), "d": 0.1, "e": 0.1}
    assert table.chance_next_round.to_dict() == pytest.approx(expected, abs=0.015)
    assert sorted(table.index[~table.chain_reaches]) == ["d", "e"]
    assert made.go_live().chances().equals(made.chances())


def test_the_plan_and_each_shown_forecast_stay_with_the_campaign(tmp_path):
    made = seedlab.plan(SURVEY[0], "40%", people=SURVEY[2], rounds=3, accept="chance", forecast=40)
    live = made.go_live()
    shown = live.advice.next_round
    live.report(made.seeds[:2], declined=made.seeds[2:])
    live.change(strength=0.3)
    live.add_person("Zed", {"chance": 0.5})
    seedlab.save(live, tmp_path / "live.seedlab")
    again = seedlab.reopen(tmp_path / "live.seedlab")
    assert next(again.reviews()).check.expected == shown
    assert again.record.planned.reach[-1] == made.reach
    assert again.record.planned.sentence(again.standing()).startswith("Behind the plan: 2 reached after round 1")
    seedlab.save(again, tmp_path / "live.html")
    assert all(
        text in (tmp_path / "live.html").read_text("utf-8") for text in ("Behind the plan", "Planned", shown.text())
    )


def test_a_count_that_stops_at_each_groups_target_says_so():
    people = pd.DataFrame({"name": list("abcdef"), "team": list("xxxyyy")})
    live = seedlab.go_live(b"a b\nd e\nc f", 2, people=people, group="team", each_group=True, active=list("abc"))
    assert "so 2 of the 3 adopters count toward the 4" in live.standing().sentence()


def test_the_next_round_counts_those_who_come_by_themselves():
    live, people = seedlab.go_live(graph_from({("a", "b"): 0.1}, range(1000)), 900), iter(range(1000))
    for _ in range(6):
        live.report([], list(itertools.islice(people, 30)))
    coming = live.advise(0).next_round
    assert 5 <= coming.low < 30 < coming.high <= 90
    assert coming.median == pytest.approx(30, abs=5)


def test_the_lenders_villages_say_that_the_network_predicts_nothing(public_data):
    if not (folder := public_data / "field" / "microfinance").is_dir():
        pytest.skip("the microfinance study is absent")
    fit = seedlab.fit(folder / "edges.csv", people=folder / "people.csv", **LISTS)
    assert fit.check.held >= 36
    assert np.mean([one.high - one.low for one in fit.check.groups]) <= 0.33
    assert fit.check.placebo.median <= 0.05
    assert "no better" in fit.verdict


def test_a_column_of_times_gives_the_dates_and_never_who_was_approached():
    graph = simulated(0, "ic", 0.5, 0, True)
    graph = with_people(graph, graph.to_frame().rename(columns={"month": "adoption_time"}))
    asked = {"seeded": "column:leader", "check": False}
    dated = seedlab.fit(graph, **asked, dates="adoption_time")
    assert seedlab.fit(graph, **asked, active="column:adoption_time") == dated
    assert seedlab.fit(graph, **asked, active="column:adopted") != dated
    with pytest.raises(seedlab.SettingsError, match="when people adopted, not who was approached"):
        seedlab.fit(graph, seeded="column:adoption_time", active="column:adopted")
