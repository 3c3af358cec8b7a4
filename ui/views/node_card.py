"""Finding a node, and what is known of it."""

import streamlit as st

from seedlab.campaigns import Campaign, inspect_node
from seedlab.errors import UnknownNamesError
from seedlab.graph import near_matches
from ui.state.workspace import Workspace
from ui.widgets.binding import kept
from ui.widgets.text import paragraph
from ui.wording.markup import escaped, name


def sought_node(workspace: Workspace) -> int | None:
    """The node named in the search box, in any case of letters."""
    labels, text = workspace.graph.labels, workspace.step.sought
    if not text.strip():
        return None
    spellings = [text, text.strip()]
    if not any(spelling in labels for spelling in spellings):
        spellings = [near for near in near_matches(labels, text.strip()) if near.casefold() == text.strip().casefold()]
    return next((node for node in map(labels.find, spellings) if node is not None), None)


def node_card(workspace: Workspace, campaign: Campaign, shown: int, node: int | None) -> None:
    graph = campaign.graph
    hint = "Find a node, or click one"
    text = st.text_input(
        "Find a node", type="search", placeholder=hint, label_visibility="collapsed", **kept(workspace.step, "sought")
    )
    with st.container(border=True, key="node-card" if (text or "").strip() else "hidden-node-card"):
        if node is None:
            if text and text.strip():
                paragraph(escaped(UnknownNamesError({text: near_matches(graph.labels, text)})))
            return
        facts = inspect_node(graph, campaign.settings, campaign.rounds[:shown], node)
        if facts.round is None:
            state, when = "is inactive", "now"
        else:
            how = "seeded" if facts.activated_by is None else f"activated by {name(facts.activated_by)}"
            state, when = f"was {how} in round {facts.round}", "just before that round"
        degree = f"{facts.out_degree:,} out and {facts.in_degree:,} in" if graph.directed else f"{facts.out_degree:,}"
        paragraph(
            f"Node {name(graph.labels[node])} {state}. Its degree is {degree}.<br>As a seed {when}: spread "
            f"<b>{facts.spread:,.1f}</b>, truncated spread <b>{facts.truncated_spread:,.1f}</b> "
            f"(from {facts.simulations:,} simulations)."
        )
