"""The parts of the Play page."""

from functools import lru_cache
from urllib.parse import urlencode

import numpy as np
import streamlit as st

import seedlab
from seedlab.campaigns import Campaign
from seedlab.diffusion import Realization
from seedlab.errors import counted
from seedlab.runtime import Array
from seedlab.settings import SETTINGS
from ui import charts, network
from ui.network.frames import arc_pairs, cascade_frame
from ui.state.linked import set_values, values_of
from ui.state.play_page import Game, PlayPage
from ui.state.samples import BOARDS, SAMPLES, read_sample
from ui.views.standing import meter
from ui.widgets.binding import kept, shown_as
from ui.widgets.settings import setting_widget
from ui.widgets.text import help_line, paragraph
from ui.wording import narration, palette
from ui.wording.markup import name, swatch

LUCK_RUNS = 200
_LEGEND = {"node:seed": "Seed", "node:earlier": "Active", "node:inactive": "Inactive"}


def puzzle_bar(page: PlayPage, game: Game) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        paragraph(f"<b>Puzzle {page.puzzle}:</b> reach η = {page.goal} nodes with as few seeds as you can.", "sl-lead")
        st.button("Start over", disabled=not game.campaign.rounds, on_click=setattr, args=(page, "game", None))
        st.button("Next puzzle", on_click=setattr, args=(page, "puzzle", page.puzzle + 1))
        with st.popover("Set up and share"):
            board = shown_as("board", page.board, lambda key: set_values(page, board=key, goal=BOARDS[key]))
            st.selectbox("Graph", list(BOARDS), format_func=lambda key: SAMPLES[key].title, **board)
            st.slider(SETTINGS["eta"].title, 1, game.campaign.graph.node_count, **kept(page, "goal"))
            setting_widget(SETTINGS["model"], kept(page, "rules"))
            st.number_input("Puzzle: the number of the realization", 0, step=1, **kept(page, "puzzle"))
            help_line("Everyone who opens this link gets the same puzzle.")
            st.code(f"{st.context.url}?{urlencode(values_of(page))}", language=None, wrap_lines=True)


def playing(game: Game) -> None:
    campaign, graph = game.campaign, game.campaign.graph
    scene = network.hold_graph(graph)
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
            help_line("The dice are already rolled, but hidden. A node with few neighbours is easier to win over.")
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
                f"ASTI would seed {name(game.hint.label)}, now ringed. It expects that to bring "
                f"{game.hint.estimate:.1f} of the {campaign.eta - campaign.spread} still needed. It cannot see the "
                "dice either."
            )


@lru_cache(maxsize=64)
def _luck(board: str, eta: int, model: str) -> Array:
    runs = seedlab.compare(
        read_sample(board)[0], eta, strategies="asti", model=model, realizations=LUCK_RUNS, threads=1
    ).runs
    return np.array([run["seed_count"] for run in runs])


def _final_picture(campaign: Campaign, title: str, colour: str, scene: network.Scene, reveal: bool) -> None:
    graph, world = campaign.graph, campaign.observer
    meter(campaign.spread, campaign.eta, campaign.seed_count, colour, f"<b>{swatch(colour, title)}</b><br>")
    frame = cascade_frame(graph, scene, [played.cascade for played in campaign.rounds], colour, "end", settled=True)
    live = arc_pairs(graph, world.live) if reveal and isinstance(world, Realization) else []
    legend = _LEGEND | ({"arc:live": "Live arc"} if reveal else {})
    network.draw(frame, f"end-{title}", height="max(320px, 100vh - 230px)", live=live, legend=legend)


def ending(page: PlayPage, game: Game) -> None:
    own, rival = game.campaign, game.rival
    scene = network.hold_graph(own.graph)
    left, middle, right = st.container(key="stage").columns(3)
    with right:
        lead = rival.seed_count - own.seed_count
        paragraph("You beat ASTI." if lead > 0 else "A draw." if lead == 0 else "ASTI wins this one.", "sl-title")
        hints = f" (with {counted(game.hints, 'hint')})" if game.hints else ""
        paragraph(
            f"On the same realization you needed {counted(own.seed_count, 'seed')}{hints}, and ASTI "
            f"{rival.seed_count}.",
            "sl-lead",
        )
        reveal = st.toggle("Reveal all the live arcs", **kept(page, "reveal"))
        with st.spinner(f"ASTI is playing {LUCK_RUNS} puzzles…"):
            seeds = _luck(page.board, own.eta, own.settings.model)
        low, high = np.quantile(seeds, [0.05, 0.95], method="nearest")
        paragraph(
            f"<b>How much is luck?</b> Over {LUCK_RUNS} puzzles like this, ASTI averages {seeds.mean():.1f} seeds, "
            f"and the dice alone move it between {low} and {high} (nine times in ten). It did better than your "
            f"{own.seed_count} on {(seeds < own.seed_count).mean():.0%} of them. One game proves little: play several."
        )
        chart = charts.histograms({"ASTI": seeds}, "Seeds that ASTI needed", "Puzzles", palette.colour("asti"))
        charts.show(
            chart.add_vline(
                x=own.seed_count,
                line_color=palette.NEUTRAL,
                line_width=3,
                annotation_text="You",
                annotation_position="top",
            ),
            "luck",
        )
    with left:
        _final_picture(own, "You", palette.NEUTRAL, scene, reveal)
    with middle:
        _final_picture(rival, "ASTI", palette.colour("asti"), scene, reveal)
