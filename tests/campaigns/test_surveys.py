"""A survey of only some people, against the whole network that it was taken from."""

import io
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import seedlab
from benchmarks.fits import LISTS, simulated
from benchmarks.surveys import at_random
from seedlab.diffusion.completions import completions_of
from seedlab.diffusion.interviewing import surveyed
from seedlab.saved import export_bytes, reopen_work, to_bytes
from support import MODELS, SAMPLES, command, command_json

WORLD = nx.powerlaw_cluster_graph(3000, 3, 0.6, seed=0)


def ties_of(graph):
    return set(zip(graph.labels.of(graph.sources()), graph.labels.of(graph.targets), strict=True))


def survey_of(world, asked, **options):
    """As a file of the survey would have it."""
    seen = type(world)([tie for tie in world.edges if tie[1] in asked or (tie[0] in asked and not world.is_directed())])
    seen.add_nodes_from(world)
    return seedlab.load(seen, surveyed=dict.fromkeys(asked), **options)


@pytest.fixture(scope="module")
def asked():
    return set(np.random.default_rng(0).choice(len(WORLD), 750, replace=False).tolist())


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(("probabilities", "strength"), [("wc", 1), ("wc", 0.4), (0.05, 0.9)])
def test_a_lists_reach_holds_on_the_whole_network(asked, model, probabilities, strength):
    seen, about = survey_of(WORLD, asked, probabilities=probabilities), {"model": model, "strength": strength}
    seeds = [str(node) for node in sorted(asked)[::10]] + [str(node) for node in range(5, 3000, 50)]
    told = seedlab.score(seen, seeds=seeds, **about).reach
    real = seedlab.score(WORLD, seeds=seeds, probabilities=probabilities, **about).reach
    assert told.low < real.mean < told.high
    assert told.mean == pytest.approx(real.mean, rel=0.1)


def test_a_directed_survey_is_completed_from_the_respondents_nominations(asked):
    dice = np.random.default_rng(1)
    standing = dice.pareto(3, 3000) + 0.2
    world = nx.DiGraph(
        (int(adviser), person)
        for person in range(3000)
        for adviser in dice.choice(3000, dice.integers(1, 6), False, standing / standing.sum())
        if adviser != person
    )
    seen = survey_of(world, asked)
    seeds = seedlab.plan(seen, budget=50, rounds=1, forecast=0).seeds
    assert seen.survey.end == "target"
    assert set(seeds) - set(map(str, asked)), "those who were only named can be good seeds"
    told, real = (seedlab.score(one, seeds=seeds, strength=0.6).reach.mean for one in (seen, world))
    assert told == pytest.approx(real, rel=0.12)
    assert not {int(target) for _, target in ties_of(completions_of(seen)[0]) - ties_of(seen)} & asked


def test_a_completion_is_like_the_world_and_adds_nothing_to_a_respondent(asked):
    seen = survey_of(WORLD, asked)
    for whole in (completions_of(seen)[number] for number in range(3)):
        assert ties_of(seen) < ties_of(whole)
        assert not {int(end) for tie in ties_of(whole) - ties_of(seen) for end in tie} & asked
        assert whole.arc_count == pytest.approx(2 * WORLD.number_of_edges(), rel=0.1)
        assert nx.average_clustering(nx.Graph(ties_of(whole))) == pytest.approx(nx.average_clustering(WORLD), abs=0.12)
        assert whole.in_weights().max() == pytest.approx(1)


def test_respondents_who_were_asked_for_being_named_do_not_inflate_the_others():
    world = seedlab.load(nx.barabasi_albert_graph(4000, 2, seed=0))
    seen = surveyed(world, 0.1, 0)
    assert seen.out_degrees()[seen.survey.asked].mean() > 2 * world.out_degrees().mean()
    assert completions_of(seen)[0].arc_count == pytest.approx(world.arc_count, rel=0.15)


