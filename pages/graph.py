"""Graph: load one, see its shape, and correct how it was read."""

import streamlit as st

import ui
from seedlab.diffusion import wins_over
from seedlab.errors import without_flags
from seedlab.graph import describe
from ui import charts, network
from ui.network.frames import cascade_frame
from ui.session.links import publish
from ui.views import graph_input
from ui.views.colouring import colour_choice, tints
from ui.views.fits import fit_in_use
from ui.views.past_campaign import past_campaign
from ui.views.reading_options import Corrections, show_warning
from ui.views.saving import warn_if_unwritten
from ui.views.surveys import offer_respondents, who_was_surveyed
from ui.widgets.binding import kept
from ui.widgets.text import bullets, help_line, paragraph, show_error
from ui.wording import palette
from ui.wording.markup import name

SECTIONS = {"reading": "The ties", "past": "Learn from a past campaign"}
_STEP = "Step through this graph", "app.py"
_FEW_WON_OVER = 0.5


def _cascade_sentence(others: float) -> str:
    short = " So cascades are short, and most of the active will be seeds." * (others < _FEW_WON_OVER)
    return f"With these probabilities, the number of others whom a typical adopter wins over is {others:.2g}.{short}"


workspace = ui.open_page("Graph")
publish(workspace, ())
graph, page = workspace.graph, workspace.graph_page
corrections = Corrections(workspace, page.loaded) if page.loaded and not (page.refused or page.loaded.bare) else None
left, right = st.container(key="stage").columns([2, 3], gap="large")

with left:
    graph_input.upload(workspace)
    graph_input.pick_sample(workspace)
    picture = st.container()
    with st.expander("Or paste edges"):
        graph_input.paste(workspace)
    with st.expander("Or generate a graph"):
        graph_input.generator(workspace)

with right:
    with st.container():
        if page.refused:
            graph_input.refusal(workspace, page.refused)
    with st.container(horizontal=True, vertical_alignment="center"):
        paragraph(name(graph.name), "sl-title")
        label, script = ("Plan on this graph", "pages/plan.py") if graph.attributes or graph.survey else _STEP
        if st.button(label, type="secondary" if graph.warnings else "primary", icon=":material/arrow_forward:"):
            st.switch_page(script)
    with st.container():
        if workspace.kept_graph:
            warn_if_unwritten(workspace.kept_graph)
        fit_in_use(workspace)
        if page.people_error:
            show_error(page.people_error)
        if corrections:
            corrections.warnings(graph.warnings)
        for warning in () if corrections else graph.warnings:
            show_warning(warning)
        offer_respondents(workspace)
    st.segmented_control(
        "Section",
        list(SECTIONS),
        format_func=SECTIONS.__getitem__,
        required=True,
        label_visibility="collapsed",
        **kept(page, "section"),
    )
    if page.section == "past":
        past_campaign(workspace)
    else:
        facts = describe(graph)
        titles = {
            "nodes": "Nodes",
            "arcs": "Arcs",
            "components": "Components",
            "largest_component": "Largest component",
        }
        for column, (fact, title) in zip(st.columns(4), titles.items(), strict=True):
            column.metric(title, f"{facts[fact]:,}")
        if corrections:
            corrections.direction(graph.directed)
            corrections.rows()
        paragraph("<b>How it was read</b>")
        bullets(map(without_flags, graph.notes))
        if corrections:
            corrections.probabilities()
        help_line(_cascade_sentence(wins_over(graph, "ic", 1)))
        if corrections:
            corrections.others()
        graph_input.people(workspace)
        who_was_surveyed(workspace)

with picture:
    drawn, degrees = st.tabs(["Picture", "Degrees"], key="graph-view", on_change="rerun")
    if degrees.open:
        with degrees:
            charts.show(charts.degree_distribution(graph), "degrees")
    else:
        with drawn:
            frame = cascade_frame(
                graph, network.hold_graph(graph, choice=workspace.picture), [], palette.NEUTRAL, "graph"
            )
            network.draw(frame, "graph", height="300px", legend={}, tints=tints(workspace, graph))
            colour_choice(workspace, graph)
