"""Learning from a campaign of which only two lists are left."""

from seedlab.campaigns.learning.belief import learn
from seedlab.campaigns.learning.fit import Fit
from seedlab.campaigns.record import Record
from seedlab.errors import SettingsError
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.runtime.progress import Monitor
from seedlab.settings.campaign import Settings


def require_seeds(seeds: Array, flag: str) -> None:
    if not len(seeds):
        raise SettingsError(f"The list of seeds ({flag}) is empty. It must name at least one person.")


def fit_past(graph: Graph, settings: Settings, seeded: Array, active: Array, threads: int, monitor: Monitor) -> Fit:
    """`seeded` are all who were approached, and `active` all who adopted, the seeds included."""
    require_seeds(seeded, "--seeded")
    fit = learn(graph, settings, Record(active, approached=seeded), threads, monitor).fit
    assert fit
    return fit
