"""A comparison that fills up in the background."""

import os
from collections.abc import Iterator

from seedlab.experiments import Comparison
from seedlab.runtime import Monitor
from ui.jobs.job import Job, spare_threads


def scheduler_address() -> str | None:
    """Only whoever starts the server can set it."""
    return os.environ.get("SEEDLAB_SCHEDULER") or None


class Sweep:
    def __init__(self, comparison: Comparison) -> None:
        self.comparison = comparison
        self.job: Job | None = None

    @property
    def running(self) -> bool:
        return self.job is not None and self.job.running

    def start(self) -> None:
        """Run what is missing, so that a cancelled sweep goes on where it stopped."""
        if not self.running:
            self.job = Job("Comparing", self._run)
            self.job.wait(0.6)

    def stop(self) -> None:
        if self.job:
            self.job.cancel()

    def _run(self, monitor: Monitor) -> Iterator[object]:
        scheduler = scheduler_address()
        while self.comparison.missing():
            threads = spare_threads()
            for outcome in self.comparison.fill(threads, scheduler, monitor):
                yield outcome
                if scheduler is None and spare_threads() != threads:
                    break
