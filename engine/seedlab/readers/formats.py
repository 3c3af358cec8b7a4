"""Telling formats apart. The content decides; a file's name only breaks ties."""

import re
from collections.abc import Callable

from seedlab.errors import GraphError, quoted
from seedlab.readers.declared.gml import read_gml
from seedlab.readers.declared.matrix_market import BANNER, read_matrix_market
from seedlab.readers.declared.node_link import read_node_link
from seedlab.readers.declared.pajek import read_pajek
from seedlab.readers.declared.xml_graphs import read_xml
from seedlab.readers.limits import MOST_ARCHIVE_DEPTH
from seedlab.readers.raw_graph import RawGraph
from seedlab.readers.reading import Reading, Table
from seedlab.readers.tables.any_table import add_node_table, read_table
from seedlab.readers.tables.rows import TextTable
from seedlab.readers.tables.workbook import first_sheet, read_workbook
from seedlab.readers.unpacking.archive import choose_member, list_members, verified
from seedlab.readers.unpacking.source import Source, check_unpacked, gunzip
from seedlab.readers.unpacking.text import Text, decode

_FOREIGN = {
    rb"%PDF-": "a PDF. Export the edges themselves, as CSV for instance",
    rb"\xd0\xcf\x11\xe0": "an old or password-protected Office file. Save it as .xlsx or CSV",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "an image",
    rb"\x80[\x02-\x05]": "a Python pickle, which seedlab never loads. Save the graph as GraphML or an edge list",
    rb"SQLite format 3\x00": "a database. If it is saved work, unpack it and open the .seedlab file itself",
    rb"PAR1[\x00-\x1f]": "a Parquet file. Save it as CSV",
    rb"\{\\rtf": "rich text. Save it as plain text",
    rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|.{257}ustar": "an unusual archive. Unpack it first",
}
_FOREIGN_TEXT = {
    r"\s*<(!doctype\s+html|html[\s>])": "a web page. If it was a download, fetch the raw file",
    r"\s*(strict\s+)?(di)?graph\s*[^\s{,;]*\s*\{\s": "Graphviz's DOT format. Convert it to GraphML or an edge list",
    r"(c( .*)?\n)*p (sp|edge|col|max) \d+ \d+\s": "in the DIMACS format. Convert it to an edge list",
    r"(\d++ [^\d\s].*+\n)++#\n\d": "in the Trivial Graph Format. Convert it to GraphML or an edge list",
    r"version https://git-lfs": "a Git LFS pointer. Fetch the file that it points to",
}
_SIGNS = {
    "graphml": re.compile(r"\s*<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|gexf)[\s>])"),
    "json": re.compile(r'(\s*+(//|#|/\*|```).*+\n)*+\s*(\{\s*["}]|\[\s*[\[{\]])'),
    "mtx": BANNER,
    "pajek": re.compile(r"(\s*+%.*+\n)*+\s*+\*(vertices|network)\s", re.IGNORECASE),
    "gml": re.compile(r'(\s*+(#.*+\n|(?!graph\b)\w++[ \t]++("[^"]*+"|[\d.]++)))*+\s*+graph\s*+\[', re.IGNORECASE),
}
_READERS: dict[str, Callable[[Text, Reading], RawGraph]] = {
    "graphml": read_xml,
    "gexf": read_xml,
    "json": read_node_link,
    "mtx": read_matrix_market,
    "pajek": read_pajek,
    "gml": read_gml,
}


def _read_text(source: Source, reading: Reading) -> RawGraph:
    reading.preview.is_text = True
    text = decode(source, reading)
    head, form = text.head(2**16), reading.options.format
    if form is None:
        for sign, what in _FOREIGN_TEXT.items():
            if re.match(sign, head, re.IGNORECASE):
                raise GraphError(f"{quoted(source.name)} is {what}.")
        form = next((name for name, sign in _SIGNS.items() if sign.match(head)), None)
        if source.name.lower().endswith(".mtx") and re.match(r"(\s*+%.*+\n)*+\s*+(\d++)\s++\2\s++\d++ *+\n", head):
            form = "mtx"
    if form in _READERS:
        return _READERS[form](text, reading)
    return read_table(TextTable.sniff(text, reading), reading)


def _read_zip(source: Source, reading: Reading, depth: int, sheet: str | None) -> RawGraph:
    if depth:  # zipfile seeks, which is slow in a stream that is being unpacked
        source = Source.from_bytes(source.within_memory(reading.limits).head(-1), source.name)
    members = list_members(source, reading.limits)
    if "[Content_Types].xml" in members or "mimetype" in members:
        if not any(name.startswith("xl/") for name in members):
            raise GraphError(f"{quoted(source.name)} is an office document other than .xlsx. Save it as .xlsx or CSV.")
        return read_workbook(source, sheet, reading)
    chosen, nodes = choose_member(members, sheet, reading)
    inner_sheet = None if sheet in (chosen, members[chosen].name) else sheet
    raw = read_any(verified(members[chosen], source), reading, depth + 1, inner_sheet, source.size)
    if nodes and reading.preview.is_table:
        table = TextTable.sniff(decode(verified(members[nodes], source), reading), reading)
        return add_node_table(raw, table, nodes, reading)
    return raw


def read_any(source: Source, reading: Reading, depth: int, sheet: str | None, packed: int) -> RawGraph:
    """`depth` counts the archives around `source`, and `packed` is the size of the outermost."""
    if not source.size:
        raise GraphError(f"{quoted(source.name)} is empty.")
    check_unpacked(source.size, packed, reading.limits)
    head = source.head(512)
    for sign, what in _FOREIGN.items():
        if re.match(sign, head, re.DOTALL):
            raise GraphError(f"{quoted(source.name)} is {what}.")
    if not head.startswith((b"\x1f\x8b", b"PK\x03\x04", b"PK\x05\x06")):
        if sheet is not None:
            raise GraphError(f"There is no sheet or packed file {quoted(sheet)} in {quoted(source.name)}.")
        return _read_text(source, reading)
    if depth == MOST_ARCHIVE_DEPTH:
        raise GraphError(f"The nesting of archives is deeper than the limit of {MOST_ARCHIVE_DEPTH}.")
    if head.startswith(b"PK"):
        return _read_zip(source, reading, depth, sheet)
    return read_any(gunzip(source, reading.limits), reading, depth + 1, sheet, packed)


def open_table(source: Source, reading: Reading) -> Table:
    """Any file that is one table, such as a list of people. Of a workbook it is the first sheet."""
    if source.head(4) == b"PK\x03\x04":
        return first_sheet(source, reading.limits)
    return TextTable.sniff(decode(source, reading), reading)
