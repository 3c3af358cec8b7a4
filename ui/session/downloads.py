"""Keeps a download until its browser has had time to fetch it.

Streamlit deletes a file that was made on a click as soon as two runs have ended, whoever's they were. With timers or
other visitors that is often before the browser asks for it.
"""

import time

from streamlit.runtime import media_file_manager

_KEPT_SECONDS = 30


class _LastingFile(media_file_manager.MediaFileMetadata):
    _unused_since: float | None = None

    def mark_for_delete(self) -> None:
        self._unused_since = self._unused_since or time.monotonic()
        if time.monotonic() - self._unused_since >= _KEPT_SECONDS:
            super().mark_for_delete()


def keep_downloads() -> None:
    vars(media_file_manager)["MediaFileMetadata"] = _LastingFile
