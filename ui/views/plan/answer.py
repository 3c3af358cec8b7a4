"""The decision on one screen, filling in as its simulations arrive."""

from pathlib import Path

import numpy as np
import streamlit as st

from seedlab.campaigns import remarks_of
from seedlab.diffusion import SEED, UNKNOWN_PARENT, Cascade
from seedlab.plans import Plan, recommendation, remedies
from seedlab.runtime import NOTHING
from seedlab.saved import csv_bytes
from seedlab.settings import amount
from ui import network
from ui.network.frames import cascade_frame
from ui.session.menu import PAGES
from ui.state.plan_page import PlanPage
from ui.state.workspace import Workspace
from ui.views.colouring import tints
from ui.views.plan.names import names_table
from ui.views.plan.questions import questions
from ui.views.saving import download, save_menu
from ui.widgets.progress import progress_row, watch
from ui.widgets.text import Tile, help_line, paragraph, tiles
from ui.wording import palette
from ui.wording.markup import escaped
from ui.wording.summaries import file_stem

_MOST_STARS = 80
_QUICK_ARCS = 100_000  # below this, the figures come within a second
_STYLE = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")


def _go_live(workspace: Workspace, plan: Plan) -> None:
    job = workspace.plan.job
    with st.spinner("Working out what the plan expects…"):
        while job and job.running and not plan.figures():
            job.wait(0.05)
    live, earlier = plan.go_live(), " The one that was open is under Recent work." * workspace.live.begun
    kept = workspace.store.new(live)
    kept.store()
    workspace.live.open(kept, plan.graph)
    workspace.live.advise(live).start()
    workspace.live.done = f"The plan is a new live campaign.{earlier} Record a round once you know who adopted."
    st.switch_page(PAGES["Live campaign"])


def actions(workspace: Workspace, plan: Plan) -> None:
    if st.button(
        "Start as a live campaign",
        type="primary",
        icon=":material/flag:",
        disabled=plan.first is None or not (plan.seeds or plan.settings.counts_outside),
    ):
        _go_live(workspace, plan)
    if plan.seeds:
        download("Download the names", lambda: csv_bytes(plan.sheet_rows()), f"{file_stem(plan)}-field-sheet.csv")
    save_menu(workspace, plan)


def _figures(plan: Plan) -> None:
    if not (own := plan.figures()):
        return
    titles = {"cost": "Cost in all"} if plan.settings.cost else {}
    titles |= {"seed_count": "People to approach"} | (
        {} if plan.inputs.targeted and own.chance.share >= 0.8 else {"reach": "People reached"}
    )
    shown = [
        Tile(title, f"about {amount(found.median)}", f"{amount(found.low)} to {amount(found.high)}")
        if (found := own.range(measure)).low < found.high
        else Tile(title, amount(found.median))
        for measure, title in titles.items()
    ]
    if plan.inputs.targeted:
        span = own.chance.text() if own.chance.met in (0, len(own)) else recommendation.chance_range(own.chance)
        shown.insert(0, Tile("Chance of the target", own.chance.percent(), span))
    tiles(shown)
    help_line(f"For the whole campaign, from {len(own):,} simulations, with {recommendation.how_often(own)}.")
    for line in recommendation.without_a_campaign(plan):
        paragraph(escaped(line), "sl-verdict")
    if plan.strength_origin == "guessed":
        paragraph("These numbers hold only if the ties are <b>as strong as guessed</b>.", "sl-guess")
    if (plan.inputs.learned or plan.settings.outside) and (assumed := recommendation.assumed(plan)):
        paragraph(escaped(" ".join(assumed)), "sl-guess")


def _picture(workspace: Workspace, plan: Plan) -> None:
    graph, first = plan.graph, NOTHING if plan.first is None else plan.first
    scene, many = network.hold_graph(graph, None, workspace.picture), len(first) > _MOST_STARS
    if not scene.whole:
        help_line("This network is too large to draw. The report shows the first names and those nearest to them.")
        return
    marked = (np.array(plan.inputs.active, np.int32), UNKNOWN_PARENT), (first[: 0 if many else None], SEED)
    cascades = [Cascade(nodes, np.zeros_like(nodes), np.full_like(nodes, parent)) for nodes, parent in marked]
    legend = {"node:chosen" if many else "node:freshSeed": "Approach first"}
    legend |= {"node:earlier": "Adopted already"} if plan.inputs.active else {}
    network.draw(
        cascade_frame(graph, scene, cascades, palette.colour("asti"), "plan") | {"notice": ""},
        "plan-picture",
        height="max(320px, 100vh - 21rem)",
        chosen=first.tolist() * many,
        blocked=[],
        legend=legend,
        tints=tints(workspace, graph),
    )


def _lead(page: PlanPage, plan: Plan) -> None:
    if trouble := recommendation.warning(plan):
        paragraph(f"<b>{escaped(trouble)}</b> {escaped(' '.join(remedies(plan)))}", "sl-trouble")
    if remarks := remarks_of(plan.graph, plan.settings):
        paragraph(escaped(" ".join(remarks)), "sl-guess")
    if plan.first is not None:
        paragraph(escaped(recommendation.first_step(plan, named=False)), "sl-lead")
    progress_row(page.job, "plan")
    if not plan.whole and not (page.job and page.job.running):
        with st.container(horizontal=True, vertical_alignment="center"):
            paragraph("This plan was stopped before it was whole.")
            st.button("Work out the rest", on_click=page.go_on)


def answer(workspace: Workspace, plan: Plan) -> None:
    page, names = workspace.plan, plan.seeds

    def show() -> None:
        if page.edited or plan.seeds != names:
            st.rerun()
        with st.container():
            _lead(page, plan)
        with st.container():
            _figures(plan)
        names_table(page, plan)

    st.html(f"<style>{_STYLE}</style>")
    left, right = st.container(key="stage-plan").columns([6, 5])
    with left, st.container(key="plan"):
        watch(page.job, show, eager=plan.graph.arc_count < _QUICK_ARCS)
    with st.container(key="plan-questions"):
        questions(workspace, plan)
    with right:  # last, since a layout may take a while
        _picture(workspace, plan)
