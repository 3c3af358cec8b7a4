import csv
import io
import itertools
import re
import threading

import pandas as pd
import pytest
from scipy.stats import binomtest

import seedlab
import twin
from fits import fit_with
from seedlab.campaigns.rollouts import Scenario, rollouts
from seedlab.plans import remedies, tables, verdicts
from seedlab.plans.figures import Chance
from seedlab.runtime import Monitor
from seedlab.saved import export_bytes, reopen_work, to_bytes
from support import CASES, MODELS, SAMPLES, command, command_json, graph_from

SIX, PEOPLE = CASES / "six.csv", CASES / "six-people.csv"
STARS = graph_from(
    {(hub, f"{hub}{fan}"): 1 for hub, fans in zip("abcd", (9, 6, 4, 2), strict=True) for fan in range(fans)}
)


@pytest.fixture(autouse=True)
def few_points(monkeypatch):
    monkeypatch.setattr("seedlab.plans.variants._DEADLINES", (1, 2))
    monkeypatch.setattr("seedlab.plans.variants._BUDGETS", (0.5, 1))


def judged(made, count):
    """The plan's own campaigns, without the comparisons."""
    scenario = Scenario(made.settings, made.inputs.start(), first=made.first)
    return list(rollouts(made.graph, scenario.numbered(count), 1, Monitor()))


@pytest.mark.parametrize("model", MODELS)
def test_the_figures_of_one_round_are_those_of_full_enumeration(model):
    made = seedlab.plan(
        SIX, 4, people=PEOPLE, accept="chance", cost="fee", rounds=1, confidence=0.6, model=model, forecast=0
    )
    people = {row["node"]: row for row in made.graph.people()}
    chance = reach = 0
    for answers in itertools.product((False, True), repeat=len(made.seeds)):
        weight = 1
        for seed, yes in zip(made.seeds, answers, strict=True):
            weight *= float(people[seed]["chance"]) if yes else 1 - float(people[seed]["chance"])
        for share, live in twin.realizations(twin.arcs_of(made.graph), model):
            size = len(twin.hops(live, set(itertools.compress(made.seeds, answers)), set()))
            chance, reach = chance + weight * share * (size >= 4), reach + weight * share * size
    outcomes = judged(made, 1000)
    assert sum(one.miss is None for one in outcomes) / 1000 == pytest.approx(chance, abs=0.045)
    assert sum(one.reach for one in outcomes) / 1000 == pytest.approx(reach, abs=0.15)
    assert {one.cost for one in outcomes} == {sum(float(people[seed]["fee"]) for seed in made.seeds)}
    assert chance >= 0.55


def test_it_is_judged_on_the_realizations_of_a_comparison_and_begins_as_live_advice_does():
    graph, brief = seedlab.load(SAMPLES / "karate.txt"), {"accept": 0.7, "rounds": 2}
    made = seedlab.plan(graph, 15, forecast=4, **brief)
    assert made.seeds == list(seedlab.next_seeds(graph, 15, forecast=0, **brief).seeds)
    made = seedlab.plan(graph, 15, forecast=8, accept=0.7)  # under a deadline its batches are sized more roughly
    runs = seedlab.compare(graph, 15, strategies="degree", realizations=20, accept=0.7).runs[1:9]
    degree = made.all_figures("rival")[("rival", "degree")]
    assert [(one.seed_count, one.reach) for one in degree.outcomes] == [
        (run["seed_count"], run["reach"]) for run in runs
    ]


