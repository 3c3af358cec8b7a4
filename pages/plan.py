"""Plan: whom to approach, at what cost, how surely, and whether anything simpler would do."""

import streamlit as st

import ui
from seedlab.plans import Plan
from ui.session.links import publish
from ui.session.turns import end_page
from ui.state.plan_page import SHARED
from ui.views.plan import answer, asking
from ui.views.saving import warn_if_unwritten
from ui.views.surveys import whom_to_interview
from ui.widgets.settings import brief_warnings
from ui.widgets.text import paragraph

workspace = ui.open_page("Plan")
asking.sidebar(workspace)
if workspace.graph.survey and not workspace.graph.arc_count:
    publish(workspace, SHARED, workspace.plan)
    paragraph("No ties are known yet. Begin with some interviews.", "sl-title")
    whom_to_interview(workspace, workspace.settings())
    end_page()
plan = asking.current_plan(workspace)
publish(workspace, SHARED, workspace.plan)

with st.container(horizontal=True, vertical_alignment="center"):
    asking.people_fold(workspace)
    if isinstance(plan, Plan):
        answer.actions(workspace, plan)
if isinstance(plan, Plan):
    if workspace.plan.kept:
        warn_if_unwritten(workspace.plan.kept)
    brief_warnings(plan.graph, plan.settings)
    asking.offer_past_adopters(workspace, plan)
    answer.answer(workspace, plan)
else:
    asking.show_fault(workspace, plan)
