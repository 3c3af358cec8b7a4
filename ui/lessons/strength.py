"""Lesson 8: wrong probabilities spoil a forecast far more than a choice, until the reports correct them."""

import statistics
from dataclasses import dataclass

import streamlit as st

import seedlab
from seedlab.errors import counted
from seedlab.experiments import Mean
from seedlab.learning import Fit
from seedlab.runtime import Range
from ui import charts, network
from ui.charts.lessons import forecasts_by_round, seed_bars
from ui.lessons.lesson import Bench, Explanation, Lesson, caption, play_to_the_end, shared, typical_line, typical_roll
from ui.network.frames import cascade_frame
from ui.state.samples import teaching_graph
from ui.wording import palette

SAMPLE, STRATEGY, ETA, BATCH = "communities-300", "asti-plus", 90, 4
GUESS, TRUTH = 1.0, 0.5
ROLLS, REPORTS = 20, 2
SIMULATIONS = 19  # the fewest whose range holds nine times in ten
_FAR_MORE = 3


@shared
def _run(believed: float, roll: int) -> seedlab.Campaign:
    """A world of the true strength, and a strategy that never changes its belief."""
    graph = teaching_graph(SAMPLE)
    return seedlab.run(
        graph, ETA, strategy=STRATEGY, batch=BATCH, strength=believed, true_strength=TRUTH, realization=roll
    )


@shared
def _forecast(roll: int, reports: int) -> tuple[Range, Fit | None]:
    """Of the whole campaign's seeds, from the guess and the first reports. It is told nothing else of the world."""
    live = seedlab.go_live(teaching_graph(SAMPLE), ETA, strategy=STRATEGY, batch=BATCH, strength=GUESS, threads=1)
    rounds = _run(GUESS, roll).rounds[:reports] if reports else []
    for played in rounds:
        live.report(played.seeds, played.activated)
    advice, spent = live.advise(SIMULATIONS), sum(played.seed_count for played in rounds)
    ahead = advice.forecast
    return Range(
        *(spent + more for more in ((ahead.low, ahead.median, ahead.high) if ahead else (0, 0, 0)))
    ), advice.learned


def _needed(believed: float) -> list[int]:
    return [_run(believed, roll).seed_count for roll in range(ROLLS)]


def _corrected() -> list[Range]:
    return [_forecast(roll, REPORTS)[0] for roll in range(ROLLS)]


@dataclass(slots=True)
class _Trial:
    rounds: int = 0
    many: int = 0


def _show_many() -> None:
    means = {
        "Forecast from the guess": Mean(_forecast(0, 0)[0].median, None),
        f"Forecast after {REPORTS} reports": Mean.of(one.median for one in _corrected()),
        "Needed, chosen by the guess": Mean.of(_needed(GUESS)),
        "Needed, chosen by the truth": Mean.of(_needed(TRUTH)),
    }
    charts.show(seed_bars(means, [palette.NEUTRAL] * 2 + [palette.colour(STRATEGY)] * 2), "beliefs")


def _show(bench: Bench[_Trial]) -> bool:
    graph, roll = teaching_graph(SAMPLE), 0
    if bench.trial.rounds:
        with st.spinner(f"Playing and forecasting {ROLLS} campaigns…"):
            roll = typical_roll([_needed(GUESS), [one.median for one in _corrected()]])
    run = _run(GUESS, roll)
    rounds = run.rounds[: bench.trial.rounds]
    over = len(rounds) == len(run.rounds)
    with bench.controls, st.container(horizontal=True):
        bench.count("rounds", "Next round", primary=True, disabled=over)
        many = bench.many(f"Play {ROLLS} campaigns", rounds)
    with bench.stage:
        seeds, spread = sum(played.seed_count for played in rounds), rounds[-1].spread if rounds else 0
        scene = network.hold_graph(graph)
        frame = cascade_frame(graph, scene, [played.cascade for played in rounds], palette.colour(STRATEGY), "strength")
        picture, chart = st.columns(2) if bench.unlocked else (st.container(), None)
        with picture:
            caption(f"{counted(seeds, 'seed')}: <b>{spread}</b> active of η = {ETA}.")
            network.draw(
                frame, "strength", height="max(340px, 100vh - 27rem)" if chart else "max(360px, 100vh - 14rem)"
            )
        if chart:
            known = [_forecast(roll * bool(reports), reports) for reports in range(len(rounds) + (not over))]
            fit = known[-1][1]
            with chart:
                caption(
                    f"Strength learned: <b>{fit.strength.text()}</b>" if fit else f"Strength guessed: <b>{GUESS:g}</b>"
                )
                ranges, outcome = [one for one, _ in known], seeds if over else None
                charts.show(forecasts_by_round(ranges, max(len(known), 4), outcome, palette.NEUTRAL), "forecasts")
        if rounds:
            typical_line(f"{ROLLS} rolls of the dice", f"the mean seeds and the mean forecast after {REPORTS} reports")
        if many:
            _show_many()
    return many


def _explain(_: _Trial) -> Explanation:
    first, corrected, needed = _forecast(0, 0)[0], _corrected(), _needed(GUESS)
    misled, knowing = statistics.fmean(needed), statistics.fmean(_needed(TRUTH))
    choice, forecast = max(misled - knowing, 0), abs(misled - first.median)
    before, after = (
        sum(one.low <= seeds <= one.high for one, seeds in zip(ranges, needed, strict=True))
        for ranges in ([first] * ROLLS, corrected)
    )
    gap = Mean.of(one - other for one, other in zip(needed, _needed(TRUTH), strict=True))
    luck = ", a difference within luck" * (abs(gap.value) <= (gap.margin or 0))
    return Explanation(
        0 if choice > _FAR_MORE * forecast else 1 if forecast > _FAR_MORE * choice else 2,
        [
            f"The guess forecast {first.median:.0f} seeds, and the campaigns took a mean of <b>{misled:.1f}</b>. "
            f"Choosing by the true probabilities took a mean of {knowing:.1f}{luck}. The well connected are good seeds "
            "at either strength.",
            f"The first forecast's range held in {before} of {ROLLS} campaigns. After {REPORTS} reports, from which "
            f"seedlab <b>learns the strength</b> (the factor by which the guess is off), it held in {after}.",
            "Here all arcs are wrong by one factor. A guess that mistakes who is influential spoils the choice too.",
        ],
    )


LESSON = Lesson(
    "Guess",
    "When the probabilities are wrong",
    f"The arcs' probabilities are usually a guess. seedlab uses them to <b>choose</b> seeds, {BATCH} a round, and to "
    "<b>forecast</b> how many it will take.",
    lambda: "In truth every arc is only half as likely as guessed. What does that mistake spoil?",
    ("Mostly the choice of seeds", "Mostly the forecast", "Both about equally"),
    "Each round reports who adopted. Watch that move the forecast, and then play many campaigns.",
    _show,
    _explain,
    _Trial,
    play_to_the_end,
)
