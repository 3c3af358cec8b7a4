"""What stands next to a number that rests on guessed probabilities."""

from collections.abc import Hashable

import streamlit as st

from seedlab.campaigns import Campaign, LiveCampaign, remarks_of
from seedlab.diffusion import guess_sentence, is_guessed
from seedlab.experiments import Comparison, if_weaker
from seedlab.graph import Graph
from seedlab.settings import Settings
from ui.jobs.job import spare_threads
from ui.state.workspace import Workspace
from ui.widgets.progress import watch
from ui.widgets.text import paragraph
from ui.wording import palette
from ui.wording.markup import escaped


def _question(work: Campaign | Comparison | LiveCampaign) -> Hashable:
    return (work.graph, work.settings) if isinstance(work, Campaign) else work


def _on_one_realization(run: Campaign) -> str:
    """There weaker ties can take fewer seeds, which would look like a mistake."""
    return f"For {palette.title(run.settings.strategy)} on this one realization, so partly luck:"


def guess_line(graph: Graph, settings: Settings) -> None:
    remarks = escaped(" ".join(remarks_of(graph, settings)))
    if settings.learned:
        paragraph(f"These numbers rest on <b>a past campaign</b>. {remarks}", "sl-guess")
    elif remarks:
        paragraph(remarks + " The probabilities are a guess." * is_guessed(graph), "sl-guess")
    elif is_guessed(graph):
        paragraph("These numbers rest on <b>guessed probabilities</b>.", "sl-guess")


def guess_and_weaker(workspace: Workspace, work: Campaign | Comparison | LiveCampaign) -> None:
    """Also what the result becomes at a half and at a quarter of the strength."""
    settings = work.cells[0] if isinstance(work, Comparison) else work.settings
    if isinstance(work, Campaign) and remarks_of(work.graph, settings):  # the others' own sentences say it
        guess_line(work.graph, settings)
    if settings.learned or not (sentence := guess_sentence(work.graph, settings.model)):
        return
    weaker = workspace.weaker
    weaker.ask(_question(work), "Trying weaker ties", lambda monitor: if_weaker(work, spare_threads(), monitor))
    results, job = weaker.results, weaker.job

    def show() -> None:
        lines = [escaped(one.sentence()) for one in results] + ["Trying weaker ties…"] * bool(job and job.running)
        lead = escaped(_on_one_realization(work)) if results and isinstance(work, Campaign) else ""
        paragraph(f"{escaped(sentence)}<br>{lead} {' '.join(f'<span>{line}</span>' for line in lines)}", "sl-guess")

    with st.container():
        watch(job, show)
