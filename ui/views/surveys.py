"""A partial survey: saying who was asked, adding answers, and whom to interview next."""

from collections.abc import Iterator
from functools import partial

import streamlit as st

from seedlab.campaigns import remarks_of
from seedlab.errors import without_flags
from seedlab.plans import Interviews, interviews_for
from seedlab.readers import ONLY_NAMED, Source
from seedlab.runtime import Monitor
from seedlab.saved import csv_bytes
from seedlab.settings import COUNT, RESPONDENTS, Settings
from ui.jobs.job import spare_threads
from ui.state.graph_page import Input
from ui.state.workspace import Workspace
from ui.views.saving import download
from ui.widgets.binding import kept, shown_as
from ui.widgets.progress import follow
from ui.widgets.text import bullets, help_line, paragraph
from ui.widgets.uploads import take_upload
from ui.wording.markup import names
from ui.wording.summaries import file_stem

_EVERYBODY, _ITS_ROWS = "Everybody: all ties are known", "Those who answer in the file"


def offer_respondents(workspace: Workspace) -> None:
    if workspace.graph_page.loaded and any(ONLY_NAMED in warning for warning in workspace.graph.warnings):
        st.button("Only the respondents were surveyed", on_click=workspace.use_surveyed, args=(RESPONDENTS,))


def bare_list_button(workspace: Workspace, given: Input) -> None:
    label, key = "It only lists people, and has no ties yet", f"bare-{given is workspace.graph_page.loaded}"
    st.button(label, key=key, on_click=workspace.read_as_people, args=(given,))


def who_was_surveyed(workspace: Workspace) -> None:
    graph, loaded = workspace.graph, workspace.graph_page.loaded
    title = f"Surveyed: {graph.survey.count:,} of {graph.node_count:,}" if graph.survey else "Was everybody surveyed?"
    with st.expander(title):
        if loaded and not loaded.bare:
            choices: dict[str, object] = {_EVERYBODY: None, _ITS_ROWS: RESPONDENTS}
            choices |= {f"The column {column}": f"column:{column}" for column in graph.attributes}
            choices |= {f"The list {one.name}": one for one in [loaded.surveyed] if isinstance(one, Source)}
            chosen = next((title for title, one in choices.items() if one == loaded.surveyed), _EVERYBODY)
            bound = shown_as("surveyed", chosen, lambda title: workspace.use_surveyed(choices[title]))
            st.selectbox("Who was asked for their ties", list(choices), **bound)
        if not (loaded and loaded.bare):
            take_upload("Or a list of those who were", "surveyed-list", workspace.use_surveyed)
        if graph.survey:
            take_upload("Add the answers of further interviews", "answers", workspace.add_answers)
            bullets(remarks_of(graph, Settings(1)))
        elif loaded and not loaded.bare:
            bare_list_button(workspace, loaded)


def whom_to_interview(workspace: Workspace, settings: Settings) -> None:
    graph, page = workspace.graph, workspace.plan
    assert graph.survey
    page.interview_count = count = min(max(page.interview_count, 1), graph.node_count - graph.survey.count)

    def work(monitor: Monitor) -> Iterator[Interviews]:
        return interviews_for(graph, settings, count, spare_threads(), monitor)

    page.interviews.ask((graph, settings, count), "Working out what they are worth", work)
    found = page.interviews.results[-1] if page.interviews.results else None
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input(COUNT.title, step=10, width=170, **kept(page, "interview_count"))
        if found:
            sheet = partial(csv_bytes, found.sheet_rows())
            download("Download the interview sheet", sheet, f"{file_stem(graph, kind='interviews')}.csv")
    if found:
        paragraph(f"Interview next: {names(found.people, 6)}.")
        bullets(map(without_flags, found.sentences()))
    follow(page.interviews.job, "interviews", redraw_every=1)
    help_line("Fill the sheet in, and add it on the Graph page under “Surveyed”, or to a live campaign.")
