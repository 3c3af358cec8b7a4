"""A live campaign's round, as it is being entered."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from seedlab.campaigns import LiveCampaign
from seedlab.errors import SeedlabError, counted, listed
from seedlab.readers import ADOPTED, APPROACHED, Source, is_round_sheet
from ui.state.name_entry import NameEntry
from ui.state.round_sheet import read_round


@dataclass(slots=True)
class Draft:
    """A round as it is being entered. Its seeds are the advised ones until the user enters anything."""

    seeded: NameEntry = field(default_factory=NameEntry)
    adopted: NameEntry = field(default_factory=NameEntry)
    declined: NameEntry = field(default_factory=NameEntry)
    corrects: int | None = None
    original: list[list[str]] | None = None  # the round as it was when its correction began
    seeds_who_adopted: list[str] = field(default_factory=list)  # on a list of adopters, so adopters if not seeds

    def entries(self) -> tuple[NameEntry, NameEntry, NameEntry]:
        return self.seeded, self.adopted, self.declined

    def lists(self) -> list[list[str]]:
        return [entry.names for entry in self.entries()]

    @property
    def touched(self) -> bool:
        return any(entry.touched for entry in self.entries())

    @property
    def unsettled(self) -> bool:
        return any(entry.unknown or entry.error for entry in self.entries())

    def follow(self, advised: tuple[str, ...]) -> None:
        if not self.seeded.touched and not (self.touched and self.seeded.names):
            self.seeded.names = [name for name in advised if name not in self.declined.names]
            self.seeded.proposed = True

    def keep_apart(self, latest: NameEntry) -> None:
        """Someone who was approached said yes or no. Who said no may still adopt."""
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
        self.seeds_who_adopted = []
        gone = sorted(before.difference(*self.lists()))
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
