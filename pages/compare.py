"""Compare: strategies on identical realizations."""

import streamlit as st

import ui
from seedlab.errors import SeedlabError
from seedlab.settings import RIVALS, takes_needs, usual_rivals
from seedlab.strategies import find_strategy
from ui.session.links import publish
from ui.session.turns import end_page
from ui.state.compare_page import VIEWS
from ui.views.many import many_realizations
from ui.views.optimum import against_the_optimum
from ui.views.own_list import require_own_list
from ui.views.race import race
from ui.widgets.binding import kept
from ui.widgets.settings import plus_note, settings_sidebar
from ui.widgets.strategies import strategy_picker
from ui.widgets.text import show_error

workspace = ui.open_page("Compare")
view = workspace.compare.view
row = st.container(horizontal=True, vertical_alignment="center")
row.segmented_control(
    "View",
    list(VIEWS),
    format_func=VIEWS.__getitem__,
    required=True,
    label_visibility="collapsed",
    **kept(workspace.compare, "view"),
)
if view == "optimum":
    publish(workspace, ("eta", "model", "needs"), workspace.compare)
    against_the_optimum(workspace)
    end_page()

elsewhere = () if view == "race" else ("realization", "true_model")
settings = settings_sidebar(workspace, without=("strategy", *elsewhere))
with row:
    chosen = strategy_picker(
        workspace,
        "Strategies",
        workspace.compare.strategies,
        placeholder="Choose strategies",
        label_visibility="collapsed",
        **kept(workspace.compare, "strategies"),
    )
    if takes_needs(settings.model) and tuple(chosen) == RIVALS.default:
        wanted = workspace.compare, "strategies", list(usual_rivals([settings.model], surveyed=False))
        st.button("Compare with Lookahead, made for this model", on_click=setattr, args=wanted)
require_own_list(workspace, chosen)
strategies = list(map(workspace.own.resolved, chosen))
plus_note(workspace, strategies)
try:
    for strategy in strategies:
        find_strategy(strategy, workspace.graph, settings)
except SeedlabError as error:
    show_error(error)
    end_page()

if not strategies:
    st.info("Choose the strategies to compare. The first is the baseline for the others.")
elif view == "race":
    race(workspace, settings, strategies)
else:
    many_realizations(workspace, settings, strategies)
