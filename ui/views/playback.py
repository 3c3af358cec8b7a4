"""The buttons and the slider that move through the rounds, and the picture that they move."""

from typing import Any

import streamlit as st

from seedlab.campaigns import Campaign
from ui import network
from ui.jobs.stepper import Stepper
from ui.network.frames import cascade_frame
from ui.network.scene import Scene
from ui.session.links import publish
from ui.state.workspace import Workspace
from ui.views.saving import save_menu
from ui.views.standing import brief_meter, group_bars
from ui.widgets.binding import shown_as
from ui.widgets.progress import follow
from ui.wording import palette


def transport(workspace: Workspace, stepper: Stepper, page: object = None) -> int:
    """Returns the round to show. A job may add rounds while the page is drawn, so it is read just once."""
    if workspace.arrival.round is not None:
        stepper.go_to(workspace.arrival.round)
        workspace.arrival.round = None
    stepper.settle()
    shown, last, busy = stepper.shown, stepper.played, stepper.busy
    ended = stepper.at_end
    publish(workspace, page=page, round=shown)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="transport"):
        st.button("Back", icon=":material/chevron_left:", disabled=not shown, on_click=stepper.move, args=(-1,))
        st.button(
            "Next", icon=":material/chevron_right:", type="primary", disabled=ended, on_click=stepper.move, args=(1,)
        )
        label, icon = ("Pause", "pause") if stepper.playing else ("Play", "play_arrow")
        st.button(label, icon=f":material/{icon}:", key="play", width=90, on_click=stepper.toggle_play)
        st.button(
            "Run to the end", icon=":material/last_page:", disabled=ended or busy, on_click=stepper.jump, args=(None,)
        )
        st.button("Reset", icon=":material/replay:", disabled=not shown, on_click=stepper.jump, args=(0,))
        st.space(12)
        st.slider(
            "Round",
            0,
            max(last, 1),
            format="round %d",
            disabled=not last,
            label_visibility="collapsed",
            **shown_as("round", shown, stepper.jump),
        )
        save_menu(workspace, *stepper.campaigns)
    with st.container(key="progress" if busy or (stepper.job and stepper.job.error) else "hidden-progress"):
        follow(stepper.job, "rounds", redraw_every=None)
    if busy and not stepper.busy:
        st.rerun()
    return shown


def picture(stepper: Stepper, campaign: Campaign, scene: Scene, shown: int, key: str, **options: Any) -> None:
    """Autoplay goes on when the first campaign's picture has unfolded."""
    cascades = [played.cascade for played in campaign.rounds[:shown]]
    colour = palette.colour(campaign.settings.strategy)
    frame = cascade_frame(
        campaign.graph, scene, cascades, colour, stepper.identity, campaign.eta, settled=shown > len(cascades)
    )
    if campaign.settings.accept is not None:
        options["declined"] = [node for played in campaign.rounds[:shown] for node in played.declined.tolist()]
    leads = campaign is max(stepper.campaigns, key=lambda one: min(len(one.rounds), shown))
    network.draw(frame, key, on_played=stepper.keep_playing if stepper.playing and leads else None, **options)


def progress_bar(campaign: Campaign, shown: int, title: str = "") -> None:
    standing = campaign.standing(shown)
    brief_meter(standing, campaign.settings, title)
    if standing.groups:
        group_bars(standing, campaign.settings)
