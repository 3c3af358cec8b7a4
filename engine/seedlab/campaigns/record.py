"""All that has been reported of a live campaign. A record never changes: each step gives a new one."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any, TypeVar

import numpy as np

from seedlab.campaigns.planned import Planned
from seedlab.campaigns.rounds import Round
from seedlab.campaigns.standing import Standing
from seedlab.campaigns.start import Start
from seedlab.diffusion.realization import NO_PARENT, SEED, UNKNOWN_PARENT, Cascade
from seedlab.graph.graph import Graph
from seedlab.graph.labels import Labels
from seedlab.learning.history import History, Reported
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.ranges import Range
from seedlab.settings.campaign import Settings
from seedlab.strategies.common.interface import Evidence

Part = TypeVar("Part", "Report", "Record")


def now() -> str:
    return datetime.now().astimezone().isoformat(timespec="seconds")


@dataclass(frozen=True)
class Shown:
    """The forecast of a round's new adopters as it was given beforehand, and the people whom it took to be asked."""

    adopters: Range
    advised: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Report:
    """One round: the seeds who said yes, the others who adopted, and those who were approached and said no.

    The `unheard` were approached, and have not answered yet. A later round may have their answer. With
    `outcomes_only`, as from a field sheet, the seeds are the approached who adopted, whatever they first said.
    """

    seeds: Array
    adopted: Array
    declined: Array
    when: str = ""
    unheard: Array = field(default_factory=lambda: NOTHING)
    shown: Shown | None = None
    outcomes_only: bool = False

    def asked(self) -> Array:
        return np.concatenate((self.seeds, self.declined, self.unheard))

    def cascade(self) -> Cascade:
        sizes = [len(self.seeds), len(self.adopted)]
        return Cascade(
            np.r_[self.seeds, self.adopted], np.repeat([0, 1], sizes), np.repeat([SEED, UNKNOWN_PARENT], sizes)
        )

    def after(self, active: Array) -> "Report":
        """Without those who are active already. Who said no is no seed, but may have been won over since."""
        declined = np.setdiff1d(self.declined, active)
        seeds = np.setdiff1d(self.seeds, np.union1d(active, declined))
        adopted = np.setdiff1d(self.adopted, np.union1d(active, seeds))
        unheard = np.setdiff1d(self.unheard, np.r_[active, seeds, adopted, declined])
        return replace(self, seeds=seeds, adopted=adopted, declined=declined, unheard=unheard)

    def without_answers(self, people: Array) -> "Report":
        """They turn out to have said no earlier, so this was no second approach. Their yes is then a change of mind."""
        adopted = np.union1d(self.adopted, np.intersect1d(self.seeds, people))
        seeds, declined = (np.setdiff1d(part, people) for part in (self.seeds, self.declined))
        return replace(self, seeds=seeds, adopted=adopted, declined=declined)

    def parts(self) -> tuple[Array, Array, Array, Array]:
        return self.seeds, self.adopted, self.declined, self.unheard


@dataclass(frozen=True)
class Change:
    """Anything done to a campaign other than recording a round."""

    after_round: int
    text: str
    when: str = field(default_factory=now)


