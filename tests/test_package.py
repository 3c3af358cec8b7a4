import ast
import doctest
import importlib
import os
import re
import subprocess
import sys
import zipfile

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy.spatial import KDTree

import seedlab
from seedlab.generate import KINDS, generate
from seedlab.positions import lay_out
from support import CASES, ROOT, SAMPLES, small_graphs

PACKAGE = ROOT / "engine" / "seedlab"
FLOORS = [
    "errors arrays labels streams version settings kernels work graph readers describe positions generate",
    "diffusion residual memory sampling enumeration tracing",
    "strategies",
    "campaign warmup live inspection",
    "experiments",
    "saved",
    "api",
    "cli __init__ __main__",
]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_each_floor_imports_only_from_those_before_it():
    floor = {name: number for number, names in enumerate(FLOORS) for name in names.split()}
    for path in PACKAGE.rglob("*.py"):
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for parts in (name.split(".") for name in imports(path)):
            assert parts[0] not in ("streamlit", "plotly", "pyvis", "ui"), path
            assert parts[0] != "seedlab" or floor[parts[1]] <= floor[own], (path, parts)
            assert own not in ("strategies", "sampling", "residual") or "Realization" not in parts, path


@pytest.mark.parametrize("module", ["seedlab.api", "seedlab.settings"])
def test_the_docstrings_examples(module):
    failed, attempted = doctest.testmod(importlib.import_module(module))
    assert (failed, attempted > 0) == (0, True)


def test_nothing_is_compiled_while_a_run_is_timed():
    script = f"""
import seedlab
from numba.core import event
from seedlab.strategies import STRATEGIES
graph = seedlab.load({str(SAMPLES / "karate.txt")!r})
for strategy in set(STRATEGIES) - {{"optimal"}}:
    for model, batch in ("ic", 1), ("lt", 1), ("ic", 3), ("lt", 3):
        campaign = seedlab.start(graph, 25, strategy=strategy, model=model, batch=batch)
        with event.install_recorder("numba:compiler_lock") as recorder:
            campaign.finish()
        assert not recorder.buffer, (strategy, model, batch)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_the_wheel_holds_the_dashboard_and_runs_with_no_writable_cache(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {name.split("/")[0].split("-")[0] for name in wheel.namelist()} == {"seedlab"}
        wheel.extractall(tmp_path / "site")
    for part in (
        "app.py",
        "pages/graph.py",
        "ui/network/view.js",
        "sample_graphs/karate.txt",
        ".streamlit/config.toml",
    ):
        assert (tmp_path / "site" / "seedlab" / "dashboard" / part).exists()
    blocker = tmp_path / "site" / "seedlab" / "kernels" / "__pycache__"
    blocker.write_text("a file where the cache folder would go, which stops root too")
    places = dict.fromkeys(("XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), str(blocker))
    environment = {**os.environ, **places, "PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run(
        [sys.executable, "-m", "seedlab", "info", CASES / "six.csv"], env=environment, capture_output=True, text=True
    )
    assert "6 nodes" in done.stdout
    assert "compiling" in done.stderr


@given(small_graphs(25, 25))
def test_components_agree_with_networkx_and_do_not_overlap_in_the_layout(graph):
    peer = nx.empty_graph(graph.node_count)
    peer.add_edges_from(zip(graph.sources().tolist(), graph.targets.tolist(), strict=True))
    parts = [list(part) for part in nx.connected_components(peer)]
    facts = seedlab.info(graph)
    assert (facts["components"], facts["largest_component"]) == (len(parts), max(map(len, parts)))
    points = lay_out(graph)
    assert not KDTree(points).query_pairs(0.05)
    for part in parts:
        inside = ((points >= points[part].min(axis=0)) & (points <= points[part].max(axis=0))).all(axis=1)
        assert set(np.flatnonzero(inside)) == set(part)


@pytest.mark.parametrize("kind", list(KINDS))
def test_generated_graphs_have_the_size_asked_for(kind):
    graph = seedlab.load(generate(kind, 200, 4, 1))
    assert (graph.node_count, graph.directed) == (200, False)
    assert graph.arc_count == pytest.approx(800, rel=0.1)


def test_the_manuals_example_runs_and_its_links_lead_somewhere():
    (example,) = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(encoding="utf-8"), re.DOTALL
    )
    names = {}
    exec(example, names)
    assert names["live"].shortfall < 20
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
