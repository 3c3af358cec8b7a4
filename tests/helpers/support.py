import contextlib
import io
import json
from pathlib import Path

import networkx as nx
import numpy as np
from hypothesis import strategies as st

import seedlab
import twin
from seedlab.cli import main
from seedlab.diffusion.residual import Residual
from seedlab.settings.campaign import Settings

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests" / "cases"
SAMPLES = ROOT / "sample_graphs"
MODELS = ["ic", "lt"]
NASTY = [
    "<img src=x onerror=alert(1)>",
    "**bold** [link](http://example.invalid)",
    "=HYPERLINK(A1)",
    "<a href='x'>:smile: $x$</a>",
]
EXACT = [
    ("diamond", "ic", 2, [1.75, 2, 2, 1], [1.75, 1.6667, 1.6667, 1], 1),
    (
        "six", "ic", 5,
        [2.2178, 2.1643, 1.5778, 3.1276, 1.6113, 1.7550], [2.0821, 2.0255, 1.5216, 2.8791, 1.5462, 1.6644], 2.51875,
    ),
    (
        "six", "lt", 5,
        [2.3262, 2.2100, 1.5850, 3.2800, 1.6375, 1.7665], [2.1742, 2.0743, 1.5356, 3.0107, 1.5690, 1.6746], 2.265,
    ),
]  # fmt: skip


def live_arcs(graph, realization):
    return frozenset(arc for arc, live in zip(twin.arcs_of(graph), realization.live, strict=True) if live)


def case(name):
    return seedlab.load(CASES / f"{name}.csv")


def graph_from(arcs, nodes=(), **options):
    graph = nx.DiGraph()
    graph.add_nodes_from(nodes)
    graph.add_weighted_edges_from([(*arc, chance) for arc, chance in arcs.items()], "probability")
    return seedlab.load(graph, **options)


def nodes_of(graph, labels):
    return np.array([graph.labels.find(label) for label in labels], np.int32)


def residual_of(graph, eta, model="ic", active=(), threads=1, **settings):
    residual = Residual(graph, Settings(eta, model=model, **settings), threads)
    if active:
        residual.activate(nodes_of(graph, active))
    return residual


@st.composite
def small_graphs(draw, most_nodes=8, most_arcs=14, chances=(0, 0.1, 0.3, 0.5, 0.7, 0.95, 1)):
    """Fit for both models."""
    size = draw(st.integers(1, most_nodes))
    ends = st.tuples(st.integers(0, size - 1), st.integers(0, size - 1))
    arcs = draw(st.dictionaries(ends, st.sampled_from(chances), max_size=most_arcs))
    return graph_from(arcs, range(size), rescale=True)


def command(*arguments):
    """(exit code, stdout, stderr) of the command line."""
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        code = main([str(argument) for argument in arguments])
    return code, out.getvalue(), err.getvalue()


def command_json(*arguments):
    code, out, err = command(*arguments, "--json")
    assert code == 0, err
    return json.loads(out)


def cut_down(found, known):
    """Without the keys that later releases have added."""
    if isinstance(known, dict):
        return {name: cut_down(found[name], known[name]) for name in known}
    return [cut_down(*pair) for pair in zip(found, known, strict=True)] if isinstance(known, list) else found
