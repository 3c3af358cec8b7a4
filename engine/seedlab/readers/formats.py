"""Telling formats apart. The content decides; a file's name only breaks ties."""

import re
from collections.abc import Callable

from seedlab.errors import GraphError, listed, quoted
from seedlab.readers.declared import gdf, pajek, ucinet
from seedlab.readers.declared.gml import read_gml
from seedlab.readers.declared.matrix_market import BANNER, read_matrix_market
from seedlab.readers.declared.metis import read_if_metis, read_metis
from seedlab.readers.declared.node_link import read_node_link
from seedlab.readers.declared.sif import is_sif, read_sif
from seedlab.readers.declared.xml_graphs import read_xml
from seedlab.readers.foreign import refuse_foreign_bytes, refuse_foreign_text
from seedlab.readers.limits import MOST_ARCHIVE_DEPTH
from seedlab.readers.raw_graph import RawGraph
from seedlab.readers.reading import Mend, Reading, Table
from seedlab.readers.tables.any_table import add_node_table, read_table
from seedlab.readers.tables.data_files import open_data_file
from seedlab.readers.tables.rows import TextTable
from seedlab.readers.tables.table_choice import declares_nodes, is_about_people, is_about_ties, promise
from seedlab.readers.tables.workbook import people_sheet, read_workbook
from seedlab.readers.unpacking.archive import is_tar, is_zip, list_members, list_tar_members, verified, without_clutter
from seedlab.readers.unpacking.source import Source, check_unpacked, decompressed, is_compressed
from seedlab.readers.unpacking.text import Text, decode
from seedlab.settings.reading import ReadOptions

_SIGNS = {
    "graphml": re.compile(r"\s*<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|gexf)[\s>])"),
    "json": re.compile(r'(\s*+(//|#|/\*|```).*+\n)*+\s*(\{\s*["}]|\[\s*[\[{\]])'),
    "mtx": BANNER,
    "pajek": pajek.SIGN,
    "gml": re.compile(r'(\s*+(#.*+\n|(?!graph\b)\w++[ \t]++("[^"]*+"|[\d.]++)))*+\s*+graph\s*+\[', re.IGNORECASE),
    "dl": ucinet.SIGN,
    "gdf": gdf.SIGN,
}
_READERS: dict[str, Callable[[Text, Reading], RawGraph]] = {
    "graphml": read_xml,
    "gexf": read_xml,
    "json": read_node_link,
    "mtx": read_matrix_market,
    "gml": read_gml,
    "gdf": gdf.read_gdf,
    "metis": read_metis,
}
# These may hold several relations, of which the option `sheet` picks one.
_RELATION_READERS: dict[str, Callable[[Text, Reading, str | None], RawGraph]] = {
    "pajek": pajek.read_pajek,
    "dl": ucinet.read_dl,
    "sif": read_sif,
}
_TABLE_OPTIONS = {"format", "header", "source_column", "target_column", "delimiter", "within", "split"}
_MOST_OTHER_FILES = 20
_MOST_OTHER_BYTES = 2**26


def _no_sheet(source: Source, sheet: str | None) -> None:
    if sheet is not None:
        raise GraphError(f"There is no sheet or packed file {quoted(sheet)} in {quoted(source.name)}.")


def _signed_format(head: str, name: str) -> str | None:
    if name.lower().endswith(".mtx") and re.match(r"(\s*+%.*+\n)*+\s*+(\d++)\s++\2\s++\d++ *+\n", head):
        return "mtx"
    return next((form for form, sign in _SIGNS.items() if sign.match(head)), None)


def _read_text(source: Source, reading: Reading, sheet: str | None) -> RawGraph:
    reading.preview.is_text = True
    text = decode(source, reading)
    head, form = text.head(2**16), reading.options.format
    if form is None:
        refuse_foreign_text(head, source.name)
        form = _signed_format(head, source.name)
    undecided = form is None and not _TABLE_OPTIONS & reading.options.corrections().keys()
    if undecided and is_sif(head, source.name):
        form = "sif"
    if form in _RELATION_READERS:
        return _RELATION_READERS[form](text, reading, sheet)
    _no_sheet(source, sheet)
    if form in _READERS:
        return _READERS[form](text, reading)
    if undecided and (raw := read_if_metis(text, reading)):
        return raw
    return read_table(TextTable.sniff(text, reading), reading)


def _checked_head(source: Source, reading: Reading, depth: int, packed: int) -> bytes:
    if not source.size:
        raise GraphError(f"{quoted(source.name)} is empty.")
    check_unpacked(source.size, packed, reading.limits)
    head = source.head(512)
    if not (is_compressed(head) or is_zip(head) or is_tar(head)):
        refuse_foreign_bytes(head, source.name)
    elif depth == MOST_ARCHIVE_DEPTH:
        raise GraphError(f"The nesting of archives is deeper than the limit of {MOST_ARCHIVE_DEPTH}.")
    return head


