"""What a list of adopters says of everyone: whose outcome is unknown, and when each adopted."""

import numpy as np

from seedlab.errors import GraphError, counted, quoted
from seedlab.graph.graph import Graph
from seedlab.graph.name_matching import Matches
from seedlab.readers.dates import read_dates
from seedlab.readers.tables.answers import is_blank, is_time, yes_or_no
from seedlab.readers.tables.rows import is_number
from seedlab.runtime.arrays import Array


def unknown_outcomes(adopters: Matches, approached: Array, group_of: Array) -> tuple[Array, list[str]]:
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
    return blanks[unknown], cautions


def are_times(adopters: Matches) -> bool:
    """Whether the column that said who adopted has dates or rounds, rather than yeses."""
    cells = {adopters.cells.get(node, "") for node in adopters.nodes.tolist()}
    return len(cells) > 1 and all(is_time(cell) or is_number(cell) for cell in cells) and not all(map(yes_or_no, cells))


def dates_of(graph: Graph, adopters: Matches, column: str | None) -> tuple[Array | None, list[str]]:
    """A number for each person, which is NaN without a date, and cautions. By default they are the list's own."""
    if column is None and not are_times(adopters):
        return None, []
    title, cells = (
        column or adopters.column or "time",
        dict(enumerate(graph.attributes.column(column))) if column else adopters.cells,
    )
    filled = np.array([node for node, cell in cells.items() if not is_blank(cell) or is_time(cell)], np.int32)
    dated, dates = np.intersect1d(filled, adopters.nodes), np.full(graph.node_count, np.nan)
    try:
        dates[dated] = read_dates(title, {graph.labels[node]: cells[node].strip() for node in dated.tolist()})
    except GraphError:
        if column:
            raise
        return None, [f"The times in {quoted(title)} could not be put in order, so they count only as yeses."]
    cautions = []
    if undated := len(adopters.nodes) - len(dated):
        cautions.append(f"{quoted(title)} has no date for {counted(undated, 'adopter')}, so any time is allowed.")
    if column and (others := sum(not is_blank(cells[node]) for node in np.setdiff1d(filled, dated).tolist())):
        people = counted(others, "person", "people")
        cautions.append(f"{quoted(title)} is filled in for {people} not listed as adopters. That was not used.")
    return dates, cautions
