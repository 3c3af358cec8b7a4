"""The SQLite container: its schema, its checksums, and opening one that may be anything."""

import errno
import json
import sqlite3
import tempfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any

from seedlab.errors import SavedFileError, SeedlabError, quoted
from seedlab.runtime.new_files import drafted, scratch_file

FORMAT_VERSION = 3
APPLICATION_ID = int.from_bytes(b"Seed")
MAGIC = b"SQLite format 3\x00"
HEADER_BYTES = 100
SERIALIZES = hasattr(sqlite3.Connection, "serialize")  # not in every build of SQLite
_WAIT_SECONDS = 15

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
_STATISTICS = (
    "CREATE TABLE sqlite_stat1(tbl,idx,stat)",
    "CREATE TABLE sqlite_stat4(tbl,idx,neq,nlt,ndlt,sample)",
)  # ANALYZE
_SCHEMAS = {1: tuple(statement.replace("details TEXT, ", "") for statement in _SCHEMA), 2: _SCHEMA, 3: _SCHEMA}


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


def is_locked(error: BaseException) -> bool:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED)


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
        zlib.error,
    ) as error:
        if is_locked(error):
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
        full = not is_locked(error) if isinstance(error, sqlite3.Error) else error.errno in (errno.ENOSPC, errno.EFBIG)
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
    found = [sql for (sql,) in database.execute("SELECT sql FROM sqlite_master") if sql not in _STATISTICS]
    require(sorted(map(str, found)) == sorted(_SCHEMAS[version_of(database)]), "its tables are not seedlab's")
    require(database.execute("PRAGMA quick_check(1)").fetchone() == ("ok",), "SQLite finds it inconsistent")


def _lay_out(database: sqlite3.Connection) -> None:
    database.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
    for statement in _SCHEMA:
        database.execute(statement)


def check_file(path: Path, name: str) -> None:
    try:
        with path.open("rb") as stream:
            check_header(stream.read(HEADER_BYTES), name)
    except OSError as error:
        raise SavedFileError(f"Cannot read {quoted(str(path), 200)}: {error.strerror}.") from error


@contextmanager
def connected(path: Path | None) -> Iterator[sqlite3.Connection]:
    with closing(sqlite3.connect(path.absolute() if path else ":memory:", timeout=_WAIT_SECONDS)) as database:
        if path:
            # A commit is the journal's deletion, which FULL does not sync. On macOS, fsync leaves the drive's cache.
            database.execute("PRAGMA synchronous = EXTRA")
            database.execute("PRAGMA fullfsync = ON")
        yield database


def _private_scratch() -> AbstractContextManager[Path]:
    return scratch_file(Path(tempfile.gettempdir()), 0o600)


@contextmanager
def opened(source: bytes | Path, name: str) -> Iterator[sqlite3.Connection]:
    """A path is opened for writing where it can be, so that SQLite can roll back a write that was cut short."""
    with ExitStack() as stack:
        if isinstance(source, Path):
            check_file(source, name)
        else:
            check_header(source[:HEADER_BYTES], name)
            if source[18:20] == b"\x02\x02":  # left in WAL mode, which SQLite cannot do in memory
                source = b"".join((source[:18], b"\x01\x01", memoryview(source)[20:]))
            if not SERIALIZES:
                with write_errors(Path(tempfile.gettempdir())):
                    (copy := stack.enter_context(_private_scratch())).write_bytes(source)
                source = copy
        with damage_named(name):
            database = stack.enter_context(connected(source if isinstance(source, Path) else None))
            if isinstance(source, bytes):
                database.deserialize(source)
            _distrust(database)
        yield database


def _fill(path: Path | None, write: Callable[[sqlite3.Connection], None]) -> bytes:
    with connected(path) as database:
        database.execute("PRAGMA journal_mode = OFF")  # a draft that fails is thrown away
        database.execute("PRAGMA synchronous = OFF")
        _lay_out(database)
        write(database)
        database.commit()
        return b"" if path else database.serialize()


def as_bytes(write: Callable[[sqlite3.Connection], None]) -> bytes:
    if SERIALIZES:
        return _fill(None, write)
    with write_errors(Path(tempfile.gettempdir())), _private_scratch() as draft:
        _fill(draft, write)
        return draft.read_bytes()


def create(path: Path, write: Callable[[sqlite3.Connection], None]) -> None:
    """The file appears whole or not at all, and never in place of one that holds anything."""
    refuse_existing(path)
    with write_errors(path), drafted(path) as draft:
        _fill(draft, write)
        for leftover in ("-journal", "-wal"):  # of a deleted namesake; SQLite would replay it into this file
            path.with_name(path.name + leftover).unlink(missing_ok=True)
