"""Learning the strength from a past campaign, and scoring a list of seeds."""

from collections.abc import Iterator

import streamlit as st

from seedlab.campaigns import Score, score_seeds
from seedlab.errors import SeedlabError, counted
from seedlab.graph import Graph
from seedlab.learning import NO_PROOF, Fit, History, fit_history
from seedlab.readers import ADOPTED, APPROACHED, Question
from seedlab.runtime import Array, Monitor
from seedlab.settings import SETTINGS, Settings
from ui.jobs.job import spare_threads
from ui.state.past_campaign import Roll
from ui.state.workspace import Workspace
from ui.views.guessed import guess_and_weaker
from ui.views.people import PeopleField
from ui.widgets.binding import shown_as
from ui.widgets.progress import follow
from ui.widgets.text import bullets, help_line, paragraph, show_error, table
from ui.wording import tables


def _roll(graph: Graph, roll: Roll, title: str, question: Question) -> Array | None:
    """None while the list is in doubt."""
    column = roll.column if roll.column in graph.attributes else None
    if graph.attributes:
        bound = shown_as(f"column-{title}", column, lambda chosen: setattr(roll, "column", chosen))
        with st.container(horizontal=True, vertical_alignment="center", wrap=False, gap="xsmall"):
            with st.container(width=170):
                paragraph(title)
            hint = "A column of the people table, or names below"
            st.selectbox(
                f"{title}: column",
                list(graph.attributes),
                None,
                placeholder=hint,
                label_visibility="collapsed",
                **bound,
            )
    if column is None:
        people = PeopleField(roll.entry, graph, question, title)
        people.show(title, "Type a name", labelled=not graph.attributes)
        people.unknown_names()
    try:
        return None if column is None and roll.entry.unknown else roll.nodes(graph, question)
    except SeedlabError as error:
        show_error(error)
        return None


def _use(workspace: Workspace, fit: Fit) -> None:
    workspace.form.use_fit(fit)
    if workspace.live.kept and not workspace.live.kept.cover.revision:  # only looked at, so it starts afresh
        workspace.live.open(None, workspace.graph)


def _show_fit(workspace: Workspace, fit: Fit) -> None:
    table(tables.fit(fit), "sl-whole")
    bullets(fit.cautions)
    own = workspace.live.kept and workspace.live.kept.cover.revision
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        used = workspace.form.entered["learned"] == fit
        label = "This fit is in use" if used else "Use this fit"
        st.button(label, type="primary", disabled=used, on_click=_use, args=(workspace, fit))
        help_line(NO_PROOF + (" A live campaign keeps its own." if own else ""))


def _fitting(workspace: Workspace, seeded: Array | None, active: Array | None) -> None:
    graph, fits = workspace.graph, workspace.graph_page.past.fit
    current = workspace.settings()
    settings = Settings(1, model=current.model, rng_seed=current.rng_seed)  # a fit must not rest on an earlier one
    question = graph, settings.model, *(None if nodes is None else nodes.tobytes() for nodes in (seeded, active))

    def work(monitor: Monitor) -> Iterator[Fit]:
        assert seeded is not None and active is not None
        yield fit_history(graph, settings, History.of(graph.node_count, seeded, active), spare_threads(), monitor)

    done = fits.answers(question) and bool(fits.results)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Learn the strength",
            type="secondary" if done else "primary",
            disabled=seeded is None or not len(seeded) or active is None or done,
            on_click=fits.start,
            args=(question, "Fitting", work),
        )
        models = SETTINGS["model"].choices
        bound = shown_as("past-model", settings.model, lambda model: workspace.form.enter("model", model))
        st.segmented_control(
            "Model", list(models), format_func=str.upper, required=True, label_visibility="collapsed", **bound
        )
        if seeded is not None and active is not None:
            paragraph(f"{len(seeded):,} approached, {len(active):,} adopted.")
    if workspace.form.problem:
        show_error(workspace.form.problem)
    if fits.answers(question):
        follow(fits.job, "fit")
        for fit in fits.results:
            _show_fit(workspace, fit)


def _scoring(workspace: Workspace, seeds: Array | None) -> None:
    graph, past, settings = workspace.graph, workspace.graph_page.past, workspace.settings()
    question = graph, settings, None if seeds is None else seeds.tobytes()

    def work(monitor: Monitor) -> Iterator[Score]:
        assert seeds is not None
        yield score_seeds(graph, settings, seeds, spare_threads(), monitor)

    with st.container(horizontal=True, vertical_alignment="bottom"):
        listed = counted(0 if seeds is None else len(seeds), "person", "people")
        st.button(
            f"What would seeding the {listed} reach, at a strength of {settings.strength:g}?",
            disabled=seeds is None,
            on_click=past.score.start,
            args=(question, "Simulating", work),
        )
    if past.score.answers(question):
        follow(past.score.job, "score")
        for score in past.score.results:
            bullets(score.sentences())
            guess_and_weaker(workspace, score)


def past_campaign(workspace: Workspace) -> None:
    graph, past = workspace.graph, workspace.graph_page.past
    help_line(
        "Name everyone who was approached as a seed, and everyone who had adopted in the end. seedlab works out how "
        "strong the ties must have been."
    )
    seeded = _roll(graph, past.seeded, "Who was approached", APPROACHED)
    active = _roll(graph, past.active, "Who adopted", ADOPTED)
    _fitting(workspace, seeded, active)
    paragraph("<b>The reach of a list</b>")
    _scoring(workspace, seeded)
