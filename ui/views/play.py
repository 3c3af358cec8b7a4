"""The parts of the Play page."""

import time
from functools import lru_cache
from urllib.parse import urlencode

import numpy as np
import streamlit as st

from seedlab.campaigns import Campaign, simulated_campaign
from seedlab.errors import counted
from seedlab.graph import Graph
from seedlab.runtime import STEADY_COUNT, Array, Range
from seedlab.settings import SETTINGS, Settings, takes_needs
from ui import charts, network
from ui.network.frames import arc_pairs, cascade_frame
from ui.session.links import publish, set_link
from ui.state.classroom.addresses import is_local
from ui.state.linked import values_of
from ui.state.play_page import LOADED, Game, PlayPage
from ui.state.samples import BOARDS, SAMPLES
from ui.state.workspace import Workspace
from ui.views.standing import meter
from ui.widgets.binding import kept, shown_as
from ui.widgets.settings import needs_field, setting_widget
from ui.widgets.text import help_line, paragraph
from ui.wording import narration, palette
from ui.wording.markup import name, swatch

LUCK_RUNS = 200
_LUCK_SECONDS = 5
_LEGEND = {"node:seed": "Seed", "node:earlier": "Active", "node:inactive": "Inactive"}


def publish_puzzle(workspace: Workspace) -> None:
    if workspace.play.board == LOADED:
        publish(workspace, (), workspace.play)
    else:
        set_link(workspace, values_of(workspace.play))


def _set_up(workspace: Workspace, game: Game | None, address: str) -> None:
    page = workspace.play
    if game:
        st.number_input(SETTINGS["eta"].title, 1, game.campaign.graph.node_count, **kept(page, "goal"))
    setting_widget(SETTINGS["model"], kept(page, "rules"))
    if takes_needs(page.rules):
        needs_field("play-needs", page.friends or None, lambda needs: setattr(page, "friends", needs or ""))
    st.number_input("Puzzle: the number of the realization", 0, step=1, **kept(page, "puzzle"))
    if page.board == LOADED:
        help_line("The game takes the graph's own probabilities, without the sidebar's strength or brief.")
    if not workspace.link:
        help_line("A link cannot carry your own graph. Open a class to share this puzzle.")
    elif game:
        help_line(f"Everyone who opens this link{' on this computer' * is_local(address)} gets the same puzzle.")
        st.code(f"{address}play?{urlencode(workspace.link)}", language=None, wrap_lines=True)


def puzzle_bar(workspace: Workspace, game: Game | None, address: str) -> None:
    """Without a game, since the loaded graph cannot be played on, it still offers the ways out."""
    page = workspace.play
    titles = {board: SAMPLES[board].title for board in BOARDS} | {LOADED: f"Loaded: {workspace.graph.name}"}
    board = shown_as(f"board-{workspace.graph.name}", page.board, page.choose)
    st.selectbox(
        "Graph", list(titles), format_func=titles.__getitem__, label_visibility="collapsed", width=250, **board
    )
    if game:
        paragraph(f"<b>Puzzle {page.puzzle}:</b> reach η = {page.goal} nodes with as few seeds as you can.", "sl-lead")
        st.button("Start again", disabled=not game.campaign.rounds, on_click=setattr, args=(page, "game", None))
        st.button("Another puzzle", on_click=setattr, args=(page, "puzzle", page.puzzle + 1))
    with st.popover("Set up"):
        _set_up(workspace, game, address)


def _rule(campaign: Campaign) -> str:
    settings, guessed = campaign.settings, campaign.graph.scheme == "wc"
    if needs := settings.needs_line():
        return needs + f" Each friend counts with a chance of {settings.strength:.0%}." * guessed
    return "Here the fewer neighbours a node has, the likelier each is to activate it." * guessed


def rival_title(settings: Settings) -> str:
    return palette.title(settings.strategy)


