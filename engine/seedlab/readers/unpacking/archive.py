"""Zip and tar archives. Nothing is ever unpacked to disk."""

import re
import tarfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, cast

from seedlab.errors import GraphError
from seedlab.readers.limits import Limits
from seedlab.readers.unpacking.source import Source, archive_errors, check_unpacked

MOST_MEMBERS = 10_000
_CLUTTER = re.compile(
    r"(^|/)(__MACOSX/|\.[^/]|readme|licen[cs]e|meta\.|thumbs\.db|desktop\.ini)|\.(md|pdf|html?|png|jpg)$", re.I
)


def is_zip(head: bytes) -> bool:
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_tar(head: bytes) -> bool:
    return head[257:265].startswith((b"ustar\0", b"ustar  \0"))


def _check_count(count: int) -> None:
    if count > MOST_MEMBERS:
        raise GraphError(f"The archive holds more than {MOST_MEMBERS:,} files, which is the limit.")


def list_tar_members(source: Source, limits: Limits) -> dict[str, Source]:
    """Only its plain files: a link is never followed."""
    entries = []
    with archive_errors(source.name), source.open() as stream, tarfile.open(fileobj=stream, mode="r:") as archive:
        for count, entry in enumerate(archive, 1):
            _check_count(count)
            if entry.size < 0:
                raise tarfile.ReadError("a negative size")
            entries += [entry] * entry.isfile()
        stream.seek(archive.offset)
        if stream.read(tarfile.BLOCKSIZE) != bytes(tarfile.BLOCKSIZE):  # tarfile takes a broken header for the end
            raise tarfile.ReadError("no end mark")
    check_unpacked(sum(entry.size for entry in entries), source.size, limits)
    names = (entry.name.removeprefix("./").encode(errors="replace").decode() for entry in entries)
    return {name: _tar_member(source, entry, name) for name, entry in zip(names, entries, strict=True)}


def _tar_member(source: Source, entry: tarfile.TarInfo, name: str) -> Source:
    @contextmanager
    def opened() -> Iterator[IO[bytes]]:
        with source.open() as stream, tarfile.open(fileobj=stream, mode="r:") as archive:
            yield cast(IO[bytes], archive.extractfile(entry))

    return Source(name.rpartition("/")[2], entry.size, opened)


def list_members(source: Source, limits: Limits) -> dict[str, Source]:
    with archive_errors(source.name), source.open() as stream, zipfile.ZipFile(stream) as archive:
        entries = [entry for entry in archive.infolist() if entry.filename and not entry.is_dir()]
    _check_count(len(entries))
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


def without_clutter(members: dict[str, Source]) -> list[str]:
    if not members:
        raise GraphError("The archive is empty.")
    return [name for name in members if not _CLUTTER.search(name)] or list(members)
