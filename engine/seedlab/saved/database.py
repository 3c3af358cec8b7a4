"""The SQLite container: its schema, its checksums, and opening one that may be anything."""

import errno
import json
import os
import sqlite3
import tempfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from seedlab.errors import SavedFileError, SeedlabError, quoted

FORMAT_VERSION = 2
APPLICATION_ID = int.from_bytes(b"Seed")
MAGIC = b"SQLite format 3\x00"
HEADER_BYTES = 100

# A file must have exactly its version's schema, so it can bring no view or trigger of its own.
_SCHEMA = (
    "CREATE TABLE facts (name TEXT, json TEXT, checksum INTEGER)",
    "CREATE TABLE arrays (name TEXT, part INTEGER, data BLOB, checksum INTEGER)",
    "CREATE TABLE runs (strategy TEXT, model TEXT, eta INTEGER, epsilon REAL, batch INTEGER, realization INTEGER, "
    "spread INTEGER, rounds INTEGER, seconds REAL, seeds BLOB, gains BLOB, details TEXT, checksum INTEGER)",
    "CREATE TABLE rounds (number INTEGER, seed_count INTEGER, seconds REAL, evidence TEXT, nodes BLOB, hops BLOB, "
    "parents BLOB, details TEXT, checksum INTEGER)",
    "CREATE TABLE reports (number INTEGER, seeds BLOB, adopted BLOB, declined BLOB, details TEXT, checksum INTEGER)",
)
_SCHEMAS = {1: tuple(statement.replace("details TEXT, ", "") for statement in _SCHEMA), 2: _SCHEMA}


def version_of(database: sqlite3.Connection) -> int:
    return int(database.execute("PRAGMA user_version").fetchone()[0])


def _checksum(row: Sequence[Any]) -> int:
    total = 0
    for value in row:
        total = zlib.crc32(value if isinstance(value, bytes) else str(value).encode(), total)
    return total


def insert(database: sqlite3.Connection, table: str, *row: object) -> None:
    """`table` is always one of our own names; values are always bound."""
    database.execute(f"INSERT INTO {table} VALUES ({'?, ' * len(row)}?)", (*row, _checksum(row)))


def rows(database: sqlite3.Connection, table: str) -> Iterator[list[Any]]:
    for *row, checksum in database.execute(f"SELECT * FROM {table} ORDER BY rowid"):
        require(_checksum(row) == checksum, f"a row of {table} does not match its checksum")
        yield row


def insert_detailed(database: sqlite3.Connection, table: str, *row: object, **details: object) -> None:
    """A sweep that was begun as version 1 goes on as version 1. Its settings call for no details."""
    insert(database, table, *row, *([json.dumps(details)] if version_of(database) > 1 else []))


def detailed_rows(database: sqlite3.Connection, table: str) -> Iterator[list[Any]]:
    """Each ends with a dict of its details."""
    has_details = version_of(database) > 1
    for row in rows(database, table):
        yield [*row[:-1], {**json.loads(row[-1])}] if has_details else [*row, {}]


def require(condition: object, problem: str) -> None:
    if not condition:
        raise ValueError(problem)


@contextmanager
def damage_named(name: str) -> Iterator[None]:
    """Whatever goes wrong while a file's contents are being believed means that the file is damaged."""
    try:
        yield
    except SavedFileError:
        raise
    except (
        sqlite3.Error,
        SeedlabError,
        ValueError,
        TypeError,
        LookupError,
        AttributeError,
        OverflowError,
        RecursionError,
    ) as error:
        if "locked" in str(error):
            raise SavedFileError(
                f"{quoted(name)} is in use by another program. Try again when that is done."
            ) from error
        raise SavedFileError(
            f"{quoted(name)} is damaged ({quoted(str(error), 100)}). It was left untouched."
        ) from error


@contextmanager
def write_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, OSError) as error:
        full = isinstance(error, sqlite3.Error) or error.errno == errno.ENOSPC
        advice = " If the disk is full, make room and run the same command again; what was saved is kept." * full
        reason = getattr(error, "strerror", None) or error
        raise SavedFileError(f"Cannot write {quoted(str(path), 200)}: {reason}.{advice}") from error


def refuse_existing(path: Path) -> None:
    with write_errors(path):
        if path.exists() and (not path.is_file() or path.stat().st_size):
            raise SavedFileError(f"{quoted(str(path), 200)} exists already. Choose another name.")


def check_header(head: bytes, name: str) -> None:
    """Done on the bytes, since SQLite may write to a file merely by opening it."""
    if not head.startswith(MAGIC) or int.from_bytes(head[68:72]) != APPLICATION_ID:
        raise SavedFileError(f"{quoted(name)} is not a seedlab file, or its start is damaged. It was left untouched.")
    version = int.from_bytes(head[60:64])
    if version > FORMAT_VERSION:
        raise SavedFileError(
            f"{quoted(name)} is from a newer seedlab: it has format version {version}, and this one reads up to "
            f"{FORMAT_VERSION}. Upgrade seedlab to open it. It was left untouched."
        )


def _distrust(database: sqlite3.Connection) -> None:
    database.execute("PRAGMA trusted_schema = OFF")
    database.execute("PRAGMA cell_size_check = ON")
    found = [sql for (sql,) in database.execute("SELECT sql FROM sqlite_master")]
    require(sorted(map(str, found)) == sorted(_SCHEMAS[version_of(database)]), "its tables are not seedlab's")
    require(database.execute("PRAGMA quick_check(1)").fetchone() == ("ok",), "SQLite finds it inconsistent")


def _lay_out(database: sqlite3.Connection) -> None:
    database.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
    for statement in _SCHEMA:
        database.execute(statement)


@contextmanager
def opened(source: bytes | Path, name: str) -> Iterator[sqlite3.Connection]:
    """A path is opened for writing where it can be, so that SQLite can roll back a write that was cut short."""
    if isinstance(source, Path):
        try:
            with source.open("rb") as stream:
                check_header(stream.read(HEADER_BYTES), name)
        except OSError as error:
            raise SavedFileError(f"Cannot read {quoted(str(source), 200)}: {error.strerror}.") from error
    else:
        check_header(source[:HEADER_BYTES], name)
    database = sqlite3.connect(source.absolute() if isinstance(source, Path) else ":memory:")
    try:
        with damage_named(name):
            if isinstance(source, bytes):
                database.deserialize(source)
            _distrust(database)
        yield database
    finally:
        database.close()


@contextmanager
def in_memory() -> Iterator[sqlite3.Connection]:
    database = sqlite3.connect(":memory:")
    try:
        _lay_out(database)
        yield database
    finally:
        database.close()


@contextmanager
def created(path: Path) -> Iterator[sqlite3.Connection]:
    """The file appears whole or not at all, and never in place of one that holds anything."""
    with write_errors(path):
        refuse_existing(path)
        with tempfile.TemporaryDirectory(prefix=f".{path.name[:100]}.", dir=path.absolute().parent) as folder:
            draft = Path(folder) / "draft"
            database = sqlite3.connect(draft)
            try:
                _lay_out(database)
                yield database
                database.commit()
            finally:
                database.close()
            for leftover in ("-journal", "-wal"):  # of a deleted namesake; SQLite would replay it into this file
                path.with_name(path.name + leftover).unlink(missing_ok=True)
            with suppress(OSError):  # unlike a rename, a link cannot replace what has appeared meanwhile
                os.link(draft, path)
            if not path.exists() or not path.stat().st_size:
                draft.replace(path)
