import inspect
import pydoc

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import seedlab
from scripts.write_stub import STUB, stub_text
from support import CASES, SAMPLES, command_json

CLUB = nx.karate_club_graph()
FUNCTIONS = [member for name in seedlab.__all__ if inspect.isfunction(member := getattr(seedlab, name))]


def test_every_function_takes_the_reading_options():
    expected = command_json("run", SAMPLES / "karate.txt", "--eta", 9, "--probabilities", 0.1)["seeds"]
    for graph in (SAMPLES / "karate.txt", seedlab.load(SAMPLES / "karate.txt")):
        assert seedlab.run(graph, 9, probabilities=0.1).seeds == expected
    assert set(seedlab.run(CLUB, 5, probabilities=0.1).graph.probabilities) == {0.1}
    assert seedlab.info(b"a b\nb c", undirected=True)["arcs"] == 4
    assert seedlab.load(b"from,to\na,b", no_header=True).node_count == 4
    assert seedlab.exact(b"a b\nb c", 3, probabilities=0, batch=1, threads=1).expected_seeds == 3
    assert seedlab.next_seeds(b"a b\nb c", 3, reverse=True).seeds == ("c",)
    assert {run["seed_count"] for run in seedlab.compare(b"a b\nb c", 3, strategies="asti", probabilities=0).runs} == {
        3
    }


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"directed": True, "undirected": True}, "contradict"),
        ({"undirected": "no"}, "True or False"),
        ({"reverse": "no"}, "True or False"),
    ],
)
def test_a_switch_is_never_guessed(keywords, cause):
    with pytest.raises(seedlab.SettingsError, match=cause):
        seedlab.load(b"a b", **keywords)


def test_a_loaded_graph_cannot_be_read_another_way():
    with pytest.raises(seedlab.SettingsError, match="read already, so directed cannot apply"):
        seedlab.run(seedlab.load(b"a b"), 1, undirected=True)


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__name__)
def test_a_misspelt_keyword_gets_the_nearest_name_and_help_shows_the_real_ones(function):
    parameters, shown = inspect.signature(function).parameters, pydoc.render_doc(function)
    assert all(name in shown and one.kind is not one.VAR_KEYWORD for name, one in parameters.items())
    last = list(parameters)[-1]
    with pytest.raises(seedlab.SettingsError, match=f"no keyword '{last}x'. Did you mean '{last}'"):
        function(CLUB, **{f"{last}x": 1})


def test_editors_see_the_same_keywords():
    assert STUB.read_text(encoding="utf-8") == stub_text(), "run `make stub`"


def test_run_saves_where_it_is_told(tmp_path):
    campaign = seedlab.run(CASES / "six.csv", 3, out=tmp_path / "run.seedlab")
    assert seedlab.reopen(tmp_path / "run.seedlab").seeds == campaign.seeds


ANSWERS = {node: int(node in (4, 12)) for node in CLUB}


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        (None, ""),
        (12, "12"),
        ("12", "12"),
        (np.int64(0), "0"),
        ([0, 1], "0 1"),
        (np.array([12, 4]), "4 12"),
        (CLUB.subgraph([4, 12]).nodes, "4 12"),
        (ANSWERS, "4 12"),
        ({4: True, 5: False, 12: True}, "4 12"),
        (dict.fromkeys([4, 12]), "4 12"),
        ({4: "2024-05-01", 12: "2024-06-01"}, "4 12"),
        (pd.Series([4, 12]), "4 12"),
        (pd.Series({4: 1, 5: 0, 12: 1}), "4 12"),
        (pd.DataFrame([4, 12]), "4 12"),
        (pd.DataFrame(ANSWERS.items()), "4 12"),
        (pd.DataFrame({"name": [4, 12], "village": ["x", "y"]}), "4 12"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_people_are_taken_as_meant(given, meant):
    assert seedlab.go_live(CLUB, 20, active=given).to_dict()["already_active"] == meant.split()
    live = seedlab.go_live(CLUB, 20)
    live.report(seeded=30, adopted=given)
    assert live.to_dict()["rounds"][0]["adopted"] == meant.split()


@pytest.mark.parametrize(
    "given",
    [
        list(ANSWERS.values()),
        np.array(list(ANSWERS.values())),
        np.array(list(ANSWERS.values()), bool),
        pd.Series(list(ANSWERS.values())),
        pd.DataFrame(list(ANSWERS.values())),
        pd.DataFrame([[4, 12], [5, 6]]),
        {4: "adopted", 5: "declined"},
        {4: 0.9, 5: 0.1},
    ],
    ids=lambda value: type(value).__name__,
)
def test_people_who_could_be_misread_are_refused(given):
    with pytest.raises(seedlab.SeedlabError, match=r"whose|several columns|must give each"):
        seedlab.go_live(CLUB, 20, active=given)


def test_results_as_dataframes_and_the_way_back_to_the_callers_nodes():
    lattice = nx.grid_2d_graph(3, 3)
    nx.set_node_attributes(lattice, {node: "odd" if sum(node) % 2 else "even" for node in lattice}, "parity")
    campaign = seedlab.run(lattice, 7)
    frame = campaign.to_frame()
    nodes = campaign.graph.originals(frame["node"])
    assert (len(set(nodes)), frame["seed"].sum()) == (campaign.spread, campaign.seed_count)
    assert [lattice.nodes[node]["parity"] for node in nodes] == frame["parity"].tolist()
    assert seedlab.go_live(lattice, 7, active=(1, 2)).to_dict()["already_active"] == ["(1, 2)"]
    comparison = seedlab.compare(lattice, 7, realizations=2)
    assert comparison.to_frame().to_dict("records") == comparison.runs
    assert comparison.to_frame("summary")["strategy"].tolist() == ["asti", "adaptim", "ateuc"]
    assert seedlab.exact(lattice, 2).to_frame()["seeds_if_first"].min() == seedlab.exact(lattice, 2).expected_seeds
    assert list(seedlab.start(lattice, 7).to_frame().columns)[:2] == ["node", "round"]
