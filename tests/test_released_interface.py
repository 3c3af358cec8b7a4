"""What the manual of release 1.0.0 offers. Programs rely on it, so nothing may be taken out of this file."""

import inspect
import json
import sqlite3
import threading
from contextlib import closing

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.sparse import csr_array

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


# What the manual has added since: people, the brief, the strength, plans, and strategies of one's own.

PEOPLE = CASES / "six-people.csv"
MORE_READING = "people undirected within missing split all_ties"
BRIEF = "cost accept audience group each_group rounds confidence budget"
STRENGTH = "strength wins_over"
MORE_KEYWORDS = {
    "load": "",
    "info": "",
    "start": f"{BRIEF} {STRENGTH} true_strength",
    "run": f"{BRIEF} {STRENGTH} true_strength out",
    "compare": f"{BRIEF} {STRENGTH} true_strength",
    "go_live": f"{BRIEF} {STRENGTH} seeded learn",
    "next_seeds": f"{BRIEF} {STRENGTH} seeded learn progress cancel",
    "exact": f"{BRIEF} {STRENGTH} batch threads",
    "plan": f"eta {BRIEF} {STRENGTH} model epsilon batch rng_seed strategies pin exclude active learned forecast "
    "threads progress cancel",
    "score": f"seeds outside cost accept audience group {STRENGTH} model rng_seed threads progress cancel",
    "fit": "seeded active model rng_seed threads progress cancel",
}
MORE_READING_FLAGS = "--people F --within school --missing NA,99999 --split ; --all-ties"
BRIEF_FLAGS = "--cost fee --accept 0.8 --audience team=red,blue --group team --each-group --rounds 4 --confidence 0.9 "
BRIEF_FLAGS += "--budget 300"
A_BRIEF = {"people": PEOPLE, "cost": "fee", "accept": "chance", "group": "team", "each_group": True}
SETTING_KEYS = f"{SETTINGS} strength true_strength cost_column accept audience group each_group deadline confidence "
SETTING_KEYS += "budget"
RANGE = "low median high"
ESTIMATES = "strength outside accept wins_over"
FIGURES = "seed_count cost rounds reach"


def flags(**given):
    return [f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}") for name, value in given.items()]


def has_ranges(found, names):
    for name in names.split():
        has(found[name] if isinstance(found, dict) else getattr(found, name), RANGE)


def answer(name, *more, **given):
    """A command's JSON on the six people."""
    found = command_json(name, SIX, *more, *flags(**given))
    has(found, "notes warnings" + " guessed" * (name != "info"))
    return found


def listing(path, names):
    path.write_text("\n".join(names))
    return path


@pytest.mark.parametrize("function", MORE_KEYWORDS)
def test_later_functions_and_keywords(function):
    parameters = dict(inspect.signature(getattr(seedlab, function)).parameters)
    has(parameters, f"{MORE_KEYWORDS[function]} {READING} {MORE_READING}")
    by_place = ["graph", "eta"] if function == "plan" else ["graph"]
    assert list(parameters)[: len(by_place)] == by_place


def test_later_names_and_errors(tmp_path):
    assert {*MORE_KEYWORDS, "Fit", "Observed", "Plan", "Score"} <= set(seedlab.__all__)
    has(dict(inspect.signature(seedlab.save).parameters), "title")
    with pytest.raises(seedlab.SettingsError, match="epsilon"):
        seedlab.run(SIX, 3, epsilom=0.3)
    with pytest.raises(seedlab.GraphError):
        seedlab.load(tmp_path / "absent.csv")
    (cancel := threading.Event()).set()
    with pytest.raises(seedlab.Cancelled):
        seedlab.run(SIX, 3, cancel=cancel)
    assert command("run", SIX, "--eta", 7)[:2] == (2, "")


