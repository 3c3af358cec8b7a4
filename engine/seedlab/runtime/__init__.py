"""Arrays, random streams, threads, workers, progress and the memory budget. Nothing here knows a graph."""

from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.machine import core_count
from seedlab.runtime.progress import Monitor, Progress
from seedlab.runtime.ranges import STEADY_COUNT, Range, figure
from seedlab.runtime.threads import thread_count

__all__ = ["NOTHING", "STEADY_COUNT", "Array", "Monitor", "Progress", "Range", "core_count", "figure", "thread_count"]
