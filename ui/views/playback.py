"""The buttons and the slider that move through the rounds, and the picture that they move."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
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

_MARK_IDLE = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
_IDLE_STYLE = """
.st-key-transport button[aria-disabled=true] { opacity: 0.4; filter: grayscale(1); cursor: not-allowed; }
.st-key-idle-buttons { display: none; }
"""


def _buttons(stepper: Stepper, shown: int, busy: bool) -> None:
    def button(label: str, icon: str, key: str, action: Callable[[], None], **more: Any) -> None:
        st.button(label, icon=f":material/{icon}:", key=key, on_click=action, **more)

    ended = stepper.at_end
    button("Back", "chevron_left", "round-back", partial(stepper.move, -1))
    button("Next", "chevron_right", "round-next", partial(stepper.move, 1), type="primary")
    label, icon = ("Pause", "pause") if stepper.playing else ("Autoplay", "play_arrow")
    button(label, icon, "play", stepper.toggle_play, width=112)
    button("Run to the end", "last_page", "round-last", partial(stepper.jump, None))
    button("Reset", "replay", "round-first", partial(stepper.jump, 0))
    idle = {"round-back": not shown, "round-next": ended, "round-last": ended or busy, "round-first": not shown}
    mark = st.components.v2.component("seedlab_idle", js=_MARK_IDLE, css=_IDLE_STYLE, isolate_styles=False)
    mark(key="idle-buttons", data=idle)


def transport(workspace: Workspace, stepper: Stepper, page: object = None) -> int:
    """Returns the round to show. A job may add rounds while the page is drawn, so it is read just once."""
    if workspace.arrival.round is not None:
        stepper.go_to(workspace.arrival.round)
        workspace.arrival.round = None
    stepper.settle()
    shown, last, busy = stepper.shown, stepper.played, stepper.busy
    publish(workspace, page=page, round=shown)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="transport"):
        _buttons(stepper, shown, busy)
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


def _without_lists(data: dict[str, Any]) -> dict[str, Any]:
    """Streamlit imports pandas to see whether a list is a table."""
    return {name: tuple(value) if isinstance(value, list) else value for name, value in data.items()}


def picture(stepper: Stepper, campaign: Campaign, scene: Scene, shown: int, key: str, **options: Any) -> None:
    """Autoplay goes on when the first campaign's picture has unfolded."""
    cascades = [played.cascade for played in campaign.rounds[:shown]]
    colour = palette.colour(campaign.settings.strategy)
    frame = cascade_frame(
        campaign.graph, scene, cascades, colour, stepper.identity, campaign.eta, settled=shown > len(cascades)
    )
    if campaign.realization.willing is not None:
        options["declined"] = [node for played in campaign.rounds[:shown] for node in played.declined.tolist()]
    if campaign.settings.counts_outside:
        options["outside"] = True
    leads = campaign is max(stepper.campaigns, key=lambda one: min(len(one.rounds), shown))
    frame, options = _without_lists(frame), _without_lists(options)
    network.draw(frame, key, on_played=stepper.keep_playing if stepper.playing and leads else None, **options)


def progress_bar(campaign: Campaign, shown: int, title: str = "") -> None:
    standing = campaign.standing(shown)
    brief_meter(standing, campaign.settings, title)
    if standing.groups:
        group_bars(standing, campaign.settings)


def send_next_picture(stepper: Stepper, scene: Scene, shown: int) -> None:
    """Call it last, so that nothing waits for it. A click on Next then needs no answer from the server to draw."""
    campaign, frame = stepper.campaigns[0], None
    if not stepper.playing and scene.whole and (upcoming := stepper.upcoming(shown)):
        cascades = [*(played.cascade for played in campaign.rounds[:shown]), upcoming]
        colour = palette.colour(campaign.settings.strategy)
        frame = _without_lists(cascade_frame(campaign.graph, scene, cascades, colour, stepper.identity, campaign.eta))
    network.hold_ahead(f"{stepper.identity}/{shown}", frame)
