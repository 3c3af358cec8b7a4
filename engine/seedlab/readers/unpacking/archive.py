"""Zip archives. Nothing is ever unpacked to disk."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from seedlab.errors import GraphError, quoted
from seedlab.readers.column_names import is_edge_table, is_node_table
from seedlab.readers.limits import Limits
from seedlab.readers.reading import Reading
from seedlab.readers.unpacking.source import Source, archive_errors, check_unpacked

MOST_MEMBERS = 10_000
_CLUTTER = re.compile(
    r"(^|/)(__MACOSX/|\.[^/]|readme|licen[cs]e|meta\.|thumbs\.db|desktop\.ini)|\.(md|pdf|html?|png|jpg)$", re.I
)


def list_members(source: Source, limits: Limits) -> dict[str, Source]:
    with archive_errors(source.name), source.open() as stream, zipfile.ZipFile(stream) as archive:
        entries = [entry for entry in archive.infolist() if entry.filename and not entry.is_dir()]
    if len(entries) > MOST_MEMBERS:
        raise GraphError(f"The archive holds more than {MOST_MEMBERS:,} files, which is the limit.")
    if any(entry.flag_bits & 1 for entry in entries):
        raise GraphError("The archive is protected by a password. Unpack it first.")
    # zipfile stops a deflated member at its stated size; other methods it unpacks in steps of unbounded size.
    if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
        raise GraphError("The archive uses an unusual compression method. Unpack it first, or pack it as a plain zip.")
    check_unpacked(sum(entry.file_size for entry in entries), source.size, limits)
    return {entry.filename: _member(source, entry) for entry in entries}


def _member(source: Source, entry: zipfile.ZipInfo) -> Source:
    @contextmanager
    def opened() -> Iterator[IO[bytes]]:
        with source.open() as stream, zipfile.ZipFile(stream) as archive, archive.open(entry) as member:
            yield member

    return Source(entry.filename.rpartition("/")[2], entry.file_size, opened)


def verified(member: Source, archive: Source) -> Source:
    """Reads it through once, so that damage is reported as damage and not as a strange row."""
    with archive_errors(archive.name):
        for _ in member.chunks():
            pass
    return member


def choose_member(members: dict[str, Source], wanted: str | None, reading: Reading) -> tuple[str, str | None]:
    """The file that holds the graph, and one that lists its nodes."""
    names = [name for name in members if not _CLUTTER.search(name)] or list(members)
    if not names:
        raise GraphError("The archive is empty.")
    reading.preview.sheets += names if len(names) > 1 else []
    likely = [name for name in members if wanted in (name, members[name].name)]
    likely = likely or [name for name in names if is_edge_table(members[name].name)]
    likely = likely or [name for name in names if not is_node_table(members[name].name)] or names
    if len(likely) > 1:
        listed = ", ".join(map(quoted, likely[:8]))
        raise GraphError(f"The archive holds several files that could be the graph: {listed}. Choose one (--sheet).")
    reading.note(f"Read {quoted(likely[0])} from the archive.")
    nodes = [name for name in names if name != likely[0] and is_node_table(members[name].name)]
    return likely[0], nodes[0] if len(nodes) == 1 else None
