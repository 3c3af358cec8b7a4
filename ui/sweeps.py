"""A comparison that fills up in the background."""

from collections.abc import Iterator

from seedlab.experiments.comparison import Comparison
from seedlab.experiments.grid import run_locally
from seedlab.work import Monitor, thread_count
from ui.jobs import Job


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

    def _run(self, monitor: Monitor) -> Iterator[None]:
        comparison = self.comparison
        monitor.report(len(comparison.finished), len(comparison.cells), "runs")
        for outcome in run_locally(comparison.graph, comparison.missing(), thread_count(None), monitor):
            comparison.finished[outcome.settings] = outcome
            monitor.report(len(comparison.finished), len(comparison.cells), "runs")
            yield