def test_with_everybody_surveyed_nothing_changes():
    karate = seedlab.load(SAMPLES / "karate.txt")
    assert seedlab.load(karate, surveyed=list(karate.labels)).fingerprint == karate.fingerprint
    whole, all_asked = (seedlab.compare(karate, 20, strategies="asti", survey=share).runs for share in (None, 1))
    assert [run["seed_count"] for run in whole] == [run["seed_count"] for run in all_asked]
    plain, flagged = (seedlab.run(karate, 20, surveyed=people) for people in (None, list(karate.labels)))
    assert [one.evidence for one in plain.rounds] == [one.evidence for one in flagged.rounds]


def test_no_strategy_sees_an_unsurveyed_tie():
    world, looks = seedlab.load(SAMPLES / "communities-300.txt"), []

    def spy(observed, rng):
        looks.append({(one, other) for one in observed.graph.labels for other in observed.ties(one)})
        assert looks[-1] == ties_of(observed.graph)
        return observed.candidates[0]

    seedlab.compare(world, 5, strategies=[spy], survey=0.1, realizations=1)
    seen = surveyed(world, 0.1, 0, 0)
    asked = set(world.labels.of(np.flatnonzero(seen.survey.asked)))
    assert len(asked) == 30
    assert all(look == {tie for tie in ties_of(world) if asked & set(tie)} for look in looks)

    # Rewiring the ties that the survey missed changes no first choice.
    others = sorted(set(world.labels) - asked)
    rewired = nx.Graph([*ties_of(seen), *nx.relabel_nodes(nx.gnm_random_graph(270, 500, 1), others.__getitem__).edges])
    rewired.add_nodes_from(world.labels)
    strategies = "asti,asti-plus,adaptim,ateuc,greedy,degree,pagerank,betweenness"
    first, second = (
        seedlab.compare(one, 40, strategies=strategies, survey=0.1, realizations=1).outcomes()
        for one in (world, rewired)
    )
    assert [one.seed_nodes[0] for one in first] == [one.seed_nodes[0] for one in second]


def test_a_survey_saves_seeds_and_is_set_beside_the_rules_that_need_none(tmp_path):
    found = seedlab.compare(SAMPLES / "hubs-2000.txt", 400, survey="2%,20%", realizations=6, out=tmp_path / "s.seedlab")
    seeds = {(row["strategy"], row["survey"]): row["seed_count"] for row in found.summary}
    assert list(seeds) == [("asti", 0.02), ("asti", 0.2), ("friends", None), ("random", None)]
    assert seeds["asti", 0.2] < seeds["asti", 0.02] < seeds["random", None]
    assert seedlab.reopen(tmp_path / "s.seedlab").summary == found.summary


@pytest.mark.parametrize("model", MODELS)
def test_a_completed_tie_is_never_exported(model):
    seen = at_random(seedlab.load(SAMPLES / "communities-300.txt"), 0.3, 0)
    run = seedlab.run(seen, 150, model=model, batch=3)
    rows = run.to_frame()
    won = rows[~rows.seed]
    assert (won.activated_by == "").any()
    assert set(zip(won.activated_by, won.node, strict=True)) - ties_of(seen) == {
        ("", one) for one in won.node[won.activated_by == ""]
    }
    assert nx.read_graphml(io.BytesIO(export_bytes(run, "graphml"))).number_of_edges() in (
        seen.arc_count,
        seen.arc_count // 2,
    )
    assert all(played.evidence.certified is None for played in run.rounds)
    again = reopen_work(to_bytes(run), "run")
    assert (again.graph.fingerprint, again.to_frame().equals(rows)) == (seen.fingerprint, True)


def test_a_plans_promise_holds_on_the_whole_network(asked):
    made = seedlab.plan(survey_of(WORLD, asked), 600, rounds=1, confidence=0.9, strength=0.7, forecast=0)
    assert np.mean(seedlab.score(WORLD, seeds=made.seeds, strength=0.7).sizes >= 600) >= 0.85
    assert "Only 25% of the people were surveyed" in " ".join(made.sentences())


