import contextlib
import io
import json
from pathlib import Path

import networkx as nx
import numpy as np
from hypothesis import strategies as st

import seedlab
from seedlab.cli import main
from seedlab.residual import Residual
from seedlab.settings import Settings

ROOT = Path(__file__).resolve().parents[1]
CASES = ROOT / "tests" / "cases"
SAMPLES = ROOT / "sample_graphs"
MODELS = ["ic", "lt"]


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
