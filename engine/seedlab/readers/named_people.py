"""The people whom a user means: in a file, in a column of the people table, or as Python objects."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from seedlab.errors import SettingsError, quoted
from seedlab.graph.graph import Graph
from seedlab.graph.labels import Labels
from seedlab.graph.name_matching import Matches, match_names, nodes_among
from seedlab.readers.formats import open_table
from seedlab.readers.limits import UPLOAD_LIMITS
from seedlab.readers.loading import source_of_frame
from seedlab.readers.reading import Reading
from seedlab.readers.tables.answers import ADOPTED, Answers, Question, read_answers, tells_a_round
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


def _is_blank(value: object) -> bool:
    return value is None or str(value) in ("nan", "NaT", "<NA>")


def _answered(answers: Mapping[Any, Any]) -> Answers:
    blanks = [name for name, answer in answers.items() if _is_blank(answer)]
    known = {name: answer for name, answer in answers.items() if not _is_blank(answer)}
    if all(answer is None for answer in answers.values()):
        return Answers(list(answers))
    if all(map(_is_a_time, known.values())):
        return Answers(list(known), blanks=blanks)
    for name, answer in known.items():
        if not _is_answer(answer):
            raise SettingsError(
                f"A dict of people must give each True or False, or 1 or 0, but {quoted(str(name))} has "
                f"{quoted(str(answer))}. To count them all, give its keys."
            )
    return Answers([name for name in known if known[name]], [name for name in known if not known[name]], blanks)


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


def _in_file(source: Source, labels: Labels, question: Question) -> Answers:
    return names_in_rows(_rows(source, labels), labels, question)


def is_round_sheet(graph: Graph, source: Source) -> bool:
    """Whether it is a table that says both who was approached and who has adopted."""
    return tells_a_round(header_of(_rows(source, graph.labels), graph.labels))


def _in_frame(frame: Any, labels: Labels, question: Question) -> Answers:
    if frame.shape[1] == 1:
        return _in_series(frame.iloc[:, 0], labels)
    if all(isinstance(name, str) for name in frame.columns):
        return _in_file(source_of_frame(frame), labels, question)
    if frame.shape[1] == 2 and all(map(_is_answer, frame.iloc[:, 1])):
        return _answered(dict(zip(frame.iloc[:, 0], frame.iloc[:, 1], strict=True)))
    raise SettingsError("This DataFrame has several columns and no names for them. Give the column of labels.")


def _in_series(series: Any, labels: Labels) -> Answers:
    unindexed = list(series.index) == list(range(len(series)))
    answers = all(map(_is_answer, series.dropna())) and (
        series.dtype == bool or len(series) > 2 or series.index.dtype.kind != "i"
    )
    if answers and not unindexed:
        return _answered(dict(series.items()))
    return Answers(_listed(series.dropna().tolist(), labels))


def _in_object(given: People, labels: Labels) -> Answers:
    if given is None:
        return Answers([])
    if hasattr(given, "iloc"):
        return _in_series(given, labels)
    if isinstance(given, np.ndarray):
        given = given.tolist()
    if isinstance(given, Mapping) and not hasattr(given, "data"):  # networkx's view of its nodes is a Mapping too
        return _answered(given)
    one_node = isinstance(given, str | bytes) or (isinstance(given, tuple) and str(given) in labels)
    return Answers([given] if one_node or not isinstance(given, Iterable) else _listed(list(given), labels))


def people_named(graph: Graph, given: People, question: Question = ADOPTED) -> Matches:
    """`question` says what the list is of, which decides the column that a table is judged by."""
    labels = graph.labels
    if isinstance(given, Source):
        found = _in_file(given, labels, question)
    elif isinstance(given, str) and given.startswith(COLUMN_PREFIX) and given not in labels:
        title = given.removeprefix(COLUMN_PREFIX)
        found = read_answers(title, graph.attributes.column(title), list(labels), question)
    elif hasattr(given, "iloc") and given.ndim == 2:
        found = _in_frame(given, labels, question)
    else:
        found = _in_object(given, labels)
    matches = match_names(labels, found.yeses)
    noes = np.setdiff1d(nodes_among(labels, found.noes), matches.nodes)
    blanks = np.setdiff1d(nodes_among(labels, found.blanks), np.r_[matches.nodes, noes])
    return replace(matches, notes=[*found.notes, *matches.notes], noes=noes, blanks=blanks)
