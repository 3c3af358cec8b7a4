"""Workspaces outlive a reload. A tab finds its own again by a secret in its sessionStorage, which no URL carries."""

import threading
import time
from collections import OrderedDict

import streamlit as st

from ui.session.links import follow_link
from ui.state.workspace import Workspace

MOST_KEPT = 200
MOST_KEPT_BYTES = 2 * 2**30
IDLE_SECONDS = 10 * 60  # after which samples are given back; the next step draws the same ones again
FORGET_SECONDS = 12 * 60 * 60

_TAB_SCRIPT = """
export default function ({ data, setTriggerValue }) {
  try {
    const earlier = sessionStorage.getItem("seedlab");
    sessionStorage.setItem("seedlab", data.secret);
    if (earlier && earlier !== data.secret && earlier !== window.seedlabFresh) {
      window.seedlabFresh = data.secret;
      setTriggerValue("earlier", earlier);
    }
  } catch {} // storage is switched off, so a reload starts afresh
}
"""

_lock = threading.Lock()
_kept: OrderedDict[str, tuple[Workspace, float]] = OrderedDict()


def remember(workspace: Workspace) -> None:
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


def _resume() -> None:
    fresh: Workspace = st.session_state.workspace
    with _lock:
        earlier, _ = _kept.get(str(st.session_state.tab.get("earlier")), (fresh, 0))
        if earlier is fresh:
            return
        _kept.pop(fresh.secret, None)
    fresh.stop()
    st.session_state.update(workspace=earlier, resumed=True)
    if st.session_state.first_link != earlier.link:  # no reload, but another link in the same tab
        follow_link(earlier, st.session_state.first_link)


def recognize_tab(workspace: Workspace) -> None:
    remember(workspace)
    with st.container(key="hidden-tab"):
        tab = st.components.v2.component("seedlab_tab", js=_TAB_SCRIPT)
        tab(key="tab", data={"secret": workspace.secret}, on_earlier_change=_resume)
