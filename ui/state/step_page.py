"""Step through, and the stepped runs that it shares with the race."""

from collections.abc import Sequence
from dataclasses import dataclass

from seedlab.graph import Graph
from seedlab.settings import Settings
from seedlab.strategies import COLUMN_FAMILIES
from ui.jobs.stepper import Stepper

_RUNS_KEPT = 6


def uses_people(settings: Settings) -> bool:
    """Then another table of people gives other results, though the arcs are the same."""
    columns = settings.cost, settings.audience, settings.group, isinstance(settings.accept, str)
    return any(columns) or settings.strategy.startswith(COLUMN_FAMILIES)


@dataclass(slots=True)
class StepPage:
    sought: str = ""  # the text in the search box


class SteppedRuns:
    """Each combination of settings has its own run, so one can never be shown for another."""

    def __init__(self) -> None:
        self._steppers: dict[tuple[str, tuple[Settings, ...], Graph | None], Stepper] = {}

    def of(self, graph: Graph, settings: Sequence[Settings], given: Stepper | None = None) -> Stepper:
        key = graph.fingerprint, tuple(settings), graph if any(map(uses_people, settings)) else None
        latest = next(reversed(self._steppers), None)
        if latest is not None and (latest != key or given):
            self._steppers[latest].stop()
        known = self._steppers.pop(key, None)
        for campaign in known.campaigns if known else ():
            campaign.graph = graph  # the same arcs, but its attributes may be new
        self._steppers[key] = given or known or Stepper.fresh(graph, settings)
        for old in list(self._steppers)[:-_RUNS_KEPT]:
            del self._steppers[old]
        return self._steppers[key]

    def keep_only(self, graph: Graph) -> None:
        for key in [key for key in self._steppers if key[0] != graph.fingerprint]:
            self._steppers.pop(key).stop()

    def release(self) -> None:
        for stepper in list(self._steppers.values()):
            if not stepper.busy:
                stepper.stop()

    def stop(self) -> None:
        for stepper in list(self._steppers.values()):
            stepper.stop()
