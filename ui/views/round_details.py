"""The tabs beside the network in Step through."""

from collections.abc import Sequence

import streamlit as st

from seedlab.campaigns import Campaign, Round
from ui import charts
from ui.session.menu import PAGES
from ui.widgets.text import help_line, paragraph, table
from ui.wording import narration, palette, tables
from ui.wording.markup import Markup, bar, escaped, name

_ROUNDS_LISTED = 500


def candidates_table(played: Round, colour: str) -> None:
    evidence, seeds = played.evidence, set(played.seeds)
    best = max((candidate.estimate for candidate in evidence.candidates), default=0) or 1
    table(
        [
            {
                "Node": Markup(f"{name(candidate.label)} ★") if candidate.label in seeds else escaped(candidate.label),
                evidence.measure.capitalize(): f"{candidate.estimate:,.{0 if evidence.method == 'degree' else 2}f}",
                "": bar(candidate.estimate / best, colour if candidate.label in seeds else palette.GUIDE),
            }
            for candidate in evidence.candidates
        ]
    )
    if evidence.measure in narration.MEASURES:
        overlap = " Each is estimated alone; a batch avoids seeds that overlap." if played.seed_count > 1 else ""
        help_line(narration.MEASURES[evidence.measure] + overlap)


def _why(campaign: Campaign, rounds: Sequence[Round], colour: str) -> None:
    paragraph(narration.why(rounds[-1]))
    candidates_table(rounds[-1], colour)


def _bounds(campaign: Campaign, rounds: Sequence[Round], colour: str) -> None:
    checks = rounds[-1].evidence.checks
    if checks:
        charts.show(charts.closing_bounds(checks, colour), "bounds")
        help_line("The samples double until the lower bound on the choice's spread is high enough.")
    else:
        help_line("This round has no bounds.")
    if campaign.settings.strategy.startswith("asti"):
        help_line(narration.guarantee(campaign.settings))


def _spread(campaign: Campaign, rounds: Sequence[Round], colour: str) -> None:
    charts.show(charts.spread_by_seed(rounds, colour), "spread")


def _rounds(campaign: Campaign, rounds: Sequence[Round], colour: str) -> None:
    table(tables.rounds(rounds[: -_ROUNDS_LISTED - 1 : -1], 2))
    if len(rounds) > _ROUNDS_LISTED:
        help_line(f"These are the latest {_ROUNDS_LISTED} rounds. The slider brings up earlier ones.")


_TABS = {"Why this seed": _why, "Bounds": _bounds, "Spread by seed": _spread, "Rounds": _rounds}


def round_details(campaign: Campaign, shown: int) -> None:
    """Only the open tab is computed, which keeps a click on Next quick."""
    rounds, colour = campaign.rounds[:shown], palette.colour(campaign.settings.strategy)
    for tab, content in zip(st.tabs(list(_TABS), key="details", on_change="rerun"), _TABS.values(), strict=True):
        with tab:
            if tab.open and rounds:
                content(campaign, rounds, colour)
            elif tab.open:
                help_line(
                    "A seed is a node that is activated on purpose. It may activate its neighbours, and they theirs. "
                    "The aim is to reach η nodes with few seeds."
                )
                st.page_link(
                    PAGES["Learn"], label="New to this? Six short lessons explain it.", icon=":material/school:"
                )
