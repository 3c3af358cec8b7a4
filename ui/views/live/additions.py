"""Adding a person or a tie to a campaign's graph, and removing one."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from seedlab.campaigns import LiveCampaign
from seedlab.diffusion import brief_of
from ui.state.live_page import LivePage
from ui.views.people import NewPerson
from ui.widgets.text import help_line
from ui.widgets.uploads import take_upload
from ui.wording.markup import literal


def _columns(live: LiveCampaign) -> list[str]:
    """Those that the brief uses."""
    settings = live.settings
    named = settings.cost, settings.accept, (settings.audience or "").partition("=")[0].strip(), settings.group
    return [column for column in live.graph.attributes if column.casefold() in (str(one).casefold() for one in named)]


def _ask(live: LiveCampaign, key: str) -> None:
    """A group is picked, so that a new one is never a slip of the finger."""
    for at, column in enumerate(_columns(live)):
        if column.casefold() == str(live.settings.group).casefold():
            groups = brief_of(live.graph, live.settings).groups
            st.selectbox(literal(column), groups, None, key=f"{key}-cell-{at}", width=170, placeholder="Choose")
            st.text_input(f"Or a new {literal(column)}", key=f"{key}-group", width=150)
        else:
            st.text_input(literal(column), key=f"{key}-cell-{at}", width=130)


def _add(page: LivePage, live: LiveCampaign, name: str, key: str) -> str | None:
    """Gives the refusal, if there is one."""
    cells = {column: st.session_state.get(f"{key}-cell-{at}") or "" for at, column in enumerate(_columns(live))}
    new = st.session_state.get(f"{key}-group", "").strip()
    cells |= {column: new for column in cells if new and column.casefold() == str(live.settings.group).casefold()}
    return None if page.edit(lambda current: current.add_person(name, cells, bool(new))) else str(page.error)


def new_person(page: LivePage, live: LiveCampaign) -> NewPerson:
    """For a name in a list. A refusal is shown beside it, since the top of the page may be out of sight."""

    def add(name: str, key: str) -> str | None:
        refusal, page.error = _add(page, live, name, key), None
        return refusal

    return NewPerson(add, partial(_ask, live) if _columns(live) else None)


def people_and_ties(page: LivePage, live: LiveCampaign) -> None:
    turn = len(live.record.changes)

    def typed(part: str) -> str:
        return str(st.session_state[f"{part}-{turn}"]).strip()

    def change(step: Callable[[LiveCampaign], None]) -> None:
        page.edit(step)

    def add_person() -> None:
        _add(page, live, typed("person"), f"person-{turn}")

    def add_tie(current: LiveCampaign) -> None:
        current.add_tie(typed("tie-source"), typed("tie-target"), st.session_state[f"tie-chance-{turn}"])

    with st.form("person", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input("A person's name", key=f"person-{turn}", width=220)
        _ask(live, f"person-{turn}")
        st.form_submit_button("Add the person", on_click=add_person)
        st.form_submit_button(
            "Remove the person", on_click=change, args=(lambda one: one.remove_person(typed("person")),)
        )
    with st.form("tie", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input("Who influences", key=f"tie-source-{turn}", width=220)
        st.text_input("Whom", key=f"tie-target-{turn}", width=220)
        st.number_input(
            "Probability", value=None, step=0.05, placeholder="Like the others", key=f"tie-chance-{turn}", width=200
        )
        st.form_submit_button("Add the tie", on_click=change, args=(add_tie,))
        remove = (lambda one: one.remove_tie(typed("tie-source"), typed("tie-target")),)
        st.form_submit_button("Remove the tie", on_click=change, args=remove)
    if live.graph.survey:
        take_upload(
            "Add the answers of further interviews",
            "live-answers",
            lambda sheet: change(lambda one: one.add_answers(sheet)),
        )
    help_line("These change this campaign's copy of the graph." + " A tie goes both ways." * (not live.graph.directed))
