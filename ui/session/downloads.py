"""Keeps a download until its browser has had time to fetch it.

Streamlit deletes a file that was made on a click as soon as two runs have ended, whoever's they were. With timers or
other visitors that is often before the browser asks for it. It also forgets how to make the file as soon as the page
is drawn again, though a click on the earlier button may be on its way.
"""

import time
from typing import Any

from streamlit.runtime import media_file_manager

_KEPT_SECONDS = 30
_drop_maker = media_file_manager.MediaFileManager._drop_deferred_id


class _LastingFile(media_file_manager.MediaFileMetadata):
    _unused_since: float | None = None

    def mark_for_delete(self) -> None:
        self._unused_since = self._unused_since or time.monotonic()
        if time.monotonic() - self._unused_since >= _KEPT_SECONDS:
            super().mark_for_delete()


def _drop_maker_later(files: Any, file_id: str) -> None:
    """Streamlit asks again after every run."""
    entry = files._deferred_callables.get(file_id, {})
    if entry.setdefault("unused_since", time.monotonic()) + _KEPT_SECONDS <= time.monotonic():
        _drop_maker(files, file_id)


def keep_downloads() -> None:
    setattr(media_file_manager.MediaFileManager, "_drop_deferred_id", _drop_maker_later)  # noqa: B010 (for mypy)
    vars(media_file_manager)["MediaFileMetadata"] = _LastingFile
