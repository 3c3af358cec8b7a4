"""Which campaign is open, its settings, and how it stands."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from seedlab.campaigns import LiveCampaign, Record
from seedlab.diffusion import brief_of
from seedlab.errors import SavedFileError, SeedlabError, WeightsError, quoted
from seedlab.runtime import thread_count
from seedlab.settings import BRIEF, LIVE_SETTINGS, SETTINGS, USUAL_NEED, Setting, adviser_for, short_title, takes_needs
from seedlab.strategies import STRATEGIES, column_strategies
from ui.session.turns import end_page
from ui.state.live_page import LivePage, mark_of
from ui.state.samples import FIRST_SAMPLE
from ui.state.settings_form import eta_text
from ui.state.workspace import Workspace, first_eta
from ui.views.saving import save_menu, warn_if_unwritten
from ui.views.standing import brief_meter, group_bars
from ui.widgets.binding import shown_as
from ui.widgets.brief import BriefControl
from ui.widgets.settings import ELSEWHERE, brief_warnings, folded_line, folds, graph_line, needs_field, setting_widget
from ui.widgets.strength import strength_control
from ui.widgets.text import help_line, paragraph, show_error
from ui.wording import palette
from ui.wording.markup import escaped, name

_ADVISERS = [key for key, strategy in STRATEGIES.items() if strategy.adaptive and key != "optimal"]
_OFTEN_SET = ("eta", "batch")
_WATCH_SECONDS = 3
_MOST_TRIED = 5


def start(workspace: Workspace) -> None:
    """A campaign takes the other pages' settings once, and from then on has its own."""
    settings = replace(workspace.settings(), strategy=adviser_for(workspace.settings().model))
    live = LiveCampaign(workspace.graph, settings, Record(), thread_count(None))
    workspace.live.open(workspace.store.new(live), workspace.graph)
    if problem := workspace.form.problem:
        workspace.live.error = SeedlabError(f"{problem} So this campaign began with the settings in its sidebar.")


def start_another(workspace: Workspace) -> None:
    start(workspace)
    workspace.live.done = "This is a new campaign, with the other pages' settings. The last is under Recent work."


def _require_the_brief(workspace: Workspace) -> None:
    """A campaign must not begin without a brief that the user believes it has."""
    form, cleared = workspace.form, {name: SETTINGS[name].default for name in BRIEF}
    workspace.settings()
    if form.problem and not cleared.items() <= form.entered.items():
        show_error(f"{form.problem} A campaign cannot begin with this brief.")
        st.page_link("app.py", label="Mend it on Step through", icon=":material/arrow_forward:")
        st.button("Begin without a brief", on_click=form.enter_several, args=(cleared,))
        end_page()


def _open_latest(workspace: Workspace) -> None:
    """A tab that knows of no campaign must not show fresh advice to someone who has one under way."""
    page = workspace.live
    for entry in [entry for entry in workspace.store.entries() if entry.id.startswith("live-")][:_MOST_TRIED]:
        with suppress(SavedFileError):  # Recent work shows it as damaged
            page.open(workspace.store.open(entry.id), workspace.graph)
        if page.begun:
            if workspace.sample == FIRST_SAMPLE:
                workspace.use(page.campaign.graph, None, page.kept)
            page.beside = mark_of(page.campaign.graph)
            return
    page.open(None, workspace.graph)


def current(workspace: Workspace) -> tuple[LiveCampaign, int]:
    """The campaign as this run of the page shows it, and its revision."""
    page = workspace.live
    if not page.beside:
        _open_latest(workspace)
    deleted = page.kept.cover.title if page.kept and page.kept.deleted else ""
    if not page.kept or deleted or (not page.kept.cover.revision and page.beside != mark_of(workspace.graph)):
        _require_the_brief(workspace)
        start(workspace)
        page.done = f"The campaign {quoted(deleted)} was deleted. This is a new one." if deleted else ""
    assert page.kept
    with page.kept.lock:
        page.settle_click()
        page.keep_draft()
        return page.campaign, page.kept.cover.revision


def _change(page: LivePage, values: dict[str, Any]) -> None:
    standing = page.campaign.standing()
    if values.get("each_group") and standing.target:  # the same share of each, and not the same count in each
        values |= {"eta": f"{100 * standing.target / standing.audience:.3g}%"}
    if standing.target is None and values.get("budget", 1) is None:
        values |= {"eta": first_eta(page.campaign.graph)}
    blank = [name for name, value in values.items() if value in (None, "") and name in ("eta", "learned", *BRIEF)]
    page.edit(lambda live: live.change(without=blank, **{name: values[name] for name in values.keys() - blank}))


def _widget(page: LivePage, live: LiveCampaign, setting: Setting) -> None:
    value = getattr(live.settings, setting.name)
    shown = eta_text(value) if setting.name == "eta" else value
    bound = shown_as(f"live-{setting.name}", shown, lambda entered: _change(page, {setting.name: entered}))
    setting_widget(
        setting,
        bound,
        only=[*dict.fromkeys([*_ADVISERS, *column_strategies(live.graph), value])] * (setting.name == "strategy"),
    )


