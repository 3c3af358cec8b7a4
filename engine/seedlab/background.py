"""Compiling in a process of its own, where it holds neither the dashboard's GIL nor Numba's lock.

This module imports nothing slow, so that the process can start before anything else does.
"""

import subprocess
import sys
import threading
from contextlib import suppress

__all__ = ["GRAPH", "ROUND", "begin_compiling", "is_pending", "wait_for"]

GRAPH, ROUND = "graph", "round"  # the stages that a visitor needs first; the process prints each as it ends
_PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; from seedlab.cli.compile_all import main; main(give_way=True)"

_lock = threading.Lock()
_stages: dict[str, threading.Event] = {}


def begin_compiling() -> None:
    """Only the first call does anything. With a full cache, or with none to fill, the process ends at once."""
    with _lock:
        if not _stages:
            _stages.update({GRAPH: threading.Event(), ROUND: threading.Event()})
            threading.Thread(target=_follow, name="compiling", daemon=True).start()


def _follow() -> None:
    """If the process fails, each kernel is compiled where it is called, and any error shows there."""
    try:
        with (
            suppress(OSError),
            subprocess.Popen(
                [sys.executable, "-c", _PROGRAM, *map(str, sys.path)],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                text=True,
                errors="replace",
                creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
            ) as process,
        ):
            for line in process.stdout or ():
                if stage := _stages.get(line.strip()):
                    stage.set()
    finally:
        for stage in _stages.values():
            stage.set()


def is_pending(stage: str) -> bool:
    return stage in _stages and not _stages[stage].is_set()


def wait_for(stage: str) -> None:
    """Waiting is sooner done than compiling the same kernels a second time."""
    if is_pending(stage):
        _stages[stage].wait()