def _open_archive(source: Source, head: bytes, reading: Reading, depth: int) -> tuple[Source, dict[str, Source] | None]:
    """The archive and its files. A workbook is a zip too, and has None."""
    if depth and (is_zip(head) or source.size <= _MOST_OTHER_BYTES):  # seeking is slow while a stream is unpacked
        source = Source.from_bytes(source.within_memory(reading.limits).head(-1), source.name)
    if not is_zip(head):
        return source, list_tar_members(source, reading.limits)
    members = list_members(source, reading.limits)
    if "[Content_Types].xml" not in members and "mimetype" not in members:
        return source, members
    if not any(name.startswith("xl/") for name in members):
        raise GraphError(f"{quoted(source.name)} is an office document other than .xlsx. Save it as .xlsx or CSV.")
    return source, None


def _tables_among(
    files: dict[str, Source], archive: Source, reading: Reading, depth: int, packed: int
) -> dict[str, Table]:
    """The packed files that open as tables, those that are named for people first."""
    tables = {}
    for name in sorted(files, key=lambda name: not is_about_people(files[name].name))[:_MOST_OTHER_FILES]:
        needed = is_about_people(files[name].name)
        if not needed and (files[name].size > _MOST_OTHER_BYTES or archive.size > 4 * _MOST_OTHER_BYTES):
            continue
        own = Reading(ReadOptions(encoding=reading.options.encoding), reading.limits)
        try:
            table = _open_table(verified(files[name], archive), own, depth + 1, packed)
        except GraphError as error:
            if needed:
                reading.warn(f"{quoted(name)} seems to list the people, but was not used. {error}")
            continue
        if not (isinstance(table, TextTable) and _signed_format(table.text.head(), name)):
            tables[name] = table
        for text in own.notes if needed else ():
            reading.note(f"{quoted(name)}: {text}")
        for text, mends in own.warnings.items() if needed else ():
            reading.warn(f"{quoted(name)}: {text}", *mends)
    return tables


def _choose_member(files: dict[str, Source], tables: dict[str, Table], reading: Reading) -> str:
    likely = [name for name in files if is_about_ties(files[name].name)]
    likely = likely or [name for name in files if not is_about_people(files[name].name)] or list(files)
    if len(likely) > 1:
        likely = [name for name in likely if name not in tables or promise("", tables[name], reading).ties] or likely
    if len(likely) > 1:
        raise reading.refusal(
            f"The archive holds several files that could be the graph: {listed(likely, 8)}. Choose one (--sheet).",
            *(Mend(f"Read {quoted(name)}", {"sheet": name}) for name in likely[:4]),
        )
    return likely[0]


def _read_archive(
    source: Source, members: dict[str, Source], reading: Reading, depth: int, sheet: str | None, packed: int
) -> RawGraph:
    files = {name: members[name] for name in without_clutter(members)}
    reading.preview.sheets += files if len(files) > 1 else []
    tables = _tables_among(files, source, reading, depth, packed) if len(files) > 1 else {}
    wanted = {name: member for name, member in members.items() if sheet in (name, member.name)}
    chosen = _choose_member(wanted or files, tables, reading)
    reading.note(f"Read {quoted(chosen)} from the archive.")
    raw = read_any(verified(members[chosen], source), reading, depth + 1, None if wanted else sheet, packed)
    others = [
        name for name in tables if name != chosen and promise(files[name].name, tables[name], reading).may_list_people
    ]
    nodes = [name for name in others if declares_nodes(files[name].name)]
    if len(nodes) > 1:  # of several networks, and nothing says which goes with this one
        reading.warn(f"The archive has several tables of nodes ({listed(nodes)}), and none was used (--people).")
        return raw
    reading.side_tables |= {name: tables[name] for name in others}
    return add_node_table(raw, tables[nodes[0]], nodes[0], reading) if nodes and reading.preview.is_table else raw


def read_any(source: Source, reading: Reading, depth: int, sheet: str | None, packed: int) -> RawGraph:
    """`depth` counts the archives around `source`, and `packed` is the size of the outermost."""
    head = _checked_head(source, reading, depth, packed)
    if is_compressed(head):
        return read_any(decompressed(source, reading.limits), reading, depth + 1, sheet, packed)
    if is_zip(head) or is_tar(head):
        source, members = _open_archive(source, head, reading, depth)
        if members is None:
            return read_workbook(source, sheet, reading)
        return _read_archive(source, members, reading, depth, sheet, packed)
    if table := open_data_file(source, head, reading):
        _no_sheet(source, sheet)
        return read_table(table, reading)
    return _read_text(source, reading, sheet)


def _open_table(source: Source, reading: Reading, depth: int, packed: int) -> Table:
    head = _checked_head(source, reading, depth, packed)
    if is_compressed(head):
        return _open_table(decompressed(source, reading.limits), reading, depth + 1, packed)
    if not (is_zip(head) or is_tar(head)):
        return open_data_file(source, head, reading) or TextTable.sniff(decode(source, reading), reading)
    source, members = _open_archive(source, head, reading, depth)
    if members is None:
        return people_sheet(source, reading)
    names = without_clutter(members)
    likely = [name for name in names if is_about_people(members[name].name)] or names
    if len(likely) > 1:
        raise GraphError(f"The archive holds several files: {listed(likely)}. Give the one that you mean on its own.")
    return _open_table(verified(members[likely[0]], source), reading, depth + 1, packed)


def open_table(source: Source, reading: Reading) -> Table:
    """Any file that is one table, such as a list of people, however it is packed."""
    return _open_table(source, reading, 0, source.size)
