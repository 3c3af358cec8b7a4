"""Whom to seed next, in words and in the picture."""

import streamlit as st

from seedlab.campaigns import Advice, LiveCampaign, remarks_of
from seedlab.diffusion import NO_PARENT, guess_sentence
from seedlab.errors import without_flags
from seedlab.graph import find_nodes
from seedlab.plans import Chance
from seedlab.runtime import Range
from seedlab.saved import csv_bytes
from seedlab.settings import Settings, amount
from ui import network
from ui.jobs.adviser import Adviser
from ui.network.frames import cascade_frame
from ui.state.workspace import Workspace
from ui.views.colouring import tints
from ui.views.guessed import guess_and_weaker
from ui.views.saving import download
from ui.widgets.progress import follow
from ui.widgets.text import Tile, bullets, paragraph, tiles
from ui.wording import palette
from ui.wording.markup import escaped, names
from ui.wording.summaries import file_stem

_FEW_NAMES, _NAMES_SHOWN = 3, 14
_LEGEND = {
    "node:chosen": "Seed next, or picked",
    "node:freshSeed": "Seed",
    "node:fresh": "Adopted last round",
    "node:earlier": "Adopted earlier",
    "node:inactive": "Not yet",
}


def live_picture(workspace: Workspace, live: LiveCampaign) -> None:
    graph, scene = live.graph, network.hold_graph(live.graph, live.settings, workspace.picture)
    draft = workspace.live.correction or workspace.live.draft
    cascades = live.record.cascades(graph)
    frame = cascade_frame(graph, scene, cascades, palette.colour(live.settings.strategy), "live", live.settings.eta)

    def toggle(node: int) -> None:
        if graph.labels[node] not in draft.seeded.names:
            draft.adopted.toggle(graph.labels[node])
            draft.keep_apart(draft.adopted)

    ringed = [
        label for label in (*draft.seeded.names, *draft.adopted.names, *draft.unheard.names) if label in graph.labels
    ]
    network.draw(
        frame,
        "live",
        height="max(360px, 100vh - 130px)",
        on_click=toggle,
        chosen=find_nodes(graph.labels, ringed).tolist() if scene.whole else [],
        blocked=[],
        declined=live.record.declined().tolist() or None,
        outside=any(NO_PARENT in one.parents for one in cascades),
        legend=_LEGEND,
        tints=tints(workspace, graph),
    )


def _span(title: str, found: Range) -> Tile:
    return Tile(title, amount(found.median), f"{amount(found.low)} to {amount(found.high)}" * (found.low < found.high))


def _figures(advice: Advice, settings: Settings) -> None:
    ahead, shown = advice.forecast, [_span("Round adds", advice.adopters)]
    if settings.cost:
        shown.append(Tile("Round costs", amount(advice.cost)))
    if ahead and (ahead.misses < ahead.simulations or ahead.cost):
        shown.append(_span("Seeds to go", Range(ahead.low, ahead.median, ahead.high)))
        if ahead.rounds and ahead.round_counts != ahead.seed_counts:
            shown.append(_span("Rounds to go", ahead.rounds))
        if ahead.cost and settings.cost:
            shown.append(_span("Cost to go", ahead.cost))
        if ahead.reach and not advice.targeted:
            shown.append(_span("Reach in the end", ahead.reach))
    if advice.chance is not None:
        shown.append(Tile("Chance of the target", f"{advice.chance:.0%}", "in this last round"))
    elif ahead and advice.targeted and (ahead.misses or settings.rounds or settings.budget):
        chance = Chance(ahead.simulations - ahead.misses, ahead.simulations)
        shown.append(Tile("Chance of the target", chance.percent(), chance.text()))
    tiles(shown)
    if ahead and advice.targeted and 2 * ahead.misses > ahead.simulations:
        paragraph(f"<b>{escaped(ahead.sentences()[0])}</b>", "sl-trouble")


def _names(live: LiveCampaign, advice: Advice) -> None:
    many = len(advice.seeds) > _FEW_NAMES
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        paragraph(f"Seed next: {names(advice.seeds, _NAMES_SHOWN)}", "sl-lead" if many else "sl-title")
        if many or live.can_refuse:
            download("Download the names", lambda: csv_bytes(live.sheet_rows()), f"{file_stem(live)}-field-sheet.csv")


def show_advice(adviser: Adviser) -> None:
    """Short, so that the form below it stays in sight."""
    live, job = adviser.live, adviser.job
    advice = live.advice

    def so_far() -> None:
        if live.advice and not advice:  # the form and the picture need the seeds too
            st.rerun()
        if live.advice and live.advice.goes_on:
            _figures(live.advice, live.settings)
        elif live.advice:
            bullets(map(without_flags, [*live.advice.sentences(), *live.advice.notes]))

    with st.container():
        if advice and advice.surprise:
            paragraph(escaped(advice.surprise), "sl-verdict")
        if advice and advice.seeds:
            _names(live, advice)
        elif advice and advice.goes_on:
            paragraph("Approach nobody now, and see who adopts by themselves.", "sl-lead")
    with st.container(gap="xxsmall"):
        follow(job, "advice", so_far=so_far)
        ahead = live.advice and live.advice.forecast
        unfinished = not advice or (advice.goes_on and (not ahead or ahead.simulations < ahead.planned))
        if unfinished and not (job and job.running):
            st.button("Work out the rest" if advice else "Work out the advice", on_click=adviser.start)


def what_it_rests_on(workspace: Workspace, live: LiveCampaign) -> None:
    if not (advice := live.advice):
        return
    if fit := advice.learned:
        sentences = [fit.sentences()[0], *(fit.on_the_groups() if fit.group_spread.low else ())]
        sentences += [*(() if fit.past else fit.cautions), *remarks_of(live.graph, live.settings)]
        told = " ".join(filter(None, [*sentences, guess_sentence(live.graph, live.settings.model, learned=True)]))
        paragraph(f"<b>Learned {'from a past campaign' if fit.past else 'so far'}.</b> {escaped(told)}", "sl-guess")
    elif advice.seeds:
        if remarks := remarks_of(live.graph, live.settings):
            paragraph(escaped(" ".join(remarks)), "sl-guess")
        guess_and_weaker(workspace, live)
    if advice.goes_on:
        with st.expander("The figures in words, and what they assume"):
            bullets(map(without_flags, [*advice.sentences(), *advice.notes]))
