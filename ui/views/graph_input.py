"""The ways to get a graph."""

import streamlit as st

from seedlab.errors import SeedlabError
from seedlab.generate import KINDS, generate
from seedlab.readers.options import ReadOptions
from seedlab.readers.source import Source
from ui.controls import help_line, kept, shown_as
from ui.samples import SAMPLES
from ui.text import show_error
from ui.workspace import Workspace


def upload(workspace: Workspace) -> None:
    # A fresh uploader after each file: the same file can be sent again, and Streamlit drops its copy.
    key = f"upload-{workspace.form.setdefault('uploads', 0)}"
    file = st.file_uploader("Upload a graph", key=key)
    help_line("Edge list, CSV, Excel, matrix, GraphML, GEXF, GML, Pajek or JSON; also in .gz or .zip.")
    if file is not None:
        with st.spinner("Reading the file…"):
            workspace.read(Source.from_bytes(file.getvalue(), file.name), ReadOptions())
            workspace.form["uploads"] += 1
        st.rerun()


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
            workspace.read(Source.from_bytes(edges.encode(errors="replace"), "pasted edges"), ReadOptions())
            st.rerun()


def generator(workspace: Workspace) -> None:
    left, right = st.columns(2)
    kind = left.selectbox("Kind", list(KINDS), format_func=str.capitalize, **kept(workspace, "kind", "communities"))
    nodes = right.number_input("Nodes", step=100, **kept(workspace, "nodes", 500))
    degree = left.number_input("Mean degree", step=2, **kept(workspace, "degree", 4))
    rng_seed = right.number_input("Random seed of the graph", step=1, **kept(workspace, "graph_seed", 0))
    if st.button("Generate"):
        try:
            with st.spinner("Generating…"):
                edges = generate(kind, nodes, degree, rng_seed)
                workspace.read(
                    Source.from_bytes(edges, f"generated-{kind.replace(' ', '-')}-{nodes}.txt"), ReadOptions()
                )
        except SeedlabError as error:
            show_error(error)
        else:
            st.rerun()
