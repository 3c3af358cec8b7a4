"""Worker processes, and the one pool of them that all work in this process shares.

They are plain subprocesses. Those of `multiprocessing` run the main script again where there is no fork, and an
executor can neither stop one task, nor outlast one dead worker, nor answer a worker's request for memory.
"""

import atexit
import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path

from seedlab.errors import SettingsError, quoted
from seedlab.runtime import memory_budget
from seedlab.runtime.machine import core_count, free_bytes, resident_bytes
from seedlab.runtime.worker_loop import GREETING, Loan, Reply, Task, send

IDLE_SECONDS = 60.0
_MOST_IDLE_BYTES = 400 * 2**20
_BARE_BYTES = 200 * 2**20  # Python with Numba and the kernels
_BYTES_PER_ARC = 64  # a copy of the graph, and the sampler's tables

# The pipes leave the standard streams first, so that nothing that a library prints or reads can get into them.
_PROGRAM = """
import sys
sys.path[:] = sys.argv[1:]
import os, signal
signal.signal(signal.SIGINT, signal.SIG_IGN)
pipes = open(os.dup(0), "rb"), open(os.dup(1), "wb")
nowhere = os.open(os.devnull, os.O_RDWR)
os.dup2(nowhere, 0)
os.dup2(nowhere, 1)
from seedlab.runtime.worker_loop import serve
serve(*pipes)
"""


def footprint(arc_count: int) -> int:
    """What a worker takes besides its samples."""
    return _BARE_BYTES + _BYTES_PER_ARC * arc_count


def most_workers(arc_count: int) -> int:
    setting = os.environ.get("SEEDLAB_WORKERS")
    if setting and not setting.isdecimal():
        raise SettingsError(f"SEEDLAB_WORKERS must be a whole number, not {quoted(setting)}.")
    # In a program that embeds Python, the executable is that program.
    if getattr(sys, "frozen", False) or not Path(sys.executable or "").name.lower().startswith("python"):
        return 0
    wanted = int(setting) if setting else core_count() - 1
    return min(wanted, memory_budget.process_bytes(arc_count) // footprint(arc_count))


class Worker:
    """One thread at a time talks to it. Any exception from that means that the worker is of no more use."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.greeted = False
        self._process = subprocess.Popen(
            [sys.executable, "-c", _PROGRAM, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"SEEDLAB_WORKERS": "0", "OPENBLAS_NUM_THREADS": "1"},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        assert self._process.stdin and self._process.stdout
        self._outgoing, self._incoming = self._process.stdin, self._process.stdout
        self.pid = self._process.pid

    def begin(self, task: Task) -> None:
        if not self.greeted:
            # Python's own start-up files may print before the greeting.
            greeting = next((line for line in self._incoming if GREETING.split()[0] in line), b"")
            if not greeting.endswith(GREETING):
                raise OSError("it did not start, or has another version of seedlab")
            pickle.load(self._incoming)
            self.greeted = True
        self.ask(task)

    def ask(self, message: object) -> Reply:
        with memory_budget.lending() as lend:
            send(self._outgoing, message)
            while isinstance(answer := pickle.load(self._incoming), Loan):
                send(self._outgoing, lend(answer.size, answer.budget))
        assert isinstance(answer, Reply)
        return answer

    def kill(self) -> None:
        """Safe from any thread."""
        with suppress(OSError):
            self._process.kill()
        self._process.wait()

    def close(self) -> None:
        self.kill()
        for pipe in (self._outgoing, self._incoming):
            with suppress(OSError):
                pipe.close()

    def disown(self) -> None:
        """In a forked child, whose copies of the pipes would keep the worker alive after its parent."""
        with open(os.devnull, "r+b") as nowhere:  # noqa: PTH123
            for pipe in (self._outgoing, self._incoming):
                with suppress(OSError, ValueError):
                    os.dup2(nowhere.fileno(), pipe.fileno(), inheritable=False)


class _Pool:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._disowned: list[Worker] = []
        self.workers: set[Worker] = set()
        self._idle: dict[Worker, threading.Timer] = {}

    def hire(self, arc_count: int, *, may_start: bool) -> Worker | None:
        """An idle worker or a new one, if there is a core and memory for it."""
        size = footprint(arc_count)
        with self._lock:
            if not (self._idle or may_start):
                return None
            busy = self.workers - self._idle.keys()
            if len(busy) >= most_workers(arc_count):
                return None
            if sum(one.size for one in busy) + size > memory_budget.process_bytes(arc_count):
                return None
            # Those who are still starting have yet to take theirs.
            if 2 * size + sum(one.size for one in busy if not one.greeted) > free_bytes():
                return None
            if self._idle:
                worker, timer = self._idle.popitem()
                timer.cancel()
                worker.size = size
            else:
                worker = Worker(size)
                self.workers.add(worker)
            return worker

    def release(self, worker: Worker) -> None:
        """The worker drops its task, and waits a while for another unless it stays large."""
        worker.ask(None)
        if resident_bytes(worker.pid) > _MOST_IDLE_BYTES:
            self.dismiss(worker)
            return
        timer = threading.Timer(IDLE_SECONDS, self._retire, (worker,))
        timer.daemon = True
        with self._lock:
            self._idle[worker] = timer
            timer.start()

    def _retire(self, worker: Worker) -> None:
        with self._lock:
            if self._idle.get(worker) is not threading.current_thread():
                return
            del self._idle[worker]
        self.dismiss(worker)

    def dismiss(self, worker: Worker) -> None:
        worker.close()
        with self._lock:
            self.workers.discard(worker)

    def end_all(self) -> None:
        with self._lock:
            idle, self._idle = self._idle, {}
            for worker in self.workers:
                worker.kill()
        for worker, timer in idle.items():
            timer.cancel()
            self.dismiss(worker)

    def forget_all(self) -> None:
        for worker in self.workers:
            worker.disown()
        self._disowned += self.workers  # closing their pipes could wait for a thread that the child does not have
        self._lock, self.workers, self._idle = threading.Lock(), set(), {}


POOL = _Pool()
atexit.register(POOL.end_all)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=POOL.forget_all)
