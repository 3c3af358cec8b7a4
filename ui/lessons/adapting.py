"""Lesson 2: why adapt."""

import streamlit as st

import seedlab
from seedlab.errors import counted
from seedlab.experiments import Series, pair
from ui import charts, network
from ui.lessons.lesson import (
    Bench,
    Explanation,
    Lesson,
    Rolls,
    caption,
    nearest,
    shared_series,
    typical_line,
    typical_roll,
)
from ui.network.frames import cascade_frame
from ui.state.samples import teaching_graph
from ui.widgets.text import help_line
from ui.wording import palette
from ui.wording.markup import swatch

SAMPLE, ETA, ROLLS = "communities-300", 180, 100
_ROLES = {
    "greedy": "All at once, just enough.",
    "ateuc": "All at once, with a margin.",
    "asti": "Seed, watch, seed again.",
}
_LEGEND = {"node:seed": "Seed", "node:earlier": "Active", "node:inactive": "Inactive"}


def _series() -> list[Series]:
    return [shared_series(SAMPLE, ETA, strategy, 1, ROLLS) for strategy in _ROLES]


def _typical_miss() -> int:
    series = _series()
    return typical_roll([one.values("seed_count") for one in series], [not one.reached for one in series[0].outcomes])


def _show(bench: Bench[Rolls]) -> bool:
    graph = teaching_graph(SAMPLE)
    with bench.controls, st.container(horizontal=True):
        rolls = bench.count("rolls", "Roll the dice", primary=True, disabled=bool(bench.trial.many))
        many = bench.many(f"Roll {ROLLS} times", rolls)
    roll = _typical_miss() if many else rolls - 1
    with bench.stage:
        scene = network.hold_graph(graph)
        for column, (strategy, role) in zip(st.columns(3), _ROLES.items(), strict=True):
            run = seedlab.run(graph, ETA, strategy=strategy, realization=roll) if rolls else None
            cascades, colour = [played.cascade for played in run.rounds] if run else [], palette.colour(strategy)
            frame = cascade_frame(graph, scene, cascades, colour, str(roll), settled=True)
            with column:
                caption(f"<b>{swatch(colour, palette.title(strategy))}</b>")
                help_line(role)
                network.draw(frame, f"adapt-{strategy}", height="280px", tools=False, legend=_LEGEND)
                if run:
                    result = f"{run.spread - ETA} over η" if run.reached else f"<b>{ETA - run.spread} short of η</b>"
                    caption(f"{counted(run.seed_count, 'seed')}, {'exactly η' if run.spread == ETA else result}")
        if many:
            typical_line(f"the {_series()[0].misses} rolls in which Greedy fell short")
            charts.show(charts.realization_spreads(_series(), 230), "spreads")
            help_line("One mark for each roll. Hollow marks fell short of η.")
    return many


def _explain(_: Rolls) -> Explanation:
    greedy, ateuc, asti = series = _series()
    seeds = {one.strategy: one.mean("seed_count").value for one in series}
    adapting = pair(asti, greedy)
    assert adapting
    return Explanation(
        nearest(greedy.misses / ROLLS, (0, 0.1, 0.5)),
        [
            f"Greedy fell short {greedy.misses} times in {ROLLS}, with {seeds['greedy']:.1f} seeds on average. ATEUC "
            f"pays for a <b>safety margin</b> with {seeds['ateuc'] - seeds['greedy']:.1f} more, and fell short "
            f"{counted(ateuc.misses, 'time')}.",
            f"ASTI is <b>adaptive</b>: it goes on after bad luck, and stops after good. It fell short {asti.misses} "
            f"times, with {seeds['asti']:.1f} seeds on average.",
            f"So adapting itself saves a mean of {adapting.seeds.text()} seeds against Greedy. The rest of ASTI's "
            "lead over ATEUC is the margin that it can do without.",
        ],
    )


LESSON = Lesson(
    "Adapt",
    "Why adapt",
    f"The goal is to reach <b>η</b> (eta) nodes with few seeds; here η = {ETA}. You can fix all the seeds now, or "
    "choose as you go.",
    lambda: "Greedy fixes just enough seeds to reach η on average. How often will it fall short?",
    ("Never", "One time in ten", "About half the time"),
    "All three face the same dice. Roll a few times, then many.",
    _show,
    _explain,
    Rolls,
    Rolls.finish,
)
