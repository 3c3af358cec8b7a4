"""Graph: load one, see its shape, and correct how it was read."""

import streamlit as st

import ui
from seedlab.graph import describe
from seedlab.readers import Preview
from ui import charts
from ui.session.links import publish
from ui.views import graph_input
from ui.views.reading_options import reading_options
from ui.widgets.text import bullets, paragraph, show_error
from ui.wording.markup import name, without_flags

workspace = ui.open_page("Graph")
publish(workspace, ())
graph, refused = workspace.graph, workspace.graph_page.refused
left, right = st.container(key="stage").columns([2, 3], gap="large")

with left:
    graph_input.upload(workspace)
    graph_input.pick_sample(workspace)
    with st.expander("Or paste edges"):
        graph_input.paste(workspace)
    with st.expander("Or generate a graph"):
        graph_input.generator(workspace)

with right:
    if refused:
        show_error(f"{refused.source.name} was not loaded. {refused.error}")
        if refused.reading.preview != Preview():
            reading_options(workspace, refused)
        st.button("Dismiss, and keep the graph below", on_click=setattr, args=(workspace.graph_page, "refused", None))
        st.divider()
    with st.container(horizontal=True, vertical_alignment="center"):
        paragraph(name(graph.name), "sl-title")
        if st.button("Step through this graph", type="primary", icon=":material/arrow_forward:"):
            st.switch_page("app.py")
    facts = describe(graph)
    titles = {"nodes": "Nodes", "arcs": "Arcs", "components": "Components", "largest_component": "Largest component"}
    for column, (fact, title) in zip(st.columns(4), titles.items(), strict=True):
        column.metric(title, f"{facts[fact]:,}")
    paragraph("<b>How it was read</b>")
    bullets(map(without_flags, graph.notes))
    if workspace.graph_page.loaded and not refused:
        reading_options(workspace, workspace.graph_page.loaded)

with left:
    charts.show(charts.degree_distribution(graph), "degrees")
