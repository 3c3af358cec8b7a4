"""The table that a field team takes out, and brings back as the report of a round."""

from collections.abc import Sequence
from typing import Any

from seedlab.graph.graph import Graph
from seedlab.graph.labels import label_order
from seedlab.readers.tables.conditions import SHEET_COLUMNS
from seedlab.settings.campaign import Settings


def field_sheet(
    graph: Graph, settings: Settings, asked: Sequence[int], awaited: Sequence[int] = (), substitutes: Sequence[int] = ()
) -> list[dict[str, Any]]:
    """By group. `adopted` is left blank, which means not heard yet.

    An attribute that is called like one of its own columns is left out, since it would be taken for the answer.
    """
    groups = graph.attributes.column(settings.group) if settings.group else [""] * graph.node_count
    columns = [column for column in graph.attributes if column.casefold() not in SHEET_COLUMNS]
    first = [column for column in columns if column.casefold() == (settings.group or "").casefold()]
    roles = {"approach": asked, "awaited": awaited, "substitute": substitutes}
    people = [(node, role) for role, nodes in roles.items() for node in nodes]
    return [
        {
            **{column: graph.attributes[column][node] for column in first},
            "name": graph.labels[node],
            "role": role,
            "approached": "no" if role == "substitute" else "yes",
            "adopted": "",
            **{column: graph.attributes[column][node] for column in columns},
        }
        for node, role in sorted(people, key=lambda person: label_order(groups[person[0]]))
    ]
