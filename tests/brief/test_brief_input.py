import networkx as nx
import pytest

import seedlab
from briefs import SIX, six, with_columns
from seedlab.settings.amounts import read_costs
from support import command, graph_from


@pytest.mark.parametrize(
    ("cells", "costs"),
    [
        (["1.200,50", "3"], [1200.5, 3]),
        (["$25", "$1,200.50", "1,200"], [25, 1200.5, 1200]),
        (["1.200 €", "2,5 €", "1 000"], [1200, 2.5, 1000]),
        (["1.125", "0.5", "1e3", "0.125"], [1.125, 0.5, 1000, 0.125]),
        (["Rs. 1,20,000", "1'000"], [120_000, 1000]),
    ],
)
def test_costs_are_read_as_meant(cells, costs):
    assert list(read_costs(cells, str).values()) == costs


@pytest.mark.parametrize(
    "cells",
    [
        "1,200|3",
        "1.200",
        "1,200|1.5|2,5",
        "$5|€5",
        "5k",
        "1,2,3",
        "-$5",
        "(5)",
        "0",
        "nan",
        "inf",
        "10-20",
        "5%",
        "1e999",
    ],
)
def test_costs_in_doubt_are_refused(cells):
    with pytest.raises(seedlab.SettingsError):
        read_costs(cells.split("|"), str)


@pytest.mark.parametrize(
    ("role", "cell", "words"),
    [("cost", "", "blank"), ("cost", "-2", "above 0"), ("accept", "1.2", "0 to 1"), ("group", " ", "blank")],
)
def test_a_bad_cell_names_its_person(role, cell, words):
    graph = with_columns(six(), x=["1", "1", cell, "1", "1", "1"])
    with pytest.raises(seedlab.SettingsError, match=rf"'c' \(column 'x'\).*{words}"):
        seedlab.run(graph, 2, **{role: "x"})


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--eta 2 --cost price", "no column 'price'"),
        ("--eta 2 --accept 1.5", "from 0 to 1"),
        ("--eta 2 --audience team=green", "'team=green' is empty"),
        ("--eta 2 --audience team=", "is empty"),
        ("--eta 4 --audience team=red", "audience's 3"),
        ("--eta 4 --group team --each-group", "'blue' has only 3"),
        ("--eta 50% --group team --each-group --audience team=red", "'blue' can be reached"),
        ("--eta 2 --each-group", "--group"),
        ("--eta 2 --rounds 0", "at least 1"),
        ("--eta 2 --budget -1", "positive"),
        ("--cost fee", "--eta"),
    ],
)
def test_bad_briefs(flags, words):
    for verb in ("run", "compare", "next"):
        code, _, message = command(verb, *SIX, *flags.split())
        assert (code, words in message) == (2, True), message


def test_a_group_that_nobody_can_reach_and_a_column_of_names():
    graph = with_columns(graph_from({("a", "b"): 0.5}, "abc"), yes=["1", "0", "0"], team=["x", "y", "z"])
    with pytest.raises(seedlab.SettingsError, match="group 'z' can be reached"):
        seedlab.run(graph, "50%", accept="yes", group="team", each_group=True)
    crowd = with_columns(seedlab.load(nx.path_graph(2000)), phone=list(map(str, range(2000))))
    with pytest.raises(seedlab.SettingsError, match="2,000 different values"):
        seedlab.run(crowd, 5, group="phone")


def test_all_who_lack_a_cost_are_named_at_once():
    with pytest.raises(seedlab.SettingsError, match=r"'c' \(column 'x'\) is blank. None is given for 'a', 'e' either"):
        seedlab.run(with_columns(six(), x=["n/a", "1", "", "1", "", "1"]), 2, cost="x")
