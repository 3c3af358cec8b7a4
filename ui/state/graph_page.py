"""The Graph page: the file behind the graph, and one that could not be read."""

from dataclasses import dataclass, field

from seedlab.readers import Reading, Source


@dataclass(slots=True)
class Input:
    """A file, and how it was read or why it could not be."""

    source: Source
    reading: Reading = field(default_factory=Reading)
    sample: str | None = None
    is_file: bool = True  # False for edges that were pasted or generated
    error: str | None = None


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
    uploads: int = 0
    generator: Generator = field(default_factory=Generator)

    def weight(self) -> int:
        return sum(given.source.size for given in (self.loaded, self.refused) if given)
