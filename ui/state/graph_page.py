"""The Graph page: the file behind the graph, and one that could not be read."""

from dataclasses import dataclass, field
from typing import Any

from seedlab.readers import Reading, Source
from ui.state.past_campaign import PastCampaign


@dataclass(slots=True)
class Input:
    """A file, and how it was read or why it could not be."""

    source: Source
    reading: Reading = field(default_factory=Reading)
    sample: str | None = None
    is_file: bool = True  # False for edges that were pasted or generated
    people: Source | None = None
    surveyed: Any = None  # a list's file, column:NAME or respondents
    answers: tuple[Source, ...] = ()
    bare: bool = False  # it is a list of people, with no ties
    error: str | None = None
    lists_people: bool = False  # it was held back, as it suits the graph that is loaded as a table of people


@dataclass(slots=True)
class Generator:
    kind: str = "communities"
    nodes: int = 500
    degree: int = 4
    random_seed: int = 0


@dataclass(slots=True)
class GraphPage:
    loaded: Input | None = None  # None for a graph out of saved work
    refused: Input | None = None
    people_error: str | None = None
    section: str = "reading"
    past: PastCampaign = field(default_factory=PastCampaign)
    generator: Generator = field(default_factory=Generator)

    def weight(self) -> int:
        return sum(
            file.size for given in (self.loaded, self.refused) if given for file in (given.source, given.people) if file
        )
