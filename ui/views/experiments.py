"""A sweep's controls, and the views of its results."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from seedlab.errors import SeedlabError, WeightsError
from seedlab.experiments import PAPER_EXPERIMENT, PAPER_REALIZATIONS, Comparison, Grid, Series, differences
from seedlab.settings import REALIZATIONS, RIVALS, SETTINGS, Setting
from ui import charts
from ui.state.experiments_page import AXES, FIXED, TABS, ExperimentsPage
from ui.state.workspace import Workspace
from ui.widgets.binding import kept, shown_as
from ui.widgets.settings import choices_of, form_widget, graph_line, offer_rescale, plus_note, setting_widget
from ui.widgets.text import bullets, help_line, show_error, table
from ui.wording import palette, tables


def _axis_widget(page: ExperimentsPage, axis: Setting) -> None:
    key, text = f"axis-{axis.name}", page.axes[axis.name]
    if choices := choices_of(axis):
        bound = shown_as(key, list(axis.several(text)), lambda values: page.axes.update({axis.name: ",".join(values)}))
        if axis.name == "strategy":
            st.multiselect(RIVALS.title, list(choices), format_func=palette.title, **bound)
            help_line(RIVALS.help)
        else:
            st.pills(axis.title, list(choices), selection_mode="multi", format_func=str.upper, **bound)
            help_line(", ".join(title for title, _ in choices.values()) + ".")
    else:
        st.text_input(axis.title, **shown_as(key, text, lambda entered: page.axes.update({axis.name: entered})))
        help_line(axis.help)


def grid_sidebar(workspace: Workspace) -> Grid | None:
    """None, with the reason shown, if the controls do not make a grid."""
    page = workspace.experiments
    with st.sidebar:
        graph_line(workspace.graph)
        st.button("Set up the paper's experiment", on_click=page.show, args=(PAPER_EXPERIMENT, PAPER_REALIZATIONS))
        for axis in AXES.values():
            _axis_widget(page, axis)
        setting_widget(REALIZATIONS, kept(page, "realizations"))
        for name in FIXED:
            form_widget(workspace.form, SETTINGS[name])
    plus_note(workspace, AXES["strategy"].several(page.axes["strategy"]))
    try:
        return page.grid(workspace.graph, workspace.form)
    except SeedlabError as error:
        show_error(error)
        if isinstance(error, WeightsError):
            offer_rescale(workspace)
        return None


def _pick(page: ExperimentsPage, field: str, options: Sequence[Any], title: Callable[[Any], str]) -> Any:
    chosen = getattr(page, field) if getattr(page, field) in options else options[0]
    if len(options) > 1:
        label = field.replace("_", " ").capitalize()
        st.segmented_control(
            label,
            options,
            format_func=title,
            required=True,
            label_visibility="collapsed",
            **shown_as(field, chosen, partial(setattr, page, field)),
        )
    return chosen


def _at_one_eta(tab: str, series: Sequence[Series]) -> None:
    if tab == "Each realization":
        charts.show(charts.realization_spreads(series, 400), "realizations")
    elif tab == "By seed number":
        charts.show(charts.marginal_spread(series), "marginal")
        help_line("Each point is a mean over the runs that needed that many seeds.")
    elif tab == "Seeds and rounds":
        charts.show(charts.seeds_against_rounds(series), "rounds")
        help_line("A campaign waits for its rounds. A larger batch b needs fewer rounds, and more seeds.")
    else:
        table(tables.summary(series), "sl-whole")
        bullets(found.verdict() for found in differences(series))


def sweep_views(page: ExperimentsPage, comparison: Comparison) -> None:
    everything = comparison.series()
    tabs = st.tabs(TABS, **kept(page, "tab"))
    tab, title = tabs[TABS.index(page.tab)], page.tab
    with tab:
        choices = st.container(horizontal=True)
        with choices:
            model = _pick(page, "model_shown", list(dict.fromkeys(one.model for one in everything)), str.upper)
        series = [one for one in everything if one.model == model]
        if title == "Against η":
            with choices:
                measure = _pick(page, "measure_shown", list(tables.MEASURES), tables.MEASURES.__getitem__)
            charts.show(charts.against_eta(series, measure, tables.MEASURES[measure]), "against")
        elif title == "Improvement":
            table(tables.improvement(series), "sl-whole")
            help_line(tables.improvement_help(series))
        else:
            with choices:
                eta = _pick(page, "eta_shown", sorted({one.eta for one in series}, reverse=True), "η = {:,}".format)
            _at_one_eta(title, [one for one in series if one.eta == eta])
        help_line(tables.READING_HELP)
