"""The cores and the memory that this process may use. A container's limits count, as well as the machine's."""

import math
import os
from functools import cache
from pathlib import Path

_CONTROL_GROUP = Path("/sys/fs/cgroup")


def _numbers(*names: str) -> list[int]:
    """Those in these files of the control group. There are none if a file is missing or sets no limit."""
    try:
        numbers = [int(word) for name in names for word in (_CONTROL_GROUP / name).read_text().split()]
    except (OSError, ValueError):
        return []
    return numbers if all(number >= 0 for number in numbers) else []


@cache
def _core_quota() -> float:
    match _numbers("cpu.max") or _numbers("cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"):
        case [quota, period] if period:
            return quota / period
    return math.inf


def core_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, math.ceil(min(cores, _core_quota())))


def free_bytes() -> int:
    import psutil  # only work that is long enough for workers pays for the import

    free = int(psutil.virtual_memory().available)
    match _numbers("memory.max") or _numbers("memory/memory.limit_in_bytes"):
        case [limit]:
            return min(free, limit - resident_bytes(os.getpid()))
    return free


def resident_bytes(pid: int) -> int:
    """With its children: on Windows, a virtual environment's python.exe only starts the real one."""
    import psutil

    try:
        process = psutil.Process(pid)
        return sum(one.memory_info().rss for one in (process, *process.children(recursive=True)))
    except psutil.Error:
        return 0
