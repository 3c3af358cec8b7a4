"""Strategies side by side on one realization."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from seedlab.campaigns import Campaign, activation_rows
from seedlab.errors import counted
from seedlab.experiments import csv_text
from seedlab.settings import NO_TARGET, Settings, amount
from seedlab.strategies import blind_sentence
from ui import network
from ui.state.workspace import Workspace
from ui.views.colouring import tints
from ui.views.guessed import guess_and_weaker, guess_line
from ui.views.playback import picture, progress_bar, transport
from ui.views.saving import download
from ui.widgets.text import help_line, paragraph
from ui.wording import narration, palette
from ui.wording.markup import swatch
from ui.wording.summaries import file_stem

_ABREAST = 3


def _titles(campaigns: Sequence[Campaign]) -> str:
    return " and ".join(palette.title(one.settings.strategy) for one in campaigns)


def _verdict(campaigns: Sequence[Campaign]) -> str:
    """Only those that reached η can win."""
    settings = campaigns[0].settings
    if settings.eta == NO_TARGET:
        most = max(reaches := [one.standing().reach for one in campaigns])
        best = [one for one, reach in zip(campaigns, reaches, strict=True) if reach == most]
        return f"<b>{_titles(best)}</b> reached the most: {most:,}. One realization is partly luck."
    arrived = [campaign for campaign in campaigns if campaign.reached]
    if not arrived:
        return "No strategy reached η on this realization."
    least = min(campaign.cost for campaign in arrived)
    price = f"least cost: {amount(least)}" if settings.cost else f"fewest: {counted(round(least), 'seed')}"
    winners = _titles([one for one in arrived if one.cost == least])
    return f"<b>{winners}</b> reached η with the {price}. One realization is partly luck."


def _as_csv(campaigns: Sequence[Campaign]) -> str:
    return csv_text(
        [
            {"strategy": "", **row} | {"strategy": one.settings.strategy}
            for one in campaigns
            for row in activation_rows(one.graph, one.rounds)
        ]
    )


def race(workspace: Workspace, settings: Settings, strategies: Sequence[str]) -> None:
    stepper = workspace.stepper([replace(settings, strategy=strategy) for strategy in strategies])
    campaigns = stepper.campaigns
    scene = network.hold_graph(workspace.graph, settings)
    shown = transport(workspace, stepper, workspace.compare)
    colours = tints(workspace, workspace.graph)
    abreast = min(len(campaigns), _ABREAST if len(campaigns) != 4 else 2)
    for first in range(0, len(campaigns), abreast):
        for place, (column, campaign) in enumerate(zip(st.columns(abreast), campaigns[first:], strict=False), first):
            strategy, own = campaign.settings.strategy, min(shown, len(campaign.rounds))
            with column:
                progress_bar(campaign, shown, f"<b>{swatch(palette.colour(strategy), palette.title(strategy))}</b><br>")
                picture(
                    stepper,
                    campaign,
                    scene,
                    shown,
                    f"race-{place}",
                    height="max(300px, 100vh - 380px)",
                    legend={},
                    tints=colours and {**colours, "titles": [], "more": 0},
                )
                paragraph(
                    narration.standing(campaign, own)
                    if own or campaign.finished
                    else "Press <b>Next</b> or <b>Play</b>."
                )
                if blind := blind_sentence(campaign.settings):
                    help_line(blind)
    network.legend("race-legend", scene, tints=colours, declined=None if settings.accept is None else [])
    if not stepper.at_end:
        guess_line(workspace.graph)
    else:
        with st.container(horizontal=True, vertical_alignment="center"):
            paragraph(_verdict(campaigns), "sl-lead")
            download(
                "Download CSV",
                lambda: _as_csv(campaigns).encode("utf-8-sig"),
                f"{file_stem(campaigns[0], kind='race')}.csv",
            )
        guess_and_weaker(workspace, campaigns[0], f"For {palette.title(strategies[0])}:")
