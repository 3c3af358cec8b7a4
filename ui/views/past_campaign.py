"""Learning from a past campaign."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import streamlit as st

from seedlab.errors import SeedlabError, SettingsError
from seedlab.graph import Graph, Matches
from seedlab.learning import Fit, PastCampaign
from seedlab.readers import ADOPTED, APPROACHED, Question, without_how_to_write
from seedlab.runtime import Monitor
from seedlab.settings import Settings
from ui.jobs.job import spare_threads
from ui.state.past_campaign import Roll
from ui.state.workspace import Workspace
from ui.views.fits import show_fit
from ui.views.people import PeopleField
from ui.views.reading_options import show_warning
from ui.views.saving import warn_if_unwritten
from ui.widgets.binding import shown_as
from ui.widgets.progress import follow
from ui.widgets.settings import form_model
from ui.widgets.text import help_line, paragraph, show_error

_TITLES = ("Who was approached", "Who adopted")
_BY_NAME = dict(zip(_TITLES, ("Or those approached", "Or the adopters"), strict=True))


class Columns(NamedTuple):
    group: str | None
    dates: str | None


def _column(graph: Graph, owner: object, part: str, title: str, hint: str) -> str | None:
    column: str | None = getattr(owner, part) if getattr(owner, part) in graph.attributes else None
    if graph.attributes:
        bound = shown_as(f"column-{title}", column, partial(setattr, owner, part))
        st.selectbox(title, list(graph.attributes), None, placeholder=hint, **bound)
    return column


def _roll(graph: Graph, roll: Roll, title: str, question: Question) -> Matches | None:
    """None while the list is in doubt."""
    if roll.column not in graph.attributes:
        people = PeopleField(roll.entry, graph, question, title)
        people.show(_BY_NAME[title] if graph.attributes else title, "Type a name")
        people.unknown_names()
    try:
        found = None if roll.column not in graph.attributes and roll.entry.unknown else roll.matches(graph, question)
    except SeedlabError as error:
        show_error(without_how_to_write(str(error)))
        return None
    for warning in found.warnings if found else ():
        show_warning(without_how_to_write(warning))
    return found


def _fitting(workspace: Workspace, seeded: Matches | None, active: Matches | None, columns: Columns) -> None:
    graph, fitting, model = workspace.graph, workspace.graph_page.past.fitting, workspace.form.entered["model"]
    needs = workspace.form.values(("model", "needs"))["needs"]
    try:
        settings = Settings(1, model=model, needs=needs, rng_seed=workspace.settings().rng_seed, group=columns.group)
    except SettingsError:  # the form shows it below
        settings, seeded = Settings(1), None
    lists = (seeded.nodes, active.nodes, active.blanks) if seeded and active else ()
    question = graph, settings, columns.dates, *(nodes.tobytes() for nodes in lists)

    def work(monitor: Monitor) -> Iterator[Fit]:
        assert seeded and active
        past = PastCampaign(graph, settings, seeded.nodes, active, columns.dates, spare_threads())
        workspace.keep_fit(fit := past.fit(monitor), graph.name)
        yield fit
        workspace.keep_fit(fit := past.checked(fit, monitor), graph.name)
        yield fit

    running = bool(fitting.job and fitting.job.running)
    done = fitting.answers(question) and (running or len(fitting.results) == 2)
    ready = bool(seeded and active and len(active.nodes) + len(seeded.nodes))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Learn from it",
            type="secondary" if done or workspace.fit else "primary",
            disabled=not ready or done,
            on_click=fitting.start,
            args=(question, "Learning", work),
        )
        form_model(workspace.form, label_visibility="collapsed")
        if seeded and active:
            paragraph(f"{len(seeded.nodes):,} approached, {len(active.nodes):,} adopted.")
    if workspace.form.problem:
        show_error(workspace.form.problem)
    follow(fitting.job if running or fitting.answers(question) else None, "fit", redraw_every=2)


def _latest_fit(workspace: Workspace) -> None:
    kept = workspace.kept_fit
    held = kept.work if kept and isinstance(kept.work, Fit) and not kept.deleted else None
    if fit := workspace.fit or held:
        show_fit(workspace, fit, kept.cover.title if kept and fit == held else "")
    if kept and held:
        warn_if_unwritten(kept)


def past_campaign(workspace: Workspace) -> None:
    graph, past = workspace.graph, workspace.graph_page.past
    help_line("Say who was approached in a past campaign on this graph, and who had adopted in the end.")
    *lists, groups, dates = st.columns(4) if graph.attributes else [st.container()] * 4
    for place, roll, title in zip(lists, (past.seeded, past.active), _TITLES, strict=True):
        with place:
            _column(graph, roll, "column", title, "Names below")
    with groups:
        group = _column(graph, past, "group", "Groups", "Components")
    with dates:
        columns = Columns(group, _column(graph, past, "dates", "When they adopted", "Not known"))
    seeded, active = _roll(graph, past.seeded, _TITLES[0], APPROACHED), _roll(graph, past.active, _TITLES[1], ADOPTED)
    _fitting(workspace, seeded, active, columns)
    _latest_fit(workspace)
