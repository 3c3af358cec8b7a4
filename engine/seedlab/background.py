"""Compiling in other processes, where it holds neither the dashboard's GIL nor Numba's lock.

One compiles what the first picture needs. The other gives way to it, and compiles the rest. This module imports
nothing slow, so that they can start before anything else does.
"""

import subprocess
import sys
import threading
from contextlib import suppress

__all__ = ["GRAPH", "PICTURE", "ROUND", "begin_compiling", "is_pending", "wait_for"]

# What a visitor needs first. A process prints each stage as it ends, and BEGUN if there is anything to do.
BEGUN, GRAPH, PICTURE, ROUND = "begun", "graph", "picture", "round"
_PROGRAM = "import sys; sys.path[:] = sys.argv[2:]; from seedlab.cli.compile_all import main; main(sys.argv[1])"

_lock = threading.Lock()
_stages: dict[str, threading.Event] = {}


def begin_compiling() -> None:
    """Only the first call does anything. With a full cache, or with none to fill, nothing is compiled."""
    with _lock:
        if not _stages:
            _stages.update({stage: threading.Event() for stage in (GRAPH, PICTURE, ROUND)})
            _start("first")


def _start(part: str) -> None:
    threading.Thread(target=_follow, args=(part,), name="compiling", daemon=True).start()


def _follow(part: str) -> None:
    """If a process fails, each kernel is compiled where it is called, and any error shows there."""
    owed = {GRAPH, PICTURE, ROUND} if part == "first" else {ROUND}
    try:
        with (
            suppress(OSError),
            subprocess.Popen(
                [sys.executable, "-c", _PROGRAM, part, *map(str, sys.path)],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                text=True,
                errors="replace",
                creationflags=0 if part == "first" else getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
            ) as process,
        ):
            for stage in map(str.strip, process.stdout or ()):
                if stage == BEGUN and part == "first":
                    _start("rest")
                    owed.remove(ROUND)
                elif stage in owed:
                    _stages[stage].set()
    finally:
        for stage in owed:
            _stages[stage].set()


def is_pending(stage: str) -> bool:
    return stage in _stages and not _stages[stage].is_set()


def wait_for(stage: str) -> None:
    """Waiting is sooner done than compiling the same kernels a second time."""
    if is_pending(stage):
        _stages[stage].wait()
