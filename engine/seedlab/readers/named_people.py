"""The people whom a user means: in a file, in a column of the people table, or as Python objects."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import compress
from typing import Any, TypeAlias

import numpy as np

from seedlab.errors import SettingsError, listed, quoted
from seedlab.graph.graph import Graph
from seedlab.graph.labels import Labels
from seedlab.graph.name_matching import Matches, match_names, node_of, nodes_among
from seedlab.readers.column_names import heads_people, is_about_something_else
from seedlab.readers.formats import open_table
from seedlab.readers.limits import UPLOAD_LIMITS
from seedlab.readers.reading import Reading, Row
from seedlab.readers.tables.answers import ADOPTED, APPROACHED, TIME, Question, is_time, read_answers, says, yes_or_no
from seedlab.readers.tables.conditions import tells_a_round
from seedlab.readers.tables.frames import cell_text, in_pandas, is_nothing, people_table
from seedlab.readers.tables.name_lists import Listing, ListReader
from seedlab.readers.tables.picking import Pick, Picked, parse_pick, split_at
from seedlab.readers.tables.roll import Roll, read_roll
from seedlab.readers.tables.rows import TextTable, is_number
from seedlab.readers.unpacking.source import Source
from seedlab.runtime.arrays import NOTHING, Array

People: TypeAlias = Any  # None, a label, labels, {label: yes or no}, a pandas Series or DataFrame, or a Source
COLUMN_PREFIX = "column:"
_WEIGHTS = {True: 2, False: 1, None: 0}  # of a person's rows, the one that says most is taken


def _is_answer(value: object) -> bool:
    return isinstance(value, bool | int | float | np.bool_ | np.number) and value in (0, 1)


def _is_a_time(value: object) -> bool:
    """A round, a month or a date: whoever has one has adopted."""
    return bool(value >= 1) if isinstance(value, int | float | np.number) else is_time(str(value))


def _everyone(names: Iterable[object], *warnings: str) -> Listing:
    texts = list(map(str, names))
    return Listing(texts, [True] * len(texts), warnings=list(warnings))


def _answered(answers: Mapping[Any, Any]) -> Listing:
    if all(answer is None for answer in answers.values()):
        return _everyone(answers)
    known = {name: answer for name, answer in answers.items() if not is_nothing(answer)}
    for name, answer in () if all(map(_is_a_time, known.values())) else known.items():
        if not _is_answer(answer):
            raise SettingsError(
                f"A dict of people must give each True or False, or 1 or 0, but {quoted(str(name))} has "
                f"{quoted(str(answer))}. To count them all, give its keys."
            )
    names, cells = list(map(str, answers)), list(map(cell_text, answers.values()))
    counts, warnings = read_answers("time", cells, names, ADOPTED)
    return Listing(names, counts, cells, warnings=warnings)


def _listed(values: list[Any], labels: Labels, *warnings: str) -> Listing:
    """0 and 1 can be labels, but not again and again."""
    truths = any(isinstance(value, bool | np.bool_) and str(value) not in labels for value in values)
    if all(map(_is_answer, values)) and (truths or len(values) > 2):
        raise SettingsError(
            "These are yeses and noes, but they do not say whose. Give the labels of those who count, or a dict or a "
            "Series from each label to its answer."
        )
    return _everyone(values, *warnings)


def _roll(file: Source, labels: Labels, question: Question, listing: Listing) -> Roll:
    typed = file.pick.casefold() if isinstance(file, Picked) and isinstance(file.pick, str) else ""

    def is_expected(text: str) -> bool:
        picked = bool(text) and not is_number(text) and any(mark + text.casefold() in typed for mark in "@:")
        return picked or (says(question.plain, text) and text.isalpha())

    if not file.size:
        return Roll([], [], "Line", labels.__contains__)
    table = open_table(file, reading := Reading(limits=UPLOAD_LIMITS))
    if not isinstance(table, TextTable):  # a wrong guess at the encoding shows as unknown names
        listing.notes += reading.notes
        listing.warnings += reading.warnings
    if others := [name for name, one in reading.side_tables.items() if read_roll(one, labels, reading).hits]:
        listing.warnings.append(
            f"The list was read {table.description}, but people are also named on {listed(others)}. If it is there, "
            "save that sheet on its own."
        )
    return read_roll(table, labels, reading, is_expected)


def is_round_sheet(graph: Graph, source: Source) -> bool:
    """Whether it is a table that says both who was approached and who has adopted."""
    return not isinstance(source, Picked) and tells_a_round(_roll(source, graph.labels, ADOPTED, Listing()).header)


def _in_file(file: Source, labels: Labels, question: Question, listing: Listing) -> Listing:
    roll, pick = _roll(file, labels, question, listing), file.pick if isinstance(file, Picked) else Pick()
    pick = parse_pick(pick, roll.header, roll.width) if isinstance(pick, str) else pick
    return ListReader(roll, pick, file.name, question, listing).read()


def _in_column(graph: Graph, text: str, question: Question) -> Listing:
    """A column of the table of people, as NAME or NAME=VALUE."""
    title, values = split_at("=", text, lambda name: name.casefold() in map(str.casefold, graph.attributes))
    cells = graph.attributes.column(title)
    if question is APPROACHED and values is None and says(ADOPTED.plain, title) and says(TIME, title):
        raise SettingsError(
            f"The column {quoted(title)} says when people adopted, not who was approached. Give it as the dates "
            "(--dates), and leave out who was approached if that is not known."
        )
    rows = [Row(at, list(pair)) for at, pair in enumerate(zip(graph.labels, cells, strict=True), 1)]
    roll = Roll(["", title], rows, "Row", graph.labels.__contains__)
    return replace(ListReader(roll, Pick(0, 1, values), COLUMN_PREFIX, question, Listing()).read(), notes=[])


def _in_frame(frame: Any, labels: Labels, question: Question) -> Listing:
    if frame.shape[1] == 1:
        return _in_series(frame.iloc[:, 0], labels, question)
    if all(isinstance(name, str) for name in frame.columns):
        return _in_table(frame, labels, question)
    if frame.shape[1] == 2 and all(map(_is_answer, frame.iloc[:, 1])):
        return _answered(dict(zip(frame.iloc[:, 0], frame.iloc[:, 1], strict=True)))
    raise SettingsError("This DataFrame has several columns and no names for them. Give the column of labels.")


def _in_table(frame: Any, labels: Labels, question: Question) -> Listing:
    return ListReader(read_roll(people_table(frame), labels, Reading()), Pick(), None, question, Listing()).read()


def _side_with_people(series: Any, labels: Labels) -> tuple[str, bool]:
    """'index' or 'values', and whether that is sure. Where people are numbered, degrees pass for people too."""
    index, values, title = series.index, series.dropna().tolist(), series.name if isinstance(series.name, str) else ""
    numeric, named = series.dtype.kind in "iuf", index.name is not None
    counting = not named and list(index) == list(range(len(series)))
    if all(map(_is_answer, values)) and (series.dtype == bool or len(series) > 2 or index.dtype.kind != "i" or named):
        return "values" if counting else "index", True
    in_index, in_values = (2 * len(nodes_among(labels, side)) > len(side) for side in (index, values))
    if not in_index or list(index) == values or (heads_people(title) and (in_values or not named)):
        return "values", True
    if named or is_about_something_else(title):
        return "index", True
    bare = numeric and series.name is None
    ranked = bare and len(values) > 1 + counting and series.is_monotonic_decreasing
    if counting:
        return "values", not ranked
    if not in_values:
        return "index" if numeric or index.dtype.kind not in "iu" or is_time(str(values[0])) else "values", True
    return "index" if ranked or (bare and not series.is_unique) else "values", False


def _in_series(series: Any, labels: Labels, question: Question) -> Listing:
    side, sure = _side_with_people(series, labels)
    values = series.dropna().tolist()
    doubts = [
        f"Either the index or the values of this Series could be the people, and seedlab read the {side}. To say "
        "which, give its .index or its .tolist()."
    ] * (not sure)
    if side == "values":
        return _listed(values, labels, *doubts)
    scores = series.dtype.kind in "iuf" and len(values) == len(series) and all(0 < one < np.inf for one in values)
    if doubts or (scores and question is APPROACHED):
        return _everyone(series.index, *doubts)
    if isinstance(series.name, str) and not all(_is_a_time(one) or _is_answer(one) for one in values):
        return _in_table(series.rename_axis(series.index.name or "name").to_frame(), labels, question)
    return _answered(dict(series.items()))


def _in_object(given: People, labels: Labels, question: Question) -> Listing:
    if given is None:
        return Listing()
    if hasattr(given := in_pandas(given), "iloc"):
        return (_in_frame if given.ndim == 2 else _in_series)(given, labels, question)
    if isinstance(given, np.ndarray):
        given = given.tolist()
    if isinstance(given, Mapping) and not hasattr(given, "data"):  # networkx's view of its nodes is a Mapping too
        return _answered(given)
    one_node = isinstance(given, str | bytes) or (isinstance(given, tuple) and str(given) in labels)
    return _everyone([given]) if one_node or not isinstance(given, Iterable) else _listed(list(given), labels)


def people_named(graph: Graph, given: People, question: Question = ADOPTED, listing: Listing | None = None) -> Matches:
    """`question` says what the list is of, which decides the column that a table is judged by.

    A file's rows are put in `listing`, even if it is refused.
    """
    labels = graph.labels
    if isinstance(given, Source):
        found = _in_file(given, labels, question, listing or Listing())
    elif isinstance(given, str) and given.startswith(COLUMN_PREFIX) and given not in labels:
        found = _in_column(graph, given.removeprefix(COLUMN_PREFIX), question)
    else:
        found = _in_object(given, labels, question)
    if added := [title for title in found.overruled if title not in graph.attributes]:
        found.warnings.append(
            f"Only the sheet's column {quoted(str(found.column))} was taken to say {question.subject}, but "
            f"{listed(added)} could change who counts. If so, mend the sheet."
        )
    counting = (name for name in compress(found.names, found.counts) if name or not found.rows)  # nameless rows apart
    matches = match_names(labels, counting)
    rows, strangers = dict[int, tuple[bool | None, str]](), list[str]()
    for name, count, text in zip(found.names, found.counts, found.cells, strict=False):
        node = node_of(labels, name)
        strangers += [name] * (node is None and count is None)
        if node is not None and (node not in rows or _WEIGHTS[count] > _WEIGHTS[rows[node][0]]):
            rows[node] = count, text
    noes, blanks = (np.array(sorted(node for node in rows if rows[node][0] is one), np.int32) for one in (False, None))
    return replace(
        matches,
        notes=[*found.notes, *matches.notes],
        warnings=[*found.warnings, *matches.warnings],
        noes=noes,
        blanks=blanks,
        unknown_blanks=strangers,
        column=found.column,
        cells={node: text for node, (_, text) in rows.items()},
    )


def marked_as_adopters(graph: Graph) -> tuple[str, Array]:
    """The attribute that plainly says who has adopted, and those people. Both are empty without one."""
    for column in graph.attributes:
        if re.fullmatch(ADOPTED.plain, column, re.IGNORECASE):
            cells = graph.attributes[column]
            yeses = set(filter(yes_or_no, set(cells)))
            return column, np.flatnonzero([cell in yeses for cell in cells])
    return "", NOTHING