def test_pins_and_strike_outs():
    free = seedlab.plan(STARS, 17, rounds=1, forecast=0)
    assert (free.seeds, free.substitutes[:2]) == (["a", "b"], ["c", "d"])
    assert [row["adds"] for row in free.people()[:4]] == pytest.approx([10, 7, 5, 3], rel=0.2)
    edited = seedlab.plan(STARS, 17, rounds=1, pin="d", exclude=["b"], forecast=4)
    assert (edited.seeds, edited.chance) == (["d", "a", "c"], 1)
    assert verdicts.edits(edited) == [
        "Your changes bring in d and c and take out b.",
        "With your pins and strike-outs the plan must approach 50% more people on average (3 against 2).",
    ]
    assert verdicts.UNPINNED in edited.sentences()
    live = reopen_work(to_bytes(edited.go_live()), "live")
    assert live.advise(4).seeds == ("d", "a", "c")
    live.report(["d"], ["d0", "d1"])
    assert not {"b", "d"} & set(live.advise(0).seeds)
    assert live.to_dict()["excluded"] == ["b"]
    assert seedlab.plan(STARS, 17, pin=["d", "c"], active="a", forecast=0).seeds == ["d", "c"]


def test_the_others_are_chosen_for_what_they_add_to_the_pinned():
    shared = {(hub, f"fan{fan}"): 1 for hub in ("big", "twin") for fan in range(10)}
    graph = graph_from(shared | {("big", "extra"): 1} | {("small", f"other{fan}"): 1 for fan in range(5)})
    assert seedlab.plan(graph, budget=2, rounds=1, pin="twin", forecast=0).seeds == ["twin", "small"]


@pytest.mark.parametrize(
    ("asked", "complaint"),
    [
        ({"pin": "a", "exclude": "a"}, "both pinned and struck out: 'a'"),
        ({"pin": ["a", "b"], "budget": 1}, "pinned people alone cost 2, and the budget is 1"),
        ({"pin": ["zed"]}, "not in the graph: 'zed'"),
        ({"learned": 0.5}, "a result of fit"),
        ({"learned": fit_with(model="lt")}, "made under the LT model"),
        ({"strategies": "column:age"}, "no column 'age'"),
    ],
)
def test_bad_terms_name_their_cause(asked, complaint):
    with pytest.raises(seedlab.SeedlabError, match=complaint):
        seedlab.plan(STARS, 5, **asked)


def test_an_impossible_brief_says_what_would_make_it_possible_and_that_works():
    brief = {"accept": 0.8, "rounds": 2, "forecast": 39}
    made = seedlab.plan(STARS, 20, budget=2, **brief)
    assert (made.chance, made.sentences()[0]) == (0, "This brief will probably miss its target.")
    budget = float(re.search(r"a budget of about (\d+)", " ".join(made.sentences()))[1])
    mended = seedlab.plan(STARS, 20, budget=budget, **brief | {"forecast": 0, "rng_seed": 1})
    assert sum(one.miss is None for one in judged(mended, 60)) >= 51
    assert "a target of 17 people" in remedies(seedlab.plan(STARS, 20, budget=2, forecast=5))[1]
    nobody = seedlab.plan(SIX, 3, people=PEOPLE, cost="fee", budget=0.1, forecast=5)
    assert (nobody.seeds, nobody.chance) == ([], 0)
    assert "a budget of about" in " ".join(nobody.to_dict()["remedies"])
    assert (
        "more people who would say yes"
        in seedlab.plan(STARS, 20, exclude=[*"abc", "a0", "b0", "c0", "a1"], forecast=5).to_dict()["remedies"][-1]
    )


def test_rivals_get_a_verdict_and_a_short_list_is_judged_at_equal_effort():
    made = seedlab.plan(STARS, 17, strategies=[["d", "c"]], forecast=8)
    found = {one["strategy"]: one["verdict"] for one in made.to_dict()["rivals"]}
    assert (
        found["list:own.txt"]
        == "runs out after 2 people, having reached about 8; with as many, the plan's picks reach about 17"
    )
    assert found["degree"] == "is as good"
    assert re.fullmatch(r"must approach \d+% more people on average \(.* against 2\)", found["random"])
    assert "So a simple rule would serve here." in made.sentences()
    assert [(x, found.median) for x, found, _ in tables.reach_by_spending(made).points] == [(1, 10), (2, 17)]


