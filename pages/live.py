"""Live campaign: the real world is the realization."""

from dataclasses import replace

import streamlit as st

import ui
from seedlab.strategies import STRATEGIES
from ui import palette
from ui.controls import help_line, kept, settings_sidebar
from ui.links import publish
from ui.views import live_campaign
from ui.views.playback import meter
from ui.views.saving import save_menu

workspace = ui.open_page("Live campaign")
publish(workspace, ("eta", "model", "epsilon", "batch", "rng_seed"))
settings = settings_sidebar(workspace, without=("strategy", "realization"))
adaptive = [name for name, strategy in STRATEGIES.items() if strategy.adaptive and name != "optimal"]
workspace.form["adviser"] = workspace.form["adviser"] if workspace.form["adviser"] in adaptive else "asti-plus"
strategy = st.sidebar.selectbox("Strategy", adaptive, format_func=palette.title, **kept(workspace, "adviser"))
with st.sidebar:
    help_line(STRATEGIES[strategy].summary)

if adviser := live_campaign.current_adviser(workspace, replace(settings, strategy=strategy, realization=0)):
    live = adviser.live
    left, right = st.container(key="stage").columns([1, 1])
    with left:
        live_campaign.live_picture(workspace, live)
    with right:
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            meter(
                len(live.active()),
                settings.eta,
                sum(len(report.seeds) for report in live.reports),
                palette.colour(strategy),
            )
            st.button("Undo a round", disabled=not live.reports, on_click=live_campaign.undo, args=(workspace, live))
            save_menu(workspace, live)
        live_campaign.show_advice(adviser)
        with st.container():
            if live.shortfall:
                live_campaign.report_form(workspace, live)
        live_campaign.history_and_start(workspace, live)
