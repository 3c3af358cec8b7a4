"""A sweep's controls, and the views of its results."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from seedlab.errors import SeedlabError, SettingsError, WeightsError, quoted
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.grid import Grid
from seedlab.experiments.paper import PAPER_EXPERIMENT
from seedlab.experiments.summary import Series, differences
from seedlab.settings import MODELS, resolve_eta
from seedlab.strategies import STRATEGIES
from ui import charts, palette, sweep_charts, tables
from ui.controls import graph_line, help_line, kept, offer_rescale, plus_note
from ui.text import bullets, show_error, table
from ui.workspace import Workspace

FIELDS = ("rivals", "etas", "models", "batches", "epsilons", "realizations", "rng_seed")


def _use_paper_preset(workspace: Workspace) -> None:
    paper = PAPER_EXPERIMENT
    workspace.show_grid(
        paper["eta"], paper["strategies"], paper["model"], paper["batch"], paper["epsilon"], paper["realizations"]
    )


def _values(text: str, kind: Callable[[str], Any], what: str) -> tuple[Any, ...]:
    try:
        return tuple(kind(part.strip()) for part in text.replace(";", ",").split(",") if part.strip())
    except SeedlabError:
        raise
    except ValueError as error:
        raise SettingsError(f"{what} must be numbers with commas between them, not {quoted(text)}.") from error


def grid_sidebar(workspace: Workspace) -> Grid | None:
    """None, with the reason shown, if the controls do not make a grid."""
    with st.sidebar:
        graph_line(workspace)
        st.button("Set up the paper's experiment", on_click=_use_paper_preset, args=(workspace,))
        rivals = st.multiselect("Strategies", list(STRATEGIES), format_func=palette.title, **kept(workspace, "rivals"))
        help_line("The first is the baseline.")
        etas = st.text_input("Targets η (eta)", **kept(workspace, "etas"))
        help_line("Nodes to reach: counts or percentages.")
        models = st.pills("Models", MODELS, selection_mode="multi", format_func=str.upper, **kept(workspace, "models"))
        help_line("Independent cascade, linear threshold.")
        left, right = st.columns(2)
        batches = left.text_input("Batch sizes", **kept(workspace, "batches"))
        epsilons = right.text_input("Tolerances ε", **kept(workspace, "epsilons"))
        help_line("Seeds a round (b); and 0.01 to 0.99.")
        realizations = st.number_input("Realizations", step=10, **kept(workspace, "realizations"))
        help_line("Rolls of the dice, shared by all.")
        rng_seed = st.number_input("Random seed", step=1, **kept(workspace, "rng_seed"))
    plus_note(workspace, rivals)
    try:
        targets = _values(etas or "", lambda eta: resolve_eta(eta, workspace.graph.node_count), "Targets")
        axes = tuple(models), _values(batches or "", int, "Batch sizes"), _values(epsilons or "", float, "Tolerances")
        grid = Grid(targets, tuple(rivals), *axes, realizations, rng_seed)
        grid.check(workspace.graph)
    except SeedlabError as error:
        show_error(error)
        if isinstance(error, WeightsError):
            offer_rescale(workspace)
        return None
    return grid


def _pick(workspace: Workspace, field: str, options: Sequence[Any], title: Callable[[Any], str]) -> Any:
    if workspace.form.get(field) not in options:
        workspace.form[field] = options[0]
    if len(options) > 1:
        st.segmented_control(
            field, options, format_func=title, required=True, label_visibility="collapsed", **kept(workspace, field)
        )
    return workspace.form[field]


def _at_one_eta(tab: str, series: Sequence[Series]) -> None:
    if tab == "Each realization":
        charts.show(charts.realization_spreads(series, 400), "realizations")
    elif tab == "By seed number":
        charts.show(sweep_charts.marginal_spread(series), "marginal")
        help_line("Each point is a mean over the runs that needed that many seeds.")
    elif tab == "Seeds and rounds":
        charts.show(sweep_charts.seeds_against_rounds(series), "rounds")
        help_line("A campaign waits for its rounds. A larger batch b needs fewer rounds, and more seeds.")
    else:
        table(tables.summary(series), "sl-whole")
        bullets(found.verdict() for found in differences(series))


def sweep_views(workspace: Workspace, comparison: Comparison) -> None:
    everything = comparison.series()
    titles = ("Against η", "Improvement", "Each realization", "By seed number", "Seeds and rounds", "Table")
    tabs = st.tabs(titles, key="sweep-view", on_change="rerun")
    tab, title = next((pair for pair in zip(tabs, titles, strict=True) if pair[0].open), (tabs[0], titles[0]))
    with tab:
        choices = st.container(horizontal=True)
        with choices:
            model = _pick(workspace, "Model shown", list(dict.fromkeys(one.model for one in everything)), str.upper)
        series = [one for one in everything if one.model == model]
        if title == "Against η":
            with choices:
                measure = _pick(workspace, "Measure shown", list(tables.MEASURES), tables.MEASURES.__getitem__)
            charts.show(sweep_charts.against_eta(series, measure, tables.MEASURES[measure]), "against")
        elif title == "Improvement":
            table(tables.improvement(series), "sl-whole")
            help_line(tables.improvement_help(series))
        else:
            with choices:
                eta = _pick(workspace, "η shown", sorted({one.eta for one in series}, reverse=True), "η = {:,}".format)
            _at_one_eta(title, [one for one in series if one.eta == eta])
        help_line(tables.READING_HELP)