def test_the_strength_is_measured_guessed_or_learned_and_a_learned_one_varies():
    assert seedlab.plan(SIX, 3, forecast=0).strength_origin == "measured"
    assert seedlab.plan(SIX, 3, forecast=0, strength=0.5).strength_origin == "guessed"
    assert seedlab.plan(b"a b\nb c", 2, forecast=0).strength_origin == "guessed"
    fit = fit_with(strength=[0.2, 0.4, 0.9], outside=[0.1, 0.2, 0.3], accept=[0.4, 0.5, 0.6])
    made = reopen_work(to_bytes(seedlab.plan(STARS, 10, learned=fit, forecast=2)), "plan")
    assert (made.strength_origin, made.settings.strength, made.inputs.learned) == ("learned", 0.4, fit)
    assert "50% (40% to 60%) of those approached say yes, as in the past campaign." in made.sentences()[-1]
    assert "about 20% of the others adopted by themselves" in made.sentences()[-1]
    assert seedlab.plan(STARS, 10, learned=fit, strength=0.7, forecast=0).strength_origin == "guessed"


def test_failing_alike_is_not_called_good_and_a_target_that_is_met_needs_no_plan():
    made = seedlab.plan(STARS, 20, budget=2, forecast=5)
    assert made.to_dict()["rivals"][0]["verdict"] == "falls short too, and reaches about as many"
    assert not [line for line in made.sentences() if "as good" in line or "would serve" in line]
    needless = seedlab.plan(STARS, 2, active=["a", "b"])
    assert (needless.chance, needless.sentences()) == (
        1,
        ["Approach nobody: those who have adopted already meet the target."],
    )


def test_a_column_of_yes_and_no_is_a_list_and_each_group_gets_a_target_that_it_can_meet():
    labels = list(STARS.labels)
    people = pd.DataFrame(
        {
            "name": labels,
            "leader": [int(one in "cd") for one in labels],
            "side": ["east" if one[0] in "ab" else "west" for one in labels],
        }
    )
    made = seedlab.plan(
        STARS, "100%", people=people, group="side", each_group=True, budget=2, strategies="column:leader", forecast=5
    )
    assert "a target of 56% in each side" in reopen_work(to_bytes(made), "plan").to_dict()["remedies"][1]  # 10 of 17
    assert made.to_dict()["rivals"][0]["strategy"] == "only:leader"
    found = seedlab.compare(made.graph, 20, strategies="only:leader", realizations=2)
    assert ({(run["seed_count"], run["miss"]) for run in found.runs}, found.cautions()) == ({(2, "list")}, [])
    assert (
        "goes on to those with a no"
        in seedlab.compare(made.graph, 20, strategies="column:leader", realizations=1).cautions()[0]
    )


def test_a_cancelled_plan_is_saved_and_goes_on_to_the_same_result():
    whole = seedlab.plan(SIX, 3, people=PEOPLE, group="team", strategies=[["f", "e"]], forecast=6)
    stop, partial = threading.Event(), seedlab.Plan(whole.graph, whole.inputs)
    with pytest.raises(seedlab.Cancelled):
        list(partial.fill(lambda: 1, Monitor(lambda progress: progress.done == 9 and stop.set(), stop)))
    reopened = reopen_work(to_bytes(partial), "plan")
    assert (reopened.whole, reopened.chance, reopened.to_dict()["rivals"]) == (False, 1, [])
    list(reopened.fill(lambda: 2, Monitor()))
    assert reopened.to_dict() == whole.to_dict()


