"""What Compare and Experiments have in common."""

from dataclasses import dataclass

from seedlab.settings import REALIZATIONS
from ui.jobs.sweep import Sweep
from ui.state.linked import NUMBER, WHOLE, linked


@dataclass(slots=True)
class SweepPage:
    realizations: int = linked(REALIZATIONS.default, WHOLE)
    world_shown: float = linked(0.0, NUMBER)
    sweep: Sweep | None = None

    def drop_sweep(self) -> None:
        """It stays among the recent work."""
        if self.sweep:
            self.sweep.let_go()
        self.sweep = None
