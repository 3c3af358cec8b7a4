"""Small side files that speak of a graph's nodes."""

from collections.abc import Iterator

from seedlab.errors import GraphError
from seedlab.labels import Labels
from seedlab.readers.context import Reading
from seedlab.readers.names import end_columns
from seedlab.readers.rows import TextTable
from seedlab.readers.source import Source
from seedlab.readers.text import decode


def read_arcs(source: Source, labels: Labels) -> Iterator[tuple[str, str]]:
    """The `u v` lines of a file of live arcs, which may be empty."""
    reading = Reading()
    table = TextTable.sniff(decode(source, reading), reading)
    for row in table.rows():
        if row.cells[0] not in labels and (row.marked or end_columns(row.cells)):
            continue
        if len(row.cells) < 2:
            raise GraphError(f"Line {row.number:,} of the live arcs is too short: it needs a source and a target.")
        yield row.cells[0], row.cells[1]
