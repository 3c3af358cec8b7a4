"""Finding a node, and what is known of it."""

import streamlit as st

from seedlab.campaigns import Campaign, inspect_node
from seedlab.errors import counted
from seedlab.graph import Graph, containing, near_matches, spelt_like
from ui.state.workspace import Workspace
from ui.views.colouring import colour_choice
from ui.widgets.binding import kept
from ui.widgets.text import paragraph
from ui.wording.markup import escaped, literal, name

_MOST_OFFERED = 8


def _candidates(graph: Graph, text: str) -> list[int]:
    return spelt_like(graph.labels, text) or containing(graph.labels, text, _MOST_OFFERED + 1)


def sought_node(workspace: Workspace) -> int | None:
    """The one node that the search box names, in whole or in part."""
    found = _candidates(workspace.graph, workspace.step.sought or "")
    return found[0] if len(found) == 1 else None


def _offer(workspace: Workspace, text: str) -> None:
    graph = workspace.graph
    found = graph.labels.of(_candidates(graph, text))
    near = found or near_matches(graph.labels, text)
    more = "These are the first that" if len(found) > _MOST_OFFERED else "Several"
    paragraph(
        f"{more} have {name(text)} in their name:"
        if found
        else f"Nobody has {name(text)} in their name." + " Did you mean:" * bool(near)
    )
    with st.container(horizontal=True, gap="xsmall"):
        for place, label in enumerate(near[:_MOST_OFFERED]):
            st.button(
                literal(label[:40]), key=f"offer-{place}", on_click=setattr, args=(workspace.step, "sought", label)
            )


def node_card(workspace: Workspace, campaign: Campaign, shown: int, node: int | None) -> None:
    graph = campaign.graph
    with st.container(horizontal=True, wrap=False):
        hint = "Find a node, or click one"
        text = st.text_input(
            "Find a node",
            type="search",
            placeholder=hint,
            label_visibility="collapsed",
            **kept(workspace.step, "sought"),
        )
        colour_choice(workspace, workspace.graph)
    with st.container(border=True, key="node-card" if (text or "").strip() else "hidden-node-card"):
        if node is None:
            if text and text.strip():
                _offer(workspace, text)
            return
        facts = inspect_node(graph, campaign.settings, campaign.rounds[:shown], node)
        if facts.round is None:
            asked = any(node in played.declined for played in campaign.rounds[:shown])
            state, when = ("said no, and is not asked again", "all the same") if asked else ("is inactive", "now")
        else:
            how = "was seeded" if facts.activated_by is None else f"was activated by {name(facts.activated_by)}"
            how = "was won over by its friends" if facts.need and facts.activated_by else how
            how = "was won over along an unseen tie" if facts.by_unseen_tie else how
            state, when = (
                f"{'adopted unasked' if facts.by_itself else how} in round {facts.round}",
                "just before that round",
            )
        if facts.need:
            have = "has" if facts.round is None else "had"
            state += f". It {have} {counted(facts.friends, 'adopting friend')}, against a need of {facts.need:,}"
        degree = f"{facts.out_degree:,} out and {facts.in_degree:,} in" if graph.directed else f"{facts.out_degree:,}"
        paragraph(
            f"Node {name(graph.labels[node])} {state}. Its degree is {degree}.<br>As a seed {when}: spread "
            f"<b>{facts.spread:,.1f}</b>, truncated spread <b>{facts.truncated_spread:,.1f}</b> "
            f"(from {facts.simulations:,} simulations)."
        )
        if known := {title: text for title, text in workspace.graph.attributes.of(node).items() if text}:
            paragraph(" · ".join(f"{escaped(title)}: {name(text[:100])}" for title, text in known.items()), "sl-facts")
