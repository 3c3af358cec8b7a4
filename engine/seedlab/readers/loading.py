"""From what the user has to a Graph."""

from dataclasses import replace
from typing import Any

from seedlab.errors import GraphError, quoted
from seedlab.graph.graph import Graph
from seedlab.readers.build import build_graph
from seedlab.readers.column_names import is_edge_table
from seedlab.readers.declared.python_objects import read_object
from seedlab.readers.formats import open_table, read_any
from seedlab.readers.limits import Limits
from seedlab.readers.reading import Reading
from seedlab.readers.tables.frames import in_pandas, people_table
from seedlab.readers.tables.people import join_if_people, join_people
from seedlab.readers.tables.table_choice import is_about_people
from seedlab.readers.unpacking.source import Source
from seedlab.settings.reading import ReadOptions

_MOST_SIDE_TABLES = 20


def read_source(source: Source, reading: Reading) -> Graph:
    graph = build_graph(read_any(source, reading, 0, reading.options.sheet, source.size), reading, source.name)
    unused = []
    for name, table in list(reading.side_tables.items())[:_MOST_SIDE_TABLES]:
        before, graph = graph, join_if_people(graph, table, name, reading)
        if graph is before and is_about_people(name) and not any(quoted(name) in note for note in graph.notes):
            unused.append(f"{quoted(name)} was not used: it has no column of ids that match the edges.")
    graph = replace(graph, notes=(*graph.notes, *unused)) if unused else graph
    reading.side_tables = {}  # they hold a whole workbook
    return graph


def read_in_memory(given: Any, reading: Reading) -> Graph:
    raw, name = read_object(given, reading)
    return build_graph(raw, reading, name)


def with_people(graph: Graph, people: Any, reading: Reading) -> Graph:
    """From a Source or a DataFrame. `reading` is the graph's, whose encoding serves if the table is not Unicode."""
    own, is_file = Reading(limits=reading.limits), isinstance(people, Source)
    name = people.name if is_file else "the DataFrame of people"
    try:
        table = open_table(people, own) if is_file else people_table(in_pandas(people))
        if (own.notes or own.warnings) and reading.options.encoding:
            table = open_table(people, own := Reading(ReadOptions(encoding=reading.options.encoding), reading.limits))
        graph = join_people(graph, table, name, reading)
    except GraphError as error:
        raise GraphError(f"The table of people {quoted(name)} cannot be used. {error}") from error
    notes, warnings = ([f"{quoted(name)}: {text}" for text in texts] for texts in (own.notes, own.warnings))
    return replace(graph, notes=(*graph.notes, *notes), warnings=(*graph.warnings, *warnings))


def is_one_sided(graph: Graph) -> bool:
    """In a network some people both give and get a tie. In Name → Village nobody does."""
    return not ((graph.out_degrees() > 0) & (graph.in_degrees() > 0)).any()


def ties_first(one: Source, other: Source, limits: Limits) -> tuple[Source, Source]:
    """Of two files, that of the ties and that of the people: the order that reads with the least doubt."""

    def doubt(order: tuple[Source, Source]) -> tuple[int, ...]:
        reading = Reading(limits=limits)
        try:
            graph = read_source(order[0], reading)
        except GraphError:
            return 1, not is_edge_table(order[0].name), -order[0].size
        try:
            return 0, is_one_sided(graph), 0, len(with_people(graph, order[1], reading).warnings), -graph.arc_count
        except GraphError:
            return 0, is_one_sided(graph), 1, len(graph.warnings), -graph.arc_count

    return min((one, other), (other, one), key=doubt)


def lists_people(source: Source, graph: Graph, reading: Reading) -> bool:
    """Whether a file makes a poor network of its own, and a good table of this graph's people."""
    try:
        own = read_source(source, Reading(limits=reading.limits))
        if not own.warnings and not is_one_sided(own):
            return False
    except GraphError:
        pass
    try:
        table = open_table(source, Reading(limits=reading.limits))
    except GraphError:
        return False
    joined = join_if_people(graph, table, source.name, replace(reading, warnings={}))
    return joined.attributes is not graph.attributes