@dataclass(frozen=True, eq=False)
class Record:
    already_active: Array = field(default_factory=lambda: NOTHING)
    excluded: Array = field(default_factory=lambda: NOTHING)
    reports: tuple[Report, ...] = ()
    changes: tuple[Change, ...] = ()
    # Before the record began. Those of them who are not among `already_active` said no.
    approached: Array = field(default_factory=lambda: NOTHING)
    unknown: Array = field(default_factory=lambda: NOTHING)  # whether they had adopted by then was left blank
    planned: Planned | None = None
    elapsed: int = 0  # the rounds before the record began, if that is known

    @property
    def tells(self) -> bool:
        """Whether there is anything to learn from. Adopters alone say nothing: any of them may have been a seed."""
        return bool(self.reports or len(self.approached))

    def active(self) -> Array:
        parts = [part for report in self.reports for part in (report.seeds, report.adopted)]
        return np.concatenate([self.already_active, *parts]).astype(np.int32)

    def declined(self) -> Array:
        earlier = np.setdiff1d(self.approached, np.r_[self.already_active, self.unknown])
        return np.unique(np.concatenate([earlier, *(report.declined for report in self.reports)]))

    def _asked_and_unheard(self) -> tuple[Array, Array]:
        asked, waiting = [self.approached], np.intersect1d(self.approached, self.unknown)
        for report in self.reports:
            asked.append(np.setdiff1d(report.asked(), waiting))
            waiting = np.setdiff1d(np.r_[waiting, report.unheard], np.r_[report.seeds, report.adopted, report.declined])
        return np.concatenate(asked).astype(np.int32), waiting

    def asked(self) -> Array:
        """All who were approached, whatever they said. Who said no and was asked again is there twice."""
        return self._asked_and_unheard()[0]

    def unheard(self) -> Array:
        """Those whose answer is still awaited."""
        return self._asked_and_unheard()[1]

    def standing(self, graph: Graph, settings: Settings) -> Standing:
        return Standing.of(graph, settings, self.active(), self.asked(), len(self.declined()), len(self.reports))

    def unseedable(self) -> Array:
        return np.unique(np.r_[self.excluded, self.declined(), self.unheard()])

    def named(self) -> Array:
        """Everyone whom it speaks of."""
        return np.unique(np.r_[self.active(), self.unseedable(), self.unknown])

    def start(self) -> Start:
        return Start(self.active(), self.unseedable(), self.asked(), len(self.declined()), len(self.reports))

    def history(self, node_count: int) -> History:
        reports = [Reported(*one.parts(), one.outcomes_only) for one in self.reports]
        found = History.of_live(node_count, self.approached, self.already_active, self.unknown, reports)
        return replace(found, elapsed=self.elapsed)

    def until(self, rounds: int) -> "Record":
        return replace(self, reports=self.reports[:rounds])

    def noting(self, text: str) -> "Record":
        return replace(self, changes=(*self.changes, Change(len(self.reports), text)))

    def with_reports(self, reports: tuple[Report, ...]) -> "Record":
        """Each person counts in the first round that names them."""
        active, kept = self.already_active, []
        for report in reports:
            kept.append(report.after(active))
            active = np.concatenate((active, kept[-1].seeds, kept[-1].adopted))
        return replace(self, reports=tuple(kept))

    def renumbered(self, places: Array) -> "Record":
        def moved(part: Part) -> Part:
            arrays: dict[str, Any] = {
                name: places[one] for name, one in vars(part).items() if isinstance(one, np.ndarray)
            }
            return replace(part, **arrays)

        return replace(moved(self), reports=tuple(map(moved, self.reports)))

    def cascades(self, graph: Graph) -> list[Cascade]:
        """Of round 0 and each round. Whoever no adopter so far has a tie to must have adopted by themselves."""
        times, cascades = np.full(graph.node_count, np.inf), [played.cascade for played in self.rounds(graph.labels)]
        for number, cascade in enumerate(cascades):
            times[cascade.nodes] = number
        exposed = np.zeros(graph.node_count, np.bool_)
        exposed[graph.targets[times[graph.sources()] <= times[graph.targets]]] = True
        for cascade in () if graph.survey else cascades[1:]:  # an unseen tie may explain anyone
            cascade.parents[~exposed[cascade.nodes] & (cascade.parents == UNKNOWN_PARENT)] = NO_PARENT
        return cascades

    def rounds(self, labels: Labels) -> Iterator[Round]:
        """Round 0 holds those who were active from the start."""
        spread = 0
        for number, report in enumerate([Report(NOTHING, self.already_active, NOTHING), *self.reports]):
            cascade = report.cascade()
            spread += len(cascade.nodes)
            yield Round(number, len(report.seeds), spread, 0.0, Evidence("reported"), cascade, labels, report.declined)
