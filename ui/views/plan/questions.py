"""What a plan also answers, each behind its question."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from seedlab.plans import Plan, recommendation, tables
from ui import charts
from ui.charts.plans import curve
from ui.state.workspace import Workspace
from ui.views.chances import who_may_adopt
from ui.views.surveys import whom_to_interview
from ui.widgets.settings import past_campaign_button
from ui.widgets.text import help_line, paragraph, table
from ui.wording.markup import escaped


def _other_methods(plan: Plan) -> None:
    rows, sentence = tables.rivals(plan)
    paragraph(escaped(sentence))
    table(rows, "sl-whole")
    help_line(tables.fairness(plan))


def _what_buys_what(plan: Plan) -> None:
    target = plan.settings.eta if plan.inputs.targeted and not plan.settings.each_group else None
    curves = {"spending": tables.reach_by_spending(plan), "rounds": tables.price_by_rounds(plan)}
    for place, (key, one) in zip(st.columns(2), curves.items(), strict=True):
        with place:
            if one.points:
                charts.show(curve(one, target if key == "spending" else None), f"plan-{key}")
            help_line(one.caption)


def _what_could_go_wrong(workspace: Workspace, plan: Plan) -> None:
    paragraph(escaped(recommendation.on_the_strength(plan)))
    table(tables.strength_rows(plan), "sl-whole")
    help_line(tables.strength_help(plan))
    for line in recommendation.if_two_friends(plan):
        paragraph(escaped(line))
    if plan.strength_origin != "learned":
        past_campaign_button(workspace)


def _fold(question: str, key: str, content: Callable[[], None], pending: bool = False) -> None:
    """Only an open one is worked out."""
    fold = st.expander(question, key=f"plan-{key}", on_change="rerun")
    if fold.open:
        with fold:
            help_line("This comes when the simulations are done.") if pending else content()


def questions(workspace: Workspace, plan: Plan) -> None:
    pending = bool(workspace.plan.job and workspace.plan.job.running)
    if plan.first is None:
        return
    if plan.inputs.simulations and not plan.is_needless:
        _fold("Would a simpler method do as well?", "rivals", partial(_other_methods, plan), pending)
        _fold("What would more money or more rounds buy?", "curves", partial(_what_buys_what, plan), pending)
        _fold("What could go wrong?", "risks", partial(_what_could_go_wrong, workspace, plan), pending)
        if plan.brief.groups:
            _fold("Is a group left behind?", "groups", lambda: table(tables.group_rows(plan)), not plan.figures())
    if plan.graph.survey:
        interviews = partial(whom_to_interview, workspace, plan.settings)
        _fold("Whom to interview next, and is it worth it?", "interviews", interviews)
    _fold("Who else may adopt, and whom can no chain reach?", "chances", partial(who_may_adopt, workspace, plan))
