"""What the manual of release 1.0.0 offers. Programs rely on it, so nothing may be taken out of this file."""

import inspect
import json
import threading

import networkx as nx
import pytest

import seedlab
from seedlab.cli.arguments import build_parser
from support import CASES, ROOT, SAMPLES, command, command_json
from ui.session.links import follow_link
from ui.state.workspace import Workspace
from ui.storage.work_store import WorkStore, new_key

SIX = CASES / "six.csv"
SETTINGS = "eta strategy model epsilon batch rng_seed realization"
READING = "directed reverse probabilities rescale format sheet header source_column target_column weight_column "
READING += "delimiter encoding"
KEYWORDS = {
    "load": f"graph {READING}",
    "info": "graph",
    "start": f"graph {SETTINGS} live_edges threads progress cancel",
    "run": f"graph {SETTINGS} live_edges threads progress cancel",
    "compare": "graph eta strategies model epsilon batch realizations rng_seed out scheduler threads progress cancel",
    "go_live": "graph eta active exclude strategy model epsilon batch rng_seed threads",
    "next_seeds": "graph eta active exclude strategy model epsilon batch rng_seed threads forecast",
    "exact": "graph eta model strategies epsilon rng_seed",
    "save": "work path",
    "reopen": "path",
}
READING_FLAGS = "--json --directed --reverse --probabilities wc --rescale --format edges --sheet 1 --header "
READING_FLAGS += "--source-column 1 --target-column 2 --weight-column 3 --delimiter comma --encoding utf-8"
SETTING_FLAGS = "--eta 10% --model lt --epsilon 0.5 --batch 1 --rng-seed 0 --threads 1"
KEYS = {
    "info": "nodes arcs directed components largest_component",
    "run": f"{SETTINGS} seeds spread reached seconds rounds",
    "compare": "runs summary differences",
    "next": "seeds shortfall expected_gain gain_low gain_high forecast",
    "exact": "expected_seeds first_seed seeds_if_first truncated_spreads guarantee gaps",
}


def has(found, names):
    present = found.__contains__ if isinstance(found, dict) else lambda name: hasattr(found, name)
    assert [name for name in names.split() if not present(name)] == []


@pytest.mark.parametrize("function", KEYWORDS)
def test_functions_and_their_arguments(function):
    parameters, wanted = dict(inspect.signature(getattr(seedlab, function)).parameters), KEYWORDS[function].split()
    has(parameters, KEYWORDS[function])
    by_place = [name for name in wanted if name in ("graph", "eta", "work", "path")]
    assert list(parameters)[: len(by_place)] == by_place


def test_names_and_errors():
    classes = "Advice Campaign Cancelled Comparison Graph GraphError LiveCampaign Optimum Round SeedlabError"
    assert {*KEYWORDS, *classes.split(), "SettingsError", "__version__"} <= set(seedlab.__all__)
    for error in (seedlab.GraphError, seedlab.SettingsError, seedlab.Cancelled):
        assert issubclass(error, seedlab.SeedlabError)


def test_members():
    heard = []
    campaign = seedlab.run(SIX, 3, progress=heard.append, cancel=threading.Event())
    has(seedlab.load(SIX), "name node_count arc_count directed notes")
    has(campaign, "__iter__ step finish rounds eta seeds seed_count spread reached finished seconds to_dict")
    has(campaign.rounds[0], "number seeds activated spread seconds evidence to_dict")
    has(campaign.rounds[0].evidence, "method candidates samples checks certified")
    has(heard[0], "done total unit")
    has(seedlab.compare(SIX, 3, realizations=2), "runs summary differences to_csv to_dict")
    has(seedlab.go_live(SIX, 3), "advise report undo shortfall to_dict")
    assert list(inspect.signature(seedlab.LiveCampaign.report).parameters)[1:4] == ["seeded", "adopted", "declined"]
    has(seedlab.next_seeds(SIX, 3, forecast=1), f"{KEYS['next']} to_dict")
    has(seedlab.exact(SIX, 3), f"{KEYS['exact']} to_dict")


def test_defaults_and_kinds_of_graph():
    for graph in (SIX, str(SIX), SIX.read_bytes(), seedlab.load(SIX), nx.path_graph(6)):
        ran = seedlab.run(graph, "50%").to_dict()
        assert [ran[name] for name in SETTINGS.split()] == [3, "asti", "ic", 0.5, 1, 0, 0]
    runs = seedlab.compare(SIX, 3).runs
    assert [run["strategy"] for run in runs] == ["asti", "adaptim", "ateuc"] * 20
    assert seedlab.go_live(SIX, 3).to_dict()["strategy"] == "asti-plus"


