"""Files that appear whole or not at all.

`tempfile` is of no use here: on Windows it tries name after name, almost for ever, in a folder that may not be written
(CPython issue 66305).
"""

import os
import secrets
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


@contextmanager
def scratch_file(folder: Path, mode: int = 0o666) -> Iterator[Path]:
    """An empty file, which is removed afterwards. Raises OSError at once if the folder may not be written."""
    path = folder / f".seedlab-{secrets.token_hex(8)}.draft"
    path.touch(mode, exist_ok=False)
    try:
        yield path
    finally:
        for leftover in (path, path.with_name(f"{path.name}-journal")):
            with suppress(OSError):
                leftover.unlink()


def _sync(descriptor: int) -> None:
    os.fsync(descriptor)
    if sys.platform == "darwin":  # there fsync leaves the data in the drive's cache
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)


def sync_folder(folder: Path) -> None:
    """So that a new name outlasts a power cut. Windows cannot do this, and need not."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            _sync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def drafted(path: Path) -> Iterator[Path]:
    """What is written to the draft becomes `path`, but never in place of a file that holds anything."""
    with scratch_file(path.absolute().parent) as draft:
        yield draft
        with draft.open("rb+") as written:
            _sync(written.fileno())
        try:
            os.link(draft, path)  # unlike a rename, a link cannot replace what has appeared meanwhile
        except OSError:
            if path.exists() and path.stat().st_size:
                raise
            draft.replace(path)
    sync_folder(path.absolute().parent)
