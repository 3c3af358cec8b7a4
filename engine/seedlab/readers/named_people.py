"""The people whom a user means: in a file, in a column of the people table, or as Python objects."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import compress
from typing import Any, TypeAlias

import numpy as np

from seedlab.errors import SettingsError, quoted
from seedlab.graph.graph import Graph
from seedlab.graph.labels import Labels
from seedlab.graph.name_matching import Matches, match_names
from seedlab.readers.formats import open_table
from seedlab.readers.limits import UPLOAD_LIMITS
from seedlab.readers.loading import source_of_frame
from seedlab.readers.reading import Reading
from seedlab.readers.tables.answers import ADOPTED, Question, read_answers, tells_a_round
from seedlab.readers.tables.name_lists import header_of, names_in_rows, rows_of_text
from seedlab.readers.tables.rows import TextTable, is_date
from seedlab.readers.unpacking.source import Source

People: TypeAlias = Any  # None, a label, labels, {label: yes or no}, a pandas Series or DataFrame, or a Source
COLUMN_PREFIX = "column:"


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


def _rows(source: Source, labels: Labels) -> list[list[str]]:
    table = open_table(source, Reading(limits=UPLOAD_LIMITS)) if source.size else None
    if table is None:
        return []
    if isinstance(table, TextTable):  # a list of names is not split as a table of edges is
        return rows_of_text(table.text.source, labels)
    return [row.cells for row in table.rows()]


def _in_file(source: Source, labels: Labels, question: Question) -> tuple[list[Any], list[str]]:
    return names_in_rows(_rows(source, labels), labels, question)


def is_round_sheet(graph: Graph, source: Source) -> bool:
    """Whether it is a table that says both who was approached and who has adopted."""
    return tells_a_round(header_of(_rows(source, graph.labels), graph.labels))


def _in_frame(frame: Any, labels: Labels, question: Question) -> tuple[list[Any], list[str]]:
    if frame.shape[1] == 1:
        return _in_series(frame.iloc[:, 0], labels), []
    if all(isinstance(name, str) for name in frame.columns):
        return _in_file(source_of_frame(frame), labels, question)
    if frame.shape[1] == 2 and all(map(_is_answer, frame.iloc[:, 1])):
        return _said_yes(dict(zip(frame.iloc[:, 0], frame.iloc[:, 1], strict=True))), []
    raise SettingsError("This DataFrame has several columns and no names for them. Give the column of labels.")


def _in_series(series: Any, labels: Labels) -> list[Any]:
    unindexed = list(series.index) == list(range(len(series)))
    answers = all(map(_is_answer, series)) and (
        series.dtype == bool or len(series) > 2 or series.index.dtype.kind != "i"
    )
    return _said_yes(dict(series.items())) if answers and not unindexed else _listed(series.dropna().tolist(), labels)


def _in_object(given: People, labels: Labels) -> list[Any]:
    if given is None:
        return []
    if hasattr(given, "iloc"):
        return _in_series(given, labels)
    if isinstance(given, np.ndarray):
        given = given.tolist()
    if isinstance(given, Mapping) and not hasattr(given, "data"):  # networkx's view of its nodes is a Mapping too
        return _said_yes(given)
    one_node = isinstance(given, str | bytes) or (isinstance(given, tuple) and str(given) in labels)
    return [given] if one_node or not isinstance(given, Iterable) else _listed(list(given), labels)


def people_named(graph: Graph, given: People, question: Question = ADOPTED) -> Matches:
    """`question` says what the list is of, which decides the column that a table is judged by."""
    labels, notes = graph.labels, list[str]()
    if isinstance(given, Source):
        names, notes = _in_file(given, labels, question)
    elif isinstance(given, str) and given.startswith(COLUMN_PREFIX) and given not in labels:
        title, everyone = given.removeprefix(COLUMN_PREFIX), list(labels)
        names = list(compress(everyone, read_answers(title, graph.attributes.column(title), everyone, question)))
    elif hasattr(given, "iloc") and given.ndim == 2:
        names, notes = _in_frame(given, labels, question)
    else:
        names = _in_object(given, labels)
    matches = match_names(labels, names)
    return replace(matches, notes=[*notes, *matches.notes])
