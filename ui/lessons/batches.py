"""Lesson 6: batches."""

from dataclasses import dataclass

import streamlit as st

import seedlab
from seedlab.errors import counted
from seedlab.experiments import Series
from seedlab.strategies import guarantee
from ui import charts, network
from ui.charts.lessons import seed_bars
from ui.lessons.lesson import (
    Bench,
    Explanation,
    Lesson,
    caption,
    nearest,
    play_to_the_end,
    shared,
    shared_series,
    typical_line,
    typical_roll,
)
from ui.network.frames import cascade_frame
from ui.state.samples import teaching_graph
from ui.widgets.text import help_line
from ui.wording import palette

SAMPLE, ETA, ROLLS, ASKED = "communities-300", 180, 100, 8
BATCHES = (1, 2, 4, ASKED, 16)
_PICKED_FROM = 30  # all the rolls would keep the first round waiting


@shared
def _run(batch: int) -> seedlab.Campaign:
    roll = typical_roll([shared_series(SAMPLE, ETA, "asti", one, _PICKED_FROM).values("seed_count") for one in BATCHES])
    return seedlab.run(teaching_graph(SAMPLE), ETA, batch=batch, realization=roll)


def _series() -> list[Series]:
    return [shared_series(SAMPLE, ETA, "asti", batch, ROLLS) for batch in BATCHES]


@dataclass(slots=True)
class _Trial:
    batch: int = ASKED
    rounds: int = 0
    many: int = 0


def _show(bench: Bench[_Trial]) -> bool:
    graph, batch = teaching_graph(SAMPLE), bench.trial.batch
    whole = _run(batch).rounds if bench.trial.rounds else []
    with bench.controls:
        if bench.unlocked:
            st.segmented_control("Batch size b", BATCHES, required=True, **bench.kept("batch", rounds=0))
        with st.container(horizontal=True):
            shown = bench.count("rounds", "Next round", primary=True, disabled=bench.trial.rounds >= len(whole) > 0)
            many = bench.many(f"Try each size {ROLLS} times", shown)
    with bench.stage:
        rounds = whole[:shown]
        seeds, spread = sum(played.seed_count for played in rounds), rounds[-1].spread if rounds else 0
        caption(f"{counted(len(rounds), 'round')}, {counted(seeds, 'seed')}: <b>{spread}</b> active of η = {ETA}.")
        frame = cascade_frame(
            graph, network.hold_graph(graph), [played.cascade for played in rounds], palette.colour("asti"), f"b{batch}"
        )
        network.draw(frame, "batches", height="max(300px, 100vh - 31rem)" if many else "max(360px, 100vh - 14rem)")
        if rounds:
            typical_line(f"the first {_PICKED_FROM} rolls of the dice")
        if rounds and rounds[-1].evidence.method == "any":
            help_line("So few were still needed that any seeds would do. ASTI took the lowest numbers.")
        if many:
            series = _series()
            means = {
                f"b = {one.settings.batch}: {one.mean('rounds').value:.1f} rounds": one.mean("seed_count")
                for one in series
            }
            charts.show(seed_bars(means, [palette.NEUTRAL] * len(means)), "trade")
    return many


def _explain(trial: _Trial) -> Explanation:
    series = _series()
    single, batched = series[0], series[BATCHES.index(ASKED)]
    extra = batched.mean("seed_count").value / single.mean("seed_count").value
    epsilon = single.settings.epsilon
    return Explanation(
        nearest(extra, (1.2, 2, ASKED)),
        [
            f"On average, batches of {ASKED} took {batched.mean('rounds').value:.1f} rounds instead of "
            f"{single.mean('rounds').value:.1f}, for {extra - 1:.0%} more seeds. Seeds in one batch cannot learn from "
            "each other, and the last batch overshoots.",
            f"The <b>published guarantee</b> loosens too: on average at most {guarantee(ETA, epsilon, 1):.0f} times "
            f"the fewest seeds possible with b = 1, and {guarantee(ETA, epsilon, ASKED):.0f} times with b = {ASKED}.",
            "That is a worst case, for IC only, and published rather than proved. On a tiny graph you can see how "
            "close ASTI really gets.",
        ],
    )


LESSON = Lesson(
    "Batches",
    "Fewer rounds, more seeds",
    "In real life every round takes time. ASTI can seed a <b>batch</b> of <b>b</b> nodes at once, and only then watch.",
    lambda: f"With batches of {ASKED} instead of 1, how many seeds will it need in all?",
    ("A little more", "About twice as many", f"About {ASKED} times as many"),
    "Play a campaign round by round. Then try every batch size many times.",
    _show,
    _explain,
    _Trial,
    play_to_the_end,
    leads_to_optimum=True,
)