def test_later_members():
    graph = seedlab.load(SIX, people=pd.read_csv(PEOPLE))
    has(graph, "warnings")
    assert list(graph.attributes["team"]) == ["red"] * 3 + ["blue"] * 3
    assert list(seedlab.load(nx.path_graph(3)).originals(["2", "0"])) == [2, 0]
    assert seedlab.info(graph).items() >= {"nodes": 6, "arcs": 10}.items()

    campaign, comparison = seedlab.run(graph, 3), seedlab.compare(graph, 3, realizations=2)
    has(campaign, "cost graph")
    has(campaign.rounds[0].to_dict(), "declined")
    assert {"node", "round", "seed", "team"} <= set(campaign.to_frame())
    has(comparison, "rankings graph")
    for part in ("runs", "summary", "differences"):
        assert len(comparison.to_frame(part)) == len(comparison.to_frame(part=part)) == len(getattr(comparison, part))

    fit = seedlab.fit(graph, seeded=["d"], active=["d", "e"])
    has(fit, "cautions to_dict")
    has_ranges(fit, ESTIMATES)
    score = seedlab.score(graph, seeds=["d"])
    has(score, "seeds cost to_dict")
    has(score.reach, f"mean {RANGE}")
    plan = seedlab.plan(graph, 4, rounds=2, learned=fit, forecast=2)
    has(plan, "substitutes chance to_dict")
    has_ranges(plan, FIGURES)
    assert (plan.strength_origin, list(plan.go_live().advise(0).seeds)) == ("learned", plan.seeds)
    assert {type(sentence) for sentence in plan.sentences()} == {str}
    origins = [seedlab.plan(SIX, 4, probabilities=scheme, forecast=0).strength_origin for scheme in ("file", "wc")]
    assert origins == ["measured", "guessed"]
    optimum = seedlab.exact(graph, 3, cost="fee")
    has(optimum, "expected_cost cost_if_first miss_chance")
    for work in (graph, campaign, plan, optimum):
        assert isinstance(work.to_frame(), pd.DataFrame)


def test_a_live_campaigns_members():
    live = seedlab.go_live(SIX, 6, people=PEOPLE, cost="fee", budget=20)
    live.report(seeded=["d"], adopted=["e"], declined=["b"])
    live.correct(round=1, seeded=["d"], adopted=["c"], declined=["b"])
    live.add_person(name="g", attributes={"fee": 2})
    live.add_tie(source="g", target="a", probability=0.5)
    live.change(without="budget", eta=7)
    found = live.to_dict()
    assert (found["budget"], found["rounds"][0]["adopted"], live.shortfall) == (None, ["c"], 5)
    assert sorted(live.to_frame()["node"]) == ["b", "c", "d"]
    advice = live.advise(forecast=2)
    has(advice, "surprise cost chance guessed")
    assert isinstance(advice.learned, seedlab.Fit)
    live.change(learn=False)
    assert live.advise(0).learned is None
    assert list(inspect.signature(live.correct).parameters)[:4] == ["round", "seeded", "adopted", "declined"]
    assert list(inspect.signature(live.add_person).parameters)[:2] == ["name", "attributes"]
    assert list(inspect.signature(live.add_tie).parameters)[:3] == ["source", "target", "probability"]


def test_strategies_of_ones_own(tmp_path):
    seen = []

    def last_one(observed, rng):
        seen.append((observed, rng))
        return max(observed.candidates)

    campaign = seedlab.run(SIX, 3, people=PEOPLE, strategy=last_one)
    observed, rng = seen[0]
    assert (isinstance(observed, seedlab.Observed), isinstance(rng, np.random.Generator)) == (True, True)
    assert (set(observed.active), observed.batch, observed.shortfall, observed.money_left) == (set(), 1, 3, None)
    assert (observed.ties("a"), observed.attributes("a")["team"]) == ({"d": 0.2, "f": 0.5}, "red")
    assert (observed.graph.node_count, campaign.seeds[0]) == (6, "f")
    seedlab.save(campaign, tmp_path / "own.seedlab")
    assert seedlab.reopen(tmp_path / "own.seedlab").to_dict()["strategy"] == "function:last_one"
    assert seedlab.run(SIX, 3, strategy=["c", "a"]).seeds[0] == "c"

    people = tmp_path / "people.csv"
    people.write_text("name,rank,keen\na,1,no\nb,9,no\nc,2,yes\nd,3,no\ne,4,no\nf,5,no")
    own = {f"list:{listing(tmp_path / 'own.txt', 'ea')}": "e", "column:rank": "b", "only:keen": "c"}
    for strategy, first in own.items():
        assert answer("run", eta=3, people=people, strategy=strategy)["seeds"][0] == first
    for strategy in ("pagerank", "betweenness", "friends"):
        assert answer("run", eta=3, strategy=strategy)["strategy"] == strategy
    assert answer("score", people=people, seeds="column:keen")["seeds"] == ["c"]


