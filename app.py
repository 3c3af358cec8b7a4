"""Step through: the page that the dashboard opens on."""

import streamlit as st

import ui
from seedlab.strategies import blind_sentence
from ui import network
from ui.session.visitors import note_visit
from ui.state.samples import FIRST_SAMPLE
from ui.views.classroom.own_question import class_question
from ui.views.colouring import tints
from ui.views.guessed import guess_and_weaker, guess_line
from ui.views.node_card import node_card, sought_node
from ui.views.playback import picture, progress_bar, send_next_picture, transport
from ui.views.round_details import round_details
from ui.widgets.settings import settings_sidebar
from ui.widgets.text import paragraph
from ui.wording import narration
from ui.wording.markup import escaped

workspace = ui.open_page("Step through", charts=False)
settings = settings_sidebar(workspace)
stepper = workspace.stepper([settings])
campaign = stepper.campaigns[0]
# The first sample has nothing to choose from, and finding that out would wait for the compiler.
scene = network.hold_graph(workspace.graph, settings, None if workspace.sample == FIRST_SAMPLE else workspace.picture)


@st.fragment
def stage() -> None:
    """A click in here redraws neither the menu nor the sidebar, and does not send the graph again."""
    note_visit(workspace)
    shown = transport(workspace, stepper)
    if shown:
        ui.prepare_charts()
    left, right = st.container(key="stage").columns([5, 3])
    node = sought_node(workspace)
    with right:
        progress_bar(campaign, shown)
        ringed = class_question(workspace, stepper, shown)
    with left:
        picture(
            stepper,
            campaign,
            scene,
            shown,
            "network",
            height="max(360px, 100vh - 150px)",
            on_click=lambda clicked: setattr(workspace.step, "sought", workspace.graph.labels[clicked]),
            chosen=ringed if node is None else [node],
            follow=node is not None,
            tints=tints(workspace, workspace.graph),
        )
    with right:
        paragraph(narration.what_happened(campaign, shown), "sl-lead")
        blind = blind_sentence(settings)
        with st.container(key="guess" if shown or blind else "hidden-guess"):
            if blind:
                paragraph(escaped(blind), "sl-verdict")
            if stepper.at_end:
                guess_and_weaker(workspace, campaign)
            else:
                guess_line(campaign.graph, campaign.settings)
        node_card(workspace, campaign, shown, node)
        round_details(campaign, shown)
    send_next_picture(stepper, scene, shown)


stage()
