"""The ways to get a graph."""

from functools import partial

import streamlit as st

from seedlab.errors import GraphError, SeedlabError, counted
from seedlab.graph import KINDS, generate
from seedlab.readers import UPLOAD_LIMITS, Preview, Source
from seedlab.saved import MAGIC, reopen_saved
from seedlab.settings import PEOPLE, ReadOptions
from ui.session.menu import PAGES
from ui.session.opening import open_kept
from ui.state.graph_page import Input
from ui.state.samples import SAMPLES
from ui.state.workspace import Workspace
from ui.views.reading_options import Corrections
from ui.views.surveys import bare_list_button
from ui.widgets.binding import kept, shown_as
from ui.widgets.text import help_line, show_error, table
from ui.widgets.uploads import take_upload, take_uploads
from ui.wording.markup import literal

_PEOPLE_SHOWN = 6


def _open(workspace: Workspace, sources: list[Source]) -> None:
    saved = [one for one in sources if one.head(len(MAGIC)) == MAGIC or one.name.lower().endswith(".seedlab")]
    try:
        if len(sources) > (1 if saved else 2):
            raise GraphError("Give one file, or a file of ties and a table of people. Saved work comes on its own.")
        if not saved:
            workspace.take_files(sources)
            return
        kept_work = workspace.store.new(*reopen_saved(saved[0].head(saved[0].size), saved[0].name, UPLOAD_LIMITS))
        kept_work.store()
        if (page := open_kept(workspace, kept_work)) != "Graph":
            st.switch_page(PAGES[page])
    except SeedlabError as error:
        workspace.graph_page.refused = Input(sources[0], error=str(error))


def upload(workspace: Workspace) -> None:
    take_uploads("Upload a graph, or saved work", "upload", partial(_open, workspace))
    help_line("A table, survey, workbook, graph file or zip. A second file may list the people.")


def refusal(workspace: Workspace, refused: Input) -> None:
    corrections = Corrections(workspace, refused)
    if refused.lists_people:
        st.info(literal(f"What is {refused.source.name}? {refused.error}"))
    else:
        show_error(f"{refused.source.name} was not loaded. {refused.error}")
    if refused.lists_people:
        with st.container(horizontal=True):
            st.button(
                "Add it as the table of people", type="primary", on_click=workspace.use_people, args=(refused.source,)
            )
            st.button("Read it as ties", on_click=workspace.read, args=(refused, ReadOptions()))
            bare_list_button(workspace, refused)
    elif refused.reading.preview != Preview() or refused.reading.ways_out:
        corrections.mends(refused.reading.ways_out, "refusal")
        bare_list_button(workspace, refused)
        corrections.rows()
        corrections.probabilities()
        corrections.others()
    st.button("Dismiss, and keep the graph below", on_click=setattr, args=(workspace.graph_page, "refused", None))
    st.divider()


def people(workspace: Workspace) -> None:
    page, graph = workspace.graph_page, workspace.graph
    title = f"People: {counted(len(graph.attributes), 'attribute')}" if graph.attributes else "Add a table of people"
    with st.expander(title):
        if graph.attributes:
            shown = range(min(graph.node_count, _PEOPLE_SHOWN))
            table([graph.attributes.beside({"Name": graph.labels[node]}, node) for node in shown])
        take_upload(PEOPLE.help, "people", workspace.use_people)
        if page.loaded and page.loaded.people:
            st.button(f"Leave out {literal(page.loaded.people.name)}", on_click=workspace.use_people, args=(None,))


def _use_text(workspace: Workspace, content: bytes, name: str) -> None:
    workspace.read(Input(Source.from_bytes(content, name), is_file=False), ReadOptions())


def pick_sample(workspace: Workspace) -> None:
    st.selectbox(
        "Or pick a sample",
        list(SAMPLES),
        index=None,
        format_func=lambda key: SAMPLES[key].title,
        placeholder="Choose a sample",
        **shown_as("sample", workspace.sample, lambda key: workspace.use_sample(key) if key else None),
    )
    if workspace.sample:
        help_line(SAMPLES[workspace.sample].about)


def paste(workspace: Workspace) -> None:
    with st.form("paste", border=False):
        edges = st.text_area("Edges, one a line", placeholder="Ann Bo 0.3\nBo Cy 0.5")
        if st.form_submit_button("Load these edges"):
            _use_text(workspace, edges.encode(errors="replace"), "pasted edges")
            st.rerun()


def generator(workspace: Workspace) -> None:
    wanted = workspace.graph_page.generator
    left, right = st.columns(2)
    kind = left.selectbox("Kind", list(KINDS), format_func=str.capitalize, **kept(wanted, "kind"))
    nodes = right.number_input("Nodes", step=100, **kept(wanted, "nodes"))
    degree = left.number_input("Mean degree", step=2, **kept(wanted, "degree"))
    random_seed = right.number_input("Random seed of the graph", step=1, **kept(wanted, "random_seed"))
    if st.button("Generate"):
        try:
            with st.spinner("Generating…"):
                edges = generate(kind, nodes, degree, random_seed)
                _use_text(workspace, edges, f"generated-{kind.replace(' ', '-')}-{nodes}.txt")
        except SeedlabError as error:
            show_error(error)
        else:
            st.rerun()
