"""The ways to get a graph."""

from collections.abc import Sequence

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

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
from ui.wording.markup import literal

_PEOPLE_SHOWN = 6


def _take_uploads(workspace: Workspace, files: Sequence[UploadedFile]) -> str:
    """Returns the title of the page to go on with."""
    sources = [Source.from_bytes(file.getvalue(), file.name) for file in files]
    saved = [one for one in sources if one.head(len(MAGIC)) == MAGIC or one.name.lower().endswith(".seedlab")]
    try:
        if len(files) > (1 if saved else 2):
            raise GraphError("Give one file, or a file of ties and a table of people. Saved work comes on its own.")
        if saved:
            kept_work = workspace.store.new(*reopen_saved(files[0].getvalue(), files[0].name, UPLOAD_LIMITS))
            kept_work.store()
            return open_kept(workspace, kept_work)
        workspace.take_files(sources)
    except SeedlabError as error:
        workspace.graph_page.refused = Input(sources[0], error=str(error))
    return "Graph"


def upload(workspace: Workspace) -> None:
    # A fresh uploader after each file: the same file can be sent again, and Streamlit drops its copy.
    key = f"upload-{workspace.graph_page.uploads}"
    files = st.file_uploader("Upload a graph, or saved work", accept_multiple_files=True, key=key)
    help_line("A table, survey, workbook, graph file or zip. A second file may list the people.")
    if files:
        with st.spinner("Reading the file…"):
            page = _take_uploads(workspace, files)
            workspace.graph_page.uploads += 1
        if page != "Graph":
            st.switch_page(PAGES[page])
        st.rerun()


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
        file = st.file_uploader(PEOPLE.help, key=f"people-{page.uploads}")
        if page.loaded and page.loaded.people:
            st.button(f"Leave out {literal(page.loaded.people.name)}", on_click=workspace.use_people, args=(None,))
    if file is not None:
        workspace.use_people(Source.from_bytes(file.getvalue(), file.name))
        page.uploads += 1
        st.rerun()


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
