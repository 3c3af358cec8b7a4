"""A campaign's history, and the changes other than a round."""

from functools import partial

import streamlit as st

from seedlab.campaigns import LiveCampaign
from seedlab.readers import ADOPTED, EXCLUDED
from ui import charts
from ui.state.live_page import LivePage
from ui.state.name_entry import NameEntry
from ui.state.workspace import Workspace
from ui.views.chances import who_may_adopt
from ui.views.live.campaign import start
from ui.views.live.learning import what_is_learned
from ui.views.live.report_form import add_person
from ui.views.people import PeopleField
from ui.widgets.text import help_line, show_error, table
from ui.wording import palette, tables
from ui.wording.markup import literal

_LISTS = {
    "already_active": (
        "Active from the start",
        ADOPTED,
        "They count toward η, and are taken to have had their effect.",
    ),
    "excluded": ("Cannot be seeded", EXCLUDED, "They are never advised, but can still be influenced."),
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
            st.button("Start another campaign", on_click=start, args=(workspace,))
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
        people.unknown_names(partial(add_person, page))
        help_line(about)

    def apply() -> None:
        if page.edit(lambda current: current.set_lists(*(edited(current, part) for part in _LISTS))):
            page.lists = {}

    entries = page.lists.values()
    ready = any(entry.touched for entry in entries) and not any(entry.unknown for entry in entries)
    st.button("Apply these lists", type="primary", disabled=not ready, on_click=apply)


def _additions(page: LivePage, live: LiveCampaign, turn: int) -> None:
    settings = live.settings
    named = settings.cost, settings.accept, (settings.audience or "").partition("=")[0], settings.group
    columns = [column for column in dict.fromkeys(named) if isinstance(column, str) and column in live.graph.attributes]

    def person() -> None:
        cells = {column: st.session_state[f"cell-{at}-{turn}"] for at, column in enumerate(columns)}
        page.edit(lambda current: current.add_person(st.session_state[f"person-{turn}"], cells))

    def tie() -> None:
        ends = [st.session_state[f"{part}-{turn}"].strip() for part in ("tie-source", "tie-target")]
        page.edit(lambda live: live.add_tie(ends[0], ends[1], st.session_state[f"tie-chance-{turn}"]))

    with st.form("person", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input("A person who is not in the graph", key=f"person-{turn}", width=300)
        for at, column in enumerate(columns):
            st.text_input(literal(column), key=f"cell-{at}-{turn}", width=130)
        st.form_submit_button("Add the person", on_click=person)
    with st.form("tie", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input("Who influences", key=f"tie-source-{turn}", width=220)
        st.text_input("Whom", key=f"tie-target-{turn}", width=220)
        st.number_input(
            "Probability", value=None, step=0.05, placeholder="Like the others", key=f"tie-chance-{turn}", width=200
        )
        st.form_submit_button("Add the tie", on_click=tie)
    help_line(
        "They are added to this campaign's copy of the graph." + " A tie goes both ways." * (not live.graph.directed)
    )


def tabs(workspace: Workspace, live: LiveCampaign) -> None:
    page = workspace.live
    past, learned, likely, lists, additions = st.tabs(
        ["History", "What has been learned", "Who may adopt", "Already active, or excluded", "Add a person or a tie"],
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
            _additions(page, live, len(live.record.changes))
    else:
        with past:
            _history(workspace, live)
    if page.error and (lists.open or additions.open):  # the top of the page may be out of sight
        show_error(page.error)
    elif page.done and (lists.open or additions.open):
        help_line(page.done)