def test_later_kinds_of_graph_and_ways_to_name_people(tmp_path):
    pairs, square = [("a", "b"), ("b", "c"), ("c", "d")], np.eye(4, k=1)
    frame = pd.DataFrame(pairs, columns=["source", "target"])
    for graph in (pairs, frame, frame.to_dict("records"), dict.fromkeys(pairs, 0.5), square, csr_array(square)):
        assert seedlab.load(graph, directed=True).arc_count == 3
    assert seedlab.run(seedlab.load(SIX), 6, probabilities=1, rescale=False).seed_count == 1
    answers = {"a": True, "b": False}
    path = listing(tmp_path / "a.txt", "a")
    for given in ("a", ["a"], iter("a"), answers, pd.Series(answers), pd.DataFrame({"name": ["a"]}), path):
        assert seedlab.go_live(SIX, 3, active=given).to_dict()["already_active"] == ["a"]


@pytest.mark.parametrize(
    "line",
    [
        "--data-dir FOLDER",
        "--no-data-dir",
        f"info G {MORE_READING_FLAGS} --target-column friend1,friend2",
        *(
            f"{name} G {MORE_READING_FLAGS} {BRIEF_FLAGS} {strength}"
            for name in ("run", "compare", "next", "exact", "plan")
            for strength in ("--strength 0.5", "--wins-over 0.5")
        ),
        "run G --eta 5 --true-strength 0.5",
        "compare G --eta 5 --true-strength 0.25,0.5,1 --rounds None,4",
        "next G --eta 5 --seeded F --learn",
        "next G --eta 5 --no-learn",
        f"plan G {READING_FLAGS} {SETTING_FLAGS} --strategies list:F,column:C --pin A --pin B --exclude C --exclude D "
        "--active F --past-seeded F --past-active F --forecast 19 --out F.html --out F.csv --title T",
        f"score G {READING_FLAGS} {MORE_READING_FLAGS} --seeds F --outside 0.1 --cost fee --accept 0.8 "
        "--audience team=red --group team --model lt --strength 0.5 --rng-seed 1 --threads 1",
        "score G --seeds F --wins-over 0.5",
        f"fit G {READING_FLAGS} {MORE_READING_FLAGS} --seeded F --active F --model lt --rng-seed 1 --threads 1",
        "export F.seedlab F.html --title T",
    ],
    ids=lambda line: line[:12],
)
def test_later_flags(line):
    assert callable(build_parser().parse_args(line.split()).command)


def test_later_formats_and_defaults():
    for form in ("dl", "gdf", "sif", "metis"):
        assert "The format must be" not in command("info", SIX, "--format", form)[2]
    defaults = {"strength": 1, "true_strength": None, "deadline": None, "confidence": 0.95, "budget": None}
    assert seedlab.run(SIX, 3, strength=None).to_dict().items() >= defaults.items()
    advice = answer("next", eta=4)
    assert (advice["forecast"]["simulations"], advice["learned"]) == (200, None)


