"""Strategies on many shared realizations."""

from collections.abc import Sequence

import streamlit as st

from seedlab.errors import SeedlabError
from seedlab.experiments.grid import Grid
from seedlab.experiments.summary import differences
from seedlab.settings import Settings
from ui import charts
from ui.controls import help_line, kept
from ui.text import bullets, show_error
from ui.views.results import current_results, run_button, summary_table
from ui.workspace import Workspace


def many_realizations(workspace: Workspace, settings: Settings, strategies: Sequence[str]) -> None:
    row = st.container(horizontal=True, vertical_alignment="bottom")
    count = row.number_input("Realizations", step=10, width=150, **kept(workspace, "realizations", 20))
    grid = None
    try:
        axes = (settings.model,), (settings.batch,), (settings.epsilon,)
        grid = Grid((settings.eta,), tuple(strategies), *axes, count, settings.rng_seed)
    except SeedlabError as error:
        show_error(error)
    with row:
        run_button(workspace, "compare", grid, "Run the comparison")
    comparison = current_results(workspace, "compare", grid)
    if comparison is None:
        help_line("Every strategy faces the same realizations, so that luck cancels out of their differences.")
        return

    row.download_button(
        "Download CSV", lambda: comparison.to_csv().encode("utf-8-sig"), "comparison.csv", "text/csv", on_click="ignore"
    )
    series = comparison.series()
    found = differences(series)
    with st.container(key="results"):
        bullets(one.verdict() for one in found)
        summary_table(series, found)
        help_line("Means ± half their 95% interval. Differences are paired. Hollow marks and hatched bars missed η.")
        left, middle, right = st.container(key="stage").columns([2, 3, 2])
        with left:
            charts.show(charts.mean_bars(series, "seed_count", "Seeds"), "seeds")
        with middle:
            charts.show(charts.realization_spreads(series), "spreads")
        with right:
            charts.show(charts.mean_bars(series, "seconds", "Seconds a run"), "seconds")
