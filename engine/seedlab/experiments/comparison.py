"""The results of a grid, whole or so far."""

from dataclasses import asdict, dataclass, field
from typing import Any

from seedlab.experiments.export import csv_text
from seedlab.experiments.grid import Grid, Outcome
from seedlab.experiments.summary import Series, differences, summarize
from seedlab.graph import Graph
from seedlab.settings import Settings


@dataclass(eq=False)
class Comparison:
    """Get one from `seedlab.compare`. `runs`, `summary` and `differences` are lists of flat dicts."""

    graph: Graph
    grid: Grid
    finished: dict[Settings, Outcome] = field(default_factory=dict, repr=False)

    def __post_init__(self) -> None:
        self.cells = self.grid.cells()

    def outcomes(self) -> list[Outcome]:
        return [self.finished[cell] for cell in self.cells if cell in self.finished]

    def missing(self) -> list[Settings]:
        return [cell for cell in self.cells if cell not in self.finished]

    def series(self) -> list[Series]:
        return summarize(self.outcomes())

    @property
    def runs(self) -> list[dict[str, Any]]:
        return [outcome.to_dict() for outcome in self.outcomes()]

    @property
    def summary(self) -> list[dict[str, Any]]:
        return [series.to_dict() for series in self.series()]

    @property
    def differences(self) -> list[dict[str, Any]]:
        return [difference.to_dict() for difference in differences(self.series())]

    def to_dict(self) -> dict[str, Any]:
        return {"grid": asdict(self.grid), "runs": self.runs, "summary": self.summary, "differences": self.differences}

    def to_csv(self) -> str:
        return csv_text([{"graph": self.graph.name, **run} for run in self.runs])