def test_json_keys_of_runs_and_comparisons_under_a_brief():
    assert answer("info", people=PEOPLE)["attributes"] == ["fee", "chance", "team"]
    run = answer("run", eta="60%", rounds=3, **A_BRIEF)
    has(run, f"{SETTING_KEYS} cost reach miss blind")
    assert (run["deadline"], run["cost_column"]) == (3, "fee")
    has(run["groups"]["red"], "size active eta")
    has(run["rounds"][0], "declined chance")
    evidence = answer("run", eta=4)["rounds"][0]["evidence"]
    has(evidence["candidates"][0], "label estimate")
    assert answer("run", budget=2).items() >= {"eta": None, "reached": None}.items()

    compared = answer("compare", eta="60%", realizations=2, true_strength="0.5,1", **A_BRIEF)
    has(compared["runs"][0], f"{SETTING_KEYS} cost reach declined miss")
    has(compared["summary"][0], " ".join(f"{name}_{part}" for name in FIGURES.split() for part in RANGE.split()))
    has(compared["differences"][0], "measure extra doubt")
    has(compared["rankings"][0], "holds verdict orders")
    limits = {"budget": {"budget": 1}, "list": {"strategies": [["c"]]}, "plan": {"strategies": "greedy"}}
    limits |= {"people": {"accept": 0.1}, "deadline": {"rounds": 1, "accept": 0.9, "confidence": 0.5}}
    for cause, limit in limits.items():
        assert cause in {run["miss"] for run in seedlab.compare(SIX, 5, **{"strategies": "degree"} | limit).runs}

    optimum = answer("exact", eta="60%", **A_BRIEF)
    has(optimum, "expected_cost cost_if_first miss_chance")
    assert optimum["guarantee"] is None


def test_json_keys_of_advice_scores_and_fits(tmp_path):
    lists = {"seeded": listing(tmp_path / "seeded.txt", "d"), "active": listing(tmp_path / "active.txt", "de")}
    advice, fit = answer("next", eta="60%", forecast=3, **lists, **A_BRIEF), answer("fit", **lists)
    has(advice, "cost spent chance groups")
    has(advice["forecast"], "rounds simulations quick stand_in cost reach")
    for found in (fit, advice["learned"]):
        has(found, "cautions")
        has_ranges(found, ESTIMATES)
    score = answer("score", seeds=lists["seeded"], people=PEOPLE, group="team")
    has(score, "cost seeds simulations")
    has(score["reach"], f"mean {RANGE}")
    has(score["groups"]["red"], f"size active mean {RANGE}")


def test_json_keys_of_a_plan(tmp_path):
    past = {"past_seeded": listing(tmp_path / "seeded.txt", "b"), "past_active": listing(tmp_path / "all.txt", "bcef")}
    plan = answer("plan", eta="60%", rounds=2, forecast=3, **A_BRIEF)
    has(plan, "seeds substitutes groups strength_origin recommendation remedies edits with_outside")
    has(plan["groups"], "red blue")
    learned = answer("plan", eta=5, rounds=2, forecast=3, **past)
    lists = {"rivals": "strategy", "by_budget": "budget", "by_deadline": "deadline", "by_strength": "strength"}
    lists |= {"by_true_strength": "true_strength", "with_outside": "budget"}
    rows = {key: (plan[key] or learned[key])[0] for key in lists}
    for key, row in rows.items():
        has(row, lists[key])
    for row in (plan, *rows.values()):
        has(row, "chance chance_interval simulations")
        has_ranges(row, FIGURES)


