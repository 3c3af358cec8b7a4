"""Adaptive seed minimization. The names in `__all__` are the public interface; docs/python.md describes them."""

from seedlab.api import compare, exact, fit, go_live, info, load, next_seeds, reopen, run, save, score, start
from seedlab.campaigns.advice import Advice
from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.learning.fit import Fit
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.rounds import Round
from seedlab.campaigns.scoring import Score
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
    "Fit",
    "Graph",
    "GraphError",
    "LiveCampaign",
    "Optimum",
    "Round",
    "Score",
    "SeedlabError",
    "SettingsError",
    "__version__",
    "compare",
    "exact",
    "fit",
    "go_live",
    "info",
    "load",
    "next_seeds",
    "reopen",
    "run",
    "save",
    "score",
    "start",
]
