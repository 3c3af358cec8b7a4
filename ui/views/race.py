"""Strategies side by side on one realization."""

import math
from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from seedlab.campaigns import Campaign
from seedlab.errors import counted
from seedlab.settings import NO_TARGET, UNNAMED_LIST, Settings, amount
from seedlab.strategies import blind_sentence, find_strategy
from ui import network
from ui.jobs.stepper import Stepper
from ui.session.visitors import note_visit
from ui.state.workspace import Workspace
from ui.views.colouring import tints
from ui.views.guessed import guess_and_weaker, guess_line
from ui.views.playback import picture, progress_bar, transport
from ui.widgets.text import help_line, paragraph
from ui.wording import narration, palette
from ui.wording.markup import escaped, names, swatch

_ABREAST = 5


def _titles(campaigns: Sequence[Campaign]) -> str:
    return names([palette.title(one.settings.strategy) for one in campaigns], len(campaigns))


def _verdict(campaigns: Sequence[Campaign]) -> str:
    """Only those that reached η can win."""
    settings = campaigns[0].settings
    if settings.eta == NO_TARGET:
        most = max(reaches := [one.standing().reach for one in campaigns])
        best = [one for one, reach in zip(campaigns, reaches, strict=True) if reach == most]
        return f"{_titles(best)} reached the most: {most:,}. One realization is partly luck."
    arrived = [campaign for campaign in campaigns if campaign.reached]
    if not arrived:
        return "No strategy reached η on this realization."
    least = min(campaign.cost for campaign in arrived)
    price = f"least cost: {amount(least)}" if settings.cost else f"fewest: {counted(round(least), 'seed')}"
    winners = _titles([one for one in arrived if one.cost == least])
    return f"{winners} reached η with the {price}. One realization is partly luck."


def _headline(campaigns: Sequence[Campaign], shown: int, ended: bool) -> None:
    """It stands above the pictures, where no number of strategies can push it off the screen."""
    going = sum(shown < len(one.rounds) or not one.finished for one in campaigns)
    with st.container(vertical_alignment="center", key="race-headline"):
        if ended:
            paragraph(_verdict(campaigns), "sl-lead sl-verdict")
        elif shown:
            racing = counted(len(campaigns), "strategy", "strategies")
            paragraph(f"Round {shown:,}: {going} of {racing} still seeding.", "sl-lead")
        else:
            paragraph("All face the same realization. Press <b>Next</b> or <b>Autoplay</b>.", "sl-lead")


def race(workspace: Workspace, settings: Settings, strategies: Sequence[str]) -> None:
    stepper = workspace.stepper([replace(settings, strategy=strategy) for strategy in strategies])
    _lanes(workspace, stepper, network.hold_graph(workspace.graph, settings, workspace.picture))


@st.fragment
def _lanes(workspace: Workspace, stepper: Stepper, scene: network.Scene) -> None:
    """A click in here redraws neither the menu nor the sidebar, and does not send the graph again."""
    note_visit(workspace)
    campaigns, settings = stepper.campaigns, stepper.campaigns[0].settings
    shown = transport(workspace, stepper, workspace.compare)
    _headline(campaigns, shown, ended := stepper.at_end)
    colours = tints(workspace, workspace.graph)
    rows = math.ceil(len(campaigns) / _ABREAST)
    abreast = math.ceil(len(campaigns) / rows)
    list_row = 56 * any(str(one.settings.strategy) == UNNAMED_LIST for one in campaigns)  # pixels
    height = f"max(260px, 100vh - {420 + list_row}px)" if rows == 1 else f"max(150px, 50vh - {216 + list_row // 2}px)"
    with st.container(key=f"lanes-{abreast}"):
        for place, campaign in enumerate(campaigns):
            strategy, own = campaign.settings.strategy, min(shown, len(campaign.rounds))
            title = swatch(palette.colour(strategy), palette.title(strategy))
            with st.container(gap="xxsmall"):
                progress_bar(campaign, shown, f'<h2 title="{escaped(palette.title(strategy))}">{title}</h2>')
                picture(
                    stepper,
                    campaign,
                    scene,
                    shown,
                    f"race-{place}",
                    height=height,
                    legend={},
                    choices=not place,
                    tints=colours and {**colours, "titles": []},
                )
                if shown or (campaign.finished and not campaign.rounds):
                    paragraph(narration.standing(campaign, own))
                else:
                    help_line(find_strategy(strategy).summary)
                if blind := blind_sentence(campaign.settings):
                    help_line(blind)
    noes: list[int] | None = None if campaigns[0].realization.willing is None else []
    network.legend("race-legend", scene, tints=colours, declined=noes, outside=settings.counts_outside)
    if ended:
        guess_and_weaker(workspace, campaigns[0])
    else:
        guess_line(workspace.graph, campaigns[0].settings)
