"""Adaptive seed minimization. The names in `__all__` are the public interface; docs/python.md describes them."""

from importlib import import_module

from seedlab.errors import Cancelled, GraphError, SeedlabError, SettingsError
from seedlab.version import __version__

# The engine takes a second to import, so it waits for the first use of a name. The functions are in `api`.
_CLASSES = {
    "Advice": "campaigns.advice",
    "Campaign": "campaigns.campaign",
    "Comparison": "experiments.comparison",
    "Fit": "learning.fit",
    "Graph": "graph.graph",
    "Interviews": "plans.interviews",
    "LiveCampaign": "campaigns.live",
    "Observed": "strategies.own_function",
    "Optimum": "experiments.optimum",
    "Plan": "plans.plan",
    "Round": "campaigns.rounds",
    "Score": "campaigns.scoring",
}

__all__ = [
    "Advice",
    "Campaign",
    "Cancelled",
    "Comparison",
    "Fit",
    "Graph",
    "GraphError",
    "Interviews",
    "LiveCampaign",
    "Observed",
    "Optimum",
    "Plan",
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
    "interview",
    "load",
    "next_seeds",
    "plan",
    "reopen",
    "run",
    "save",
    "score",
    "start",
]


def __getattr__(name: str) -> object:
    if not name.startswith("_"):
        # Every thread enters by this one module. Two that began at different ones could each hold what the other needs.
        api = import_module("seedlab.api")
        if name in __all__:
            globals()[name] = getattr(import_module(f"seedlab.{_CLASSES[name]}") if name in _CLASSES else api, name)
    if name not in globals():  # importing has also bound the subpackages
        raise AttributeError(f"module 'seedlab' has no attribute {name!r}")
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__} - {"import_module"})