@pytest.mark.parametrize("model", MODELS)
def test_a_fit_allows_for_the_unseen_ties(model):
    fit = seedlab.fit(at_random(simulated(3, model, 0.5, 0, False), 0.4, 0), **LISTS, model=model, check=False)
    assert fit.strength.low < 0.5 < fit.strength.high
    assert fit.outside.low < 0.04 < fit.outside.high


def test_a_survey_with_many_who_are_only_named_warns_until_that_is_said(tmp_path):
    rows = (f"p{one},p{(7 * one + 1) % 200},p{(11 * one + 5) % 200},{'p1' * (one > 5)}" for one in range(60))
    (file := tmp_path / "survey.csv").write_text("\n".join(["name,friend1,friend2,friend3", *rows, "p60,,,"]))
    assert "--surveyed respondents" in command_json("info", file)["warnings"][0]
    told = command_json("info", file, "--surveyed", "respondents")
    assert (told["surveyed"], told["warnings"]) == (61, [])
    assert seedlab.load(file, surveyed="respondents", reverse=True).survey.end == "target"


@pytest.mark.parametrize("listing", ["name,village\n{},{}", "{}"])
def test_interviews_begin_from_a_bare_list_and_their_answers_are_added(listing, tmp_path):
    world, people = nx.relabel_nodes(nx.barabasi_albert_graph(300, 2, seed=0), "p{}".format), tmp_path / "people.csv"
    header, _, row = listing.rpartition("\n")
    people.write_text("\n".join([header, *(row.format(name, "North") for name in world)]).strip())

    def filled(sheet):
        return sheet.assign(named1=["; ".join(world[name]) for name in sheet.name])

    first = command_json("interview", people, "--count", 40, "--out", tmp_path / "sheet.csv")
    assert (len(set(first["people"]) & set(world)), first["worth"]) == (40, None)
    filled(pd.read_csv(tmp_path / "sheet.csv")).to_csv(answers := tmp_path / "answers.csv", index=False)
    seen = seedlab.load(people, answers=answers)
    assert ties_of(seen) == {tie for tie in world.to_directed().edges if set(tie) & set(first["people"])}
    second = seedlab.interview(seen, 100, count=60)
    assert not set(second.people) & set(first["people"])
    assert np.mean([world.degree[name] for name in second.people]) > 1.3 * 4
    assert 0 < second.worth.low < second.worth.high < second.worth.now
    live = seedlab.go_live(seen, 100)
    live.report(["p0"])
    live.add_answers(filled(second.to_frame()))
    assert (live.graph.survey.count, len(live.advise(3).seeds)) == (100, 1)


def test_bad_input_names_the_cause(tmp_path):
    karate, some, odd = SAMPLES / "karate.txt", tmp_path / "some", tmp_path / "odd"
    some.write_text("\n".join(map(str, range(1, 31))))
    odd.write_text("1\nZed\n")
    (blank := tmp_path / "blank.csv").write_text("name,named1\n31,\n")
    (stranger := tmp_path / "stranger.csv").write_text("name,named1\n31,Zed\n")
    for words, cause in (
        (["interview", karate, "--surveyed", some, "--count", 5], "Only 4 people have not been surveyed"),
        (["interview", karate, "--count", 5], "Everybody counts as surveyed"),
        (["info", karate, "--surveyed", odd], "not in the graph: 'Zed'"),
        (["info", karate, "--surveyed", some, "--answers", blank], "answers are blank"),
        (["info", karate, "--surveyed", some, "--answers", stranger], "not in the graph: 'Zed'"),
        (["compare", karate, "--eta", 5, "--surveyed", some, "--survey", "5%"], "needs the whole network"),
        (["compare", karate, "--eta", 5, "--survey", "5"], "between 0.001 and 1"),
    ):
        code, _, message = command(*words)
        assert (code, bool(re.search(cause, message))) == (2, True), message
    assert "between people who were not surveyed" in command_json("info", karate, "--surveyed", some)["warnings"][0]
