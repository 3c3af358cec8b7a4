"""Step through: the page that the dashboard opens on."""

import streamlit as st

import ui
from ui import network
from ui.views.colouring import tints
from ui.views.guessed import guess_and_weaker, guess_line
from ui.views.node_card import node_card, sought_node
from ui.views.playback import picture, progress_bar, transport
from ui.views.round_details import round_details
from ui.widgets.settings import settings_sidebar
from ui.widgets.text import paragraph
from ui.wording import narration

workspace = ui.open_page("Step through")
settings = settings_sidebar(workspace)
stepper = workspace.stepper([settings])
campaign = stepper.campaigns[0]
scene = network.hold_graph(workspace.graph, settings)

shown = transport(workspace, stepper)
left, right = st.container(key="stage").columns([5, 3])
node = sought_node(workspace)
with left:
    picture(
        stepper,
        campaign,
        scene,
        shown,
        "network",
        height="max(360px, 100vh - 150px)",
        on_click=lambda clicked: setattr(workspace.step, "sought", workspace.graph.labels[clicked]),
        chosen=[] if node is None else [node],
        follow=True,
        tints=tints(workspace, workspace.graph),
    )
with right:
    progress_bar(campaign, shown)
    paragraph(narration.what_happened(campaign, shown), "sl-lead")
    with st.container(key="guess" if shown else "hidden-guess"):
        if stepper.at_end:
            guess_and_weaker(workspace, campaign)
        else:
            guess_line(campaign.graph)
    node_card(workspace, campaign, shown, node)
    round_details(campaign, shown)
