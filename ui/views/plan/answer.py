"""The plan on one screen, filling in as its simulations arrive."""

from pathlib import Path

import streamlit as st

from seedlab.campaigns import remarks_of
from seedlab.plans import Plan, recommendation, remedies, tables
from seedlab.saved import csv_bytes
from seedlab.settings import amount
from ui import charts
from ui.charts.plans import curve
from ui.session.menu import PAGES
from ui.state.plan_page import PlanPage
from ui.state.workspace import Workspace
from ui.views.chances import who_may_adopt
from ui.views.plan.names import names_table
from ui.views.saving import download, save_menu
from ui.views.surveys import whom_to_interview
from ui.widgets.progress import progress_row, watch
from ui.widgets.settings import past_campaign_button
from ui.widgets.text import Tile, help_line, paragraph, table, tiles
from ui.wording.markup import escaped, name
from ui.wording.summaries import file_stem
from ui.wording.tables import group_title

_MOST_GROUPS_IN_A_LINE = 6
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
    save_menu(workspace, plan, label="Report and save")


def _heading(text: str) -> None:
    st.html(f'<h2 class="sl-plan-heading">{escaped(text)}</h2>')


def _figures(workspace: Workspace, plan: Plan) -> None:
    if not (own := plan.figures()):
        return
    shown = [
        Tile(noun.removeprefix("People ").capitalize(), typical, span)
        for noun, typical, span in map(dict.values, tables.figure_rows(plan))
    ]
    if plan.inputs.targeted:
        shown.insert(
            0,
            Tile(
                "Target met",
                own.chance.percent(),
                own.chance.text() if own.chance.met in (0, len(own)) else recommendation.chance_range(own.chance),
            ),
        )
    tiles(shown)
    help_line(
        f"Typical values for the whole campaign, "
        f"and {recommendation.how_often(own)}, from {amount(len(own))} simulations."
    )
    if plan.strength_origin == "guessed":
        with st.container(horizontal=True, vertical_alignment="center", wrap=False, gap="xsmall"):
            paragraph("These numbers hold only if the ties are <b>as strong as guessed</b>.", "sl-guess")
            past_campaign_button(workspace, "Check on a past campaign")
    if (plan.inputs.learned or plan.settings.outside) and (assumed := recommendation.assumed(plan)):
        paragraph(escaped(" ".join(assumed)), "sl-guess")
    for line in recommendation.if_two_friends(plan):
        help_line(line)
    groups = tables.group_rows(plan)
    if len(groups) > _MOST_GROUPS_IN_A_LINE:
        with st.expander(f"Reach in each of the {len(groups):,} groups"):
            table(groups, "sl-compact")
    elif groups:
        parts = [
            f"{name(group_title(plan.settings, row['Group']))}: {row['Reached']} of {row['People']}" for row in groups
        ]
        paragraph(f"Reach by group: {' · '.join(parts)}", "sl-plan-groups")


def _curves(plan: Plan) -> None:
    target = plan.settings.eta if plan.inputs.targeted and not plan.settings.each_group else None
    curves = {"spending": tables.reach_by_spending(plan), "rounds": tables.price_by_rounds(plan)}
    if not any(one.points for one in curves.values()):
        return
    _heading("What buys what, on average")
    for place, (key, one) in zip(st.columns(2), curves.items(), strict=True):
        with place:
            if one.points:
                charts.show(curve(one, target if key == "spending" else None), f"plan-{key}")
    if any(short for _, _, short in curves["rounds"].points):
        help_line("A hollow dot misses the target too often.")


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
    page, had_names = workspace.plan, bool(plan.seeds)

    def show() -> None:
        if page.edited or bool(plan.seeds) != had_names:
            st.rerun()
        with st.container():
            _lead(page, plan)
        left, right = st.container(key="stage-plan").columns([5, 6])
        with left:
            with st.container():
                names_table(page, plan)
            if plan.seeds:
                _heading(recommendation.strength_heading(plan))
                table(tables.strength_rows(plan), "sl-whole sl-compact")
                help_line(f"{recommendation.strength_basis(plan)} {tables.strength_help(plan)}")
        with right:
            with st.container():
                _figures(workspace, plan)
            with st.container():
                if len(rivals := tables.rival_rows(plan, narrow=True)) > 1:
                    _heading("The same brief with other methods")
                    table(rivals, "sl-whole sl-compact")
                    help_line(tables.fairness(plan))
            _curves(plan)

    st.html(f"<style>{_STYLE}</style>")
    with st.container(key="plan"):
        watch(page.job, show)
    if plan.graph.survey:
        fold = st.expander("Whom to interview next, and is it worth it?", key="plan-interviews", on_change="rerun")
        if fold.open:
            with fold:
                whom_to_interview(workspace, plan.settings)
    if plan.first is not None:
        others = st.expander("Who else may adopt, and whom can no chain reach?", key="plan-chances", on_change="rerun")
        if others.open:
            with others:
                who_may_adopt(workspace, plan)
