"""The ways to get a graph."""

from dataclasses import replace

import streamlit as st

from seedlab.errors import SeedlabError
from seedlab.graph import KINDS, generate
from seedlab.readers import Source
from seedlab.saved import MAGIC, reopen_work
from seedlab.settings import ReadOptions
from ui.session.shell import PAGES
from ui.state.graph_page import Input
from ui.state.samples import SAMPLES
from ui.state.workspace import Workspace
from ui.widgets.binding import kept, shown_as
from ui.widgets.text import help_line, show_error


def _take_upload(workspace: Workspace, content: bytes, name: str) -> str:
    """Returns the title of the page to go on with."""
    given = Input(Source.from_bytes(content, name))
    if not content.startswith(MAGIC) and not name.lower().endswith(".seedlab"):
        workspace.read(given, ReadOptions())
        return "Graph"
    try:
        return workspace.open_saved(reopen_work(content, name))
    except SeedlabError as error:
        workspace.graph_page.refused = replace(given, error=str(error))
        return "Graph"


def upload(workspace: Workspace) -> None:
    # A fresh uploader after each file: the same file can be sent again, and Streamlit drops its copy.
    key = f"upload-{workspace.graph_page.uploads}"
    file = st.file_uploader("Upload a graph, or saved work", key=key)
    help_line(
        "Edge list, CSV, Excel, matrix, GraphML, GEXF, GML, Pajek or JSON, also in .gz or .zip; or a .seedlab file."
    )
    if file is not None:
        with st.spinner("Reading the file…"):
            page = _take_upload(workspace, file.getvalue(), file.name)
            workspace.graph_page.uploads += 1
        if page != "Graph":
            st.switch_page(PAGES[page])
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
