"""Compare, with its three views."""

from dataclasses import dataclass

from seedlab.settings import REALIZATIONS, RIVALS
from seedlab.strategies import STRATEGIES
from ui.jobs.sweep import Sweep
from ui.jobs.tiny_graph import TinyGraph
from ui.state.linked import WHOLE, linked, one_of, some_of

VIEWS = {"race": "Race on one realization", "many": "Many realizations", "optimum": "Against the optimum"}


@dataclass(slots=True)
class ComparePage:
    view: str = linked("race", one_of(VIEWS))
    strategies: list[str] = linked(list(RIVALS.default), some_of(STRATEGIES))
    realizations: int = linked(REALIZATIONS.default, WHOLE)
    sweep: Sweep | None = None
    tiny: TinyGraph | None = None
    tiny_start: str = "village"
    tiny_model: str = "ic"

    def stop(self) -> None:
        for work in (self.sweep, self.tiny):
            if work:
                work.stop()
