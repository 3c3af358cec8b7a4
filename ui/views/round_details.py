"""The tabs beside the network in Step through."""

from collections.abc import Sequence

import streamlit as st

from seedlab.campaigns import Campaign, Round
from ui import charts
from ui.session.menu import PAGES
from ui.widgets.text import help_line, paragraph, table
from ui.wording import narration, palette, tables
from ui.wording.markup import Markup, bar, escaped, name, unseen

_ROUNDS_LISTED = _SEEDS_LISTED = 500


def candidate_rows(played: Round, colour: str) -> tables.Rows:
    """The round's own seeds in the order of their choosing, and then the best of those who were passed over."""
    evidence, seeds = played.evidence, played.seeds
    estimates = {candidate.label: candidate.estimate for candidate in evidence.candidates}
    brought = dict(zip(seeds, played.spread_by_seed(), strict=True))
    best = max([0, *estimates.values()]) or 1
    whole = all(float(value).is_integer() for value in estimates.values())
    form = ",.0f" if whole else ",.2f" if best >= 1 else ".3g"
    # It may be the name of one of the user's columns, and must not pass for another of the headings.
    heading = Markup(f"<bdi>{escaped(evidence.measure[:1].upper() + evidence.measure[1:])}</bdi>")
    rows = []
    for label in [*seeds[:_SEEDS_LISTED], *(label for label in estimates if label not in brought)]:
        row: dict[str, object] = {"Node": Markup(f"{name(label)}&nbsp;★") if label in brought else label}
        if estimates:
            known = label in estimates
            row[heading] = format(estimates[label], form) if known else "–"
            tone = colour if label in brought else palette.GUIDE
            row[unseen("As a bar")] = bar(estimates[label] / best, tone) if known else ""
        if len(seeds) > 1:
            row["Activated"] = "" if label not in brought else f"{brought[label]:,}" if brought[label] else "said no"
        rows.append(row)
    return rows


def _why(campaign: Campaign, rounds: Sequence[Round], colour: str) -> None:
    played = rounds[-1]
    evidence, count = played.evidence, len(played.seed_nodes)
    paragraph(narration.why(played))
    if evidence.candidates or count > 1:
        table(candidate_rows(played, colour), "sl-candidates")
    lines = [
        narration.MEASURES.get(evidence.measure, ""),
        "These are estimates, so close ones are in effect tied." * bool(evidence.samples and evidence.candidates),
        "Each is estimated alone; a batch avoids seeds that overlap."
        * (count > 1 and evidence.measure in narration.MEASURES),
        "A dash means that no estimate was kept."
        * bool(evidence.candidates and set(played.seeds) - {one.label for one in evidence.candidates}),
        f"These are the first {_SEEDS_LISTED:,} of {count:,} seeds; Save gives them all." * (count > _SEEDS_LISTED),
    ]
    if any(lines):
        help_line(" ".join(filter(None, lines)))


def _bounds(campaign: Campaign, rounds: Sequence[Round], colour: str) -> None:
    checks = rounds[-1].evidence.checks
    if checks:
        charts.show(charts.closing_bounds(checks, colour), "bounds")
        help_line("The samples double until the lower bound on the choice's spread is high enough.")
    else:
        help_line("This round has no bounds.")
    if campaign.settings.strategy.startswith("asti") and not campaign.graph.survey:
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
                st.page_link(PAGES["Learn"], label="New to this? Short lessons explain it.", icon=":material/school:")
