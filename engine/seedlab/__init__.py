"""Adaptive seed minimization. The names in `__all__` are the public interface; docs/python.md describes them."""

from seedlab.api import compare, exact, go_live, info, load, next_seeds, reopen, run, save, start
from seedlab.campaigns.advice import Advice
from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.rounds import Round
from seedlab.errors import Cancelled, GraphError, SeedlabError, SettingsError
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.optimum import Optimum
from seedlab.graph.graph import Graph
from seedlab.version import __version__

__all__ = [
    "Advice",
    "Campaign",
    "Cancelled",
    "Comparison",
    "Graph",
    "GraphError",
    "LiveCampaign",
    "Optimum",
    "Round",
    "SeedlabError",
    "SettingsError",
    "__version__",
    "compare",
    "exact",
    "go_live",
    "info",
    "load",
    "next_seeds",
    "reopen",
    "run",
    "save",
    "start",
]
