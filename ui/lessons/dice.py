"""Lesson 1: a cascade is a roll of dice."""

from functools import cache

import numpy as np
import streamlit as st

from seedlab.diffusion import Cascade, Enumeration, Realization
from seedlab.errors import counted
from seedlab.runtime import Array
from ui import charts, network
from ui.lessons.lesson import LEGEND, Bench, Explanation, Lesson, Rolls, caption, nearest
from ui.network.frames import arc_pairs, cascade_frame
from ui.state.samples import teaching_graph
from ui.widgets.text import help_line
from ui.wording import palette

ROLLS = 1000
_RULES = {
    "ic": ("Independent cascade (IC)", "Each arc is live with its own chance."),
    "lt": ("Linear threshold (LT)", "Each node follows at most one arc into it."),
}


def _roll(model: str, number: int) -> tuple[Realization, Cascade]:
    graph = teaching_graph("village")
    realization = Realization.draw(graph, model, 0, number)
    return realization, realization.observe(np.zeros(1, np.int32), np.zeros(graph.node_count, np.bool_))


@cache
def _spreads(model: str) -> Array:
    return np.array([len(_roll(model, number)[1].nodes) for number in range(ROLLS)])


@cache
def _average() -> float:
    graph = teaching_graph("village")
    return Enumeration(graph, "ic", graph.node_count).truncated_spread(0)


def _show(bench: Bench[Rolls]) -> bool:
    graph = teaching_graph("village")
    with bench.controls, st.container(horizontal=True):
        rolls = bench.count("rolls", "Roll the dice", primary=True)
        many = bench.many(f"Roll {ROLLS:,} times", rolls)
    with bench.stage:
        scene = network.hold_graph(graph)
        for column, (model, (title, rule)) in zip(st.columns(2), _RULES.items(), strict=True):
            realization, cascade = _roll(model, rolls - 1) if rolls else (None, None)
            frame = cascade_frame(graph, scene, [cascade] if cascade else [], palette.NEUTRAL, f"{model}{rolls}")
            if realization:
                frame |= {"live": arc_pairs(graph, realization.live), "blocked": arc_pairs(graph, ~realization.live)}
            with column:
                caption(f"<b>{title}</b>" + (f": {counted(len(cascade.nodes), 'node')}" if cascade else ""))
                help_line(rule + f" This is roll {rolls}, as it fell." * bool(rolls))
                network.draw(
                    frame, f"dice-{model}", height="320px" if many else "420px", legend={}, chosen=[] if rolls else [0]
                )
        network.legend("dice-legend", scene, LEGEND)
        if many:
            spreads = {model.upper(): _spreads(model) for model in _RULES}
            charts.show(charts.histograms(spreads, "Nodes that A reached", "Rolls"), "rolls")
    return many


def _explain(_: Rolls) -> Explanation:
    spreads = _spreads("ic")
    share = float((spreads == round(_average())).mean())
    return Explanation(
        nearest(share, (0.9, 0.5, 0.1)),
        [
            f"Under IC, A reached exactly {round(_average())} in {share:.0%} of the rolls, and anything from "
            f"{spreads.min()} to {spreads.max()} in the rest.",
            "One roll of all the dice is a <b>realization</b>. It makes each arc live or blocked, and a seed activates "
            "all that it reaches over live arcs. The number reached is its <b>spread</b>.",
            "Under LT a node gives in when the weights from its active neighbours pass a random threshold. That comes "
            f"to the same as following one arc. There A averaged {_spreads('lt').mean():.1f}, and was no easier to "
            "foresee.",
        ],
    )


LESSON = Lesson(
    "Dice",
    "A cascade is a roll of dice",
    "Tell A some news: A is the <b>seed</b>. Each arrow is an <b>arc</b>, marked with the chance that it passes the "
    "news on. That is the independent cascade model (IC).",
    lambda: (
        f"Under IC, A reaches {_average():.1f} nodes on average, itself included. How often will it reach exactly "
        f"{round(_average())}?"
    ),
    ("Nearly always", "About half the time", "Only now and then"),
    "Roll a few times and watch. Then roll many times.",
    _show,
    _explain,
    Rolls,
    Rolls.finish,
    pictured="village",
)
