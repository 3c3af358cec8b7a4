"""Compare, with its three views."""

from dataclasses import dataclass

from seedlab.settings import RIVALS
from ui.jobs.tiny_graph import TinyGraph
from ui.state.linked import TEXT, linked, matching, one_of, strategy_names
from ui.state.sweep_page import SweepPage

VIEWS = {"race": "Race on one realization", "many": "Many realizations", "optimum": "Against the optimum"}


def stress_strengths(believed: float) -> tuple[float, ...]:
    return believed, believed / 2, believed / 4, believed * 1.5


@dataclass(slots=True)
class ComparePage(SweepPage):
    view: str = linked("race", one_of(VIEWS))
    strategies: list[str] = linked(list(RIVALS.default), strategy_names)
    stress: int = linked(0, matching("[01]", int))
    shares: str = linked("", TEXT)  # that are surveyed
    tiny: TinyGraph | None = None

    def drop_tiny(self) -> None:
        if self.tiny:
            self.tiny.stop()
        self.tiny = None

    def stop(self) -> None:
        self.drop_sweep()
        if self.tiny:
            self.tiny.stop()
