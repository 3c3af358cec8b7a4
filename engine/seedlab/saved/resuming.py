"""A sweep's file on disk, which takes each run as it finishes."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from seedlab.campaigns.outcome import Outcome
from seedlab.errors import SavedFileError, quoted
from seedlab.experiments.comparison import Comparison
from seedlab.runtime.progress import Monitor
from seedlab.saved.database import is_locked, opened, write_errors
from seedlab.saved.reading import read_saved
from seedlab.saved.writing import Work, to_file, write_outcome
from seedlab.settings.own_strategies import lists_among
from seedlab.strategies.column import COLUMN_FAMILIES, column_named

LAST_WAIT_SECONDS = 600


class SweepFile:
    """While another program reads the file, finished runs wait in memory and the sweep goes on."""

    def __init__(self, database: sqlite3.Connection, path: Path) -> None:
        self._database, self._path = database, path
        self._waiting: list[Outcome] = []
        database.execute("PRAGMA busy_timeout = 20")

    def add(self, *outcomes: Outcome) -> bool:
        """Whether all runs so far are in the file."""
        self._waiting += outcomes
        with write_errors(self._path):
            try:
                with self._database:
                    for outcome in self._waiting:
                        write_outcome(self._database, outcome)
            except sqlite3.OperationalError as error:
                self._database.rollback()
                if is_locked(error):
                    return False
                raise
        self._waiting.clear()
        return True

    def finish(self, total: int, monitor: Monitor) -> None:
        deadline = time.monotonic() + LAST_WAIT_SECONDS
        while not self.add():
            monitor.report(total - len(self._waiting), total, "runs saved; another program has the file open")
            monitor.check()
            if time.monotonic() > deadline:
                raise SavedFileError(
                    f"Another program has {quoted(self._path.name)} open, so the last runs are not in it. Close that, "
                    "and run the same command again."
                )
            time.sleep(0.2)


def _mismatch(stored: Work, wanted: Comparison) -> str | None:
    if not isinstance(stored, Comparison):
        return "holds no sweep"
    if stored.graph.fingerprint != wanted.graph.fingerprint:
        return "was made with another graph, or other probabilities"
    named = [wanted.grid[name][0] for name in ("cost", "accept", "audience", "group")]
    columns = [text.partition("=")[0].strip() if text is named[2] else text for text in named if isinstance(text, str)]
    columns += [column_named(wanted.graph, one) for one in wanted.grid["strategy"] if one.startswith(COLUMN_FAMILIES)]
    ours, theirs = wanted.grid.to_dict(), stored.grid.to_dict()
    lists = lists_among(stored.grid["strategy"])
    if other := [name for name, one in lists_among(ours["strategies"]).items() if lists.get(name, one) != one]:
        return f"was made with other people in {quoted(other[0])}"
    if stored.grid["learned"] != wanted.grid["learned"]:
        return "was made with another fit, or with none"
    pairs = {name: (theirs.get(name), ours.get(name)) for name in ours | theirs}
    changed = [f"{name} {old}, not {new}" for name, (old, new) in pairs.items() if old != new]
    if changed:
        return f"was made with other settings ({'; '.join(changed)})"
    edited = [name for name in columns if stored.graph.attributes.column(name) != wanted.graph.attributes.column(name)]
    return f"was made with other values in the column {quoted(edited[0])}" if edited else None


@contextmanager
def resumed(comparison: Comparison, path: Path, monitor: Monitor) -> Iterator[SweepFile]:
    """Fills `comparison` with the runs that the file holds."""
    if not path.is_file() or not path.stat().st_size:
        to_file(comparison, path)
    with opened(path, path.name) as database:
        stored = read_saved(database, path.name).work
        problem = _mismatch(stored, comparison)
        if isinstance(stored, Comparison) and not problem:
            comparison.finished.update(stored.finished)
            comparison.results_version = stored.results_version
            problem = comparison.not_repeated(monitor)
        if problem:
            raise SavedFileError(f"{quoted(path.name)} {problem}. It was left untouched; choose another file name.")
        del stored
        file = SweepFile(database, path)
        try:
            yield file
        except BaseException:
            with suppress(SavedFileError):
                file.add()
            raise
        file.finish(len(comparison.cells), monitor)
