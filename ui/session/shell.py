"""The one call that every page begins with.

`st.navigation` would be skipped by a cold deep link, since a folder named pages/ exists; so the menu is our own.
"""

import streamlit as st

from seedlab.campaigns import warm_up
from ui.session.links import follow_link
from ui.session.offline import stay_offline
from ui.session.visitors import recognize_tab
from ui.state.workspace import Workspace
from ui.widgets.text import show_error
from ui.wording.markup import STYLE

PAGES = {
    "Learn": "pages/learn.py",
    "Play": "pages/play.py",
    "Graph": "pages/graph.py",
    "Step through": "app.py",
    "Compare": "pages/compare.py",
    "Experiments": "pages/experiments.py",
    "Live campaign": "pages/live.py",
}
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20"><path fill="#0a7bc4" '
    'd="M10 0l2.9 6.6 7.1.7-5.4 4.8 1.6 7L10 15.5l-6.200 3.600 1.600-7L0 7.300l7.100-.7z"/></svg>'
)

stay_offline()


def _menu(current: str) -> None:
    with st.container(horizontal=True, key="menu", gap="xsmall", vertical_alignment="center"):
        st.html('<span class="sl-brand">seedlab</span>', width="content")
        for title, script in PAGES.items():
            with st.container(key="menu-current" if title == current else None, width="content"):
                st.page_link(script, label=title)


def _welcome() -> None:
    link = st.query_params.to_dict()
    with st.spinner("Starting. The first time, seedlab is compiling its engine, which takes up to a minute."):
        warm_up()
        workspace = Workspace.fresh()
        faults = follow_link(workspace, link)
        st.session_state.update(workspace=workspace, first_link=link)
    if faults:
        show_error(f"Part of this link was not used: {'; '.join(faults)}.")


def open_page(title: str) -> Workspace:
    st.set_page_config(f"{title} · seedlab", _ICON, layout="wide", initial_sidebar_state=270)
    st.html(f"<style>{STYLE}</style>")
    _menu(title)
    with st.container(key="starting" if "workspace" not in st.session_state else "hidden-starting"):
        if "workspace" not in st.session_state:
            _welcome()
    workspace: Workspace = st.session_state.workspace
    recognize_tab(workspace)
    return workspace