def test_later_exports(tmp_path):
    graph = seedlab.load(SIX, people=PEOPLE)
    live = seedlab.go_live(graph, 5)
    live.report(["d"], ["e"], ["b"])
    works = {
        "run": (seedlab.run(graph, 3), "node round seed hop activated_by team"),
        "live": (live, "node round seed declined team"),
        "sweep": (
            seedlab.compare(graph, 3, realizations=2),
            f"{SETTING_KEYS} seed_count spread reached rounds seconds",
        ),
        "plan": (seedlab.plan(graph, 4, rounds=2, forecast=2), "name role seed cost adds team"),
    }
    for kind, (work, columns) in works.items():
        seedlab.save(work, saved := tmp_path / f"{kind}.seedlab")
        assert command_json("info", saved)["attributes"] == ["fee", "chance", "team"]
        for form in ("csv", "json", "html"):
            assert command("export", saved, saved.with_suffix(f".{form}"), "--title", "Spring")[0] == 0
            seedlab.save(work, tmp_path / f"saved-{kind}.{form}", title="Spring")
            with pytest.raises(seedlab.SeedlabError):
                seedlab.save(work, saved.with_suffix(f".{form}"))
        has(pd.read_csv(saved.with_suffix(".csv")).to_dict(), columns)
        has(json.loads(saved.with_suffix(".json").read_text()), " ".join(["people", *work.to_dict()]))
        assert "<h1>Spring</h1>" in saved.with_suffix(".html").read_text("utf-8")
        assert command("export", saved, saved.with_suffix(".graphml"))[0] == (0 if kind in ("run", "live") else 2)
    nodes = dict(nx.read_graphml(tmp_path / "run.graphml").nodes(data=True))
    assert {node["team"] for node in nodes.values()} == {"red", "blue"}
    assert any(node.get("activated_by") in nodes for node in nodes.values())
    assert nx.read_graphml(tmp_path / "live.graphml").nodes["a"]["round"] == -1


def test_later_routes_and_links():
    for page in ("plan", "join"):
        assert (ROOT / "pages" / f"{page}.py").is_file()
    for sample in ("diamond", "village", "les-miserables", "communities-300", "hubs-2000", "communities-15000"):
        assert followed(f"graph={sample}").sample == sample

    briefed = followed(
        "graph=survey&eta=20%&cost=fee&accept=chance&group=village&each_group=True&rounds=4&confidence=0.9&budget=300"
        "&strength=0.5&true_strength=0.25&learn=False&strategy=column:fee"
    )
    wanted = {"cost_column": "fee", "accept": "chance", "group": "village", "each_group": True, "deadline": 4}
    wanted |= {"confidence": 0.9, "budget": 300, "strength": 0.5, "true_strength": 0.25, "learn": False}
    assert briefed.settings().to_dict().items() >= {**wanted, "strategy": "column:fee"}.items()
    aimless = followed("graph=survey&eta=0&budget=9")
    assert follow_link(aimless, {"audience": "farmer=yes"}) == []
    assert aimless.settings().to_dict().items() >= {"eta": None, "budget": 9, "audience": "farmer=yes"}.items()

    plan = followed("graph=survey&deadline=2&against=only:farmer,betweenness").plan
    assert (plan.deadline, plan.against) == (2, ["only:farmer", "betweenness"])
    compare = followed("graph=karate&view=many&stress=1&world_shown=0.5").compare
    assert (compare.stress, compare.world_shown) == (1, 0.5)
    sweep = followed(
        "graph=karate&deadlines=None,3&true_strengths=0.5,1&tab=Table&model_shown=lt&measure_shown=spread&eta_shown=7"
    )
    page = sweep.experiments
    assert (page.tab, page.model_shown, page.measure_shown, page.eta_shown) == ("Table", "lt", "spread", 7)
    grid = page.grid(sweep.graph, sweep.form).to_dict()
    assert grid.items() >= {"deadlines": (None, 3), "true_strengths": (0.5, 1)}.items()


def test_a_saved_file_is_an_sqlite_database(tmp_path):
    seedlab.run(SIX, 3, out=tmp_path / "run.seedlab")
    tables = {
        "facts": "name json",
        "arrays": "name part data",
        "runs": "strategy model eta epsilon batch realization spread rounds seconds seeds gains details",
        "rounds": "number seed_count seconds evidence nodes hops parents details",
        "reports": "number seeds adopted declined details",
    }
    with closing(sqlite3.connect(tmp_path / "run.seedlab")) as file:
        assert file.execute("PRAGMA application_id").fetchone() == (0x53656564,)
        assert file.execute("PRAGMA user_version").fetchone()[0] >= 2
        for table, columns in tables.items():
            has({row[1]: row for row in file.execute(f"PRAGMA table_info({table})")}, f"{columns} checksum")
        has(dict(file.execute("SELECT name, json FROM facts")), "kind settings written_by results_version graph cover")