@pytest.mark.parametrize(
    "line",
    [
        "--port 8501 --host 0.0.0.0 --scheduler tcp://127.0.0.1:8786",
        f"info G {READING_FLAGS}",
        "info G --undirected --no-header",
        f"run G {READING_FLAGS} {SETTING_FLAGS} --strategy asti --realization 0 --out F",
        "run G --eta 5 --live-edges F",
        f"compare G {READING_FLAGS} {SETTING_FLAGS} --strategies asti,degree --realizations 2 --out F --scheduler A",
        "compare G --eta 5%,10% --model ic,lt --epsilon 0.1,0.5 --batch 1,4",
        f"next G {READING_FLAGS} {SETTING_FLAGS} --active F --exclude F --strategy asti --forecast 19",
        f"exact G {READING_FLAGS} {SETTING_FLAGS} --strategies asti,degree",
        "export F.seedlab F.csv",
    ],
    ids=lambda line: line[:12],
)
def test_flags(line):
    assert callable(build_parser().parse_args(line.split()).command)


def test_the_values_that_flags_take():
    for form in ("edges", "matrix", "lists", "mtx", "gml", "graphml", "gexf", "pajek", "json"):
        assert "The format must be" not in command("info", SIX, "--format", form)[2]
    for scheme in ("wc", "file", "scaled", "trivalency", "0.1"):
        assert command_json("info", SIX, "--probabilities", scheme)["nodes"] == 6
    for strategy in ("asti", "asti-plus", "adaptim", "ateuc", "greedy", "degree", "random", "optimal"):
        assert command_json("run", SIX, "--eta", 2, "--strategy", strategy)["strategy"] == strategy


def test_json_keys():
    found = {name: command_json(name, SIX, *(["--eta", 4] if name != "info" else [])) for name in KEYS}
    for name, keys in KEYS.items():
        has(found[name], f"{keys} notes")
    has(found["run"]["rounds"][0], "seeds activated seconds evidence")
    has(found["run"]["rounds"][0]["evidence"], "method candidates samples checks certified")
    has(found["compare"]["runs"][0], f"{SETTINGS} seed_count spread reached rounds seconds")
    has(found["compare"]["differences"][0], "verdict")
    has(found["next"]["forecast"], "low median high")
    assert command_json("next", SIX, "--eta", 4, "--forecast", 0)["forecast"] is None


def test_exports(tmp_path):
    command_json("run", SIX, "--eta", 4, "--out", tmp_path / "run.seedlab")
    for form in ("csv", "json", "graphml"):
        assert command("export", tmp_path / "run.seedlab", tmp_path / f"run.{form}")[0] == 0
    assert (tmp_path / "run.csv").read_text("utf-8-sig").startswith("node,round,seed,hop,activated_by")
    has(json.loads((tmp_path / "run.json").read_text()), KEYS["run"])
    seed = next(data for _, data in nx.read_graphml(tmp_path / "run.graphml").nodes(data=True) if data["seed"])
    has(seed, "round seed")


def followed(query):
    workspace = Workspace.fresh(WorkStore.of(new_key()))
    assert follow_link(workspace, dict(part.split("=") for part in query.split("&"))) == []
    return workspace


def test_routes_and_links():
    for script in ("app", *(f"pages/{page}" for page in ("learn", "play", "graph", "compare", "experiments", "live"))):
        assert (ROOT / f"{script}.py").is_file()
    play = followed("board=village&goal=7&rules=lt&puzzle=3").play
    assert (play.board, play.goal, play.rules, play.puzzle) == ("village", 7, "lt", 3)
    assert followed("lesson=4").learn.lesson == 4
    assert followed("view=optimum").compare.view == "optimum"

    stepped = followed(
        "graph=karate&directed=True&reverse=True&probabilities=0.1&eta=9&strategy=degree&model=lt&epsilon=0.25&batch=2"
        "&rng_seed=3&realization=4&round=2&rescale=True"
    )
    same = seedlab.load(SAMPLES / "karate.txt", directed=True, reverse=True, probabilities=0.1, rescale=True)
    assert (stepped.graph.fingerprint, stepped.arrival.round) == (same.fingerprint, 2)
    assert [getattr(stepped.settings(), name) for name in SETTINGS.split()] == [9, "degree", "lt", 0.25, 2, 3, 4]

    many = followed("graph=karate&view=many&strategies=degree,random&realizations=5&run=1")
    assert (many.compare.strategies, many.compare.realizations, many.arrival.run) == (["degree", "random"], 5, True)
    sweep = followed(
        "graph=karate&rivals=asti&etas=5, 50%&models=ic,lt&batches=2&epsilons=0.3&realizations=5&rng_seed=1"
    )
    grid = sweep.experiments.grid(sweep.graph, sweep.form).to_dict()
    wanted = {"etas": (5, 17), "strategies": ("asti",), "models": ("ic", "lt"), "batches": (2,), "epsilons": (0.3,)}
    assert grid.items() >= {**wanted, "realizations": 5, "rng_seed": 1}.items()
