"""Changing a file that the dashboard keeps. Each change is one transaction, on disk when it returns."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from seedlab.campaigns.outcome import Outcome
from seedlab.errors import StaleFileError, quoted
from seedlab.saved.cover import Cover
from seedlab.saved.database import FORMAT_VERSION, check_file, connected, damage_named, write_errors
from seedlab.saved.reading import read_facts
from seedlab.saved.writing import GRAPH_ARRAYS, Work, graph_of, write_cover, write_graph, write_outcome, write_work


@contextmanager
def _transaction(path: Path) -> Iterator[sqlite3.Connection]:
    check_file(path, path.name)
    with write_errors(path), connected(path) as database, database:
        database.execute("PRAGMA secure_delete = ON")
        database.execute("BEGIN IMMEDIATE")
        yield database


def read_cover(path: Path) -> tuple[str, Cover]:
    """The kind of work in a file, and its cover, without reading the rest."""
    check_file(path, path.name)
    with damage_named(path.name), connected(path) as database:
        facts = read_facts(database)
        return str(facts["kind"]), Cover.from_dict(facts.get("cover", {}))


def _revision(database: sqlite3.Connection, path: Path) -> int:
    with damage_named(path.name):
        return Cover.from_dict(read_facts(database).get("cover", {})).revision


def update_cover(path: Path, cover: Cover) -> None:
    """The revision stays the file's, since another server may have raised it."""
    with _transaction(path) as database:
        revision = _revision(database, path)
        database.execute("DELETE FROM facts WHERE name = 'cover'")
        write_cover(database, replace(cover, revision=revision))


def add_outcomes(path: Path, outcomes: Iterable[Outcome]) -> None:
    with _transaction(path) as database:
        for outcome in outcomes:
            write_outcome(database, outcome)


def rewrite(path: Path, work: Work, cover: Cover, *, after_revision: int, graph_too: bool) -> None:
    """Raises StaleFileError unless the file is at `after_revision`: another server may have it open too."""
    with _transaction(path) as database:
        if _revision(database, path) != after_revision:
            raise StaleFileError(f"Another seedlab has changed {quoted(cover.title)} meanwhile.")
        database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")  # a kept file is of version 2 or later: same tables
        kept_facts, kept_arrays = ((), ()) if graph_too else (("graph",), GRAPH_ARRAYS)
        for table, kept in (("facts", kept_facts), ("arrays", kept_arrays)):
            database.execute(f"DELETE FROM {table} WHERE name NOT IN ({', '.join('?' * len(kept))})", kept)
        for table in ("runs", "rounds", "reports"):
            database.execute(f"DELETE FROM {table}")
        if graph_too:
            write_graph(database, graph_of(work))
        write_cover(database, cover)
        write_work(database, work)
