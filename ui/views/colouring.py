"""The control that colours the picture by an attribute."""

from typing import Any

import streamlit as st

from seedlab.graph import Graph
from ui.network.tints import tints_of
from ui.state.workspace import Workspace
from ui.widgets.binding import shown_as


def tints(workspace: Workspace, graph: Graph) -> dict[str, Any] | None:
    return tints_of(graph, workspace.colour_by)


def colour_choice(workspace: Workspace, graph: Graph) -> None:
    """Only a graph with attributes gets it."""
    if graph.attributes:
        chosen = workspace.colour_by if workspace.colour_by in graph.attributes else None
        st.selectbox(
            "Colour by",
            list(graph.attributes),
            index=None,
            placeholder="Colour by…",
            label_visibility="collapsed",
            width=170,
            **shown_as("colour-by", chosen, lambda column: setattr(workspace, "colour_by", column)),
        )
