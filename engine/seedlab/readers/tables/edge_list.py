"""Tables whose rows each name a source and its targets: edge lists, surveys and staff lists."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from seedlab.errors import quoted
from seedlab.graph.name_matching import case_doubts, folded, respelt_note
from seedlab.readers import column_names as names
from seedlab.readers.raw_graph import RawGraph, check_node_count
from seedlab.readers.reading import PREVIEW_COLUMNS, PREVIEW_ROWS, Reading, Row, Table, label_within
from seedlab.readers.tables.cells import is_missing
from seedlab.readers.tables.collecting import Collected, collect_edges
from seedlab.readers.tables.columns import assign_roles
from seedlab.readers.tables.doubts import warn_of_implausible
from seedlab.readers.tables.header import locate
from seedlab.readers.tables.layout import Layout
from seedlab.readers.tables.nobody import somebodies
from seedlab.readers.tables.numeric_edges import read_numeric_edges
from seedlab.readers.tables.preamble import apply_comments, settle_first_row
from seedlab.readers.tables.rows import TextTable
from seedlab.runtime.arrays import Array


def _describe(layout: Layout, table: Table, reading: Reading) -> None:
    kind = "a survey, with a row for each respondent" if len(layout.targets) > 1 else "a list of edges"
    reading.note(
        f"Read as {kind}, {table.description}. Sources are in {layout.title(layout.source)} and targets in "
        f"{layout.titles(layout.targets)}."
    )
    if layout.within is not None:
        undo = " (--within none changes that)" * (reading.options.within is None)
        reading.note(f"Ids start again in each value of {layout.title(layout.within)}, so labels begin with it{undo}.")
    if (others := layout.other_columns()) and layout.roster and layout.header:
        reading.note(f"Kept as the people's attributes: {layout.titles(others)}.")
    elif others:
        reading.note(f"Not used: {', '.join(map(layout.title, others[:8]))}{', …' if len(others) > 8 else ''}.")
    if reading.options.reverse:
        return
    if "follower" in names.words(layout.name(layout.source)):
        reading.note(
            "Arcs point from follower to followed, against influence. Consider turning them round (--reverse)."
        )
    elif layout.roster:
        reading.note("Arcs point to the person who is named. If it is they who influence, turn them round (--reverse).")


def read_body(table: Table, layout: Layout, reading: Reading) -> Collected:
    raw = read_numeric_edges(table, layout, reading.limits) if isinstance(table, TextTable) else None
    return Collected(raw) if raw else collect_edges(table, layout, reading)


def _apart_by_group(found: Collected, people: Array, reading: Reading) -> Array:
    """Makes a node of each id in each group. Returns which of the new nodes are people."""
    raw, size = found.raw, len(found.raw.labels)
    groups = np.array(found.groups, np.int64) * size
    keys, codes = np.unique(np.r_[groups + raw.sources, groups + raw.targets], return_inverse=True)
    check_node_count(len(keys), reading.limits)
    titles = list(found.group_codes)
    raw.sources, raw.targets = np.split(codes.astype(np.int32), 2)
    raw.labels = [label_within(titles[key // size], raw.labels[key % size]) for key in keys.tolist()]
    raw.attributes[reading.within] = {code: titles[key // size] for code, key in enumerate(keys.tolist())}
    apart: Array = people[keys % size]
    return apart


def _match_spellings(raw: RawGraph, reading: Reading) -> None:
    """Respondents type each other's names as they please."""
    has_row = np.bincount(raw.sources, minlength=len(raw.labels)) > 0
    spellings = defaultdict(list)
    for code in np.flatnonzero(has_row).tolist():
        spellings[folded(raw.labels[code])].append(code)
    meant = np.arange(len(raw.labels), dtype=np.int32)
    for code in np.flatnonzero(~has_row).tolist():
        if not is_missing(label := raw.labels[code]) and len(like := spellings.get(folded(label), [])) == 1:
            meant[code] = like[0]
    if respelt := np.flatnonzero(meant != np.arange(len(meant))).tolist():
        pairs = {raw.labels[code]: raw.labels[meant[code]] for code in respelt}
        reading.note(respelt_note(pairs))
        for doubt in case_doubts(pairs, [raw.labels[code] for code in np.flatnonzero(has_row).tolist()]):
            reading.warn(doubt)
        raw.targets = meant[raw.targets]
        raw.keep_nodes(meant == np.arange(len(meant)))


def _people_only(found: Collected, layout: Layout, reading: Reading) -> RawGraph:
    raw = found.raw
    if layout.roster:
        _match_spellings(raw, reading)
    asked = names.is_relation(layout.name(layout.target)) and not names.is_plain_end(layout.name(layout.target))
    people = somebodies(raw, reading, layout.roster, asked)
    if layout.within is not None:
        reading.within = layout.name(layout.within) or f"column {layout.within + 1}"
        people = _apart_by_group(found, people, reading)
    for column, cells in found.attributes.items():
        title = layout.name(column) + f" ({column + 1})" * (layout.name(column) in raw.attributes)
        raw.attributes[title] = {int(raw.sources[edge]): text for edge, text in cells.items()}
    several = layout.roster and (len(layout.targets) > 1 or layout.split is not None)
    if several or {"respondent", "ego", "nominator"} & set(names.words(layout.name(layout.source))):
        reading.respondents = [str(raw.labels[code]) for code in np.unique(raw.sources).tolist() if people[code]]
    if not people.all():
        raw.keep_nodes(people)
    return raw


def _show(layout: Layout, body: list[Row], reading: Reading) -> None:
    preview = reading.preview
    preview.fields = [layout.name(column) or str(column + 1) for column in range(min(layout.width, 200))]
    preview.columns = layout.header[:PREVIEW_COLUMNS]
    preview.rows = [row.cells[:PREVIEW_COLUMNS] for row in body[:PREVIEW_ROWS]]


def read_edge_list(table: Table, rows: list[Row], reading: Reading) -> RawGraph:
    layout, body = locate(rows, table, reading)
    layout.width = max(layout.width, 2)
    _show(layout, body, reading)
    assign_roles(layout, body, table, reading)
    reading.preview.roles = layout.roles()
    _describe(layout, table, reading)
    found = read_body(table, layout, reading)
    if layout.sizes and (layout.is_plain or reading.options.header):
        settle_first_row(found.raw, layout.sizes, layout, reading)
    elif layout.sizes:  # counts stand only above a plain list, so it is an edge
        found = read_body(table, replace(layout, start=layout.sizes.number), reading)
    raw = _people_only(found, layout, reading)
    first_edge = next((row.number for row in rows if not row.marked), 0)
    comments = [row.marked for row in rows if row.marked and row.number < first_edge]
    if len(raw.labels):
        warn_of_implausible(raw, next((row for row in body if not row.marked), None), layout, reading)
    apply_comments(raw, comments, reading)
    if layout.with_decimals:
        example = next((row.cells[at] for row in body for at in layout.with_decimals if row.cells[at:][:1] > [""]), "")
        reading.note(f"Ids such as {quoted(example)} and {quoted(example.removesuffix('.0'))} are the same person.")
    return raw
