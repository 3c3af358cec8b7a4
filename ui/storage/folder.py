"""The data folder, and the bounds on what it holds."""

import os
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_data_path

from seedlab.errors import SavedFileError

MOST_FILES = 40  # of one browser, apart from its live campaigns
MOST_BYTES = 2 * 2**30  # of one browser
MOST_BYTES_IN_ALL = 10 * 2**30


class File(NamedTuple):
    changed: float
    size: int
    path: Path

    @property
    def is_live(self) -> bool:
        return self.path.name.startswith("live-")


def data_folder() -> Path | None:
    """None if keeping is turned off. Only whoever starts the server can set it."""
    chosen = os.environ.get("SEEDLAB_DATA_DIR")
    return None if chosen == "off" else Path(chosen) if chosen else user_data_path("seedlab", appauthor=False)


def files_in(folder: Path, pattern: str = "*-*.seedlab") -> list[File]:
    """The oldest first."""
    found = []
    with suppress(OSError):
        for path in folder.glob(pattern):
            with suppress(OSError):
                facts = path.stat()
                found.append(File(facts.st_mtime, facts.st_size, path))
    return sorted(found)


def remove(path: Path) -> None:
    for part in (path, path.with_name(f"{path.name}-journal")):
        part.unlink(missing_ok=True)


def _free(files: list[File], needed: int, most_bytes: int, most_files: int | None) -> None:
    spare = [file for file in files if not file.is_live]
    used = sum(file.size for file in files)
    if used - sum(file.size for file in spare) + needed > most_bytes:
        raise SavedFileError(
            f"It would take the kept work past its bound of {most_bytes / 2**30:g} GB, and a live campaign is never "
            "dropped to make room. Delete some under Recent work."
        )
    while spare and (used + needed > most_bytes or (most_files is not None and len(spare) >= most_files)):
        used -= spare[0].size
        remove(spare.pop(0).path)


def make_room(own: Path, needed: int) -> None:
    """Makes room for a new file in one browser's folder, by deleting the oldest graphs and sweeps."""
    own.parent.mkdir(0o700, parents=True, exist_ok=True)
    own.mkdir(0o700, exist_ok=True)
    _free(files_in(own), needed, MOST_BYTES, MOST_FILES)
    _free(files_in(own.parent, "*/*-*.seedlab"), needed, MOST_BYTES_IN_ALL, None)