def playing(game: Game) -> None:
    campaign, graph = game.campaign, game.campaign.graph
    scene = network.hold_board(graph, campaign.settings)
    left, right = st.container(key="stage").columns([2, 1])
    with left:
        frame = cascade_frame(
            graph, scene, [played.cascade for played in campaign.rounds], palette.NEUTRAL, str(id(game))
        )
        hinted = [graph.labels.find(game.hint.label)] if game.hint else []
        network.draw(frame, "game", height="max(360px, 100vh - 130px)", on_click=game.seed, chosen=hinted)
    with right:
        meter(campaign.spread, campaign.eta, campaign.seed_count, palette.NEUTRAL)
        if campaign.rounds:
            paragraph(narration.what_happened(campaign, len(campaign.rounds)), "sl-lead")
        else:
            paragraph("<b>Click a node to seed it.</b> It may activate its neighbours, and they theirs.", "sl-lead")
            help_line(f"A seed always becomes active. The other dice are already rolled, but hidden. {_rule(campaign)}")
        if game.remark:
            st.info(game.remark)
        active = game.active()
        with st.form("seeding", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
            inactive = [node for node in range(graph.node_count) if node not in active]
            key = f"seed-{len(active)}"
            st.selectbox(
                "Or choose from the list",
                inactive,
                index=None,
                format_func=graph.labels.__getitem__,
                key=key,
                placeholder="Type a node's name",
            )
            st.form_submit_button("Seed it", on_click=lambda: game.seed(st.session_state.get(key)))
        st.button("Give me a hint", icon=":material/lightbulb:", on_click=game.ask)
        if game.hint:
            paragraph(
                f"{rival_title(campaign.settings)} would seed {name(game.hint.label)}, now ringed. It expects that to "
                f"bring {game.hint.estimate:.1f} of the {campaign.eta - campaign.spread} still needed. It cannot see "
                "the dice either."
            )


@lru_cache(maxsize=64)
def _luck(graph: Graph, settings: Settings) -> Array:
    """A loaded graph may make a puzzle long. Then fewer are played, and the page says how many."""
    seeds, began = [], time.thread_time()
    for realization in range(LUCK_RUNS):
        seeds.append(simulated_campaign(graph, settings.on_realization(realization), 1).finish().seed_count)
        if time.thread_time() - began > _LUCK_SECONDS:
            break
    return np.array(seeds)


def luck_of(rival: Campaign) -> Array:
    """Its seeds on other puzzles like this one."""
    with st.spinner(f"{rival_title(rival.settings)} is playing more puzzles…"):
        return _luck(rival.graph, rival.settings.on_realization(0))


def luck_sentence(seeds: Array, title: str) -> str:
    found = Range.of(seeds.tolist())
    how_often = "nine times in ten" if len(seeds) >= STEADY_COUNT else "too few puzzles for a steady range"
    return (
        f"<b>How much is luck?</b> Over {counted(len(seeds), 'puzzle')} like this, {title} averages "
        f"{seeds.mean():.1f} seeds, and the dice alone move it between {found.low} and {found.high} ({how_often})."
    )


def verdict(own: int, rival: Campaign) -> str:
    theirs, title = rival.seed_count, rival_title(rival.settings)
    return f"You beat {title}." if own < theirs else "A draw." if own == theirs else f"{title} wins this one."


def live_arcs_switch(page: PlayPage) -> bool:
    about = "On this roll of the dice, those are the arcs that pass influence on."
    return st.toggle("Reveal all the live arcs", help=about, **kept(page, "reveal"))


def final_picture(campaign: Campaign, title: str, colour: str, scene: network.Scene, reveal: bool) -> None:
    graph = campaign.graph
    meter(campaign.spread, campaign.eta, campaign.seed_count, colour, f"<b>{swatch(colour, title)}</b><br>")
    frame = cascade_frame(graph, scene, [played.cascade for played in campaign.rounds], colour, "end", settled=True)
    live = arc_pairs(graph, campaign.realization.live) if reveal else []
    legend = _LEGEND | ({"arc:live": "Live arc"} if reveal else {})
    network.draw(frame, f"end-{title}", height="max(320px, 100vh - 230px)", live=live, legend=legend)


def ending(page: PlayPage, game: Game) -> None:
    own, rival = game.campaign, game.rival
    scene = network.hold_board(own.graph, own.settings)
    title, colour = rival_title(rival.settings), palette.colour(rival.settings.strategy)
    left, middle, right = st.container(key="stage").columns(3)
    with right:
        paragraph(verdict(own.seed_count, rival), "sl-title")
        hints = f" (with {counted(game.hints, 'hint')})" if game.hints else ""
        paragraph(
            f"On the same realization you needed {counted(own.seed_count, 'seed')}{hints}, and {title} "
            f"{rival.seed_count}.",
            "sl-lead",
        )
        reveal = live_arcs_switch(page)
        seeds = luck_of(rival)
        paragraph(f"{luck_sentence(seeds, title)} So one game proves little: play several.")
        chart = charts.histograms({title: seeds}, f"Seeds that {title} needed", "Puzzles", colour)
        charts.show(
            chart.add_vline(
                x=rival.seed_count,
                line_color=palette.GUIDE,
                line_width=3,
                annotation_text="This puzzle",
                annotation_position="top",
            ),
            "luck",
        )
    with left:
        final_picture(own, "You", palette.NEUTRAL, scene, reveal)
    with middle:
        final_picture(rival, title, colour, scene, reveal)
