"""A live campaign's round, as it is being entered."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from seedlab.campaigns import LiveCampaign
from seedlab.errors import SeedlabError, counted, listed
from seedlab.readers import ADOPTED, APPROACHED, Source, is_round_sheet
from ui.state.name_entry import NameEntry
from ui.state.round_sheet import read_round

_STORED = ("names", "unknown", "touched", "proposed", "warnings")


@dataclass(slots=True)
class Draft:
    """A round as it is being entered.

    Until the user enters anything, the advised people stand as seeds, or where people can refuse as not heard yet.
    """

    seeded: NameEntry = field(default_factory=NameEntry)
    adopted: NameEntry = field(default_factory=NameEntry)
    declined: NameEntry = field(default_factory=NameEntry)
    unheard: NameEntry = field(default_factory=NameEntry)
    corrects: int | None = None
    original: list[list[str]] | None = None  # the round as it was when its correction began
    from_sheet: bool = False  # which does not say whether its seeds said yes, or were won over
    seeds_who_adopted: list[str] = field(default_factory=list)  # on a list of adopters, so adopters if not seeds

    def entries(self) -> tuple[NameEntry, ...]:
        return self.seeded, self.adopted, self.declined, self.unheard

    def lists(self) -> list[list[str]]:
        return [entry.names for entry in self.entries()]

    def stored(self) -> dict[str, Any]:
        entries = [{part: getattr(entry, part) for part in _STORED} for entry in self.entries()]
        return {"entries": entries, "corrects": self.corrects, "original": self.original, "sheet": self.from_sheet}

    @classmethod
    def restored(cls, stored: dict[str, Any]) -> "Draft":
        """It may come from an uploaded file. What is not as `stored` gives it raises."""
        seeded, adopted, declined, unheard = (
            NameEntry(
                list(map(str, one["names"])),
                {str(name): list(map(str, near)) for name, near in one["unknown"].items()},
                touched=bool(one["touched"]),
                proposed=bool(one["proposed"]),
                warnings=list(map(str, one["warnings"])),
            )
            for one in stored["entries"]
        )
        corrects = stored["corrects"] and int(stored["corrects"])
        return cls(seeded, adopted, declined, unheard, corrects, stored["original"], bool(stored.get("sheet")))

    @property
    def touched(self) -> bool:
        return any(entry.touched for entry in self.entries())

    @property
    def unsettled(self) -> bool:
        return any(entry.unknown or entry.error for entry in self.entries())

    def follow(self, advised: tuple[str, ...], can_refuse: bool = False) -> None:
        own, other = (self.unheard, self.seeded) if can_refuse else (self.seeded, self.unheard)
        if other.proposed:
            other.names, other.proposed = other.names * self.touched, False
        if not own.touched and not (self.touched and own.names):
            answered = {*self.declined.names, *other.names, *self.adopted.names * can_refuse}
            own.names, own.proposed = [name for name in advised if name not in answered], True

    def answer_the_rest(self, entry: NameEntry) -> None:
        entry.enter(self.unheard.names, self.unheard.unknown)
        self.unheard = NameEntry(touched=True)

    def _settle_answers(self, latest: NameEntry) -> None:
        """Who was not heard and has adopted has said yes."""
        waiting = set(self.unheard.names)
        if latest is self.unheard:
            for entry in (self.seeded, self.declined):
                entry.names = [name for name in entry.names if name not in waiting]
        if yeses := [name for name in self.adopted.names if name in waiting and name not in self.declined.names]:
            self.seeded.enter(yeses, {})
            self.adopted.names = [name for name in self.adopted.names if name not in yeses]
        answered = {*self.seeded.names, *self.declined.names}
        self.unheard.names = [name for name in self.unheard.names if name not in answered]

    def keep_apart(self, latest: NameEntry) -> None:
        """Someone who was approached said yes or no, or nothing yet. Who said no may still adopt."""
        self._settle_answers(latest)
        for other in (self.adopted, self.declined) if latest is self.seeded else (self.seeded,):
            if remaining := set(other.names) & set(latest.names):
                other.names = [name for name in other.names if name not in remaining]
                other.touched |= latest is not self.declined
        if unseeded := [name for name in self.seeds_who_adopted if name not in self.seeded.names]:
            self.adopted.enter(unseeded, {})
            self.seeds_who_adopted = [name for name in self.seeds_who_adopted if name not in unseeded]

    def _take_sheet(self, live: LiveCampaign, sheet: Source) -> list[str]:
        """It is the whole round, so a corrected sheet leaves nothing of a wrong one. Returns notes."""
        found = read_round(live, sheet, self.corrects)
        before = {name for entry in self.entries() if not entry.proposed for name in entry.names}
        for entry, part in zip(self.entries(), found.parts, strict=True):
            entry.names, entry.unknown, entry.counted, entry.notes = part.names, part.unknown, part.counted, []
            entry.touched, entry.proposed, entry.error = True, False, None
        self.seeds_who_adopted, self.from_sheet = [], True
        gone = sorted(before.difference(*self.lists()))
        self.seeded.warnings = found.warnings
        return found.notes + [f"No longer in this round: {listed(gone)}."] * bool(gone)

    def _take_list(self, live: LiveCampaign, entry: NameEntry, file: Source) -> None:
        """A list of adopters often has the seeds too, and one of those approached has the noes."""
        advised = set(entry.names if entry.proposed else ())
        entry.take(live.graph, file, ADOPTED if entry is self.adopted else APPROACHED)
        if left_out := len(advised - set(entry.names)):
            entry.notes.append(f"The list took the place of the advice, which had {counted(left_out, 'other name')}.")
        stronger = self.seeded if entry is self.adopted else self.declined if entry is self.seeded else None
        if stronger and (staying := sorted(set(stronger.names) & set(entry.names))):
            entry.names = [name for name in entry.names if name not in staying]
            self.seeds_who_adopted += staying * (entry is self.adopted)
            entry.notes.append(f"Left among {'the seeds' if entry is self.adopted else 'the noes'}: {listed(staying)}.")
        self.keep_apart(entry)

    def take(self, live: LiveCampaign, entry: NameEntry, files: Iterable[Source]) -> None:
        """What was pasted or uploaded for `entry`."""
        entry.begin_adding()
        for file in files:
            try:
                if is_round_sheet(live.graph, file):
                    entry.notes = [" ".join(self._take_sheet(live, file))]
                else:
                    self._take_list(live, entry, file)
            except SeedlabError as error:
                entry.error = str(error)
