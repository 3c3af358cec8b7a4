"""What a sweep will answer, for the page that has no results yet."""

from urllib.parse import quote

import streamlit as st

from seedlab.errors import counted
from seedlab.experiments import Grid
from seedlab.settings import NO_TARGET
from ui.state.experiments_page import TABS
from ui.widgets.text import help_line, paragraph
from ui.wording import palette
from ui.wording.markup import escaped, names

_AXES = "M8 2V54H156"
# The shape of each tab, as a grey outline and a coloured one. They hold no data and favour no strategy.
_SKETCHES = (
    (_AXES, "M20 46L62 38L104 27L146 10M20 49L62 44L104 36L146 25"),
    ("M8 14H156M8 28H156M8 42H156M52 2V54", "M66 21h22M116 21h22M66 35h22M116 35h22M66 49h22M116 49h22"),
    (f"{_AXES}M14 34{'h10m8 0' * 8}", "M24 24h3M46 14h3M68 28h3M90 43h3M112 20h3M134 26h3"),
    (_AXES, "M18 8C34 36 64 44 148 48"),
    (_AXES, "M22 10L48 30L88 41L144 45M22 7v6M48 27v6M88 38v6M144 42v6"),
    ("M8 14H156M8 28H156M8 42H156", "".join(f"M12 {y}h34M70 {y}h16M116 {y}h26" for y in (21, 35, 49))),
)


def _sketch(outline: str, marks: str) -> str:
    drawing = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 160 58" fill="none" stroke-linecap="round">'
        f'<path d="{outline}" stroke="{palette.GUIDE}"/>'
        f'<path d="{marks}" stroke="{palette.NEUTRAL}" stroke-width="2.5"/></svg>'
    )
    return f'<img alt="" src="data:image/svg+xml,{quote(drawing)}">'


def questions(grid: Grid) -> list[str]:
    """As HTML, one for each of the tabs."""
    first, *rivals = map(palette.title, grid["strategy"])
    aimless = grid["eta"] == (NO_TARGET,)
    price = "What does each strategy spend" if any(grid["cost"]) else "How many seeds does each strategy need"
    varied = len(grid["batch"]) > 1 or len(grid["rounds"]) > 1
    return [
        "How many people does each strategy reach?"
        if aimless
        else f"{price}, and how does that grow with η?"
        if len(grid["eta"]) > 1
        else f"{price}? Give several values of η to see that grow.",
        f"By how much {'do' if len(rivals) > 1 else 'does'} {names(rivals, 3)} differ from {names([first])}, "
        "and is that more than luck?"
        if rivals
        else f"How much better or worse than {names([first])} is another choice? Add a strategy to see.",
        "How much does the reach depend on luck?" if aimless else "Does a strategy ever miss η, or go far beyond it?",
        "How much does the first seed bring, and how little the last?",
        "What does it cost in seeds to finish in fewer rounds?" + " Give several batch sizes to see." * (not varied),
        "What are the figures to quote, with their ranges and intervals?",
    ]


def sweep_preview(grid: Grid | None) -> None:
    if grid:
        paragraph(
            f"From {counted(grid.realizations, 'realization')}, shared by all, the sweep will answer these "
            "questions, each on its own tab.",
            "sl-lead",
        )
        cards = [
            f"<li>{_sketch(*sketch)}<h2>{escaped(tab)}</h2><p>{question}</p></li>"
            for tab, question, sketch in zip(TABS, questions(grid), _SKETCHES, strict=True)
        ]
        st.html(f'<ul class="sl-cards">{"".join(cards)}</ul>')
    help_line(
        "A sweep runs every combination of the settings in the sidebar; put commas between several values. It goes on "
        "in the background, and results appear here as they arrive, even if you change page or reload."
    )
