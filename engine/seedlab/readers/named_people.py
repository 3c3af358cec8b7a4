"""The people whom a Python caller means, however they are given."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np

from seedlab.errors import SettingsError, quoted
from seedlab.graph.labels import Labels
from seedlab.graph.name_matching import find_nodes
from seedlab.readers.tables.name_lists import names_in_rows
from seedlab.readers.tables.rows import is_date
from seedlab.runtime.arrays import Array

People: TypeAlias = Any  # None, a label, labels, {label: yes or no}, or a pandas Series or DataFrame


def _is_answer(value: object) -> bool:
    return isinstance(value, bool | int | float | np.bool_ | np.number) and value in (0, 1)


def _is_a_time(value: object) -> bool:
    """A round, a month or a date: whoever has one has adopted."""
    if isinstance(value, int | float | np.number):
        return bool(value >= 1)
    return is_date(str(value))


def _said_yes(answers: Mapping[Any, Any]) -> list[object]:
    if all(answer is None for answer in answers.values()) or all(map(_is_a_time, answers.values())):
        return list(answers)
    for name, answer in answers.items():
        if not _is_answer(answer):
            raise SettingsError(
                f"A dict of people must give each True or False, or 1 or 0, but {quoted(str(name))} has "
                f"{quoted(str(answer))}. To count them all, give its keys."
            )
    return [name for name, answer in answers.items() if answer]


def _listed(values: list[Any], labels: Labels) -> list[Any]:
    """0 and 1 can be labels, but not again and again."""
    truths = any(isinstance(value, bool | np.bool_) and str(value) not in labels for value in values)
    if all(map(_is_answer, values)) and (truths or len(values) > 2):
        raise SettingsError(
            "These are yeses and noes, but they do not say whose. Give the labels of those who count, or a dict or a "
            "Series from each label to its answer."
        )
    return values


def _in_frame(frame: Any, labels: Labels) -> list[Any]:
    if frame.shape[1] == 1:
        return _in_series(frame.iloc[:, 0], labels)
    if frame.shape[1] == 2 and all(map(_is_answer, frame.iloc[:, 1])):
        return _said_yes(dict(zip(frame.iloc[:, 0], frame.iloc[:, 1], strict=True)))
    if not all(isinstance(name, str) for name in frame.columns):
        raise SettingsError("This DataFrame has several columns and no names for them. Give the column of labels.")
    cells = frame.astype(object).where(frame.notna(), "").astype(str)
    return names_in_rows([list(frame.columns), *cells.to_numpy().tolist()], labels)


def _in_series(series: Any, labels: Labels) -> list[Any]:
    unindexed = list(series.index) == list(range(len(series)))
    answers = all(map(_is_answer, series)) and (
        series.dtype == bool or len(series) > 2 or series.index.dtype.kind != "i"
    )
    return _said_yes(dict(series.items())) if answers and not unindexed else _listed(series.dropna().tolist(), labels)


def names_given(given: People, labels: Labels) -> list[Any]:
    if given is None:
        return []
    if hasattr(given, "iloc"):
        return _in_frame(given, labels) if given.ndim == 2 else _in_series(given, labels)
    if isinstance(given, np.ndarray):
        given = given.tolist()
    if isinstance(given, Mapping) and not hasattr(given, "data"):  # networkx's view of its nodes is a Mapping too
        return _said_yes(given)
    if (
        isinstance(given, str | bytes)
        or not isinstance(given, Iterable)
        or (isinstance(given, tuple) and str(given) in labels)
    ):
        return [given]
    return _listed(list(given), labels)


def nodes_named(labels: Labels, given: People) -> Array:
    return find_nodes(labels, names_given(given, labels))
