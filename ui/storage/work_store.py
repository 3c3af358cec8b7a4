"""One browser's kept work. It can be reached only with that browser's secret key."""

import hashlib
import re
import secrets
import threading
import time
import weakref
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from seedlab.campaigns import LiveCampaign
from seedlab.errors import SavedFileError
from seedlab.experiments import Comparison
from seedlab.learning import Fit
from seedlab.plans import Plan
from seedlab.saved import Cover, Work, graph_of, read_cover, update_cover
from ui.storage.folder import data_folder, files_in, remove
from ui.storage.kept import Kept

_ID = re.compile(r"(live|sweep|graph|fit|plan)-[0-9a-f]{16}")
_KINDS: dict[type, str] = {LiveCampaign: "live", Comparison: "sweep", Fit: "fit", Plan: "plan"}
_KEY = re.compile(r"[0-9a-f]{64}")
_MOST_TITLE_CHARACTERS = 100

_lock = threading.Lock()
_stores: "weakref.WeakValueDictionary[str, WorkStore]" = weakref.WeakValueDictionary()


class Entry(NamedTuple):
    id: str
    cover: Cover
    changed: float | None  # None while it is in memory only


def new_key() -> str:
    return secrets.token_hex(32)


def is_key(text: object) -> bool:
    return isinstance(text, str) and bool(_KEY.fullmatch(text))


class WorkStore:
    def __init__(self, key: str) -> None:
        self.key = key
        root = data_folder()
        # The folder's name must not give the key away.
        self.folder = root and root / "browsers" / hashlib.sha256(key.encode()).hexdigest()[:32]
        self._open: weakref.WeakValueDictionary[str, Kept] = weakref.WeakValueDictionary()
        self._campaigns: list[Kept] = []  # strong references, since a campaign may not be on disk
        self._lock = threading.RLock()

    @classmethod
    def of(cls, key: str) -> "WorkStore":
        with _lock:
            return _stores.setdefault(key, cls(key))

    def _path(self, item: str) -> Path | None:
        return self.folder / f"{item}.seedlab" if self.folder and _ID.fullmatch(item) else None

    def new(self, work: Work, cover: Cover | None = None) -> Kept:
        """The work is neither written nor listed until `Kept.store` is called."""
        kind = _KINDS.get(type(work), "graph")
        item, cover = f"{kind}-{secrets.token_hex(8)}", cover or Cover()
        title = (cover.title or ("A past campaign" if isinstance(work, Fit) else graph_of(work).name))[
            :_MOST_TITLE_CHARACTERS
        ]
        return self._hold(Kept(item, self._path(item), work, replace(cover, title=title, revision=0)))

    def _hold(self, kept: Kept) -> Kept:
        with self._lock:
            self._open[kept.id] = kept
            self._campaigns = [one for one in self._campaigns if one.cover.revision and not one.on_disk]
            self._campaigns += [
                one for one in self._open.values() if isinstance(one.work, LiveCampaign) and one not in self._campaigns
            ]
            return kept

    def open(self, item: str) -> Kept | None:
        """None if there is no such item. Raises if its file is damaged."""
        with self._lock:
            if kept := self._open.get(item):
                return kept
            path = self._path(item)
            return self._hold(Kept.read(path, "The kept work")) if path and path.is_file() else None

    def entries(self) -> list[Entry]:
        """The newest first."""
        with self._lock:
            found = {one.id: one for one in self._open.values() if one.cover.revision}
        unwritten = {item for item, kept in found.items() if not kept.on_disk}
        listed = [Entry(item, found[item].cover, None) for item in unwritten]
        for file in files_in(self.folder) if self.folder else ():
            if _ID.fullmatch(item := file.path.stem) and item not in unwritten:
                try:
                    cover = found[item].cover if item in found else read_cover(file.path)[1]
                except SavedFileError:
                    cover = Cover("A damaged file", "It cannot be read.")
                listed.append(Entry(item, cover, file.changed))
        return sorted(listed, key=lambda entry: -(entry.changed or time.time()))

    def rename(self, item: str, title: str) -> None:
        title = title.strip()[:_MOST_TITLE_CHARACTERS]
        with self._lock:
            if title and (kept := self._open.get(item)):
                kept.rename(title)
            elif title and (path := self._path(item)):
                update_cover(path, replace(read_cover(path)[1], title=title))

    def delete(self, item: str) -> None:
        with self._lock:
            kept, path = self._open.get(item), self._path(item)
            with kept.lock if kept else self._lock:
                try:
                    if path:
                        remove(path)
                except OSError as error:
                    raise SavedFileError(f"It cannot be deleted: {error.strerror}.") from error
                if kept:
                    kept.deleted = True
                    del self._open[item]
                    self._campaigns = [one for one in self._campaigns if one is not kept]
