"""A comparison that fills up in the background."""

import os
from collections.abc import Iterator

from seedlab.experiments.comparison import Comparison
from seedlab.work import Monitor, thread_count
from ui.jobs import Job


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
        return self.comparison.fill(thread_count(None), scheduler_address(), monitor)
