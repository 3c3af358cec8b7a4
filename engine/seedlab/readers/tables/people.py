"""A table with a row for each person, joined to a graph."""

import difflib
from collections import Counter
from dataclasses import dataclass, replace

from seedlab.errors import GraphError, counted, listed, quoted
from seedlab.graph.attributes import MOST_ATTRIBUTES, Attributes
from seedlab.graph.editing import with_nodes
from seedlab.graph.graph import Graph
from seedlab.graph.name_matching import respelt_note, spelt_like
from seedlab.readers.column_names import end_columns, is_name_heading
from seedlab.readers.raw_graph import check_label, check_node_count, plain_text
from seedlab.readers.reading import Reading, Row, Table, label_within
from seedlab.readers.tables.cells import is_footer
from seedlab.readers.tables.rows import SPACE, cell, is_number, is_remark

_SAMPLE_ROWS = 20_000
_TITLE_ROWS = 30


@dataclass
class _Roll:
    """The table once its header and its column of labels are known."""

    header: list[str]  # empty if there is none
    rows: list[Row]
    key: int
    group: int | None  # the column within which ids are unique
    unit: str
    by_id: bool = False  # it has the ids that the graph's file replaced by labels
    rival: int | None = None  # a column that names the graph's people as well, but in another order

    def name(self, row: Row) -> str:
        own = cell(row, self.key)
        return own if self.group is None or not own else label_within(cell(row, self.group), own)


def _has_header(rows: list[Row], known: set[str]) -> bool:
    first, below = rows[0].cells, rows[1:200]
    if any(is_name_heading(text) and text not in known for text in first):
        return True
    if len(first) == 1 or first[0] in known or any(is_number(text) for text in first[:2]):
        return False
    return not any(text == cell(row, at) for at, text in enumerate(first) if text for row in below)


def _without_title(rows: list[Row], known: set[str]) -> list[Row]:
    usual = Counter(len(row.cells) for row in rows[:200]).most_common(1)[0][0]
    for at, row in enumerate(rows[:_TITLE_ROWS]):
        filled = [text for text in row.cells if text]
        if len(filled) > 1 or usual == 1 or filled[0] in known:
            return rows[at:]
    return rows


def _find_roll(graph: Graph, table: Table, reading: Reading) -> tuple[_Roll, int]:
    """The reading of the table that names most of the graph's people, and how many that is."""
    rows: list[Row] = []
    for row in table.rows():
        if not (is_remark(row) and (len(row.cells) == 1 or not rows)):
            rows.append(row)
            check_node_count(len(rows), reading.limits)
    if not rows:
        raise GraphError("It is empty.")
    labels = set(graph.labels)
    known = labels | reading.aliases.keys()
    if table.delimiter == SPACE:  # one column of names with spaces in them
        whole = [row._replace(cells=[" ".join(row.cells)]) for row in rows]
        rows = max(rows, whole, key=lambda way: sum(row.cells[0] in known for row in way))
    rows = _without_title(rows, known)
    if len(rows) > 2 and not known.intersection(rows[1].cells) and any(map(is_name_heading, rows[1].cells[:2])):
        del rows[0]  # headings of groups of columns
    header, body = (rows[0].cells, rows[1:]) if _has_header(rows, known) else ([], rows)
    if header and body and all(len(row.cells) > len(header) for row in body):
        header = ["", *header]  # R leaves the row names' column without a name
    within = [at for at, title in enumerate(header) if reading.within and title.casefold() == reading.within.casefold()]
    rolls = [
        _Roll(header, body, key, group, table.unit, by_id)
        for key in range(min(max((len(row.cells) for row in body), default=1), MOST_ATTRIBUTES))
        for group in (None, *within)
        for by_id in ((False, True) if reading.aliases else (False,))
    ]

    def merit(roll: _Roll) -> tuple[int, bool, bool, bool]:
        names = {roll.name(row) for row in body[:_SAMPLE_ROWS]}
        if roll.by_id:
            hits = len(names & reading.aliases.keys())
            hits -= (
                hits // 4 * (not is_name_heading("".join(header[roll.key : roll.key + 1])))
            )  # it may number the rows
        else:
            hits = len(names & labels) or sum(bool(spelt_like(graph.labels, name)) for name in list(names)[:200])
        title = header[roll.key] if roll.key < len(header) else ""
        counts_rows = all(roll.name(row) == str(at) for at, row in enumerate(body[:100], 1))
        return hits, is_name_heading(title), bool(title), not counts_rows

    merits = [merit(roll) for roll in rolls]
    best = rolls[merits.index(top := max(merits))]
    equals = (one for one, found in zip(rolls, merits, strict=True) if one.by_id == best.by_id and found[:3] == top[:3])
    best.rival = next((one.key for one in equals if any(one.name(row) != best.name(row) for row in body)), None)
    return best, top[0]


def _rows_by_label(graph: Graph, roll: _Roll, reading: Reading, notes: list[str]) -> dict[str, Row]:
    names = {roll.name(row) for row in roll.rows}
    found: dict[str, Row] = {}
    respelt = {}
    for row in roll.rows:
        label = name = roll.name(row)
        if row.cells == roll.header:
            continue
        if not name:
            raise GraphError(f"{roll.unit} {row.number:,} has attributes but no name.")
        check_label(name, f"{roll.unit} {row.number:,}")
        if roll.by_id:
            label = reading.aliases.get(name, name)
        elif len(like := graph.labels.of(spelt_like(graph.labels, name))) == 1 and like[0] not in names:
            label = respelt[name] = like[0]
        earlier = found.setdefault(label, row)
        if earlier.cells != row.cells:
            raise GraphError(
                f"{roll.unit}s {earlier.number:,} and {row.number:,} are both about {quoted(label)}, and they differ. "
                "A person has one row."
            )
    notes += [respelt_note(respelt)] if respelt else []
    return found


