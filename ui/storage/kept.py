"""One piece of work and its file. All the tabs of a browser share it."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from seedlab.campaigns import Outcome
from seedlab.errors import SavedFileError, StaleFileError
from seedlab.graph import Graph
from seedlab.learning import Fit
from seedlab.saved import Cover, Work, add_outcomes, graph_of, reopen_saved, rewrite, size_bound, to_file, update_cover
from ui.storage.folder import make_room
from ui.wording.summaries import summary_of


def _graph_in(work: Work) -> Graph | None:
    return None if isinstance(work, Fit) else graph_of(work)


@dataclass(eq=False)
class Kept:
    """If a write fails, the work stays in memory and `problem` says why it is not on disk."""

    id: str
    path: Path | None  # None if keeping is turned off
    work: Work
    cover: Cover
    problem: str | None = None
    deleted: bool = False
    lock: threading.RLock = field(default_factory=threading.RLock)
    _stored: tuple[int, Graph | None] | None = None  # the file's revision and graph

    @classmethod
    def read(cls, path: Path, name: str) -> "Kept":
        work, cover = reopen_saved(path, name)
        return cls(path.stem, path, work, cover, _stored=(cover.revision, _graph_in(work)))

    @property
    def on_disk(self) -> bool:
        return self._stored is not None and not self.problem

    @contextmanager
    def _writing(self) -> Iterator[None]:
        with self.lock:
            try:
                yield
                self.problem = None
            except StaleFileError:
                raise
            except SavedFileError as error:
                self.problem = str(error).replace(" If the disk is full", "\n").partition("\n")[0]
            except OSError as error:
                self.problem = f"The data folder cannot be written: {error.strerror}."

    def _write(self, work: Work, cover: Cover) -> None:
        if self.path is None or self.deleted:
            return
        if self._stored and self.path.exists():
            revision, graph = self._stored
            rewrite(self.path, work, cover, after_revision=revision, graph_too=graph is not _graph_in(work))
        else:
            make_room(self.path.parent, size_bound(work))
            to_file(work, self.path, cover)
        self._stored = cover.revision, _graph_in(work)

    def store(self, work: Work | None = None) -> None:
        """Writes the work, then makes it current. If another server has changed the file, loads that and raises."""
        with self.lock:
            work = self.work if work is None else work
            cover = replace(self.cover, summary=summary_of(work), revision=self.cover.revision + 1)
            try:
                with self._writing():
                    self._write(work, cover)
            except StaleFileError:
                assert self.path
                newer = Kept.read(self.path, self.cover.title)
                self.work, self._stored, self.problem = newer.work, newer._stored, None
                self.cover = replace(newer.cover, revision=max(newer.cover.revision, cover.revision))
                raise
            self.work, self.cover = work, cover

    def add(self, outcomes: Sequence[Outcome]) -> None:
        """Appends a sweep's finished runs to its file."""
        with self.lock:
            if not (self.path and self.on_disk and self.path.exists()):
                self.store()
                return
            with self._writing():
                add_outcomes(self.path, outcomes)
                self.cover = replace(self.cover, summary=summary_of(self.work))
                update_cover(self.path, self.cover)

    def rename(self, title: str) -> None:
        with self.lock:
            self.cover = replace(self.cover, title=title)
            if self.path and self._stored and not self.problem:
                update_cover(self.path, self.cover)

    def keep_draft(self, draft: str) -> None:
        """Once the work is listed, this is no new revision, so a click that is on its way still counts."""
        with self.lock:
            self.cover = replace(self.cover, draft=draft)
            if not self.cover.revision:
                self.store()
            elif self.path and self.on_disk and not self.deleted:
                with self._writing():
                    update_cover(self.path, self.cover)
