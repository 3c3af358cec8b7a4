"""The one call that every page begins with."""

import importlib

import streamlit as st

from seedlab.campaigns import COMPILING
from ui.session.compiling import tell_visitor
from ui.session.downloads import keep_downloads
from ui.session.menu import PAGES, menu
from ui.session.server import stay_offline
from ui.session.turns import end_page, take_turns
from ui.session.visitors import find_workspace
from ui.state.workspace import Workspace
from ui.wording.markup import STYLE, literal

_NEED_TIES = ("Step through", "Compare", "Experiments", "Live campaign")
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20"><path fill="#0a7bc4" '
    'd="M10 0l2.9 6.6 7.1.7-5.4 4.8 1.6 7L10 15.5l-6.200 3.600 1.600-7L0 7.300l7.100-.7z"/></svg>'
)

stay_offline()
take_turns()
keep_downloads()
COMPILING.listeners.append(tell_visitor)


def dress_page(title: str) -> None:
    st.set_page_config(f"{title} · seedlab", _ICON, layout="wide", initial_sidebar_state=270)
    st.html(f"<style>{STYLE}</style>")


def prepare_charts() -> None:
    """Plotly looks for pandas without importing it, and would trip over one that another thread has half imported."""
    importlib.import_module("pandas")


def open_page(title: str, *, charts: bool = True) -> Workspace:
    """A page that begins without `charts` comes sooner, and calls `prepare_charts` before it draws one."""
    dress_page(title)
    if charts:
        prepare_charts()
    top = st.container()
    workspace, faults = find_workspace()
    with top:
        menu(title, workspace)
    if workspace is None:
        end_page()
    workspace.page = title
    if faults:
        workspace.losses.append(f"Part of this link was not used: {'; '.join(faults)}.")
    with st.container(key="notices" if workspace.losses else "hidden-notices"):
        if workspace.losses:
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                st.warning(literal(" ".join(workspace.losses)), icon=":material/warning:")
                st.button("Dismiss", on_click=workspace.losses.clear)
    if workspace.graph.survey and not workspace.graph.arc_count and title in _NEED_TIES:
        st.info("No ties are known yet. Plan says whom to interview first.")
        st.page_link(PAGES["Plan"], label="Open Plan", icon=":material/arrow_forward:")
        end_page()
    return workspace
