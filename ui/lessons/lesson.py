"""What every lesson is: predict, try, then read why."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import seedlab
from seedlab.experiments.summary import Series
from seedlab.graph import Graph
from ui.controls import shown_as
from ui.samples import read_sample
from ui.text import paragraph

LEGEND = {"node:freshSeed": "Seed", "node:fresh": "Activated", "node:inactive": "Not reached"}
# Left to right, the way that influence flows in them.
_PLACES = {
    "diamond": [(0, 1), (1, 0), (1, 2), (2, 1)],
    "village": [
        (0, 2), (1.2, 0.6), (1.2, 2), (1.2, 3.4), (2.5, 0), (2.5, 1.4),
        (2.5, 3.2), (3.8, 0.5), (3.8, 2.2), (3.9, 3.8), (5, 0.9), (5, 3.2),
    ],
}  # fmt: skip


@dataclass(frozen=True)
class Explanation:
    answer: int  # which of the options the engine bears out
    paragraphs: Sequence[str]


@dataclass
class Bench:
    """What a lesson works with: the student's values, and places for its controls and its picture."""

    values: dict[str, Any]
    controls: DeltaGenerator
    stage: DeltaGenerator
    key: str
    unlocked: bool = False

    def kept(self, name: str, default: Any, **also: Any) -> dict[str, Any]:
        """A widget's arguments. `also` is set whenever the student changes it."""
        value = self.values.setdefault(name, default)
        return shown_as(f"{self.key}-{name}", value, lambda new: self.values.update({name: new, **also}))

    def count(self, name: str, label: str, step: int = 1, *, primary: bool = False, disabled: bool = False) -> int:
        """A button that adds to a count. Before the prediction there is no button, and the count is 0."""
        count: int = self.values.setdefault(name, 0)
        if self.unlocked:
            st.button(
                label,
                key=f"{self.key}-{label}",
                type="primary" if primary else "secondary",
                disabled=disabled,
                on_click=lambda: self.values.update({name: self.values[name] + step}),
            )
        return count


@dataclass(frozen=True)
class Lesson:
    name: str
    title: str
    opening: str
    question: Callable[[], str]
    options: Sequence[str]
    task: str
    show: Callable[[Bench], Explanation | None]  # None until the student has tried enough


def nearest(value: float, marks: Sequence[float]) -> int:
    return int(np.abs(np.array(marks) - value).argmin())


@cache
def teaching_graph(sample: str) -> Graph:
    graph = read_sample(sample)[0]
    return graph.placed(np.array(_PLACES[sample], np.float64) / 5) if sample in _PLACES else graph


@cache
def shared_series(sample: str, eta: int, strategies: str, batches: tuple[int, ...], realizations: int) -> list[Series]:
    """The same for every student, so it is computed once."""
    return seedlab.compare(
        teaching_graph(sample), eta, strategies=strategies, batch=batches, realizations=realizations
    ).series()


def caption(markup: str) -> None:
    paragraph(markup, "sl-lead")
