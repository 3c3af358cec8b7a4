"""A comparison that fills up in the background, and in its file."""

import os
import threading
import time
import weakref
from collections.abc import Iterator

from seedlab.campaigns import Outcome
from seedlab.errors import SavedFileError
from seedlab.experiments import Comparison
from seedlab.runtime import Monitor
from ui.jobs.job import Job, spare_threads
from ui.storage.kept import Kept

_WRITE_EVERY_SECONDS = 1.0

_lock = threading.Lock()
_sweeps: "weakref.WeakValueDictionary[str, Sweep]" = weakref.WeakValueDictionary()


def scheduler_address() -> str | None:
    """Only whoever starts the server can set it."""
    return os.environ.get("SEEDLAB_SCHEDULER") or None


class Sweep:
    """Get one from `held`. Two tabs may show the same sweep, which runs until both have let go of it."""

    def __init__(self, kept: Kept) -> None:
        assert isinstance(kept.work, Comparison)
        self.kept, self.comparison = kept, kept.work
        self.job: Job | None = None
        self._holders = 0

    @classmethod
    def held(cls, kept: Kept) -> "Sweep":
        with _lock:
            sweep = _sweeps.setdefault(kept.id, cls(kept))
            sweep._holders += 1
            return sweep

    def let_go(self) -> None:
        with _lock:
            self._holders -= 1
            if self.job and self._holders <= 0:
                self.job.cancel()

    @property
    def running(self) -> bool:
        return self.job is not None and self.job.running

    def start(self) -> None:
        """Run what is missing, so that a cancelled sweep goes on where it stopped."""
        with _lock:
            if self.running:
                return
            self.job = job = Job("Comparing", self._run)
        job.wait(0.6)

    def _run(self, monitor: Monitor) -> Iterator[None]:
        if problem := self.comparison.not_repeated(monitor):
            raise SavedFileError(f"This sweep {problem}, so it cannot go on. Change a setting to start a new one.")
        self.kept.add(())
        unwritten, written_at = list[Outcome](), time.monotonic()
        try:
            for outcome in self.comparison.fill(spare_threads, scheduler_address(), monitor):
                unwritten.append(outcome)
                if time.monotonic() - written_at > _WRITE_EVERY_SECONDS and not self.kept.problem:
                    self.kept.add(unwritten)
                    unwritten, written_at = [], time.monotonic()
                if self.kept.deleted:
                    return
                yield
        finally:
            self.kept.add(unwritten)
