"""A table with a row for each person, joined to a graph."""

import difflib
from collections import Counter, defaultdict
from dataclasses import replace

from seedlab.errors import GraphError, counted, listed, quoted
from seedlab.graph.attributes import MOST_ATTRIBUTES, Attributes
from seedlab.graph.editing import with_nodes
from seedlab.graph.graph import Graph
from seedlab.graph.name_matching import case_doubts, folded, identity, is_code, node_of, respelt_note
from seedlab.readers.column_names import end_columns, heads_people, is_occasion
from seedlab.readers.raw_graph import check_label, check_node_count, plain_text
from seedlab.readers.reading import Reading, Row, Table
from seedlab.readers.tables.cells import is_footer, is_missing
from seedlab.readers.tables.roll import SAMPLE_ROWS, Roll, read_roll
from seedlab.readers.tables.rows import cell, is_date, is_number


def _rows_by_label(graph: Graph, roll: Roll, own: Reading) -> dict[str, list[Row]]:
    names, labels = set(map(roll.name, roll.rows)), set(graph.labels)
    found, respelt = defaultdict(list), {}
    for row in roll.rows:
        label = name = roll.name(row)
        if not name:
            raise GraphError(f"{roll.unit} {row.number:,} has attributes but no name.")
        check_label(name, f"{roll.unit} {row.number:,}")
        if roll.by_id:
            label = own.aliases.get(name, name)
        elif (
            name not in labels and (node := node_of(graph.labels, name)) is not None and graph.labels[node] not in names
        ):
            label = respelt[name] = graph.labels[node]
        found[label].append(row)
    if respelt:
        own.note(respelt_note(respelt))
    for doubt in case_doubts(respelt, labels):
        own.warn(doubt)
    return found


def _one_row_each(roll: Roll, found: dict[str, list[Row]], name: str, own: Reading) -> dict[str, Row]:
    """A person may have a row for each occasion, as in REDCap. What differs between those is not known."""
    rows, unsettled = {label: several[0] for label, several in found.items()}, dict[str, str]()
    occasions = {at for at, title in enumerate(roll.header) if is_occasion(title)}
    for label, (first, *later) in found.items():
        if not (others := [row for row in later if row.cells != first.cells]):
            continue
        said = [{text for row in (first, *others) if not is_missing(text := cell(row, at))} for at in range(roll.width)]
        clashes = {at for at, texts in enumerate(said) if len(texts) > 1 and at != roll.key}
        if clashes and not any(cell(first, at) != cell(others[0], at) for at in occasions):
            raise GraphError(
                f"{roll.unit}s {first.number:,} and {others[0].number:,} are both about {quoted(label)}, and they "
                "differ. A person has one row."
            )
        for at in sorted(clashes - occasions):
            unsettled.setdefault(roll.title(at), label)
        rows[label] = first._replace(cells=[min(texts) if len(texts) == 1 else "" for texts in said])
        own.note(f"In {name}, some people have several rows, which were merged.")
    if unsettled:
        own.warn(
            f"In {name}, the rows of one person, such as {quoted(next(iter(unsettled.values())))}, differ in "
            f"{listed(list(unsettled))}. Those cells were left blank. To use them, keep one row for each person."
        )
    return rows


def _columns(graph: Graph, roll: Roll, rows: dict[str, Row]) -> Attributes:
    own_rows = [rows.get(label) for label in graph.labels]
    columns, seen = dict(graph.attributes), Counter[str]()
    for at in range(roll.width):
        title = plain_text(roll.heading(at)) if roll.header else roll.title(at)
        cells = [plain_text(cell(row, at)) if row else "" for row in own_rows]
        is_label = all(text in ("", label) for text, label in zip(cells, graph.labels, strict=True))
        if at == roll.key or not title or is_label or (graph.positions is not None and title.lower() in ("x", "y")):
            continue
        seen[title] += 1
        title += f" ({seen[title]})" * (seen[title] > 1)
        columns[title] = tuple(new or old for new, old in zip(cells, columns.get(title, cells), strict=True))
    return Attributes(dict(list(columns.items())[:MOST_ATTRIBUTES]))


def _shape(label: str) -> tuple[bool, ...]:
    wordy = len(label.split()) > 4 or ": " in label
    return label.isdecimal(), any(map(str.isdigit, label)), "@" in label, wordy, is_missing(label) or is_footer(label)


def _unlike_the_rest(roll: Roll, rows: dict[str, Row], lone: list[str]) -> list[str]:
    """Those without ties whose name or row is of another kind than any other, as headings and remarks are."""

    def kinds(row: Row) -> list[int]:
        texts = [cell(row, at) for at in range(roll.width)]
        return [0 if is_missing(text) else 1 if is_number(text) or is_date(text) else 2 for text in texts]

    tied = sorted(rows.keys() - set(lone))
    shapes = set(map(_shape, tied)) if lone else set()
    usual = [set(column) for column in zip(*(kinds(rows[label]) for label in tied[:SAMPLE_ROWS]), strict=True)]

    def is_odd(row: Row) -> bool:
        unseen = [kind for kind, seen in zip(kinds(row), usual, strict=True) if kind not in seen]
        return len(tied) > 4 and (2 in unseen or len(unseen) > 1 or (bool(unseen) and sum(map(bool, row.cells)) == 1))

    def is_second_header(row: Row) -> bool:
        """It comes first, with a word of its own in a column of categories."""
        columns = ({cell(rows[label], at) for label in tied} for at in range(roll.width))
        few = ((at, texts) for at, texts in enumerate(columns) if 4 * len(texts) <= len(tied))
        return row is roll.rows[0] and any(kinds(row)[at] == 2 and cell(row, at) not in texts for at, texts in few)

    return [
        label
        for label in lone[: SAMPLE_ROWS * bool(tied)]
        if _shape(label) not in shapes or is_odd(rows[label]) or is_second_header(rows[label])
    ]


