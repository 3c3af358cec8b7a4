"""Strategies on many shared realizations."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from seedlab.errors import SeedlabError, counted
from seedlab.experiments import Grid
from seedlab.settings import REALIZATIONS, SETTINGS, UNSURVEYED_RIVALS, Settings
from ui import charts
from ui.session.links import publish
from ui.state.compare_page import ComparePage, stress_strengths
from ui.state.workspace import Workspace
from ui.views.results import (
    current_results,
    has_run,
    if_guessed,
    in_one_world,
    run_button,
    seeds_and_rounds,
    show_rankings,
    show_verdicts,
)
from ui.views.saving import save_menu
from ui.widgets.binding import kept, shown_as
from ui.widgets.text import help_line, show_error, table
from ui.widgets.what_if import what_if
from ui.wording import tables


def _other_strengths(page: ComparePage) -> None:
    ticked = shown_as("stress", bool(page.stress), lambda ticked: setattr(page, "stress", int(ticked)))
    st.checkbox("Also with weaker and stronger ties", **ticked)
    help_line("The strategies go on believing the strength as it is set. Does the verdict survive?")


def many_realizations(workspace: Workspace, settings: Settings, strategies: Sequence[str]) -> None:
    page, row = workspace.compare, st.container(horizontal=True, vertical_alignment="center")
    button = row.container(horizontal=True, vertical_alignment="center", width="content")
    field = row.container(horizontal=True, vertical_alignment="center", width="content", wrap=False, gap="xsmall")
    field.html(f'<p class="sl-text">{REALIZATIONS.title}</p>', width="content")
    count = field.number_input(
        REALIZATIONS.title, step=10, width=150, label_visibility="collapsed", **kept(page, "realizations")
    )
    shared = [name for name, setting in SETTINGS.items() if "compare" in setting.commands]
    with row:
        what_if(workspace.form, partial(_other_strengths, page), page.shares, partial(setattr, page, "shares"))
        asked = "With weaker and stronger ties. " * page.stress + f"Surveyed: {page.shares}." * bool(
            page.shares.strip()
        )
        if asked:
            help_line(asked)
    grid, values = None, {name: settings.stored()[name] for name in shared}
    try:
        worlds = {"true_strength": stress_strengths(settings.strength)} if page.stress else {}
        if page.shares.strip():
            values, strategies = values | {"survey": page.shares}, [*strategies, *UNSURVEYED_RIVALS]
        grid = Grid.on_graph(workspace.graph, count, strategy=strategies, **values | worlds)
    except SeedlabError as error:
        show_error(error)
    with button:
        run_button(workspace, page, grid, "Run the comparison")
    if workspace.plan.plan and (deadline := workspace.plan.deadline) and not settings.rounds:
        help_line(f"Your plan has {counted(deadline, 'round')}, but these runs have no deadline. Brief sets one.")
    publish(workspace, shared, page, run=has_run(workspace, page, grid))
    comparison = current_results(workspace, page, grid)
    if comparison is None:
        help_line("Every strategy faces the same realizations, so that luck cancels out of their differences.")
        return

    with row:
        st.space("stretch")
        save_menu(workspace, comparison)
    with st.container(key="results"):
        show_rankings(everything := comparison.series())
        series = in_one_world(page, everything)
        if any(comparison.grid["survey"]):
            charts.show(charts.against_survey(series), "against-survey")
        table(tables.summary(series), "sl-whole")
        show_verdicts(page, series)
        if_guessed(workspace, page, comparison)
        *places, last = st.container(key="stage").columns(3)
        seeds_and_rounds(series, places)
        with last:
            charts.show(charts.realization_spreads(series), "spreads")
        help_line(tables.reading_help(series))
