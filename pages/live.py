"""Live campaign: the real world is the realization."""

import streamlit as st

import ui
from ui.session.links import publish_campaign
from ui.views.live import advice, campaign, history, report_form

workspace = ui.open_page("Live campaign")
page = workspace.live
live, revision = campaign.current(workspace)
publish_campaign(workspace)
campaign.sidebar(workspace, live)
campaign.notices(workspace, live, revision)
adviser = page.advise(live)
page.draft.follow(live.advice.seeds if live.advice else (), live.can_refuse)

left, right = st.container(key="stage-advice").columns([5, 6])
with left:
    advice.live_picture(workspace, live)
with right:
    campaign.headline(workspace, live, revision)
    advice.show_advice(adviser)
    report_form.report_form(page, live, revision)
    advice.what_it_rests_on(workspace, live)
history.tabs(workspace, live)
