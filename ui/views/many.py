"""Strategies on many shared realizations."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from seedlab.errors import SeedlabError
from seedlab.experiments import Grid, differences
from seedlab.saved import export_bytes
from seedlab.settings import REALIZATIONS, SETTINGS, Settings
from ui import charts
from ui.session.links import publish
from ui.state.workspace import Workspace
from ui.views.results import current_results, has_run, run_button
from ui.views.saving import download, save_menu
from ui.widgets.binding import kept
from ui.widgets.text import bullets, help_line, show_error, table
from ui.wording import tables
from ui.wording.summaries import file_stem


def many_realizations(workspace: Workspace, settings: Settings, strategies: Sequence[str]) -> None:
    page, row = workspace.compare, st.container(horizontal=True, vertical_alignment="bottom")
    count = row.number_input(REALIZATIONS.title, step=10, width=150, **kept(page, "realizations"))
    shared = [name for name, setting in SETTINGS.items() if "compare" in setting.commands]
    grid = None
    try:
        grid = Grid.of(count, strategy=strategies, **{name: getattr(settings, name) for name in shared})
    except SeedlabError as error:
        show_error(error)
    with row:
        run_button(workspace, page, grid, "Run the comparison")
    publish(workspace, shared, page, run=has_run(workspace, page, grid))
    comparison = current_results(workspace, page, grid)
    if comparison is None:
        help_line("Every strategy faces the same realizations, so that luck cancels out of their differences.")
        return

    with row:
        download("Download CSV", partial(export_bytes, comparison, "csv"), f"{file_stem(comparison)}.csv")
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
