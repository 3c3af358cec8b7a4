"""A sweep's controls, and the views of its results."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from seedlab.errors import SeedlabError, WeightsError
from seedlab.experiments import PAPER_EXPERIMENT, PAPER_REALIZATIONS, Comparison, Grid, Series
from seedlab.settings import BRIEF, REALIZATIONS, RIVALS, SETTINGS, Setting, short_title
from seedlab.strategies import blind_sentences
from ui import charts
from ui.state.experiments_page import AXES, FIXED, SURVEY_TAB, TABS
from ui.state.sweep_page import SweepPage
from ui.state.workspace import Workspace
from ui.views.own_list import require_own_list
from ui.views.results import if_guessed, in_one_world, pick, seeds_and_rounds, show_rankings, show_verdicts
from ui.widgets.binding import kept, shown_as
from ui.widgets.brief import BriefControl
from ui.widgets.settings import (
    ELSEWHERE,
    choices_of,
    folded_line,
    folds,
    form_needs,
    form_strength,
    form_widget,
    graph_line,
    offer_rescale,
    plus_note,
    setting_widget,
)
from ui.widgets.strategies import strategy_picker
from ui.widgets.text import bullets, help_line, paragraph, show_error, table
from ui.widgets.what_if import what_if
from ui.wording import tables
from ui.wording.markup import escaped

_EXAMPLES = {"true_strength": "Such as 1, 0.5, 0.25", "rounds": "Such as None, 1, 4"}


def _axis_widget(workspace: Workspace, axis: Setting) -> None:
    page = workspace.experiments
    key, text = f"axis-{axis.name}", page.axes[axis.name]
    if choices := choices_of(axis):
        bound = shown_as(key, list(axis.several(text)), lambda values: page.axes.update({axis.name: ",".join(values)}))
        if axis.name == "strategy":
            strategy_picker(workspace, RIVALS.title, axis.several(text), **bound)
            help_line(RIVALS.help)
        else:
            about = ", ".join(title for title, _ in choices.values())
            st.pills(axis.title, list(choices), selection_mode="multi", format_func=short_title, help=about, **bound)
    else:
        bound = shown_as(key, text, lambda entered: page.axes.update({axis.name: entered}))
        st.text_input(axis.title, placeholder=_EXAMPLES.get(axis.name), **bound)
        help_line(axis.help)


def sweep_what_if(workspace: Workspace) -> None:
    page, strengths = workspace.experiments, partial(_axis_widget, workspace, AXES["true_strength"])
    what_if(workspace.form, strengths, page.axes["survey"], page.choose_shares)


def set_up_the_paper(workspace: Workspace) -> None:
    workspace.experiments.show(PAPER_EXPERIMENT, PAPER_REALIZATIONS)
    workspace.experiments.measure_shown = "seed_count"
    earlier = workspace.settings()
    if cleared := "; ".join(
        filter(None, (earlier.brief_line(), f"a strength of {earlier.strength:g}" * (earlier.strength != 1)))
    ):
        workspace.losses.append(f"The paper's experiment has none of this, so it was cleared on every page: {cleared}.")
    workspace.form.enter_several({name: SETTINGS[name].default for name in ("strength", "true_model", *BRIEF)})


def grid_sidebar(workspace: Workspace) -> Grid | None:
    """None, with the reason shown, if the controls do not make a grid."""
    page = workspace.experiments
    models = AXES["model"].several(page.axes["model"])
    with st.sidebar:
        graph_line(workspace.graph)
        folded = [name for name in (*_EXAMPLES, "survey") if page.axes[name].strip()]
        lists = " ".join(f"{AXES[name].title}: {page.axes[name]}." for name in folded)
        shared = workspace.settings()
        deadline = None if page.axes["rounds"].strip() else shared.rounds
        folded_line(replace(shared, rounds=deadline, true_strength=None), more=lists)
        for axis in (axis for axis in AXES.values() if axis.name not in ELSEWHERE):
            _axis_widget(workspace, axis)
            if axis.name == "model":
                form_needs(workspace.form, *models, workspace.form.entered["true_model"])
        setting_widget(REALIZATIONS, kept(page, "realizations"))
        for name in (name for name in FIXED if name not in ELSEWHERE):
            form_widget(workspace.form, SETTINGS[name])
        with folds():
            form_strength(workspace, next(iter(models), "ic"))
            deadlines = partial(_axis_widget, workspace, AXES["rounds"])
            BriefControl(workspace.graph, workspace.form.entered, workspace.form.enter_several).show(deadlines)
    plus_note(workspace, AXES["strategy"].several(page.axes["strategy"]))
    require_own_list(workspace, RIVALS.several(page.axes["strategy"]))
    try:
        return page.grid(workspace.graph, workspace.form, workspace.own)
    except SeedlabError as error:
        show_error(error)
        if isinstance(error, WeightsError):
            offer_rescale(workspace)
        return None


def _at_one_eta(page: SweepPage, tab: str, series: Sequence[Series]) -> None:
    if tab == "Each realization":
        charts.show(charts.realization_spreads(series, 400), "realizations")
    elif tab == SURVEY_TAB:
        charts.show(charts.against_survey(series), "against-survey")
    elif tab == "By seed number":
        charts.show(charts.marginal_spread(series), "marginal")
        help_line("Each point is a mean over the runs that needed that many seeds.")
    elif tab == "Seeds and rounds":
        charts.show(charts.seeds_against_rounds(series), "rounds")
        help_line("A larger batch b needs fewer rounds, and more seeds. A deadline chooses its own batches.")
    else:
        table(tables.summary(series), "sl-whole")
        show_verdicts(page, series)
        seeds_and_rounds(series, st.container(key="stage").columns(2))


def sweep_views(workspace: Workspace, comparison: Comparison) -> None:
    page = workspace.experiments
    everything = comparison.series()
    titles = [SURVEY_TAB] * any(comparison.grid["survey"]) + list(TABS)
    page.tab = page.tab if page.tab in titles else titles[0]
    tab, title = st.tabs(titles, **kept(page, "tab"))[titles.index(page.tab)], page.tab
    with tab:
        choices = st.container(horizontal=True)
        with choices:
            model = pick(page, "model_shown", list(dict.fromkeys(one.model for one in everything)), short_title)
            series = in_one_world(page, of_model := [one for one in everything if one.model == model])
        if title == "Against η":
            measures = tables.measures(series[0].settings)
            with choices:
                measure = pick(page, "measure_shown", list(measures), measures.__getitem__)
            charts.show(charts.against_eta(series, measure, measures[measure]), "against")
        elif title == "Improvement":
            paragraph(escaped(tables.improvement_help(series)))
            table(tables.improvement(series), "sl-whole")
        else:
            with choices:
                eta = pick(page, "eta_shown", sorted({one.eta for one in series}, reverse=True), "η = {:,}".format)
            _at_one_eta(page, title, [one for one in series if one.eta == eta])
        show_rankings(of_model)
        if title != "Table":
            bullets(blind_sentences(one.settings for one in series))
        if_guessed(workspace, page, comparison)
        help_line(tables.reading_help(series))
