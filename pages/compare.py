"""Compare: strategies on identical realizations."""

import streamlit as st

from seedlab.strategies import STRATEGIES
from ui import palette
from ui.controls import kept, settings_sidebar
from ui.shell import open_page
from ui.views.many import many_realizations
from ui.views.race import race

VIEWS = {"race": "Race on one realization", "many": "Many realizations"}

workspace = open_page("Compare")
view = workspace.form["view"]
settings = settings_sidebar(workspace, without=("strategy",) if view == "race" else ("strategy", "realization"))

with st.container(horizontal=True, vertical_alignment="center"):
    st.segmented_control(
        "View",
        list(VIEWS),
        format_func=VIEWS.__getitem__,
        required=True,
        label_visibility="collapsed",
        **kept(workspace, "view"),
    )
    strategies = st.multiselect(
        "Strategies",
        list(STRATEGIES),
        format_func=palette.title,
        placeholder="Choose strategies",
        label_visibility="collapsed",
        **kept(workspace, "strategies"),
    )

if not strategies:
    st.info("Choose the strategies to compare. The first is the baseline for the others.")
elif view == "race":
    race(workspace, settings, strategies)
else:
    many_realizations(workspace, settings, strategies)