def test_the_command_gives_the_promised_keys_and_names_that_score_reads(tmp_path):
    brief = [SIX, "--people", PEOPLE, "--cost", "fee", "--group", "team"]
    found = command_json(
        "plan",
        *brief,
        "--eta",
        2,
        "--each-group",
        "--rounds",
        2,
        "--pin",
        "f",
        "--pin",
        "e",
        "--forecast",
        3,
        "--out",
        tmp_path / "names.csv",
    )
    assert found["seeds"][:2] == ["f", "e"]
    assert all(found[key].keys() == {"low", "median", "high"} for key in ("seed_count", "cost", "rounds", "reach"))
    assert found["groups"]["red"]["eta"] == 2
    fees = {row["name"]: float(row["fee"]) for row in csv.DictReader(io.StringIO(PEOPLE.read_text()))}
    assert command_json("score", *brief, "--seeds", tmp_path / "names.csv")["cost"] == sum(
        map(fees.get, found["seeds"])
    )
    code, out, _ = command("plan", *brief, "--budget", 3, "--forecast", 3)
    assert code == 0
    assert not re.search("[α-ω]", out)
    assert "give both" in command("plan", SIX, "--eta", 2, "--past-seeded", "a")[2]


def test_names_stay_inert_in_the_download():
    assert "'=SUM(A1)" in export_bytes(seedlab.plan(graph_from({("=SUM(A1)", "b"): 1}), 2, forecast=0), "csv").decode()


def test_chances_in_words():
    assert Chance(190, 200).bounds() == pytest.approx(binomtest(190, 200).proportion_ci(0.9, "wilson"), abs=1e-4)
    assert [Chance(met, 200).percent() for met in (190, 200, 0)] == ["95%", "over 98%", "under 2%"]


def test_costs_bring_the_rival_that_goes_by_ties_for_the_price():
    fees = pd.DataFrame({"name": list(STARS.labels), "fee": [50 if name == "a" else 1 for name in STARS.labels]})
    graph = graph_from(twin.arcs_of(STARS), people=fees)
    assert seedlab.run(graph, 5, cost="fee", strategy="degree").seeds == ["a"]
    assert seedlab.run(graph, 5, cost="fee", strategy="degree-per-cost").seeds == ["b"]
    rivals = {one["strategy"]: one for one in seedlab.plan(graph, 5, cost="fee", forecast=8).to_dict()["rivals"]}
    assert (rivals["degree-per-cost"]["cost"]["median"], rivals["degree-per-cost"]["blind"]) == (1, None)
    assert "degree-per-cost" not in seedlab.plan(graph, 5, forecast=0).inputs.rivals


def test_a_table_or_a_chart_that_would_say_nothing_is_a_sentence():
    made = seedlab.plan(graph_from({}, range(30)), 10, rounds=2, forecast=20)
    assert tables.rivals(made) == ([], "Here “Best-connected”, “PageRank” and “Random picks” are all as good.")
    assert (tables.strength_rows(made), tables.price_by_rounds(made).points) == ([], [])
    assert "change nothing here" in tables.strength_help(made)
    assert tables.price_by_rounds(made).caption == "The number of rounds changes little here."
    assert tables.reach_by_spending(made).points[-1][1].median == 10


def test_a_chance_of_a_yes_that_no_campaign_showed_is_not_called_learned():
    people = b"name,adopted_on\na,1\nb,2\nc,\nd,\n"
    fit = seedlab.fit(b"a b\nb c\nc d", people=people, dates="adopted_on")
    assert "Chance of a yes: not known." in fit.sentences()
    told, given = (" ".join(seedlab.plan(SIX, 3, learned=fit, accept=one, forecast=2).sentences()) for one in (None, 1))
    assert ("is not known, and the figures allow for any" in told, "as in the past campaign" in told) == (True, False)
    assert "allow for any" not in given


def test_a_plan_doubts_names_that_the_table_of_people_marks_as_adopters():
    ties, people = b"a b\na c\na d\ne f", b"name,adopted\na,yes\nb,no\nc,no\nd,no\ne,no\nf,no\n"
    (doubt,) = seedlab.plan(ties, 4, people=people, forecast=0).warnings
    assert "'adopted' says yes for 1 of the first names" in doubt
    assert not seedlab.plan(ties, 4, people=people, active="column:adopted", forecast=0).warnings
