"""Which of a workbook's sheets, or of an archive's files, holds the ties."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from seedlab.errors import GraphError
from seedlab.readers import column_names as names
from seedlab.readers.reading import Reading, Row, Table
from seedlab.readers.tables.any_table import read_table
from seedlab.readers.tables.matrix import find_matrix
from seedlab.readers.tables.rows import first_rows

_CLEAR_LEAD = 2
_TITLE_ROWS = 30
_PEOPLE = {"people", "persons", "members", "attributes", "attrs", "roster", "participants", "actors", "demographics"}


def declares_nodes(name: str) -> bool:
    """As Gephi, NodeXL and Kumu name the table."""
    return names.is_node_table(name) or "elements" in names.words(name)


def is_about_people(name: str) -> bool:
    return (declares_nodes(name) or bool(_PEOPLE & set(names.words(name)))) and not is_about_ties(name)


def is_about_ties(name: str) -> bool:
    return names.is_edge_table(name) or "connections" in names.words(name)


@dataclass(frozen=True)
class Promise:
    points: float
    filled: bool
    ties: bool  # its header names two ends, or some people both give and get a tie
    may_list_people: bool


@dataclass(frozen=True)
class _Sample:
    sampled: list[Row]
    unit: str
    delimiter: str
    headed: bool | None
    description: str = ""

    def rows(self) -> Iterator[Row]:
        return iter(self.sampled)


def _try_reading(rows: list[Row], table: Table, reading: Reading) -> tuple[bool, bool]:
    """Whether the first rows read without a doubt, and whether they make a network."""
    trial = Reading(replace(reading.options, weight_column=None), reading.limits)
    try:
        if find_matrix(rows, trial):
            return True, True
        raw = read_table(_Sample(rows, table.unit, table.delimiter, table.headed), trial)
    except GraphError:
        return False, False
    between = raw.sources != raw.targets
    return not trial.warnings, bool(len(np.intersect1d(raw.sources[between], raw.targets[between])))


def promise(name: str, table: Table, reading: Reading) -> Promise:
    try:
        rows = first_rows(table)
    except GraphError:  # if it is the one, reading it names the fault
        return Promise(6 * is_about_ties(name), filled=True, ties=is_about_ties(name), may_list_people=False)
    wide = 3 * sum(sum(map(bool, row.cells)) > 1 for row in rows) > len(rows)
    readable, network = _try_reading(rows, table, reading) if wide else (False, False)
    top = [row.cells for row in rows[:-1][:_TITLE_ROWS]]
    named = any((ends := names.end_columns(cells)) and not names.may_be_a_spell(cells[ends[0]]) for cells in top)
    ties = named or network
    by_name = (4 if len(names.words(name)) == 1 else 2) * is_about_ties(name) - 2 * is_about_people(name)
    points = 4 * ties + 0.5 * named + 0.5 * readable + (2 + by_name) * wide + 0.25 * bool(rows)
    return Promise(points, bool(rows), ties, bool(rows) and (is_about_people(name) or not ties))


def rank(promises: dict[str, Promise]) -> list[str]:
    """The most promising, and then those that are as likely."""
    best, *others = sorted(promises, key=lambda name: -promises[name].points)
    lead = promises[best].points
    return [best, *(name for name in others if lead - promises[name].points < _CLEAR_LEAD <= promises[name].points)]
