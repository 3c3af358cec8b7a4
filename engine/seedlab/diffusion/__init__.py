"""Models, realizations, what has been observed, and exact chances. Nothing here picks a seed."""

from seedlab.diffusion.enumeration import MOST_NODES, Enumeration, check_size
from seedlab.diffusion.models import prepare
from seedlab.diffusion.realization import Cascade, Realization
from seedlab.diffusion.traced_sets import trace_set

__all__ = ["MOST_NODES", "Cascade", "Enumeration", "Realization", "check_size", "prepare", "trace_set"]
