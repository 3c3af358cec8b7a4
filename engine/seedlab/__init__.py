"""Adaptive seed minimization. The names in `__all__` are the public interface; docs/python.md describes them."""

from seedlab.api import compare, info, load, run, start
from seedlab.campaign import Campaign, Round
from seedlab.errors import Cancelled, GraphError, SeedlabError, SettingsError
from seedlab.experiments.comparison import Comparison
from seedlab.graph import Graph
from seedlab.version import __version__

__all__ = [
    "Campaign",
    "Cancelled",
    "Comparison",
    "Graph",
    "GraphError",
    "Round",
    "SeedlabError",
    "SettingsError",
    "__version__",
    "compare",
    "info",
    "load",
    "run",
    "start",
]
