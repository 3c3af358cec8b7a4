"""What a list of adopters says of everyone: whose outcome is unknown, and when each adopted."""

from typing import NamedTuple

import numpy as np

from seedlab.errors import counted, quoted
from seedlab.graph.graph import Graph
from seedlab.graph.name_matching import Matches
from seedlab.readers.dates import read_dates
from seedlab.runtime.arrays import Array


class Read(NamedTuple):
    values: Array
    cautions: list[str]


def unknown_outcomes(adopters: Matches, approached: Array, group_of: Array) -> Read:
    """A blank is unknown. But where a column only ticks off the yeses, its blanks are the noes.

    That is judged apart for those approached and for the others. A group with no answer at all is always unknown.
    """
    blanks, answered = adopters.blanks, np.r_[adopters.nodes, adopters.noes]
    roles_with_noes = np.isin(adopters.noes, approached)
    unknown = np.isin(np.isin(blanks, approached), roles_with_noes) | ~np.isin(group_of[blanks], group_of[answered])
    cautions = []
    if count := int(unknown.sum()):
        cautions.append(
            f"The outcome is blank for {counted(count, 'person', 'people')}. That counts as unknown, not as a no."
        )
    if count := int((~unknown).sum()):
        cautions.append(
            f"For {counted(count, 'person', 'people')} a blank counts as not adopted, since nobody like them has a no. "
            "If some of them are unknown, write no for the others."
        )
    return Read(blanks[unknown], cautions)


def dates_of(graph: Graph, adopters: Array, column: str) -> Read:
    """A number for each person, which is NaN without a date."""
    cells = graph.attributes.column(column)
    filled = np.flatnonzero([cell.strip().casefold() not in ("", "na", "n/a", "nan", "nat", ".") for cell in cells])
    dated, dates = np.intersect1d(filled, adopters), np.full(graph.node_count, np.nan)
    dates[dated] = read_dates(column, {graph.labels[node]: cells[node].strip() for node in dated.tolist()})
    cautions = []
    if undated := len(adopters) - len(dated):
        cautions.append(
            f"{quoted(column)} has no date for {counted(undated, 'adopter')}. Any time is allowed for them."
        )
    if others := len(filled) - len(dated):
        people = counted(others, "person", "people")
        cautions.append(f"{quoted(column)} is filled in for {people} not listed as adopters. That was not used.")
    return Read(dates, cautions)
