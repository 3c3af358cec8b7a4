"""The results of a grid, whole or so far."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from seedlab.campaigns.doubts import doubts_of, remarks_of
from seedlab.campaigns.outcome import Outcome
from seedlab.campaigns.rollouts import rollouts
from seedlab.campaigns.simulated import whole_runs
from seedlab.diffusion.strength import is_guessed
from seedlab.errors import quoted
from seedlab.experiments.grid import Grid, run_row
from seedlab.experiments.inert_csv import csv_text
from seedlab.experiments.ranking import rankings
from seedlab.experiments.summary import Series, differences, summarize
from seedlab.graph.graph import Graph
from seedlab.learning.fit import learned_dict
from seedlab.runtime.display import Drawn
from seedlab.runtime.frames import DataFrame, frame_of
from seedlab.runtime.independent_runs import threads_for_each
from seedlab.runtime.progress import Monitor
from seedlab.settings.campaign import Settings
from seedlab.settings.checks import one_of
from seedlab.settings.keywords import takes
from seedlab.settings.own_strategies import OwnFunction
from seedlab.strategies import as_shortlist, find_strategy
from seedlab.version import RESULTS_VERSION

_RUNS_TRIED = 2


@dataclass(eq=False, repr=False)
class Comparison(Drawn):
    """Get one from `seedlab.compare`. `runs`, `summary` and `differences` are lists of flat dicts."""

    graph: Graph
    grid: Grid
    finished: dict[Settings, Outcome] = field(default_factory=dict, repr=False)
    results_version: int = field(default=RESULTS_VERSION, repr=False)  # of the release that played its runs

    def __post_init__(self) -> None:
        self.cells = self.grid.cells()

    def outcomes(self) -> list[Outcome]:
        return [self.finished[cell] for cell in self.cells if cell in self.finished]

    def missing(self) -> list[Settings]:
        return [cell for cell in self.cells if cell not in self.finished]

    def not_repeated(self, monitor: Monitor) -> str | None:
        """Why the missing runs would not fit those that are there, if so.

        Only playing runs again tells that a function is the same, or that a release changed none of these strategies.
        """
        cells = [cell for cell in self.cells if isinstance(cell.strategy, OwnFunction) and cell in self.finished]
        foreign = self.results_version != RESULTS_VERSION and self.missing()
        if foreign:
            cells += [outcome.settings for series in self.series() for outcome in series.outcomes[:_RUNS_TRIED]]
        for outcome in rollouts(self.graph, whole_runs(cells), 1, monitor):
            if outcome != self.finished[outcome.settings]:
                strategy = outcome.settings.strategy
                if isinstance(strategy, OwnFunction):
                    return f"holds runs that {quoted(strategy)} does not repeat"
                return f"was begun by a seedlab that draws other random numbers for {strategy}"
        if foreign:
            self.results_version = RESULTS_VERSION
        return None

    def fill(self, threads: int | Callable[[], int], scheduler: str | None, monitor: Monitor) -> Iterator[Outcome]:
        """Run what is missing, here or on a Dask scheduler, and yield each outcome as it finishes."""
        monitor.report(len(self.finished), len(self.cells), "runs")
        # The same for every run, also of a sweep that is continued, so that their seconds can be compared.
        each = threads_for_each(len(self.cells), threads() if callable(threads) else threads, self.graph.arc_count)
        outcomes = rollouts(self.graph, whole_runs(self.missing()), threads, monitor, scheduler, threads_each=each)
        for outcome in outcomes:
            self.finished[outcome.settings] = outcome
            yield outcome
            monitor.report(len(self.finished), len(self.cells), "runs")

    def __repr__(self) -> str:
        series = self.series()
        means = ", ".join(f"{one.title} {one.mean(one.measure).value:,.1f}" for one in series[:3]) + ", …" * (
            len(series) > 3
        )
        return f"<Comparison of {len(self.finished):,} runs: {means or 'none is done'}>"

    def series(self) -> list[Series]:
        return summarize(self.outcomes())

    def cautions(self) -> list[str]:
        """What a fit's check found, and where a column of yes and no may be taken for a list."""
        lists = {name: as_shortlist(self.graph, name) for name in self.grid["strategy"]}
        return remarks_of(self.graph, self.cells[0]) + [
            f"{find_strategy(name).title} goes on to those with a no when the others are used up. To judge them as a "
            f"list, choose {find_strategy(listed).title} ({listed})."
            for name, listed in lists.items()
            if listed not in lists
        ]

    @property
    def warnings(self) -> list[str]:
        return doubts_of(self.graph, self.cells[0], self.grid["strategy"])

    @property
    def runs(self) -> list[dict[str, Any]]:
        return self._with_survey(map(run_row, self.outcomes()))

    def _with_survey(self, rows: Iterable[dict[str, Any]]) -> list[dict[str, Any]]:
        """If any row has the share surveyed, all have the key."""
        return [row | {"survey": row.get("survey")} if any(self.grid["survey"]) else row for row in rows]

    @property
    def summary(self) -> list[dict[str, Any]]:
        return self._with_survey(series.to_dict() for series in self.series())

    @property
    def differences(self) -> list[dict[str, Any]]:
        return [difference.to_dict() for difference in differences(self.series())]

    @property
    def rankings(self) -> list[dict[str, Any]]:
        """Whether the order of the strategies holds across the true strengths. Empty unless there are several."""
        return [ranking.to_dict() for ranking in rankings(self.series())]

    def to_dict(self) -> dict[str, Any]:
        return {
            "grid": self.grid.to_dict(),
            "runs": self.runs,
            "summary": self.summary,
            "differences": self.differences,
            "rankings": self.rankings,
            "guessed": is_guessed(self.graph),
            **learned_dict(self.cells[0]),
        }

    @takes()
    def to_frame(self, part: str = "runs") -> DataFrame:
        """Of `runs`, `summary` or `differences`."""
        return frame_of(getattr(self, one_of("The part", ("runs", "summary", "differences"))(part)))

    def to_csv(self) -> str:
        return csv_text([{"graph": self.graph.name, **run} for run in self.runs])
