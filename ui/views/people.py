"""Naming people: by picking, pasting or uploading."""

import time
from collections.abc import Callable

import streamlit as st

from seedlab.errors import SeedlabError, UnknownNamesError
from seedlab.graph import find_nodes
from seedlab.readers import Source, people_named
from ui.state.live_page import NameEntry
from ui.state.workspace import Workspace
from ui.widgets.binding import kept
from ui.widgets.text import help_line, show_error

_DOUBLE_CLICK_SECONDS = 1.0
MOST_LISTED = 25_000


def picked(workspace: Workspace, key: str) -> list[str]:
    entry = workspace.live.entry(key)
    entry.picked = [name for name in entry.picked if name in workspace.graph.labels]
    return entry.picked


def people_form(workspace: Workspace, key: str, action: str, accept: Callable[[list[str]], None]) -> None:
    """`accept` gets all the names once each is known, or once the user has chosen to leave the unknown ones out."""
    labels, entry = workspace.graph.labels, workspace.live.entry(key)
    names, uploads = picked(workspace, key), entry.uploads
    pick, paste, upload = st.tabs(["Pick", "Paste", "Upload"])
    with pick:
        if len(labels) <= MOST_LISTED:
            hint = "Type a name, or click nodes" if key == "adopted" else "Type a name"
            st.multiselect(
                "Names", list(labels), placeholder=hint, label_visibility="collapsed", **kept(entry, "picked", key)
            )
        else:
            help_line("This graph has too many names for a list. Paste or upload them.")
    text = paste.text_area("Names, one a line", height=80, **kept(entry, "pasted", key))
    file = upload.file_uploader("A list of names", key=f"{key}-file-{uploads}")

    row = st.container(horizontal=True)
    confirmed = row.button(action, type="primary", key=f"{key}-go-{uploads}")
    leaving_out = st.session_state.get(f"{key}-anyway")
    if not confirmed and not leaving_out:
        return
    if time.monotonic() - entry.accepted_at < _DOUBLE_CLICK_SECONDS:
        st.toast("That second click came very soon after the first, so it was not counted.")
        return
    try:
        for content in ((text or "").encode(errors="replace"), file.getvalue() if file else b""):
            found = people_named(workspace.graph, Source.from_bytes(content, "the list of names"))
            names = [*names, *labels.of(found.nodes), *found.unknown]
        names = [name for name in names if name in labels] if leaving_out else names
        find_nodes(labels, names)
        accept(names)
    except SeedlabError as error:
        show_error(f"{error} Nothing was recorded.")
        if isinstance(error, UnknownNamesError):
            row.button("Leave the unknown names out", key=f"{key}-anyway")
        return
    workspace.live.entries[key] = NameEntry(uploads=uploads + 1, accepted_at=time.monotonic())
    st.rerun()
