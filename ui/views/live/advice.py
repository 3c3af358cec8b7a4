"""Whom to seed next, in words and in the picture."""

import streamlit as st

from seedlab.campaigns import LiveCampaign
from seedlab.graph import find_nodes
from ui import network
from ui.jobs.adviser import Adviser
from ui.network.frames import cascade_frame
from ui.state.name_entry import NameEntry
from ui.state.workspace import Workspace
from ui.views.colouring import tints
from ui.widgets.progress import follow
from ui.widgets.text import bullets, paragraph
from ui.wording import palette
from ui.wording.markup import names

_LEGEND = {
    "node:chosen": "Seed next, or picked",
    "node:freshSeed": "Seed",
    "node:fresh": "Adopted last round",
    "node:earlier": "Adopted earlier",
    "node:inactive": "Not yet",
}


def live_picture(workspace: Workspace, live: LiveCampaign) -> None:
    graph, scene = live.graph, network.hold_graph(live.graph)
    draft = workspace.live.correction or workspace.live.draft
    cascades = [played.cascade for played in live.rounds]
    frame = cascade_frame(graph, scene, cascades, palette.colour(live.settings.strategy), "live", live.settings.eta)

    def toggle(node: int) -> None:
        if graph.labels[node] not in draft.seeded.names:
            draft.adopted.toggle(graph.labels[node])

    ringed = [label for label in (*draft.seeded.names, *draft.adopted.names) if label in graph.labels]
    network.draw(
        frame,
        "live",
        height="max(360px, 100vh - 130px)",
        on_click=toggle,
        chosen=find_nodes(graph.labels, ringed).tolist() if scene.whole else [],
        blocked=[],
        legend=_LEGEND,
        tints=tints(workspace, graph),
    )


def show_advice(adviser: Adviser, seeded: NameEntry) -> None:
    job, advice = adviser.job, adviser.live.advice
    running = bool(job and job.running)
    with st.container():
        if advice and advice.seeds:
            paragraph(f"Seed next: {names(advice.seeds, 200)}", "sl-title")
        if advice:
            bullets([*advice.sentences(), *advice.notes])
        follow(job, "advice", redraw_every=2 if advice and (seeded.names or seeded.touched) else 0.5)
        if running and job and not job.running:
            st.rerun()
        if not running and (advice is None or (advice.seeds and advice.forecast is None)):
            st.button("Work out the advice", on_click=adviser.start)
