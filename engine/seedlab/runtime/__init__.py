"""Arrays, random streams, threads, progress and the memory budget. Nothing here knows a graph."""

from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.progress import Monitor, Progress
from seedlab.runtime.threads import core_count, thread_count

__all__ = ["NOTHING", "Array", "Monitor", "Progress", "core_count", "thread_count"]
