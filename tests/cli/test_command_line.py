import json

import pytest

import seedlab
from seedlab import diffusion
from seedlab.cli import arguments as flags
from seedlab.reports import command_for
from seedlab.strategies import STRATEGIES
from support import CASES, SAMPLES, command, command_json

SIX = CASES / "six.csv"


def test_info():
    facts = command_json("info", SAMPLES / "karate.txt")
    assert (facts["nodes"], facts["arcs"], facts["directed"], facts["components"]) == (34, 156, False, 1)
    assert command_json("info", SAMPLES / "karate.txt", "--directed")["arcs"] == 78
    assert "Assumed directed" in command("info", SIX)[1]


def test_run_replays_live_edges():
    options = ["--eta", 8, "--model", "lt", "--epsilon", 0.1, "--live-edges", CASES / "lt-posterior.live.txt"]
    run = command_json("run", CASES / "lt-posterior.csv", *options)
    assert (run["eta"], run["seeds"], run["spread"], run["reached"]) == (8, ["a", "b"], 8, True)
    assert [played["activated"] for played in run["rounds"]] == [["a"], ["b", "v1", "v2", "v3", "v4", "v5", "v6"]]
    assert "reached η = 8: 2 seeds" in command("run", CASES / "lt-posterior.csv", *options)[1]


def test_compare():
    runs = command_json("compare", SIX, "--eta", "34%,5", "--realizations", 2)["runs"]
    assert {(run["strategy"], run["eta"], run["realization"]) for run in runs} == {
        (strategy, eta, number) for strategy in ("asti", "adaptim", "ateuc") for eta in (3, 5) for number in (0, 1)
    }
    assert "Missed η" in command("compare", SIX, "--eta", 3)[1]


@pytest.mark.parametrize("name", ["info", "run", "compare", "next", "exact"])
def test_help(name, capsys):
    from seedlab.cli import main

    with pytest.raises(SystemExit, match="0"):
        main([name, "--help"])
    assert "--probabilities" in capsys.readouterr().out


def test_the_help_tells_the_truth_about_the_engine():
    assert (tuple(STRATEGIES), diffusion.MOST_NODES) == (flags.STRATEGY_NAMES, flags.MOST_NODES)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["run", SIX, "--eta", "0"], "at least 1"),
        (["run", SIX, "--eta", "7"], "more than the graph's 6 nodes"),
        (["run", SIX, "--eta", "101%"], "more than the graph's 6 nodes"),
        (["run", SIX, "--eta", "0.5"], "whole number of nodes"),
        (["run", SIX, "--eta", "2", "--epsilon", "1"], "between 0.01 and 0.99"),
        (["run", SIX, "--eta", "2", "--epsilon", "nan"], "between 0.01 and 0.99"),
        (["run", SIX, "--eta", "2", "--batch", "0"], "batch size"),
        (["run", SIX, "--eta", "2", "--threads", "0"], "thread count"),
        (["run", SIX, "--eta", "2", "--model", "sir"], "ic, lt or complex"),
        (["run", SIX, "--eta", "2", "--strategy", "best"], "no strategy 'best'"),
        (["run", SIX, "--eta", "2", "--probabilities", "1.5"], "from 0 to 1"),
        (["run", CASES / "diamond.csv", "--eta", "2", "--model", "lt"], "'v4' sum to 2"),
        (["run", SIX], "--eta"),
        (["compare", SIX, "--eta", "2", "--realizations", "0"], "realizations"),
        (["compare", SIX, "--eta", "2", "--batch", "1,x"], "--batch"),
        (["info", CASES / "absent.csv"], "No such file"),
        (["info", CASES], "Cannot read"),
    ],
)
def test_bad_input_exits_2_with_one_message(arguments, cause):
    code, out, err = command(*arguments)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_next_goes_on_with_a_saved_campaign(tmp_path):
    live = seedlab.plan("survey", "40%", cost="fee", accept="chance", rounds=3, forecast=0).go_live()
    first = live.advise(0).seeds
    live.report(first[:3], declined=first[3:6], unheard=first[6:])
    seedlab.save(live, saved := tmp_path / "live.seedlab")
    assert command_for(live, "live.seedlab", None, windows=False) == "seedlab next live.seedlab"
    found, advice = command_json("next", saved, "--forecast", 5), live.advise(5).to_dict()
    assert all(found[key] == json.loads(json.dumps(advice[key])) for key in ("seeds", "forecast", "next_round"))
    assert command_json("next", saved, "--eta", 9, "--forecast", 0)["shortfall"] == 9
    code, _, message = command("next", saved, "--batch", 2)
    assert (code, "leave out --batch" in message) == (2, True)
