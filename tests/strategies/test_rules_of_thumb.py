import collections
import dataclasses
import json
import sqlite3

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given

import seedlab
import twin
from seedlab.runtime import Monitor
from seedlab.saved import reopen_work, to_bytes
from seedlab.strategies import betweenness, pagerank
from support import CASES, SAMPLES, command, command_json, graph_from, small_graphs

SIX, PEOPLE = CASES / "six.csv", CASES / "six-people.csv"


def as_networkx(graph):
    made = nx.DiGraph()
    made.add_nodes_from(graph.labels)
    made.add_weighted_edges_from((*arc, chance) for arc, chance in twin.arcs_of(graph).items())
    return made


@given(graph=small_graphs(12, 30))
def test_the_centralities_are_those_of_networkx(graph):
    theirs, size = as_networkx(graph), graph.node_count
    ranks = nx.pagerank(theirs.reverse(), tol=1e-12, max_iter=1000)
    assert pagerank.pagerank(graph, Monitor()) / size == pytest.approx([ranks[one] for one in graph.labels], abs=1e-7)
    paths = nx.betweenness_centrality(theirs, normalized=False)
    assert betweenness.betweenness(graph, Monitor()) == pytest.approx([paths[one] for one in graph.labels])


def test_sampled_betweenness_finds_the_same_brokers(monkeypatch):
    graph = seedlab.load(SAMPLES / "hubs-2000.txt")
    exact = betweenness.betweenness(graph, Monitor())
    monkeypatch.setattr(betweenness, "_STEPS", 300 * (graph.node_count + graph.arc_count))
    sampled = betweenness.betweenness(graph, Monitor())
    assert len(set(exact.argsort()[-10:]) & set(sampled.argsort()[-10:])) >= 8
    assert sampled.sum() == pytest.approx(exact.sum(), rel=0.05)


def test_friends_are_named_as_often_as_a_random_person_would_name_them():
    graph = graph_from({("hub", "a"): 0.1, ("hub", "b"): 0.1, ("c", "b"): 0.1, ("a", "c"): 0.1}, ["alone"])
    firsts = collections.Counter(
        seedlab.start(graph, 5, strategy="friends", realization=number).step().seeds[0] for number in range(600)
    )
    shares = {name: count / 600 for name, count in firsts.items()}
    assert shares == pytest.approx({"hub": 1 / 2, "c": 1 / 6, "a": 1 / 3}, abs=0.06)


def seeds_by(cells, **more):
    names = list("abcd")
    people = pd.DataFrame({"name": names, "Rank, 2024": cells})
    return seedlab.run(graph_from({}, names), 4, people=people, strategy="column:Rank 2024", **more).seeds


@pytest.mark.parametrize("cells", [["9", "10", "-1", "0"], ["1,5", "1.200,00", "0,2", "1"], ["9%", "80%", "1%", "2%"]])
def test_a_column_goes_highest_first(cells):
    assert seeds_by(cells) == ["b", "a", "d", "c"]


def test_equals_in_a_column_come_in_random_order_and_a_bad_cell_names_its_person():
    firsts = {tuple(seeds_by(["no", "Yes", "no", "yes"], realization=number)[:2]) for number in range(12)}
    assert firsts == {("b", "d"), ("d", "b")}
    for cell, complaint in (("", "blank"), ("high", "must be a number")):
        with pytest.raises(seedlab.SettingsError, match=f"'c' in the column 'Rank, 2024' is.*{complaint}"):
            seeds_by(["1", "2", cell, "3"])


def test_a_list_keeps_its_order_skips_the_active_and_is_never_topped_up(tmp_path):
    (staff := tmp_path / "staff.txt").write_text("D\na\nb\nd\n")
    graph = graph_from({("a", "b"): 1}, "cde")
    run = seedlab.run(graph, 5, strategy=f"list:{staff}")
    assert (run.seeds, run.spread, run.miss) == (["d", "a"], 3, "list")
    assert seedlab.run(graph, 2, strategy=["c", "e", "a"], batch=2).seeds == ["c", "e"]
    assert seedlab.run(graph, 5, strategy=["c", "a"], rounds=2).miss == "list"
    assert seedlab.exact(graph, 3, strategies=[["c", "d", "e"], ["c"]]).gaps[0].expected_seeds == 3
    verdict = seedlab.compare(graph, 5, strategies=["degree", ["c", "d"]], realizations=3).differences[0]["verdict"]
    assert "With equally many seeds, Your list reached 2.0 and Degree 3.0" in verdict
    with pytest.raises(seedlab.SeedlabError, match="not in the graph: 'zed'"):
        seedlab.run(graph, 5, strategy=["a", "zed"])


