"""The Python API as a notebook's user meets it."""

import ast
import inspect
import multiprocessing
import re
import sys
from html.parser import HTMLParser
from pathlib import Path

import nbformat
import pandas as pd
import pytest
from nbclient import NotebookClient

import seedlab
from support import NASTY, ROOT, SAMPLES, command, graph_from

NAMES = [*NASTY, *(f"p{one}" for one in range(8))]


class Text(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


@pytest.fixture(scope="module")
def results():
    arcs = {(NAMES[one], NAMES[other]): 0.5 for one in range(4) for other in range(one + 1, 12 - 2 * one)}
    graph = graph_from(arcs, people=pd.DataFrame({"name": NAMES, "<i>team": ["<b>a", "b"] * 6}))
    run, live = seedlab.run(graph, 10), seedlab.go_live(graph, 10, group="<i>team")
    live.report(NAMES[3:4], NAMES[4:5])
    return {
        "Graph": graph,
        "Campaign": run,
        "Round": run.rounds[0],
        "Comparison": seedlab.compare(graph, 10, realizations=3),
        "Plan": seedlab.plan(graph, 10, rounds=2, forecast=8),
        "Advice": live.advise(5),
        "LiveCampaign": live,
        "Score": seedlab.score(graph, seeds=NAMES[:1], group="<i>team"),
        "Fit": seedlab.fit(graph, seeded=NAMES[:2], active=NAMES[:5]),
        "Interviews": seedlab.interview(NAMES, count=12),
        "Optimum": seedlab.exact(graph, 5, strategies="degree"),
    }


def test_every_public_result_is_short_in_a_terminal_and_draws_itself_with_names_as_text(results):
    classes = {
        name
        for name in seedlab.__all__
        if inspect.isclass(kind := getattr(seedlab, name)) and not issubclass(kind, Exception)
    }
    assert results.keys() == classes - {"Observed"}
    for name, result in results.items():
        assert re.fullmatch(rf"<{name}\b.{{1,110}}>", repr(result)), repr(result)
        shown = Text(result._repr_html_())
        assert not shown.tags & {"img", "a", "i", "b", "script"}, name
        assert name in ("Comparison", "Score", "Fit") or any(one[:20] in shown.text for one in NASTY), name
        assert not re.search(r"\(--[a-z]", shown.text), name
    assert "ATEUC" in Text(results["Comparison"]._repr_html_()).text


def test_a_campaign_shows_any_of_its_rounds():
    run = seedlab.run("communities-300", 90)
    for number in (0, 1, len(run.rounds)):
        drawn, rounds = run.show(number)._repr_html_(), run.rounds[:number]
        assert drawn.count('fill="#d55e00"') == sum(len(one.activated) for one in rounds[-1:])
        assert drawn.count('fill="#0a7bc4"') == sum(len(one.activated) for one in rounds[:-1])
    assert run.show()._repr_html_() == run._repr_html_()
    with pytest.raises(seedlab.SettingsError, match="The round"):
        run.show(len(run.rounds) + 1)
    assert "only the first" in seedlab.run("communities-15000", 200, strategy="degree").show(1)._repr_html_()


def test_progress_may_be_a_bar(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    seedlab.compare("karate", 20, realizations=2, progress=True)
    assert re.fullmatch(r"(\[[#-]+\] \d of 6 runs *\r)+ +\r", capsys.readouterr().err)
    seedlab.run("karate", 20, progress=False)
    assert not capsys.readouterr().err
    with pytest.raises(seedlab.SettingsError, match="progress must be True, or a function"):
        seedlab.run("karate", 20, progress="yes")


def test_samples_load_by_name_unless_a_file_has_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert seedlab.load("karate").fingerprint == seedlab.load(SAMPLES / "karate.txt").fingerprint
    assert "fee" in seedlab.load("survey").attributes
    assert "34 nodes" in command("info", "karate")[1]
    with pytest.raises(seedlab.GraphError, match="The samples are diamond, village, karate"):
        seedlab.load("karat")
    Path("karate").write_text("a b\n")
    assert seedlab.load("karate").node_count == 2


def test_an_error_names_keywords_in_python_and_flags_in_a_terminal():
    with pytest.raises(seedlab.SettingsError, match=r"\(each_group=\) needs a column of groups \(group=\)"):
        seedlab.run("karate", 5, each_group=True)
    assert (
        "(--each-group) needs a column of groups (--group)" in command("run", "karate", "--eta", 5, "--each-group")[2]
    )
    with pytest.raises(seedlab.SettingsError, match=r"not '--odd'"):
        seedlab.run("karate", 5, model="--odd")


def test_help_and_editors_have_the_whole_docstring_with_the_reading_options_apart():
    own, reading = seedlab.plan.__doc__.split("\n\nReading the graph:\n")
    assert ("Those in `pin`" in own, "  budget:" in own, "delimiter" in own, "  delimiter:" in reading) == (
        True,
        True,
        False,
        True,
    )
    stub = ast.parse(Path(seedlab.__file__).with_suffix(".pyi").read_text(encoding="utf-8"))
    for function in (one for one in stub.body if isinstance(one, ast.FunctionDef)):
        assert ast.get_docstring(function).split() == getattr(seedlab, function.name).__doc__.split()


def seeds_on(realization):
    return seedlab.run("communities-15000", "2%", realization=realization, batch=8, threads=2).seeds


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks by default")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_runs_after_its_parent_has():
    own = [seeds_on(0), seeds_on(1)]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(seeds_on, [0, 1]).get(120) == own


@pytest.mark.slow
def test_the_example_notebook_runs(tmp_path):
    notebook = nbformat.read(ROOT / "docs" / "example.ipynb", as_version=4)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]
    assert all("text/html" in shown[-1].data for shown in outputs)
    assert [one.output_type for one in outputs[3]] == ["display_data", "execute_result"]  # the bar, and the result
