"""Whom to approach, as a field team wants it on paper: everyone, by group and by name."""

import re
from collections.abc import Mapping, Sequence

from seedlab.errors import counted
from seedlab.graph.graph import Graph
from seedlab.reports.parts import escaped, table
from seedlab.settings.campaign import Settings

_MOST_IN_TABLES = 120  # of more, the field sheet has the attributes


def _in_order(text: str) -> list[str]:
    """With H9 before H10, whatever the case."""
    return [part.rjust(30, "0") if part.isdecimal() else part for part in re.split(r"(\d+)", text.casefold())]


def by_group(graph: Graph, settings: Settings, rows: Sequence[Mapping[str, str]]) -> str:
    """Each row has a `Name`."""
    column = settings.group or (settings.learned and settings.learned.posterior.groups.column) or ""
    cells = graph.attributes.column(column) if settings.group or column in graph.attributes else None
    groups: dict[str, list[Mapping[str, str]]] = {}
    for row in sorted(rows, key=lambda row: _in_order(row["Name"])):
        shown = {title: cell for title, cell in row.items() if cells is None or title.casefold() != column.casefold()}
        groups.setdefault("" if cells is None else cells[graph.labels.place(row["Name"])], []).append(shown)
    parts = []
    for group in sorted(groups, key=_in_order):
        own, title = groups[group], f"{column} {group}" if group.isdecimal() else group or f"No {column}"
        if cells is not None:
            parts.append(f"<h3><bdi>{escaped(title)}</bdi>: {counted(len(own), 'person', 'people')}</h3>")
        if len(rows) <= _MOST_IN_TABLES:
            parts.append(table(own))
        else:
            names = "".join(f"<li><bdi>{escaped(row['Name'])}</bdi></li>" for row in own)
            parts.append(f'<ul class="names">{names}</ul>')
    return "".join(parts)
