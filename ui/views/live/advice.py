"""Whom to seed next, in words and in the picture."""

import streamlit as st

from seedlab.campaigns import Advice, LiveCampaign
from seedlab.diffusion import guess_sentence
from seedlab.graph import find_nodes
from ui import network
from ui.jobs.adviser import Adviser
from ui.network.frames import cascade_frame
from ui.state.workspace import Workspace
from ui.views.colouring import tints
from ui.views.guessed import guess_and_weaker
from ui.widgets.progress import follow
from ui.widgets.text import bullets, paragraph
from ui.wording import palette
from ui.wording.markup import escaped, names

_LEGEND = {
    "node:chosen": "Seed next, or picked",
    "node:freshSeed": "Seed",
    "node:fresh": "Adopted last round",
    "node:earlier": "Adopted earlier",
    "node:inactive": "Not yet",
}


def live_picture(workspace: Workspace, live: LiveCampaign) -> None:
    graph, scene = live.graph, network.hold_graph(live.graph, live.settings, workspace.picture)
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
        declined=live.record.declined().tolist() or None,
        legend=_LEGEND,
        tints=tints(workspace, graph),
    )


def _what_it_rests_on(workspace: Workspace, live: LiveCampaign, advice: Advice) -> None:
    if fit := advice.learned:
        sentences = [fit.sentences()[0], *fit.cautions, guess_sentence(live.graph, learned=True) or ""]
        paragraph(f"<b>Learned so far.</b> {escaped(' '.join(sentences))}", "sl-guess")
    elif advice.seeds:
        guess_and_weaker(workspace, live)


def show_advice(workspace: Workspace, adviser: Adviser) -> None:
    live, job = adviser.live, adviser.job
    advice = live.advice

    def so_far() -> None:
        if live.advice and not advice:  # the form and the picture need the seeds too
            st.rerun()
        if live.advice:
            bullets([*live.advice.sentences(), *live.advice.notes])

    with st.container():
        if advice and advice.surprise:
            paragraph(escaped(advice.surprise), "sl-verdict")
        if advice and advice.seeds:
            paragraph(f"Seed next: {names(advice.seeds, 200)}", "sl-title" if len(advice.seeds) <= 6 else "sl-lead")
    with st.container():
        follow(job, "advice", so_far=so_far)
    with st.container():
        ahead = live.advice and live.advice.forecast
        partial = not advice or (advice.seeds and (not ahead or ahead.simulations < ahead.planned))
        if partial and not (job and job.running):
            st.button("Work out the rest" if advice else "Work out the advice", on_click=adviser.start)
        if advice:
            _what_it_rests_on(workspace, live, advice)