def _one_person(lone: list[str], unlisted: list[str], everyone: list[str]) -> tuple[str, str] | None:
    """A name without ties, and a label with ties that is probably the same person's."""

    def gist(label: str) -> str:
        return " ".join(sorted(map(folded, identity(label).replace(",", " ").split())))

    gists = {gist(label): label for label in (*everyone[:SAMPLE_ROWS], *unlisted)} if lone else {}
    for label in lone:
        if (same := gists.get(gist(label))) and not (is_code(label) and is_code(same)):
            return label, same
    worded = [label for label in unlisted[:500] if not any(map(str.isdigit, label))]
    return next(((one, near[0]) for one in lone[:50] if (near := difflib.get_close_matches(one, worded, 1, 0.8))), None)


def _check_key(graph: Graph, roll: Roll, name: str, own: Reading) -> None:
    """Small numbers pass for ids, whatever they count."""
    key, names = f"{name} was matched to the graph by {roll.describe(roll.key)}", list(map(roll.name, roll.rows))
    unsure = not heads_people(roll.heading(roll.key)) and all(map(is_number, names)) and roll.width > 1
    if roll.rival is not None:
        own.warn(f"{key}, but {roll.describe(roll.rival)} fits as well. If that one holds the ids, head it 'id'.")
    elif (
        unsure
        and len(set(names)) < 0.9 * len(names)
        and roll.hits < min(graph.node_count, len(names))
        and not any(map(is_occasion, roll.header))
    ):
        raise GraphError(
            f"No column seems to hold the people's ids: the numbers in {roll.describe(roll.key)} repeat, and miss "
            "some people. Rows are not matched by their order, so add a column of ids, headed 'id'."
        )
    elif unsure and roll.doubtful and (roll.heading(roll.key) or roll.hits < min(graph.node_count, SAMPLE_ROWS)):
        own.warn(f"{key}, whose numbers may not be ids. If no column holds the people's ids, add one, headed 'id'.")


def _joined(graph: Graph, roll: Roll, name: str, reading: Reading) -> Graph:
    own = Reading(aliases=reading.aliases)
    _check_key(graph, roll, name, own)
    roll.check_widths()
    rows = _one_row_each(roll, _rows_by_label(graph, roll, own), name, own)
    labels = set(graph.labels)
    lone = [label for label in rows if label not in labels]
    unlisted = [label for label in graph.labels if label not in rows]
    check_node_count(graph.node_count + len(lone), reading.limits)
    grown, _ = with_nodes(graph, lone)
    attributes = _columns(grown, roll, rows)

    headless = "" if roll.header else " It seems to have no header."
    listing = f"{name} lists {counted(len(rows), 'person', 'people')}, named in {roll.describe(roll.key)}.{headless}"
    if lone:
        own.note(f"Only in {name}, and kept without ties: {counted(len(lone), 'person', 'people')} ({listed(lone)}).")
    if unlisted:
        own.note(
            f"In the graph but not in {name}, so with blank attributes: "
            f"{counted(len(unlisted), 'person', 'people')} ({listed(unlisted)})."
        )
    if pair := _one_person(lone, unlisted, list(graph.labels)):
        own.warn(
            f"{quoted(pair[0])} in {name} has no ties, and {quoted(pair[1])} has ties"
            f"{'' if pair[1] in rows else ' but is not in it'}. If they are one person, spell them alike."
        )
    elif 2 * len(unlisted) > graph.node_count:
        own.warn(f"Most people with ties are not in {name}. Check that both files name people in the same way.")
    if odd := _unlike_the_rest(roll, rows, lone):
        own.warn(
            f"Only in {name}, and unlike the other people: {listed(odd)}. Each was kept as a person without ties. "
            "Delete any row that is a heading, a total or a remark."
        )
    for doubt in own.warnings:
        reading.warn(doubt)
    notes = (*graph.notes, listing, *(f"{name}: {note}" for note in roll.notes), *own.notes)
    return replace(grown, attributes=attributes, notes=notes, warnings=(*graph.warnings, *own.warnings))


def join_people(graph: Graph, table: Table, name: str, reading: Reading) -> Graph:
    """For a table that the user gave as the people's."""
    roll = read_roll(table, graph.labels, reading)
    if not (roll.rows or roll.header):
        raise GraphError("It is empty.")
    if not roll.hits:
        some = listed(graph.labels.of(range(min(graph.node_count, 3))))
        raise GraphError(f"None of its columns names the people in the graph, such as {some}.")
    return _joined(graph, roll, quoted(name), reading)


def join_if_people(graph: Graph, table: Table, name: str, reading: Reading) -> Graph:
    """For another sheet or packed file, which may hold anything."""
    try:
        roll = read_roll(table, graph.labels, reading)
    except GraphError:
        return graph
    if 2 * roll.hits <= min(graph.node_count, SAMPLE_ROWS) or not roll.header or end_columns(roll.header):
        return graph
    if len(set(map(roll.name, roll.rows))) < 0.9 * len(roll.rows):  # more ties, or events
        return graph
    try:
        return _joined(graph, roll, quoted(name), reading)
    except GraphError as error:
        reading.warn(doubt := f"{quoted(name)} seems to list the people, but was not used. {error}")
        return replace(graph, warnings=(*graph.warnings, doubt))
