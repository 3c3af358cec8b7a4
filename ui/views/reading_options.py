"""The controls that correct how a file was read."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import cycle, zip_longest
from typing import Any

import streamlit as st

from seedlab.errors import SeedlabError
from seedlab.readers import DELIMITERS, Preview
from seedlab.settings import ReadOptions
from ui.state.graph_page import Input
from ui.state.workspace import Workspace
from ui.widgets.binding import shown_as
from ui.widgets.text import paragraph, table
from ui.wording.markup import name

AUTOMATIC = "Automatic"
_DIRECTIONS = {AUTOMATIC: None, "Directed": True, "Undirected": False}
_ENCODINGS = ("utf-8", "utf-16", "cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp932", "gb18030", "mac-roman")
_CONSTANT = "The same on every arc"
_SCHEMES = {
    AUTOMATIC: "auto",
    "Weighted cascade (1 / in-degree)": "wc",
    "The file's own": "file",
    "The file's weights, scaled to sum to 1": "scaled",
    "Trivalency (0.1, 0.01 or 0.001)": "trivalency",
}


class Corrections:
    """Each control reads the file again with one option changed."""

    def __init__(self, workspace: Workspace, given: Input) -> None:
        self._workspace, self._given = workspace, given
        self._options = given.reading.options

    def _change(self, option: str, value: Any) -> None:
        given, changes = self._given, {option: value}
        if option in ("sheet", "header", "delimiter", "encoding"):  # the columns may have other names then
            changes |= dict.fromkeys(("source_column", "target_column", "weight_column"))
        try:
            self._workspace.read(given, replace(self._options, **changes))
        except SeedlabError as error:
            self._workspace.graph_page.refused = replace(given, error=str(error))

    def choice(self, label: str, option: str, choices: dict[str, Any]) -> None:
        value = getattr(self._options, option)
        current = next((title for title, one in choices.items() if one == value), AUTOMATIC)
        st.selectbox(
            label, list(choices), **shown_as(option, current, lambda title: self._change(option, choices[title]))
        )

    def direction(self) -> None:
        self.choice("Direction", "directed", _DIRECTIONS)
        st.checkbox(
            "Reverse the arcs",
            help="Follower data points from the follower to the followed, which is against influence.",
            **shown_as("reverse", self._options.reverse, lambda value: self._change("reverse", value)),
        )

    def probabilities(self) -> None:
        scheme = self._options.probabilities
        constant = isinstance(scheme, float)
        self.choice("Probabilities", "probabilities", {**_SCHEMES, _CONSTANT: scheme if constant else 0.1})
        if constant:
            changed = shown_as("constant", scheme, lambda value: self._change("probabilities", value))
            st.number_input("Probability", step=0.01, format="%g", **changed)

    def table(self) -> None:
        columns = {AUTOMATIC: None, **{name: name for name in self._given.reading.preview.fields}}
        controls: list[tuple[str, str, dict[str, Any]]] = [
            ("Source column", "source_column", columns),
            ("Target column", "target_column", columns),
            ("First row", "header", {AUTOMATIC: None, "Is a header": True, "Is an edge": False}),
            (
                "The table is",
                "format",
                {AUTOMATIC: None, "A list of edges": "edges", "A matrix": "matrix", "Lists of neighbours": "lists"},
            ),
        ]
        for place, control in zip(cycle(st.columns(2)), controls):
            with place:
                self.choice(*control)


def _preview(preview: Preview) -> None:
    width = max(map(len, preview.rows), default=0)
    titles = preview.columns or [f"column {number + 1}" for number in range(width)]
    table([{title: text[:80] for title, text in zip_longest(titles, row, fillvalue="")} for row in preview.rows])


def reading_options(workspace: Workspace, given: Input) -> None:
    corrections, preview = Corrections(workspace, given), given.reading.preview
    left, right = st.columns(2)
    with left:
        corrections.direction()
    with right:
        corrections.probabilities()
    if preview.rows:
        paragraph(f"<b>The first rows of</b> {name(given.source.name)}")
        _preview(preview)
    with st.expander("Correct the columns, header, sheet or encoding", expanded=given.error is not None):
        if preview.is_table:
            corrections.table()
        choices: list[tuple[str, str, Iterable[str]]] = [
            ("Sheet or packed file", "sheet", preview.sheets if len(preview.sheets) > 1 else ()),
            ("Probability or weight column", "weight_column", preview.fields),
            ("Separator", "delimiter", DELIMITERS if preview.is_table and preview.is_text else ()),
            ("Text encoding", "encoding", _ENCODINGS if preview.is_text else ()),
        ]
        offered = [choice for choice in choices if choice[2]]
        for place, (label, option, values) in zip(cycle(st.columns(2)), offered):
            with place:
                corrections.choice(label, option, {AUTOMATIC: None, **{value: value for value in values}})
        if given.reading.options != ReadOptions():
            st.button("Undo all corrections", on_click=workspace.read, args=(given, ReadOptions()))
