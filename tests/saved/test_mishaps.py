"""Full disks, other programs with the file open, and other builds of SQLite."""

import errno
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import seedlab
from seedlab.errors import SavedFileError
from seedlab.saved import database, reopen_work, size_bound, to_bytes
from seedlab.saved.database import connected
from support import ROOT, SAMPLES

KARATE = SAMPLES / "karate.txt"


@pytest.fixture(scope="module")
def run():
    return seedlab.run(KARATE, 20)


def test_an_export_to_a_full_disk_leaves_nothing_behind(run, tmp_path, monkeypatch):
    def fill_up(path, content):
        path.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(SavedFileError, match="disk is full"):
        patch.setattr(Path, "write_bytes", fill_up)
        seedlab.save(run, tmp_path / "run.csv")
    assert not list(tmp_path.iterdir())
    seedlab.save(run, tmp_path / "run.csv")
    assert len((tmp_path / "run.csv").read_text().splitlines()) == run.spread + 1


def test_a_sweep_goes_on_while_another_program_reads_its_file(tmp_path):
    path, readers = tmp_path / "sweep.seedlab", []

    def read_meanwhile(progress):
        if progress.done == 2 and not readers:
            readers.append(sqlite3.connect(path, isolation_level=None))
            readers[0].execute("BEGIN")
            readers[0].execute("SELECT count(*) FROM runs").fetchone()
        if "has the file open" in progress.unit:
            readers[0].close()

    comparison = seedlab.compare(KARATE, 12, realizations=3, out=path, progress=read_meanwhile)
    assert readers and seedlab.reopen(path).runs == comparison.runs


@pytest.mark.parametrize("statement", ["ANALYZE", "PRAGMA journal_mode = WAL", "VACUUM"])
def test_upkeep_by_other_programs_is_no_damage(run, statement, tmp_path):
    seedlab.save(run, path := tmp_path / "run.seedlab")
    with closing(sqlite3.connect(path)) as opened:
        opened.execute(statement)
        opened.commit()
    assert seedlab.reopen(path).to_dict() == reopen_work(path.read_bytes(), "upload").to_dict() == run.to_dict()


def test_sqlite_without_serialize(run, monkeypatch):
    class Plain(sqlite3.Connection):
        serialize = deserialize = None

    connect = sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda *arguments, **options: connect(*arguments, **options, factory=Plain))
    monkeypatch.setattr(database, "SERIALIZES", False)
    assert reopen_work(to_bytes(run), "upload").to_dict() == run.to_dict()


def test_a_folder_that_may_not_be_written_is_tried_once(run, tmp_path, monkeypatch):
    tries = []

    def refuse(path, *_, **__):
        tries.append(path)
        raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(Path, "touch", refuse)
    with pytest.raises(SavedFileError, match="Access is denied"):
        seedlab.save(run, tmp_path / "run.seedlab")
    assert len(tries) == 1
    sources = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "engine").rglob("*.py"))
    assert not any(call in sources for call in ("TemporaryFile(", "TemporaryDirectory(", "mkstemp(", "mkdtemp("))


def test_a_saved_graph_is_smaller_than_its_bound_and_than_its_list_of_edges():
    graph = seedlab.load(SAMPLES / "communities-15000.txt.gz")
    assert len(to_bytes(graph)) < min(size_bound(graph), 8 * graph.arc_count)


def test_a_commit_is_synced_with_its_journal(tmp_path):
    with connected(tmp_path / "work.seedlab") as database:
        assert [database.execute(f"PRAGMA {name}").fetchone()[0] for name in ("synchronous", "fullfsync")] == [3, 1]
