"""Tables without a header that have a row for each node: its label, and then those that it points to."""

from seedlab.errors import GraphError
from seedlab.readers.column_names import end_columns, names_columns, twin_columns
from seedlab.readers.raw_graph import EdgeCollector, RawGraph
from seedlab.readers.reading import Mend, Reading, Row, Table
from seedlab.readers.tables.cells import is_missing
from seedlab.readers.tables.header import looks_like_header
from seedlab.readers.tables.nobody import somebodies
from seedlab.readers.tables.rows import SPACE, is_all_of_it, is_number, is_remark, is_whole


def _has_colons(rows: list[Row]) -> bool:
    return bool(rows) and all(row.cells[0].endswith(":") and len(row.cells[0]) > 1 for row in rows)


def _has_header(rows: list[Row], table: Table, reading: Reading) -> bool:
    said = table.headed if reading.options.header is None else reading.options.header
    if said is not None or not rows:
        return bool(said)
    first, below = rows[0].cells, {text for row in rows[1:] for text in row.cells}
    headings = end_columns(first) or twin_columns(first) or names_columns(first) or looks_like_header(rows[0], rows[1:])
    return bool(headings) and first[0] not in below - {""}


def _look_like_lists(rows: list[Row], table: Table, reading: Reading) -> bool:
    """Each row begins with another node, and the cells past the second are nodes too."""
    firsts = {row.cells[0] for row in rows}
    further = [text for row in rows for text in row.cells[2:] if not is_missing(text)]
    if len(firsts) < len(rows) or sum(len(row.cells) > 2 for row in rows) < 2 or any(row.attributes for row in rows):
        return False
    widths, numeric = {len(row.cells) for row in rows}, any(map(is_number, further))
    if numeric and not all(is_whole(text) for row in rows for text in row.cells if not is_missing(text)):
        return False
    seconds = {text for row in rows for text in row.cells[1:2]}
    if not seconds & {*firsts, *further}:  # an arrow or the kind of tie stands between the ends
        return False
    known = firsts | seconds
    share = sum(text in known for text in further) / max(len(further), 1)
    repeats = sum(len(set(named)) < len(named) for row in rows if (named := [*filter(is_whole, row.cells)]))
    if share < 0.5 and not (len(widths) > 4 and not is_all_of_it(rows)):
        return False
    if numeric and (repeats > 0.1 * len(rows) or (len(widths) == 1 and (max(widths) == 3 or len(rows) < 5))):
        return False
    as_lists = Mend("Each row is a node and its neighbours", {"format": "lists"})
    if numeric and (len(widths) == 1 or (max(widths) == 3 and min(widths) > 1)):
        reading.warn(
            "Each row was read as one edge. But each begins with another node, and its further numbers are nodes too, "
            "so it may list that node's neighbours (--format lists).",
            as_lists,
        )
        return False
    if numeric or table.delimiter == SPACE or share < 0.9 or len(widths) == 1:
        reading.warn(
            "Each row was read as a node and its neighbours. If only the first two cells are people, or names have "
            "spaces in them, that is wrong (--format edges).",
            as_lists,
            Mend("Each row is one edge", {"source_column": 1, "target_column": 2}),
        )
    return True


def are_lists(rows: list[Row], table: Table, reading: Reading) -> bool:
    """Lists under a header are a survey, and are read by their columns."""
    options, rows = reading.options, [row for row in rows if not is_remark(row)]
    if options.source_column is not None or options.target_column is not None or options.format not in (None, "lists"):
        return False
    if _has_colons(rows):
        return True
    plain = [row for row in rows if not row.marked]
    if _has_header(plain, table, reading):
        return False
    return options.format == "lists" or _look_like_lists(plain, table, reading)


def read_lists(table: Table, sample: list[Row], reading: Reading) -> RawGraph:
    colons = _has_colons([row for row in sample if not is_remark(row)])
    by_networkx = len(sample) > 1 and sample[1].marked.startswith("# GMT")  # it opens with the command that wrote it
    edges = EdgeCollector(reading.limits, table.unit)
    for row in table.rows():
        if is_remark(row) or (by_networkx and row.number == 1):
            continue
        source = row.cells[0].removesuffix(":") if colons else row.cells[0]
        if not source:
            raise GraphError(f"{table.unit} {row.number:,} does not begin with a node.")
        targets = [text.rstrip(",") if colons else text for text in row.cells[1:]]
        for target in list(filter(None, targets)) or [""]:
            edges.edge(source, target, row.number)
    reading.note(f"Read as lists of neighbours, {table.description}: each row is a node and those it points to.")
    raw = edges.graph()
    raw.keep_nodes(somebodies(raw, reading, roster=True))
    return raw
