"""Finding a tab's workspace again: in memory after a reload, and from its `TabState` after a restart.

A browser is known by a secret key, never by its address. If the connection brings the key's cookie, the page waits
for the tab's `hello` message, which has the tab's secret and state.
"""

import secrets
import threading
import time
from collections import OrderedDict
from collections.abc import Mapping
from typing import Any

import streamlit as st

from seedlab.background import GRAPH, wait_for
from ui.session.links import browser_script, follow_link
from ui.session.tab_state import TabState, reopen_items
from ui.state.workspace import Workspace
from ui.storage.work_store import WorkStore, is_key, new_key
from ui.widgets.text import help_line

MOST_KEPT = 200
MOST_KEPT_BYTES = 2 * 2**30
IDLE_SECONDS = 10 * 60  # then its samples are freed; the next step draws the same ones again
FORGET_SECONDS = 12 * 60 * 60

_lock = threading.Lock()
_kept: OrderedDict[str, tuple[Workspace, float]] = OrderedDict()


def note_visit(workspace: Workspace) -> None:
    now = time.monotonic()
    with _lock:
        _kept[workspace.secret] = workspace, now
        _kept.move_to_end(workspace.secret)
        weight = sum(kept.weight() for kept, _ in _kept.values())
        for secret, (kept, seen) in list(_kept.items())[:-1]:
            if len(_kept) > MOST_KEPT or weight > MOST_KEPT_BYTES or now - seen > FORGET_SECONDS:
                weight -= kept.weight()
                del _kept[secret]
                kept.stop()
            elif now - seen > IDLE_SECONDS:
                kept.runs.release()


def _restored(store: WorkStore, tab_state: TabState, original: Workspace | None) -> Workspace:
    workspace = Workspace.fresh(store)
    follow_link(
        workspace, {name: value for name, value in tab_state.settings.items() if "graph" not in tab_state.items}
    )
    reopen_items(workspace, tab_state.items)
    if "graph" in tab_state.items and workspace.kept_graph:
        follow_link(workspace, {name: value for name, value in tab_state.settings.items() if name != "graph"})
    if original and original.graph is workspace.graph:
        workspace.graph_page.loaded = original.graph_page.loaded
    follow_link(workspace, {name: value for name, value in tab_state.view.items() if name == "round"})
    workspace.link = tab_state.link
    return workspace


def _returning(key: str, hello: Mapping[str, Any], link: dict[str, str]) -> tuple[Workspace, list[str]]:
    store, tab_state = WorkStore.of(key), TabState.parsed(hello.get("tabState"))
    with _lock:
        earlier = _kept.get(str(hello.get("tab")), (None, 0))[0]
    earlier = earlier if earlier and earlier.store is store else None
    workspace = earlier if earlier and hello.get("arrival") != "duplicate" else _restored(store, tab_state, earlier)
    # After a lost connection Streamlit gives the query that the page arrived with, however long ago.
    is_new = hello.get("arrival") != "reconnection" and link and link != workspace.link
    return workspace, follow_link(workspace, link) if is_new else []


def _greeting(workspace: Workspace | None) -> Mapping[str, Any] | None:
    state = st.session_state
    data = {"session": state.session, "waiting": workspace is None, "tab": workspace and workspace.secret}
    with st.container(key="hidden-tab"):
        tab = st.components.v2.component("seedlab_tab", js=browser_script("greet"))
        hello = tab(key="tab", data=data, on_hello_change=lambda: None).get("hello")
    return hello if isinstance(hello, dict) and hello.get("session") == state.session else None


def find_workspace() -> tuple[Workspace | None, list[str]]:
    """The workspace, and the faults in the tab's link. None until a returning browser has sent its `hello`."""
    state, faults = st.session_state, list[str]()
    cookie = st.context.cookies.get("seedlab")
    if "session" not in state:
        state.update(session=secrets.token_hex(8), first_link=st.query_params.to_dict())
    with st.container(key="starting" if "workspace" not in state else "hidden-starting"):
        if "workspace" not in state:
            with st.spinner("Starting. The first time, seedlab is compiling its engine, which takes some seconds."):
                wait_for(GRAPH)
                if not is_key(cookie):
                    fresh = Workspace.fresh(WorkStore.of(new_key()))
                    faults = follow_link(fresh, state.first_link)
                    state.workspace = fresh
    hello = _greeting(state.get("workspace"))
    if hello and not state.get("greeted"):
        key = next(filter(is_key, (hello.get("key"), cookie)), None) or new_key()
        with st.spinner("Finding your work…"):
            workspace, faults = _returning(str(key), hello, state.first_link)
            state.update(workspace=workspace, greeted=True)
    if "workspace" not in state:
        help_line("Finding your work…")
        return None, []
    note_visit(state.workspace)
    return state.workspace, faults
