"""Strategies side by side on one realization."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from seedlab.campaigns import Campaign, activation_rows
from seedlab.errors import counted
from seedlab.experiments import csv_text
from seedlab.settings import Settings
from ui import network
from ui.state.workspace import Workspace
from ui.views.colouring import tints
from ui.views.guessed import guess_and_weaker, guess_line
from ui.views.playback import picture, progress_bar, transport
from ui.views.saving import download
from ui.widgets.text import paragraph
from ui.wording import narration, palette
from ui.wording.markup import swatch
from ui.wording.summaries import file_stem

_ABREAST = 3


def _verdict(campaigns: Sequence[Campaign]) -> str:
    """Only those that reached η can win."""
    arrived = [campaign for campaign in campaigns if campaign.reached]
    if not arrived:
        return "No strategy reached η on this realization."
    fewest = min(campaign.seed_count for campaign in arrived)
    winners = " and ".join(palette.title(one.settings.strategy) for one in arrived if one.seed_count == fewest)
    return f"<b>{winners}</b> reached η with the fewest: {counted(fewest, 'seed')}. One realization is partly luck."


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
                paragraph(narration.standing(campaign, own) if own else "Press <b>Next</b> or <b>Play</b>.")
    network.legend("race-legend", scene, tints=colours)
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
