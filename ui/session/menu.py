"""The menu, with the list of recent work.

`st.navigation` would be skipped by a cold deep link, since a folder named pages/ exists; so the menu is our own.
"""

import time
from functools import partial

import streamlit as st

from seedlab.errors import SeedlabError
from ui.session.opening import open_kept
from ui.state.workspace import Workspace
from ui.storage.folder import MOST_BYTES, MOST_FILES
from ui.storage.work_store import Entry
from ui.widgets.binding import shown_as
from ui.widgets.text import help_line, show_error

PAGES = {
    "Learn": "pages/learn.py",
    "Play": "pages/play.py",
    "Graph": "pages/graph.py",
    "Step through": "app.py",
    "Compare": "pages/compare.py",
    "Experiments": "pages/experiments.py",
    "Plan": "pages/plan.py",
    "Live campaign": "pages/live.py",
}


def _age(changed: float | None) -> str:
    if changed is None:
        return "not on disk"
    minutes = (time.time() - changed) / 60
    for unit, length in (("days", 24 * 60), ("hours", 60), ("minutes", 1)):
        if minutes >= 2 * length:
            return f"{minutes // length:.0f} {unit} ago"
    return "just now"


def _rename(workspace: Workspace, item: str, title: str) -> None:
    try:
        workspace.store.rename(item, title)
    except SeedlabError as error:
        workspace.losses.append(str(error))


def _entry(workspace: Workspace, entry: Entry) -> None:
    item, doomed = entry.id, st.session_state.get("deleting") == entry.id
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key=f"recent-{item}", gap="xsmall"):
        bound = shown_as(f"title-{item}", entry.cover.title, partial(_rename, workspace, item))
        st.text_input(f"Name of: {entry.cover.summary}", label_visibility="collapsed", width=280, **bound)
        if doomed:
            st.button("Keep", key=f"keep-{item}", on_click=st.session_state.update, kwargs={"deleting": None})
        elif st.button("Open", key=f"open-{item}", type="primary") and (kept := workspace.store.open(item)):
            st.session_state["menu-turn"] = st.session_state.get("menu-turn", 0) + 1
            st.switch_page(PAGES[open_kept(workspace, kept)])
        if not doomed:
            st.button("Delete", key=f"delete-{item}", on_click=st.session_state.update, kwargs={"deleting": item})
    help_line(f"{entry.cover.summary} · {_age(entry.changed)}")
    if doomed and st.button("Delete it for good", key=f"really-{item}", icon=":material/delete:"):
        workspace.store.delete(item)
        st.rerun()


def _recent_work(workspace: Workspace) -> None:
    entries = workspace.store.entries()
    for entry in sorted(entries, key=lambda entry: not entry.id.startswith("live-")):
        try:
            _entry(workspace, entry)
        except SeedlabError as error:
            show_error(error)
    if not entries:
        st.text("Nothing yet. Your graphs, fits, plans, comparisons and live campaigns will be here.")
    if workspace.store.folder:
        help_line(
            "The server keeps these for this browser alone. Its files hold people's names. Past "
            f"{MOST_FILES} of them, or {MOST_BYTES // 2**30} GB, the oldest go; a live campaign never does. Clearing "
            "this site's cookies and data loses the way to them, so download what matters."
        )
    else:
        help_line("This server keeps nothing on disk. Download what must outlast it, with Save.")


def menu(current: str, workspace: Workspace | None) -> None:
    with st.container(horizontal=True, key="menu", gap="xsmall", vertical_alignment="center"):
        st.html(f'<span class="sl-brand">seedlab</span><h1 class="sl-unseen">{current}</h1>', width="content")
        for title, script in PAGES.items():
            with st.container(key="menu-current" if title == current else None, width="content"):
                st.page_link(script, label=title)
        if workspace:
            key = f"recent-work-{st.session_state.get('menu-turn', 0)}"  # a new key closes the popover
            recent = st.popover("Recent work", type="tertiary", key=key, on_change="rerun")
            if recent.open:
                with recent, st.container(width=450, gap="xsmall"):
                    _recent_work(workspace)
