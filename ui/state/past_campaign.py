"""A past campaign on the loaded graph: who was approached, who adopted, and what follows from that."""

from dataclasses import dataclass, field

from seedlab.campaigns import Score
from seedlab.graph import Graph, Matches
from seedlab.learning import Fit
from seedlab.readers import Question, people_named
from ui.jobs.computed import Computed
from ui.state.name_entry import NameEntry


@dataclass(slots=True)
class Roll:
    """People, by a column of the graph's attributes or else by name."""

    column: str | None = None
    entry: NameEntry = field(default_factory=NameEntry)

    def matches(self, graph: Graph, question: Question) -> Matches:
        """Raises if the column holds something other than yes and no."""
        given = f"column:{self.column}" if self.column in graph.attributes else dict.fromkeys(self.entry.names)
        return people_named(graph, given, question)


@dataclass(slots=True)
class PastCampaign:
    seeded: Roll = field(default_factory=Roll)
    active: Roll = field(default_factory=Roll)
    group: str | None = None
    dates: str | None = None
    fitting: Computed[Fit] = field(default_factory=Computed)
    score: Computed[Score] = field(default_factory=Computed)

    def stop(self) -> None:
        self.fitting.stop()
        self.score.stop()