def test_all_rivals_join_a_comparison_that_reopens_without_their_files(tmp_path):
    (staff := tmp_path / "staff.txt").write_text("f\ne\n")
    names = f"asti,pagerank,betweenness,friends,list:{staff},column:fee"
    words = ["compare", SIX, "--people", PEOPLE, "--eta", 5, "--strategies", names, "--out", tmp_path / "all.seedlab"]
    found = command_json(*words, "--realizations", 3)
    assert [run["strategy"] for run in found["runs"][:6]] == names.split(",")
    staff.write_text("e\nf\n")
    assert "other people in" in command(*words, "--realizations", 3)[2]
    staff.unlink()
    assert seedlab.reopen(tmp_path / "all.seedlab").runs == found["runs"]


def test_a_name_in_a_saved_file_is_never_opened(tmp_path):
    (staff := tmp_path / "staff.txt").write_text("a\n")
    run = seedlab.run(SIX, 1, strategy=f"list:{staff}", out=tmp_path / "run.seedlab")
    assert seedlab.reopen(tmp_path / "run.seedlab").settings == run.settings
    with sqlite3.connect(tmp_path / "run.seedlab") as database:
        database.execute("DELETE FROM facts WHERE name = 'lists'")
    database.close()
    with pytest.raises(seedlab.SeedlabError, match="damaged"):
        seedlab.reopen(tmp_path / "run.seedlab")


def test_a_simple_rule_that_is_as_good_is_pointed_out():
    stars = graph_from({(f"hub{hub}", f"fan{hub}-{fan}"): 1 for hub in range(4) for fan in range(5)})
    level, worse = seedlab.compare(stars, 18, strategies="asti,pagerank,random", realizations=8).differences
    assert level["verdict"].endswith("PageRank, a simple rule, is as good here.")
    assert "simple rule" not in worse["verdict"]


def most_ties(observed, rng):
    def inactive_ties(label):
        return len(observed.ties(label).keys() - observed.active)

    return sorted(observed.candidates, key=inactive_ties, reverse=True)[: observed.batch]


@pytest.mark.parametrize("more", [{}, {"batch": 3}, {"accept": 0.6, "budget": 6}])
def test_a_function_plays_as_the_same_built_in_rule_does(more):
    graph = seedlab.load(SAMPLES / "karate.txt")
    found = seedlab.compare(graph, 25, strategies=["degree", most_ties], realizations=3, **more)
    ours, theirs = ([one.seed_nodes for one in series.outcomes] for series in found.series())
    assert ours == theirs
    assert json.dumps(reopen_work(to_bytes(found), "sweep").runs) == json.dumps(found.runs)


def test_a_function_gets_its_own_random_stream_and_cannot_change_what_it_sees():
    def by_chance(observed, rng):
        with pytest.raises(dataclasses.FrozenInstanceError):
            observed.batch = 9
        with pytest.raises(ValueError, match="read-only"):
            observed.graph.probabilities[0] = 1
        return rng.choice(observed.candidates)

    graph = seedlab.load(SAMPLES / "karate.txt")
    one, again, other = (seedlab.run(graph, 30, strategy=by_chance, realization=k).seeds for k in (1, 1, 2))
    assert one == again != other
    assert seedlab.run(graph, 9, strategy=most_ties, rounds=2).rounds[0].seeds[0] == most_ties_first(graph)


def most_ties_first(graph):
    return graph.labels[int(graph.out_degrees().argmax())]


@pytest.mark.parametrize(
    ("function", "complaint"),
    [
        (lambda observed, rng: None, "named nobody"),
        (lambda observed, rng: "zed", "'zed', who is not in the graph"),
        (lambda observed, rng: "a", "'a', who is active already"),
        (lambda observed, rng: ["b", "b"], "'b' twice"),
        (lambda observed, rng: observed.candidates, "6 people, but this round takes at most 2"),
        (lambda observed, rng: 1 / 0, "raised ZeroDivisionError"),
        (lambda observed: "a", r"function\(observed, rng\), raised TypeError"),
    ],
)
def test_a_wrong_answer_of_a_function_gets_a_clear_error(function, complaint):
    with pytest.raises(seedlab.SettingsError, match=f"Your strategy 'lambda'.*{complaint}"):
        seedlab.run(SIX, 6, strategy=function, batch=2, live_edges=[])


def test_work_of_a_function_reopens_without_it_and_resumes_only_with_the_same(tmp_path):
    run = seedlab.start(SIX, 6, strategy=most_ties, live_edges=[])
    run.step()
    reopened = reopen_work(to_bytes(run), "run")
    assert reopened.seeds == run.seeds
    with pytest.raises(seedlab.SettingsError, match="a saved file holds no code"):
        reopened.step()
    asked = {"realizations": 2, "out": tmp_path / "own.seedlab"}
    first, again = (seedlab.compare(SIX, 6, strategies=lambda seen, _: seen.candidates[0], **asked) for _ in range(2))
    assert first.runs == again.runs
    with pytest.raises(seedlab.SeedlabError, match="does not repeat"):
        seedlab.compare(SIX, 6, strategies=lambda seen, _: seen.candidates[-1], **asked)
