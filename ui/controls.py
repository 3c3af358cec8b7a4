"""Widgets whose values live in the workspace, where a change of page cannot reset them."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from seedlab.errors import WeightsError, counted
from seedlab.settings import Settings
from seedlab.strategies import LARGE_GRAPH_NODES, STRATEGIES
from ui import palette
from ui.text import escaped, name, paragraph, show_error
from ui.workspace import Workspace

MODEL_TITLES = {"ic": "Independent cascade (IC)", "lt": "Linear threshold (LT)"}
_MODEL_HELP = {
    "ic": "Each arc passes influence on with its own chance.",
    "lt": "Active neighbours add up until a node gives in.",
}


def shown_as(key: str, value: Any, changed: Callable[[Any], object]) -> dict[str, Any]:
    """A widget's arguments: it shows `value`, and hands what the user enters to `changed`."""
    if st.session_state.get("resumed"):
        key += "-resumed"  # after a reload, the values of the widgets drawn first must not pass for the user's
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: changed(st.session_state[key])}


def kept(workspace: Workspace, field: str, default: Any = None) -> dict[str, Any]:
    """A widget's arguments, for a value that is kept in the workspace's form."""
    form = workspace.form
    return shown_as(f"form-{field}", form.setdefault(field, default), lambda value: form.update({field: value}))


def help_line(text: str) -> None:
    paragraph(escaped(text), "sl-help")


def graph_line(workspace: Workspace) -> None:
    graph = workspace.graph
    paragraph(f"{name(graph.name)}<br>{counted(graph.node_count, 'node')}, {counted(graph.arc_count, 'arc')}")


def settings_sidebar(workspace: Workspace, *, without: tuple[str, ...] = ()) -> Settings:
    settings, form = workspace.settings(), workspace.form
    with st.sidebar:
        graph_line(workspace)
        st.text_input("Target η (eta)", **kept(workspace, "eta"))
        help_line(f"Nodes to reach: a count or a percentage. Now {settings.eta:,}.")
        if "strategy" not in without:
            st.selectbox("Strategy", list(STRATEGIES), format_func=palette.title, **kept(workspace, "strategy"))
            help_line(STRATEGIES[form["strategy"]].summary)
            if form["strategy"] == "asti" and workspace.graph.node_count >= LARGE_GRAPH_NODES:
                st.button("Large graph: try the faster ASTI+", on_click=form.update, kwargs={"strategy": "asti-plus"})
        st.selectbox("Model", list(MODEL_TITLES), format_func=MODEL_TITLES.__getitem__, **kept(workspace, "model"))
        help_line(_MODEL_HELP[form["model"]])
        st.number_input("Tolerance ε (epsilon)", step=0.05, format="%.2f", **kept(workspace, "epsilon"))
        help_line("0.01 to 0.99. Smaller is surer, and slower.")
        st.number_input("Batch size", step=1, **kept(workspace, "batch"))
        help_line("Seeds chosen in each round.")
        if "realization" not in without:
            st.number_input("Realization", step=1, **kept(workspace, "realization"))
            help_line("Which hidden roll of the dice to play.")
        st.number_input("Random seed", step=1, **kept(workspace, "rng_seed"))
        help_line("The same number gives the same results.")
    _show_problem(workspace, settings)
    return settings


def plus_note(workspace: Workspace, strategies: Sequence[str]) -> None:
    """For the pages that take several strategies."""
    if "asti-plus" in strategies or workspace.graph.node_count >= LARGE_GRAPH_NODES:
        with st.sidebar:
            help_line("ASTI+ is seedlab's own extension of ASTI. On a large graph it is much faster.")


def offer_rescale(workspace: Workspace) -> None:
    st.button("Rescale the weights for LT", type="primary", on_click=workspace.rescale)


def _show_problem(workspace: Workspace, settings: Settings) -> None:
    with st.container(key="problem" if workspace.problem else "hidden-problem"):
        if workspace.problem:
            show_error(
                f"{workspace.problem} Until then this page uses η = {settings.eta:,}, {settings.model.upper()}, "
                f"ε = {settings.epsilon:g} and a batch of {settings.batch:,}."
            )
        if isinstance(workspace.problem, WeightsError):
            offer_rescale(workspace)
