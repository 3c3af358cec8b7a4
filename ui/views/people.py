"""Naming people: by picking, pasting or uploading, and settling the names that are not known."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import streamlit as st

from seedlab.errors import counted
from seedlab.graph import Graph
from seedlab.readers import Pick, Question, Source, without_how_to_write
from ui.state.name_entry import NameEntry
from ui.views.list_rows import list_rows
from ui.views.reading_options import show_warning
from ui.widgets.binding import edited
from ui.widgets.text import help_line, paragraph, show_error
from ui.wording.markup import literal, name

MOST_LISTED = 10_000  # past that, names are typed in full
_MOST_UNKNOWN_SHOWN = 8
_MOST_WRAPPED = 30


class NewPerson(NamedTuple):
    """`ask` draws the fields that a person needs, under a key. `add` takes the name and that key, and may refuse."""

    add: Callable[[str, str], str | None]
    ask: Callable[[str], None] | None


@dataclass(frozen=True)
class PeopleField:
    entry: NameEntry
    graph: Graph
    question: Question
    key: str
    changed: Callable[[], None] = lambda: None
    take: Callable[[list[Source]], None] | None = None  # for lists that may bear on more than this entry

    def _pick(self, seen: list[str], picked: list[str]) -> None:
        """The list may have changed since the user saw it, as by a click on a node."""
        dropped, added = set(seen) - set(picked), set(picked) - set(seen)
        names = [label for label in self.entry.names if label not in dropped]
        names += [label for label in picked if label in added]
        self.entry.pick(self.graph, list(dict.fromkeys(names)), self.question)
        self.changed()

    def _add(self, key: str) -> None:
        if key != f"{self.key}-{self.entry.additions}":  # a quick second click sends the same again
            return
        text, file = st.session_state.get(f"{key}-text", ""), st.session_state.get(f"{key}-file")
        files = [Source.from_bytes(text.encode(errors="replace"), "the pasted names")] if text.strip() else []
        files += [Source.from_bytes(file.getvalue(), file.name)] if file else []
        self._take(files)

    def _read_again(self, pick: Pick) -> None:
        self._take(self.entry.withdraw(pick))

    def _take(self, files: list[Source]) -> None:
        if not files:
            return
        if self.take:
            self.take(files)
        else:
            self.entry.add(self.graph, files, self.question)
            self.changed()

    def _settle(self, meant: dict[str, str | None]) -> None:
        self.entry.settle(meant)
        self.entry.error = None
        self.changed()

    def show(self, title: str, hint: str, first: Sequence[str] = (), *, labelled: bool = True) -> None:
        entry, labels = self.entry, self.graph.labels
        entry.names = [label for label in entry.names if label in labels]
        listed = len(labels) <= MOST_LISTED
        key = f"{self.key}-{entry.additions}"  # a new popover is empty, and closed
        with st.container(horizontal=True, vertical_alignment="center", wrap=False, gap="xsmall"):
            with st.container(width=170):
                paragraph(title if labelled else "")
            st.multiselect(
                title,
                list(dict.fromkeys([*first, *(labels if listed else entry.names)])),
                entry.names,
                placeholder=hint,
                wrap=len(entry.names) <= _MOST_WRAPPED,
                select_all=False,  # or Enter after a name would take everyone who is spelt a little like it
                accept_new_options=not listed,
                label_visibility="collapsed",
                **edited(self.key, entry.names, self._pick),
            )
            # No form: what is pasted or uploaded must count even if the next click is elsewhere.
            with st.popover("List", help=f"Paste or upload: {title.lower()}", key=f"{key}-list"):
                taken: dict[str, Any] = {"width": 360, "on_change": self._add, "args": (key,)}
                st.text_area("Names, one a line or with commas between them", key=f"{key}-text", **taken)
                # Leaving the field adds them. A real button's run would follow at once, and could cut that short.
                st.html('<button class="sl-button">Add these names</button>')
                st.file_uploader("Or a list or table of names", key=f"{key}-file", **taken)
                if self.take:
                    help_line("A table with the columns “approached” and “adopted” is taken as the whole round.")
        if entry.error:
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                show_error(without_how_to_write(entry.error))
                st.button("Dismiss", key=f"{self.key}-dismiss", on_click=setattr, args=(entry, "error", None))
        for warning in entry.warnings:
            show_warning(without_how_to_write(warning))
        if entry.warnings:
            st.button("It is right as it is", key=f"{self.key}-right", on_click=setattr, args=(entry, "warnings", []))
        if entry.notes:
            help_line(" ".join(entry.notes[-3:]))
        if entry.upload:
            list_rows(entry.upload, self.key, self._read_again, in_doubt=bool(entry.error or entry.warnings))

    def _unknown_row(self, place: int, given: str, new: NewPerson | None) -> None:
        def add() -> None:
            self.entry.error = new.add(given, key) if new else None
            if not self.entry.error:
                self._settle({given: given.strip()})

        key = f"{self.key}-{len(self.entry.unknown)}-{place}"  # a second click must not land on the next name
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key=f"unknown-{key}"):
            with st.container(width=170):
                paragraph(name(given[:60]))
            for rank, label in enumerate(self.entry.unknown[given][:2]):
                st.button(
                    f"Use {literal(label[:40])}", f"use-{key}-{rank}", on_click=self._settle, args=({given: label},)
                )
            if new and new.ask:
                with (
                    st.popover("Add as a new person", type="tertiary", key=f"new-{key}"),
                    st.form(f"form-{key}", border=False),
                ):
                    new.ask(key)
                    st.form_submit_button("Add this person", type="primary", on_click=add)
            elif new:
                st.button("Add as a new person", f"new-{key}", type="tertiary", on_click=add)
            st.button("Leave out", f"out-{key}", type="tertiary", on_click=self._settle, args=({given: None},))

    def unknown_names(self, new: NewPerson | None = None) -> None:
        unknown = self.entry.unknown
        if not unknown:
            return
        with st.container(key=f"unknowns-{self.key}", gap="xxsmall"):
            paragraph(f"{counted(len(unknown), 'name is', 'names are')} not in the graph.")
            shown = list(unknown)[:_MOST_UNKNOWN_SHOWN]
            for place, given in enumerate(shown):
                self._unknown_row(place, given, new)
            if len(unknown) > 1:
                with st.container(horizontal=True):
                    if likeliest := {given: unknown[given][0] for given in shown if unknown[given]}:
                        st.button(
                            "Use each first suggestion", f"all-{self.key}", on_click=self._settle, args=(likeliest,)
                        )
                    st.button(
                        "Leave them all out", f"none-{self.key}", on_click=self._settle, args=(dict.fromkeys(unknown),)
                    )
