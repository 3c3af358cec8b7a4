"""Compare, with its three views."""

from dataclasses import dataclass

from seedlab.settings import RIVALS
from seedlab.strategies import STRATEGIES
from ui.jobs.tiny_graph import TinyGraph
from ui.state.linked import linked, one_of, some_of
from ui.state.sweep_page import SweepPage

VIEWS = {"race": "Race on one realization", "many": "Many realizations", "optimum": "Against the optimum"}


@dataclass(slots=True)
class ComparePage(SweepPage):
    view: str = linked("race", one_of(VIEWS))
    strategies: list[str] = linked(list(RIVALS.default), some_of(STRATEGIES))
    tiny: TinyGraph | None = None
    tiny_start: str = "village"
    tiny_model: str = "ic"

    def stop(self) -> None:
        self.drop_sweep()
        if self.tiny:
            self.tiny.stop()
