"""A past campaign on the loaded graph: who was approached, and who adopted."""

from dataclasses import dataclass, field, replace

import numpy as np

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
        if self.column in graph.attributes:
            return people_named(graph, f"column:{self.column}", question)
        named, upload = people_named(graph, dict.fromkeys(self.entry.names), question), self.entry.upload
        if not (upload and upload.counts):
            return named
        table = people_named(graph, upload.file, question)  # it also tells of blanks and dates
        noes, blanks = (np.setdiff1d(part, named.nodes) for part in (table.noes, table.blanks))
        return replace(named, noes=noes, blanks=blanks, column=table.column, cells=table.cells)


@dataclass(slots=True)
class PastCampaign:
    seeded: Roll = field(default_factory=Roll)
    active: Roll = field(default_factory=Roll)
    group: str | None = None
    dates: str | None = None
    fitting: Computed[Fit] = field(default_factory=Computed)