def sidebar(workspace: Workspace, live: LiveCampaign) -> None:
    page, settings = workspace.live, live.settings

    def learning() -> None:
        _widget(page, live, SETTINGS["learn"])
        if settings.learn:
            start = "the fit of a past campaign" if settings.learned else "the strength above"
            help_line(f"The learning starts from {start}. After that the advice goes by the rounds.")
        if settings.learned:
            st.button("Stop using the fit", on_click=_change, args=(page, {"learned": None}))
        if (fit := workspace.fit) and fit != settings.learned:
            st.button("Start from the fit in use", on_click=_change, args=(page, {"learned": fit}))

    with st.sidebar:
        if page.kept and page.kept.cover.title != live.graph.name:
            paragraph(name(page.kept.cover.title), "sl-lead")
        graph_line(live.graph)
        help_line("This campaign's own settings:")
        folded_line(settings, learned=settings.learn and live.record.tells)
        own = [one for one in LIVE_SETTINGS if one.name not in (*ELSEWHERE, settings.rounds and "batch")]
        for setting in (one for one in own if one.name in _OFTEN_SET):
            _widget(page, live, setting)
        with folds():
            strength_control(
                live.graph,
                settings.model,
                settings.strength,
                lambda value: _change(page, {"strength": value}),
                learning,
            )
            BriefControl(live.graph, settings.stored(), partial(_change, page)).show()
        method = f"{palette.title(settings.strategy)} advises, under the {short_title(settings.model)} model."
        help_line(f"{method} {settings.needs_line()}")
        with st.expander("Change the method"):
            for setting in (one for one in own if one.name not in _OFTEN_SET):
                _widget(page, live, setting)
                if setting.name == "model" and takes_needs(settings.model):
                    needs_field(
                        "live-needs", settings.needs, lambda needs: _change(page, {"needs": needs or USUAL_NEED})
                    )


def _carry_over(workspace: Workspace) -> None:
    if workspace.live.edit(lambda live: live.carry_over(workspace.graph)):
        workspace.live.beside = mark_of(workspace.graph)


def _other_graph(workspace: Workspace, live: LiveCampaign) -> None:
    with st.container(border=True):
        paragraph(
            f"This campaign runs on its own copy of {name(live.graph.name)}. The graph that is loaded is "
            f"{name(workspace.graph.name)}. Whatever you choose, the campaign stays under Recent work."
        )
        with st.container(horizontal=True):
            stay = workspace.live, "beside", mark_of(workspace.graph)
            st.button("Go on with this campaign", type="primary", on_click=setattr, args=stay)
            st.button("Carry it over to the loaded graph", on_click=_carry_over, args=(workspace,))
            st.button("Start a campaign on the loaded graph", on_click=start_another, args=(workspace,))


def notices(workspace: Workspace, live: LiveCampaign, revision: int) -> None:
    page, kept = workspace.live, workspace.live.kept
    assert kept
    elsewhere = mark_of(workspace.graph) not in (page.beside, mark_of(live.graph))

    @st.fragment(run_every=_WATCH_SECONDS)
    def watch() -> None:
        """Another tab may record a round."""
        if kept.cover.revision != revision or kept.deleted:
            st.rerun()

    with st.container(key="hidden-watch"):
        watch()
    doubts = brief_of(live.graph, live.settings).warnings
    with st.container(key="live-notices" if elsewhere or kept.problem or doubts else "hidden-live-notices"):
        brief_warnings(live.graph, live.settings)
        warn_if_unwritten(kept)
        if elsewhere:
            _other_graph(workspace, live)


def _rescale(page: LivePage) -> None:
    def step(live: LiveCampaign) -> None:
        live.carry_over(live.graph.rescaled())
        live.change(model="lt")

    page.edit(step)


def headline(workspace: Workspace, live: LiveCampaign, revision: int) -> None:
    page, kept, record = workspace.live, workspace.live.kept, live.record
    assert kept
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="live-headline"):
        brief_meter(standing := live.standing(), live.settings)
        st.button("Undo a round", disabled=not record.reports, on_click=page.ask, args=("undo", revision))
        save_menu(workspace, live, title=kept.cover.title)
    with st.container(key="groups" if standing.groups else "hidden-groups"):
        group_bars(standing, live.settings)
    with st.container(key="planned" if record.planned and standing.rounds else "hidden-planned"):
        if record.planned and standing.rounds:
            paragraph(escaped(record.planned.sentence(standing)))
    with st.container(key="outcome" if page.error or page.done else "hidden-outcome"):
        if page.error:
            show_error(page.error)
        if isinstance(page.error, WeightsError):
            st.button("Rescale the weights for LT", type="primary", on_click=_rescale, args=(page,))
        if page.done and not kept.problem:
            unkept = "" if kept.path else " This server keeps nothing on disk, so use Save."
            paragraph(f"<b>✓ {escaped(page.done)}</b>{unkept} {escaped(' '.join(page.notes))}", "sl-done")
