"""Entering the user's own list, wherever it can be a strategy."""

from collections.abc import Iterable

import streamlit as st

from seedlab.readers import APPROACHED
from seedlab.settings import UNNAMED_LIST
from ui.session.turns import end_page
from ui.state.workspace import Workspace
from ui.views.people import PeopleField


def own_list_field(workspace: Workspace) -> None:
    people = PeopleField(workspace.own.shortlist, workspace.graph, APPROACHED, "own-list")
    people.show("Your list, best first", "Type a name, or use List")
    people.unknown_names()


def require_own_list(workspace: Workspace, strategies: Iterable[object]) -> None:
    """If the list is among them, the page goes no further until it has people, and none is in doubt."""
    entry, wanted = workspace.own.shortlist, UNNAMED_LIST in strategies
    with st.container(key="own-list-row" if wanted else "hidden-own-list"):
        if wanted:
            own_list_field(workspace)
    if wanted and entry.unknown:
        st.info("To go on, correct or leave out the names above that are not in the graph.")
        end_page()
    if wanted and not entry.names:
        st.info("Your list is one of the strategies. Name its people above, in the order in which you would ask them.")
        end_page()
