"""Compare: strategies on identical realizations."""

import streamlit as st

import ui
from seedlab.errors import SeedlabError
from seedlab.strategies import STRATEGIES, find_strategy
from ui import palette
from ui.controls import kept, plus_note, settings_sidebar
from ui.links import set_link
from ui.text import show_error
from ui.views.many import many_realizations
from ui.views.optimum import against_the_optimum
from ui.views.race import race

VIEWS = {"race": "Race on one realization", "many": "Many realizations", "optimum": "Against the optimum"}

workspace = ui.open_page("Compare")
view = workspace.form["view"]
row = st.container(horizontal=True, vertical_alignment="center")
row.segmented_control(
    "View",
    list(VIEWS),
    format_func=VIEWS.__getitem__,
    required=True,
    label_visibility="collapsed",
    **kept(workspace, "view"),
)
if view == "optimum":
    set_link(workspace, {"view": view})
    against_the_optimum(workspace)
    st.stop()

settings = settings_sidebar(workspace, without=("strategy",) if view == "race" else ("strategy", "realization"))
strategies = row.multiselect(
    "Strategies",
    list(STRATEGIES),
    format_func=palette.title,
    placeholder="Choose strategies",
    label_visibility="collapsed",
    **kept(workspace, "strategies"),
)
plus_note(workspace, strategies)
try:
    for strategy in strategies:
        find_strategy(strategy, workspace.graph)
except SeedlabError as error:
    show_error(error)
    st.stop()

if not strategies:
    st.info("Choose the strategies to compare. The first is the baseline for the others.")
elif view == "race":
    race(workspace, settings, strategies)
else:
    many_realizations(workspace, settings, strategies)
