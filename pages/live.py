"""Live campaign: the real world is the realization."""

from dataclasses import replace

import streamlit as st

import ui
from seedlab.settings import ADVISER, SETTINGS
from seedlab.strategies import STRATEGIES
from ui.session.links import publish
from ui.views import live_campaign
from ui.views.playback import meter
from ui.views.saving import save_menu
from ui.widgets.binding import kept
from ui.widgets.settings import setting_widget, settings_sidebar
from ui.wording import palette

workspace = ui.open_page("Live campaign")
publish(workspace, [name for name, setting in SETTINGS.items() if "next" in setting.commands])
settings = settings_sidebar(workspace, without=("strategy", "realization"))
adaptive = [name for name, strategy in STRATEGIES.items() if strategy.adaptive and name != "optimal"]
strategy = workspace.live.strategy = workspace.live.strategy if workspace.live.strategy in adaptive else ADVISER.default
with st.sidebar:
    setting_widget(ADVISER, kept(workspace.live, "strategy"), only=adaptive)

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
