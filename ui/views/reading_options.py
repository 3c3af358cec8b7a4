"""The controls that correct how a file was read."""

from dataclasses import replace
from typing import Any

import streamlit as st

from seedlab.errors import SeedlabError
from ui.controls import shown_as
from ui.workspace import Input, Workspace

AUTOMATIC = "Automatic"
_DIRECTIONS = {AUTOMATIC: None, "Directed": True, "Undirected": False}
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
        given = self._given
        try:
            self._workspace.read(given.source, replace(self._options, **{option: value}), given.sample)
        except SeedlabError as error:
            self._workspace.refused = replace(given, error=str(error))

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


def reading_options(workspace: Workspace, given: Input) -> None:
    corrections = Corrections(workspace, given)
    left, right = st.columns(2)
    with left:
        corrections.direction()
    with right:
        corrections.probabilities()
