"""The one call that every page begins with.

`st.navigation` would be skipped by a cold deep link, since a folder named pages/ exists; so the menu is our own.
"""

from pathlib import Path

import streamlit as st

from seedlab.warmup import warm_up
from ui.offline import stay_offline
from ui.workspace import Workspace

PAGES = {
    "Graph": "pages/graph.py",
    "Step through": "app.py",
    "Compare": "pages/compare.py",
}
_STYLE = (Path(__file__).parent / "style.css").read_text(encoding="utf-8")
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


def open_page(title: str) -> Workspace:
    st.set_page_config(f"{title} · seedlab", _ICON, layout="wide", initial_sidebar_state=270)
    st.html(f"<style>{_STYLE}</style>")
    _menu(title)
    with st.container(key="starting" if "workspace" not in st.session_state else "hidden-starting"):
        if "workspace" not in st.session_state:
            with st.spinner("Starting. The first time, seedlab is compiling its engine, which takes up to a minute."):
                warm_up()
                st.session_state.workspace = Workspace.fresh()
    workspace: Workspace = st.session_state.workspace
    return workspace
