"""Lesson 5: when to stop sampling."""

from dataclasses import dataclass
from functools import cache

import streamlit as st

import seedlab
from seedlab.campaigns import Round
from ui import charts, network
from ui.lessons.lesson import Bench, Explanation, Lesson, caption, nearest
from ui.network.frames import cascade_frame
from ui.state.samples import teaching_graph
from ui.wording import palette

SAMPLE, ETA, USUAL, STRICT = "communities-300", 90, 0.5, 0.25
EPSILONS = (0.05, 0.1, STRICT, USUAL, 0.75, 0.9)


@cache
def _first_round(epsilon: float) -> Round:
    return seedlab.start(teaching_graph(SAMPLE), ETA, epsilon=epsilon).step()


@dataclass(slots=True)
class _Trial:
    epsilon: float = USUAL
    doublings: int = 0
    stopped: bool = False
    moved: bool = False

    def finish(self) -> None:
        self.stopped, self.epsilon = True, self.epsilon if self.moved else STRICT


def _show(bench: Bench[_Trial]) -> bool:
    graph, epsilon = teaching_graph(SAMPLE), bench.trial.epsilon
    played, colour = _first_round(epsilon), palette.colour("asti")
    checks = played.evidence.checks
    stopped = bench.trial.stopped or bench.trial.doublings >= len(checks) - 1
    bench.trial.stopped = stopped
    with bench.controls:
        doublings = bench.count("doublings", "Double the samples", primary=True, disabled=stopped)
        if stopped:
            st.select_slider("Tolerance ε", EPSILONS, **bench.kept("epsilon", moved=True))
    shown = checks if stopped else checks[: doublings + 1]
    with bench.stage:
        last = shown[-1]
        caption(
            f"With {last.samples:,} samples, the lower bound is <b>{max(last.lower, 0) / last.upper:.0%}</b> of the "
            f"upper, and {last.needed:.0%} is enough. "
            + (f"<b>Stop, and seed node {played.seeds[0]}.</b>" if stopped else "Not yet.")
        )
        charts.show(charts.closing_bounds(shown, colour, 290), "bounds")
        frame = cascade_frame(graph, network.hold_graph(graph), [], colour, "stopping")
        chosen = played.cascade.nodes[:1].tolist() if stopped else []
        network.draw(
            frame,
            "stopping",
            height="290px",
            chosen=chosen,
            legend={"node:chosen": "The seed, once ASTI is sure enough"},
        )
    return bench.trial.moved


def _explain(_: _Trial) -> Explanation:
    usual, strict = (_first_round(one).evidence.samples for one in (USUAL, STRICT))
    return Explanation(
        nearest(strict / usual, (1, 2, 4)),
        [
            f"With ε = {USUAL} ASTI stopped at {usual:,} samples. With ε = {STRICT} it took {strict:,}, which is "
            f"{strict / usual:.0f} times as many.",
            "The gap between the bounds shrinks like the square root of the samples, so half the gap takes four "
            "times the samples at least. Doubling them can overshoot that.",
            "ASTI need not know the number in advance. It doubles until the bounds say that it may stop.",
        ],
    )


LESSON = Lesson(
    "Stop",
    "When to stop sampling",
    "Samples give two bounds: the leading node spreads <b>at least</b> this far, and no node spreads <b>more</b> than "
    "that. ASTI stops when they are within a share <b>ε</b> (epsilon) of each other.",
    lambda: f"You halve ε, from {USUAL} to {STRICT}. How many samples will ASTI need?",
    ("About as many", "Twice as many", "Four times as many, or more"),
    "Double the samples until ASTI may stop. Then move ε.",
    _show,
    _explain,
    _Trial,
    _Trial.finish,
)
