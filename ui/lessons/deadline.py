"""Lesson 7: a few well-sized rounds get most of what adapting offers."""

from dataclasses import dataclass

import streamlit as st

import seedlab
from seedlab.errors import counted
from seedlab.experiments import Series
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
    typical_line,
    typical_roll,
)
from ui.network.frames import cascade_frame
from ui.state.samples import teaching_graph
from ui.wording import palette

SAMPLE, STRATEGY, ETA, ROLLS, ASKED = "communities-300", "asti-plus", 150, 60, 4
NO_DEADLINE = 0
DEADLINES = {1: "1 round", 2: "2 rounds", ASKED: f"{ASKED} rounds", NO_DEADLINE: "No deadline"}


@shared
def _run(deadline: int) -> seedlab.Campaign:
    series = {one: _series(one).outcomes for one in DEADLINES}
    full = [
        all(series[one][at].reached and one in (NO_DEADLINE, series[one][at].rounds) for one in series)
        for at in range(ROLLS)
    ]
    roll = typical_roll([[one.seed_count for one in outcomes] for outcomes in series.values()], full)
    return seedlab.run(teaching_graph(SAMPLE), ETA, strategy=STRATEGY, rounds=deadline or None, realization=roll)


@shared
def _series(deadline: int) -> Series:
    graph = teaching_graph(SAMPLE)
    return seedlab.compare(graph, ETA, strategies=STRATEGY, rounds=deadline or None, realizations=ROLLS).series()[0]


@dataclass(slots=True)
class _Trial:
    deadline: int = ASKED
    rounds: int = 0
    many: int = 0


def _show(bench: Bench[_Trial]) -> bool:
    graph, trial, colour = teaching_graph(SAMPLE), bench.trial, palette.colour(STRATEGY)
    rounds = _run(trial.deadline).rounds[: trial.rounds] if trial.rounds else []
    seeds, spread = sum(played.seed_count for played in rounds), rounds[-1].spread if rounds else 0
    over = bool(rounds) and len(rounds) == len(_run(trial.deadline).rounds)
    with bench.controls:
        if bench.unlocked:
            chosen = bench.kept("deadline", rounds=0)
            st.segmented_control(
                "Deadline", list(DEADLINES), format_func=DEADLINES.__getitem__, required=True, **chosen
            )
        with st.container(horizontal=True):
            bench.count("rounds", "Next round", primary=True, disabled=over)
            many = bench.many(f"Try each deadline {ROLLS} times", rounds)
    with bench.stage:
        sizes = " + ".join(str(played.seed_count) for played in rounds)
        summed = f"{sizes} = " if trial.deadline and len(rounds) > 1 else ""
        caption(
            f"{counted(len(rounds), 'round')}, {summed}{counted(seeds, 'seed')}: <b>{spread}</b> active of η = {ETA}."
        )
        cascades = [played.cascade for played in rounds]
        frame = cascade_frame(graph, network.hold_graph(graph), cascades, colour, f"r{trial.deadline}")
        network.draw(frame, "deadline", height="max(300px, 100vh - 28rem)" if many else "max(360px, 100vh - 14rem)")
        if rounds:
            typical_line(f"those among {ROLLS} rolls that use every round")
        if many:
            with st.spinner(f"Playing {ROLLS * len(DEADLINES)} campaigns…"):
                means = {title: _series(deadline).mean("seed_count") for deadline, title in DEADLINES.items()}
            charts.show(seed_bars(means, [colour] * len(means)), "deadlines")
    return many


def _explain(_: _Trial) -> Explanation:
    seeds = {deadline: _series(deadline).mean("seed_count").value for deadline in DEADLINES}
    kept = {deadline: (seeds[1] - seeds[deadline]) / (seeds[1] - seeds[NO_DEADLINE]) for deadline in DEADLINES}
    misses = sum(_series(deadline).misses for deadline in DEADLINES)
    return Explanation(
        nearest(kept[ASKED], (0.2, 0.5, 0.8)),
        [
            f"On average it took {seeds[1]:.1f} seeds all in one round, and {seeds[NO_DEADLINE]:.1f} with a round for "
            f"each seed. With {ASKED} rounds it took {seeds[ASKED]:.1f}, which keeps <b>{kept[ASKED]:.0%} of that "
            f"saving</b>. Two rounds kept {kept[2]:.0%}.",
            "Only the last round must pay for a safety margin. The earlier ones do most of the work without one, so "
            "little is left to insure.",
            f"A deadline is met with {_series(ASKED).settings.confidence:.0%} confidence, not for certain. Of the "
            f"{ROLLS * (len(DEADLINES) - 1)} campaigns that had one, {misses} fell short.",
        ],
    )


LESSON = Lesson(
    "Deadline",
    "Working to a deadline",
    "Seeding one node a round saves seeds against a single fixed plan, but takes many rounds. Given a "
    "<b>deadline</b>, seedlab works out how many to seed in each round.",
    lambda: f"You have time for only {ASKED} rounds. How many of the seeds that adapting saves do you still save?",
    ("About a fifth", "About half", "Most of them"),
    "Play a campaign, and watch the size of each round. Then try every deadline many times.",
    _show,
    _explain,
    _Trial,
    play_to_the_end,
)
