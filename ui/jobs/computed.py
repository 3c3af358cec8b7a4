"""Results that arrive in the background, for one question at a time."""

from collections.abc import Callable, Hashable, Iterator
from typing import Generic, TypeVar

from seedlab.runtime import Monitor
from ui.jobs.job import Job

Result = TypeVar("Result")


class Computed(Generic[Result]):
    def __init__(self) -> None:
        self.job: Job | None = None
        self.results: list[Result] = []
        self._question: Hashable = None

    def answers(self, question: Hashable) -> bool:
        return self.job is not None and self._question == question

    def start(self, question: Hashable, label: str, work: Callable[[Monitor], Iterator[Result]]) -> None:
        """Each question has its own list, so a late result cannot pass for another's."""
        self.stop()
        self._question, results = question, list[Result]()
        self.results = results
        self.job = Job(label, lambda monitor: map(results.append, work(monitor)))
        self.job.wait(0.3)

    def ask(self, question: Hashable, label: str, work: Callable[[Monitor], Iterator[Result]]) -> None:
        if not self.answers(question):
            self.start(question, label, work)

    def stop(self) -> None:
        if self.job:
            self.job.cancel()
