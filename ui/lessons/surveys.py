"""Lesson 9: a few interviews."""

from dataclasses import dataclass

import streamlit as st

import seedlab
from seedlab.diffusion import surveyed
from seedlab.experiments import Series
from seedlab.graph import Graph
from ui import charts, network
from ui.charts.lessons import seed_bars
from ui.lessons.lesson import Bench, Explanation, Lesson, caption, nearest, shared, shared_series
from ui.network.frames import cascade_frame
from ui.network.tints import survey_tints
from ui.state.samples import teaching_graph
from ui.wording import palette

SAMPLE, ETA, ROLLS = "hubs-2000", 600, 20
SHARES = (0.02, 0.05, 0.1)


@shared
def _seen(share: float) -> Graph:
    return surveyed(teaching_graph(SAMPLE), share, 0, 0)


@shared
def _series() -> dict[str, Series]:
    found = seedlab.compare(teaching_graph(SAMPLE), ETA, strategies="asti-plus", survey=SHARES, realizations=ROLLS)
    whole, friends, anyone = (shared_series(SAMPLE, ETA, one, 1, ROLLS) for one in ("asti-plus", "friends", "random"))
    partly = {f"{share:.0%} surveyed": one for share, one in zip(SHARES, found.series(), strict=True)}
    return {"Random people": anyone, "Their friends": friends, **partly, "All ties known": whole}


def _mean_ties() -> tuple[float, float]:
    """Of a random person, and of a friend whom a random person names."""
    graph = teaching_graph(SAMPLE)
    degrees = graph.out_degrees()
    return float(degrees.mean()), float((degrees[graph.targets] / degrees[graph.sources()]).sum() / graph.node_count)


@dataclass(slots=True)
class _Trial:
    surveys: int = 0
    many: int = 0

    def finish(self) -> None:
        self.surveys, self.many = len(SHARES), 1


def _show(bench: Bench[_Trial]) -> bool:
    graph = teaching_graph(SAMPLE)
    with bench.controls, st.container(horizontal=True):
        done = bench.count("surveys", "Interview more", primary=True, disabled=bench.trial.surveys >= len(SHARES))
        many = bench.many(f"Play {ROLLS} campaigns with each", done)
    seen = _seen(SHARES[min(done, len(SHARES)) - 1]) if done else None
    with bench.stage:
        if seen and seen.survey:
            ties = graph.out_degrees()[seen.survey.asked].mean()
            caption(
                f"{seen.survey.count} interviews show <b>{seen.arc_count / graph.arc_count:.0%}</b> of all ties. Those "
                f"surveyed average {ties:.0f} ties, and all people {_mean_ties()[0]:.0f}."
            )
        else:
            caption(f"{graph.node_count:,} people. You see their ties, but the campaign does not.")
        frame = cascade_frame(graph, network.hold_graph(graph), [], palette.NEUTRAL, "surveys")
        height = "max(260px, 100vh - 31rem)" if many else "max(360px, 100vh - 14rem)"
        network.draw(frame, "surveys", height=height, legend={}, tints=seen and survey_tints(seen))
        if many:
            means = {title: one.mean("seed_count") for title, one in _series().items()}
            charts.show(seed_bars(means, [palette.NEUTRAL] * len(means)), "seeds-by-survey")
    return many


def _explain(trial: _Trial) -> Explanation:
    anyone, friends, *_, tenth, whole = (one.mean("seed_count").value for one in _series().values())
    own, theirs = _mean_ties()
    return Explanation(
        nearest(tenth, (whole, (whole + anyone) / 2, anyone)),
        [
            f"With a tenth surveyed it took {tenth:.0f} seeds on average, with all ties known {whole:.0f}, and with "
            f"random people {anyone:.0f}.",
            f"<b>Your friends have more friends than you.</b> Here a person has {own:.0f} ties on average, and a "
            f"friend of theirs {theirs:.0f}, since the well connected are many people's friend. Even seeding such "
            f"friends, with no survey, takes only {friends:.0f}.",
            "So interview those who are named most, and the hubs soon turn up.",
        ],
    )


LESSON = Lesson(
    "Survey",
    "When you must ask for the ties",
    "Nobody is handed the network. You learn ties by asking people whom they know, and each interview costs money.",
    lambda: f"You interview a tenth of the people. How many seeds will you then need to reach {ETA}?",
    ("Nearly as few as with all ties known", "Half way to what random people take", "Nearly as many as at random"),
    "Interview some people, each time those who were named most. Then seed with what you know.",
    _show,
    _explain,
    _Trial,
    _Trial.finish,
)
