"""A sweep's file on disk, which takes each run as it finishes."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from seedlab.errors import SavedFileError, quoted
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.grid import Outcome
from seedlab.saved.database import opened, write_errors
from seedlab.saved.reading import read_facts, read_work
from seedlab.saved.writing import Work, to_file, write_outcome
from seedlab.version import RESULTS_VERSION


def _mismatch(stored: Work, wanted: Comparison) -> str | None:
    if not isinstance(stored, Comparison):
        return "holds no sweep"
    if stored.graph.fingerprint != wanted.graph.fingerprint:
        return "was made with another graph, or other probabilities"
    ours, theirs = wanted.grid.to_dict(), stored.grid.to_dict()
    changed = [f"{name} {theirs[name]}, not {ours[name]}" for name in ours if ours[name] != theirs[name]]
    return f"was made with other settings ({'; '.join(changed)})" if changed else None


@contextmanager
def resumed(comparison: Comparison, path: Path) -> Iterator[Callable[[Outcome], None]]:
    """Fills `comparison` with the runs that the file holds, and gives the function that commits another."""
    if not path.is_file() or not path.stat().st_size:
        to_file(comparison, path)
    with opened(path, path.name) as database:
        stored = read_work(database, path.name)
        problem = _mismatch(stored, comparison)
        if isinstance(stored, Comparison) and not problem:
            comparison.finished.update(stored.finished)
            if comparison.missing() and read_facts(database).get("results_version") != RESULTS_VERSION:
                problem = "was begun by a seedlab that draws other random numbers"
        if problem:
            raise SavedFileError(f"{quoted(path.name)} {problem}. It was left untouched; choose another file name.")
        del stored

        def commit(outcome: Outcome) -> None:
            with write_errors(path), database:
                write_outcome(database, outcome)

        yield commit
