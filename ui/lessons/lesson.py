"""What every lesson is: predict, try, then read why."""

import threading
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cache, wraps
from typing import Any, Generic, ParamSpec, TypeVar

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import seedlab
from seedlab.experiments import Series
from ui.state.linked import set_values
from ui.state.samples import teaching_graph
from ui.widgets.binding import shown_as
from ui.widgets.text import help_line, paragraph

Trial = TypeVar("Trial")
Result = TypeVar("Result")
Arguments = ParamSpec("Arguments")
LEGEND = {"node:freshSeed": "Seed", "node:fresh": "Activated", "node:inactive": "Inactive"}
LEGEND |= {"arc:fired": "Arc fired", "arc:live": "Live, but unused", "arc:failed": "Blocked"}
_ALL_ROUNDS = 1_000
_DIFFERENCES = 4  # the lessons are about those, so they weigh more


@dataclass(frozen=True)
class Explanation:
    answer: int  # which of the options the engine bears out
    paragraphs: Sequence[str]


@dataclass
class Bench(Generic[Trial]):
    """What a lesson works with: what the student has tried, and places for its controls and its picture."""

    trial: Trial
    controls: DeltaGenerator
    stage: DeltaGenerator
    key: str
    unlocked: bool = False

    def kept(self, name: str, **also: Any) -> dict[str, Any]:
        """A widget's arguments, for a field of the trial. `also` is set whenever the student changes it."""
        value = getattr(self.trial, name)
        return shown_as(f"{self.key}-{name}", value, lambda new: set_values(self.trial, **{name: new}, **also))

    def count(self, name: str, label: str, step: int = 1, *, primary: bool = False, disabled: bool = False) -> int:
        """A button that adds to a count. Before the prediction there is no button, and the count is 0."""
        count: int = getattr(self.trial, name)
        if self.unlocked:
            st.button(
                label,
                key=f"{self.key}-{label}",
                type="primary" if primary else "secondary",
                disabled=disabled,
                on_click=lambda: setattr(self.trial, name, getattr(self.trial, name) + step),
            )
        return count

    def many(self, label: str, ready: object) -> bool:
        """The button that plays many rolls. They are the same each time, so it works once."""
        return bool(self.count("many", label, disabled=not ready or bool(getattr(self.trial, "many", 0))))


@dataclass(slots=True)
class Rolls:
    """The trial of a lesson that rolls the dice, a few times and then many."""

    rolls: int = 0
    many: int = 0

    def finish(self) -> None:
        self.rolls, self.many = self.rolls or 1, 1


def play_to_the_end(trial: Any) -> None:
    """For a trial that plays a campaign round by round, and then many."""
    trial.rounds, trial.many = _ALL_ROUNDS, 1


@dataclass(frozen=True)
class Lesson(Generic[Trial]):
    name: str
    title: str
    opening: str
    question: Callable[[], str]
    options: Sequence[str]
    task: str
    show: Callable[[Bench[Trial]], bool]  # whether the student has tried enough
    explain: Callable[[Trial], Explanation]
    new_trial: Callable[[], Trial]
    finish: Callable[[Trial], None]  # tries what is left to try, for a teacher who reveals the answer at once
    pictured: str = ""  # the sample that one must see to answer
    leads_to_optimum: bool = False


def nearest(value: float, marks: Sequence[float]) -> int:
    return int(np.abs(np.array(marks) - value).argmin())


def shared(work: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """What is the same for every student is computed once, even if a whole class asks for it at the same moment."""
    remembered: Callable[..., Result] = cache(work)
    locks: dict[Hashable, threading.Lock] = {}

    @wraps(work)
    def once(*given: Arguments.args, **named: Arguments.kwargs) -> Result:
        with locks.setdefault((given, *named.items()), threading.Lock()):
            return remembered(*given, **named)

    return once


@shared
def shared_series(sample: str, eta: int, strategy: str, batch: int, realizations: int) -> Series:
    """One at a time, since two lessons need the same."""
    graph = teaching_graph(sample)
    return seedlab.compare(graph, eta, strategies=strategy, batch=batch, realizations=realizations).series()[0]


def typical_roll(seeds: Sequence[Sequence[float]], allowed: Sequence[bool] | None = None) -> int:
    """Given each variant's seeds in each roll, the roll nearest to the means, and to the differences between them."""
    off = np.array(seeds, float) - np.mean(seeds, axis=1, keepdims=True)
    distances = (off**2).sum(axis=0) + _DIFFERENCES * ((off - off.mean(axis=0)) ** 2).sum(axis=0)
    return int(np.lexsort((distances, ~np.array(allowed or [True] * len(distances))))[0])


def typical_line(rolls: str, nearest_to: str = "the means") -> None:
    help_line(f"This is a typical campaign: of {rolls}, the one nearest to {nearest_to}.")


def caption(markup: str) -> None:
    paragraph(markup, "sl-lead")