def _columns(graph: Graph, roll: _Roll, rows: dict[str, Row]) -> Attributes:
    width = max(len(row.cells) for row in rows.values())
    if roll.header and width > len(roll.header):
        row = next(row for row in rows.values() if len(row.cells) == width)
        raise GraphError(
            f"{roll.unit} {row.number:,} has {width} fields where the header has {len(roll.header)}. A name or number "
            "with the separator in it needs quotes."
        )
    own_rows = [rows.get(label) for label in graph.labels]
    columns, seen = dict(graph.attributes), Counter[str]()
    for at in range(width):
        title = plain_text(roll.header[at]) if roll.header else f"column {at + 1}"
        cells = [plain_text(cell(row, at)) if row else "" for row in own_rows]
        is_label = all(text in ("", label) for text, label in zip(cells, graph.labels, strict=True))
        if at == roll.key or not title or is_label or (graph.positions is not None and title.lower() in ("x", "y")):
            continue
        seen[title] += 1
        title += f" ({seen[title]})" * (seen[title] > 1)
        columns[title] = tuple(new or old for new, old in zip(cells, columns.get(title, cells), strict=True))
    return Attributes(dict(list(columns.items())[:MOST_ATTRIBUTES]))


def _doubts(lone: list[str], unlisted: list[str], size: int, name: str) -> list[str]:
    worded = [label for label in unlisted[:500] if not any(map(str.isdigit, label))]
    for label in lone[:50]:
        if near := difflib.get_close_matches(label, worded, 1, 0.8):
            return [
                f"{quoted(label)} in {name} has no ties, and {quoted(near[0])} has ties but is not in it. If they are "
                "one person, spell them alike."
            ]
    most = f"Most people with ties are not in {name}. Check that both files name people in the same way."
    return [most] if 2 * len(unlisted) > size else []


def _joined(graph: Graph, roll: _Roll, name: str, reading: Reading) -> Graph:
    notes: list[str] = []
    if is_footer(last := roll.name(roll.rows[-1])) and last not in graph.labels:
        notes.append(f"The last row of {name}, {quoted(last)}, is no person.")
        roll = replace(roll, rows=roll.rows[:-1])
    rows = _rows_by_label(graph, roll, reading, notes)
    labels = set(graph.labels)
    lone = [label for label in rows if label not in labels]
    unlisted = [label for label in graph.labels if label not in rows]
    check_node_count(graph.node_count + len(lone), reading.limits)
    doubts = _doubts(lone, unlisted, graph.node_count, name)
    grown, _ = with_nodes(graph, lone)
    attributes = _columns(grown, roll, rows)

    key = f"the column {quoted(roll.header[roll.key])}" if roll.key < len(roll.header) else f"column {roll.key + 1}"
    headless = "" if roll.header else " It seems to have no header."
    notes.insert(0, f"{name} lists {counted(len(rows), 'person', 'people')}, named in {key}.{headless}")
    if lone:
        notes.append(
            f"Only in {name}, and kept without ties: {counted(len(lone), 'person', 'people')} ({listed(lone)})."
        )
    if unlisted:
        notes.append(
            f"In the graph but not in {name}, so with blank attributes: "
            f"{counted(len(unlisted), 'person', 'people')} ({listed(unlisted)})."
        )
    if roll.rival is not None and roll.rival != roll.key:
        other = quoted(roll.header[roll.rival]) if roll.header else roll.rival + 1
        doubts.append(
            f"{name} was matched to the graph by {key}, but the column {other} fits as well. If that one holds the "
            "ids, head it 'id'."
        )
    for doubt in doubts:
        reading.warn(doubt)
    return replace(grown, attributes=attributes, notes=(*graph.notes, *notes), warnings=(*graph.warnings, *doubts))


def join_people(graph: Graph, table: Table, name: str, reading: Reading) -> Graph:
    """For a table that the user gave as the people's."""
    roll, hits = _find_roll(graph, table, reading)
    if not hits:
        some = listed(graph.labels.of(range(min(graph.node_count, 3))))
        raise GraphError(f"None of its columns names the people in the graph, such as {some}.")
    return _joined(graph, roll, quoted(name), reading)


def join_if_people(graph: Graph, table: Table, name: str, reading: Reading) -> Graph:
    """For another sheet or packed file, which may hold anything."""
    try:
        roll, hits = _find_roll(graph, table, reading)
        names = [roll.name(row) for row in roll.rows]
        if 2 * hits <= min(graph.node_count, _SAMPLE_ROWS) or not roll.header or end_columns(roll.header):
            return graph
        if len(set(names)) < 0.9 * len(names):  # more ties, or events
            return graph
    except GraphError:
        return graph
    try:
        return _joined(graph, roll, quoted(name), reading)
    except GraphError as error:
        reading.warn(doubt := f"{quoted(name)} seems to list the people, but was not used. {error}")
        return replace(graph, warnings=(*graph.warnings, doubt))
