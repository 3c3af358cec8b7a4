"""The parts of the Live campaign page."""

from functools import partial

import numpy as np
import streamlit as st

from seedlab.campaigns import LiveCampaign
from seedlab.errors import SettingsError, counted
from seedlab.graph import find_nodes
from seedlab.runtime import NOTHING, Array, thread_count
from seedlab.settings import Settings
from ui import network
from ui.jobs.adviser import Adviser
from ui.network.frames import cascade_frame
from ui.state.workspace import Workspace
from ui.views.people import people_form, picked
from ui.widgets.progress import follow
from ui.widgets.text import bullets, help_line, paragraph, table
from ui.wording import palette, tables
from ui.wording.markup import escaped, literal, names

_LEGEND = {
    "node:chosen": "Seed next, or picked",
    "node:freshSeed": "Seed",
    "node:fresh": "Adopted last round",
    "node:earlier": "Adopted earlier",
    "node:inactive": "Not yet",
}


def current_adviser(workspace: Workspace, settings: Settings) -> Adviser | None:
    """None while a campaign with reports belongs to another graph: it is never dropped without being asked."""
    graph, adviser = workspace.graph, workspace.live.adviser
    if adviser and adviser.live.graph.fingerprint == graph.fingerprint:
        return adviser if adviser.live.settings == settings else workspace.live.advise(adviser.live.changed(settings))
    if adviser and (len(adviser.live.active()) or len(adviser.live.unseedable())):
        st.warning(f"Your campaign runs on another graph, or other probabilities: {literal(adviser.live.graph.name)}.")
        with st.container(horizontal=True):
            st.button("Go back to that graph", type="primary", on_click=workspace.resume_live, args=(adviser.live,))
            if list(graph.labels) == list(adviser.live.graph.labels) and st.button("Carry it over to this graph"):
                workspace.live.advise(adviser.live.changed(settings, graph))
                st.rerun()
            st.button("Discard it and start anew", on_click=setattr, args=(workspace.live, "adviser", None))
        return None
    return workspace.live.advise(LiveCampaign(graph, settings, NOTHING, NOTHING, thread_count(None)))


def live_picture(workspace: Workspace, live: LiveCampaign) -> None:
    graph, scene = live.graph, network.hold_graph(live.graph)
    cascades = [played.cascade for played in live.rounds]
    frame = cascade_frame(graph, scene, cascades, palette.colour(live.settings.strategy), "live", live.settings.eta)
    ringed = [*(live.advice.seeds if live.advice else ()), *picked(workspace, "adopted")]

    def toggle(node: int) -> None:
        label, already = graph.labels[node], picked(workspace, "adopted")
        workspace.live.entry("adopted").picked = [name for name in already if name != label] + [label] * (
            label not in already
        )

    chosen = find_nodes(graph.labels, ringed).tolist() if scene.whole else []
    network.draw(
        frame, "live", height="max(360px, 100vh - 90px)", on_click=toggle, chosen=chosen, blocked=[], legend=_LEGEND
    )


def show_advice(adviser: Adviser) -> None:
    job, advice = adviser.job, adviser.live.advice
    running = bool(job and job.running)
    with st.container():
        for note in adviser.notes:
            st.info(literal(note))
        if advice and advice.seeds:
            paragraph(f"Seed next: {names(advice.seeds, 200)}", "sl-title")
        if advice:
            bullets([*advice.sentences(), *advice.notes])
        follow(job, "advice", redraw_every=None if advice else 0.5)
        if running and job and not job.running:
            st.rerun()
        if not running and (advice is None or (advice.seeds and advice.forecast is None)):
            st.button("Work out the advice", on_click=adviser.start)


def report_form(workspace: Workspace, live: LiveCampaign) -> None:
    advised = list(live.advice.seeds) if live.advice else []
    hint, key = "Did a seed say no? Name them here", f"declined-{len(live.reports)}"
    declined = st.multiselect("Seeds who said no", advised, key=key, placeholder=hint, label_visibility="collapsed")

    def record(adopted: list[str]) -> None:
        updated = live.changed()
        notes = updated.report([seed for seed in advised if seed not in declined], adopted, declined)
        workspace.live.advise(updated, notes)

    paragraph("<b>Who else has adopted since?</b>")
    people_form(workspace, "adopted", "Record this round", record)


def undo(workspace: Workspace, live: LiveCampaign) -> None:
    updated = live.changed()
    updated.undo()
    workspace.live.advise(updated)


def history_and_start(workspace: Workspace, live: LiveCampaign) -> None:
    labels = live.graph.labels

    def change(part: str, nodes: Array) -> None:
        updated = live.changed()
        setattr(updated, part, nodes)
        workspace.live.advise(updated)

    def add(part: str, people: list[str]) -> None:
        if part == "already_active" and live.reports:
            raise SettingsError("The campaign has begun, so report these people as a round.")
        change(part, np.union1d(getattr(live, part), find_nodes(labels, people)))

    sections = {
        "already_active": ("Active from the start", "They count toward η, and are taken to have had their effect."),
        "excluded": ("Cannot be seeded", "They are never advised, but can still be influenced."),
    }
    for part, (title, about) in sections.items():
        nodes = getattr(live, part)
        section = st.expander(title, key=f"section-{part}", on_change="rerun")
        if section.open:
            with section:
                paragraph(f"{escaped(counted(len(nodes), 'person', 'people'))}. {names(labels.of(nodes), 30)}")
                help_line(about)
                people_form(workspace, part, "Add them", partial(add, part))
                st.button(
                    "Clear the list",
                    key=f"clear-{part}",
                    disabled=not len(nodes),
                    on_click=change,
                    args=(part, NOTHING),
                )
    if aside := workspace.live.set_aside:
        label = f"Switch back to the campaign that was open before ({counted(len(aside.reports), 'round')})"
        st.button(label, on_click=workspace.resume_live, args=(aside,))
    if live.reports:
        table(tables.rounds(live.rounds[: None if len(live.already_active) else 0 : -1], 4))
