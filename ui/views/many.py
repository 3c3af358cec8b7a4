"""Strategies on many shared realizations."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from seedlab.errors import SeedlabError
from seedlab.experiments.grid import Grid
from seedlab.experiments.summary import differences
from seedlab.saved.exports import export_bytes
from seedlab.settings import Settings
from ui import charts, tables
from ui.controls import help_line, kept
from ui.links import publish
from ui.text import bullets, show_error, table
from ui.views.results import current_results, has_run, run_button
from ui.views.saving import download, save_menu
from ui.workspace import Workspace


def many_realizations(workspace: Workspace, settings: Settings, strategies: Sequence[str]) -> None:
    row = st.container(horizontal=True, vertical_alignment="bottom")
    count = row.number_input("Realizations", step=10, width=150, **kept(workspace, "realizations"))
    grid = None
    try:
        axes = (settings.model,), (settings.batch,), (settings.epsilon,)
        grid = Grid((settings.eta,), tuple(strategies), *axes, count, settings.rng_seed)
    except SeedlabError as error:
        show_error(error)
    with row:
        run_button(workspace, "compare", grid, "Run the comparison")
    fields = ("view", "strategies", "realizations", "eta", "model", "epsilon", "batch", "rng_seed")
    publish(workspace, fields, run=has_run(workspace, "compare", grid))
    comparison = current_results(workspace, "compare", grid)
    if comparison is None:
        help_line("Every strategy faces the same realizations, so that luck cancels out of their differences.")
        return

    with row:
        download("Download CSV", partial(export_bytes, comparison, "csv"), "comparison.csv")
        save_menu(workspace, comparison)
    series = comparison.series()
    found = differences(series)
    with st.container(key="results"):
        bullets(one.verdict() for one in found)
        table(tables.summary(series), "sl-whole")
        help_line(tables.READING_HELP)
        left, middle, right = st.container(key="stage").columns([2, 3, 2])
        with left:
            charts.show(charts.mean_bars(series, "seed_count", "Seeds"), "seeds")
        with middle:
            charts.show(charts.realization_spreads(series), "spreads")
        with right:
            charts.show(charts.mean_bars(series, "seconds", "Seconds a run"), "seconds")
