"""A campaign's history, and the changes other than a round."""

import streamlit as st

from seedlab.campaigns import LiveCampaign
from seedlab.readers import ADOPTED, EXCLUDED
from ui import charts
from ui.state.live_page import LivePage
from ui.state.name_entry import NameEntry
from ui.state.workspace import Workspace
from ui.views.chances import who_may_adopt
from ui.views.live.additions import new_person, people_and_ties
from ui.views.live.campaign import start_another
from ui.views.live.learning import what_is_learned
from ui.views.people import PeopleField
from ui.widgets.text import help_line, show_error, table
from ui.wording import palette, tables

_LISTS = {
    "already_active": (
        "Adopted already",
        ADOPTED,
        "They count toward η, and are taken to have had their effect.",
    ),
    "excluded": ("Struck out", EXCLUDED, "They are never advised, but can still be influenced."),
}


def _history(workspace: Workspace, live: LiveCampaign) -> None:
    page, rounds = workspace.live, len(live.record.reports)
    with st.container(horizontal=True, vertical_alignment="center"):
        if rounds:
            chosen = st.selectbox(
                "Round to correct",
                range(rounds, 0, -1),
                format_func="Round {}".format,
                label_visibility="collapsed",
                width=130,
            )
            st.button("Correct this round", on_click=page.correct, args=(chosen,))
        if page.begun:
            st.button("Start another campaign", on_click=start_another, args=(workspace,))
    rows, drawn = st.columns([2, 1]) if live.record.planned else (st.container(), None)
    with rows:
        table(tables.history(live, 6)[::-1])
    if drawn and live.record.planned:
        actual, colour = [live.standing(at).reach for at in range(rounds + 1)], palette.colour(live.settings.strategy)
        with drawn:
            charts.show(charts.planned_and_actual(live.record.planned.reach, actual, colour), "against-plan")
    if not rounds:
        help_line("Each round and each change will be listed here. People who adopt late go into any later round.")


def _lists(page: LivePage, live: LiveCampaign) -> None:
    def edited(current: LiveCampaign, part: str) -> list[str]:
        entry = page.lists.setdefault(part, NameEntry())
        entry.rebase(current.graph.labels.of(getattr(current.record, part)))
        return entry.names

    for part, (title, question, about) in _LISTS.items():
        edited(live, part)
        people = PeopleField(page.lists[part], live.graph, question, part)
        people.show(title, "Nobody")
        people.unknown_names(new_person(page, live))
        help_line(about)

    def apply() -> None:
        if page.edit(lambda current: current.set_lists(*(edited(current, part) for part in _LISTS))):
            page.lists = {}

    entries = page.lists.values()
    ready = any(entry.touched for entry in entries) and not any(entry.unknown for entry in entries)
    st.button("Apply these lists", type="primary", disabled=not ready, on_click=apply)


def tabs(workspace: Workspace, live: LiveCampaign) -> None:
    page = workspace.live
    past, learned, likely, lists, additions = st.tabs(
        ["History", "What has been learned", "Who may adopt", "Adopted already, or struck out", "People and ties"],
        key="live-tab",
        on_change="rerun",
    )
    if lists.open:
        with lists:
            _lists(page, live)
    elif learned.open:
        with learned:
            what_is_learned(page, live)
    elif likely.open:
        with likely:
            who_may_adopt(workspace, live)
    elif additions.open:
        with additions:
            people_and_ties(page, live)
    else:
        with past:
            _history(workspace, live)
    if page.error and (lists.open or additions.open):  # the top of the page may be out of sight
        show_error(page.error)
    elif page.done and (lists.open or additions.open):
        help_line(page.done)
