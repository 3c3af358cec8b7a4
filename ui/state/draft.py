"""A live campaign's round, as it is being entered."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from seedlab.campaigns import LiveCampaign
from seedlab.errors import SeedlabError, SettingsError, counted
from seedlab.graph import Matches
from seedlab.readers import ADOPTED, APPROACHED, Source, is_round_sheet, people_named
from ui.state.name_entry import NameEntry


@dataclass(slots=True)
class Draft:
    """A round as it is being entered. Its seeds are the advised ones until the user enters anything."""

    seeded: NameEntry = field(default_factory=NameEntry)
    adopted: NameEntry = field(default_factory=NameEntry)
    declined: NameEntry = field(default_factory=NameEntry)
    corrects: int | None = None
    original: list[list[str]] | None = None  # the round as it was when its correction began

    def entries(self) -> tuple[NameEntry, NameEntry, NameEntry]:
        return self.seeded, self.adopted, self.declined

    def lists(self) -> list[list[str]]:
        return [entry.names for entry in self.entries()]

    @property
    def touched(self) -> bool:
        return any(entry.touched for entry in self.entries())

    @property
    def unsettled(self) -> bool:
        return any(entry.unknown for entry in self.entries())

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

    def _take_sheet(self, live: LiveCampaign, sheet: Source) -> None:
        """It may hold the earlier rounds too."""
        graph, earlier = live.graph, live.record.until((self.corrects or len(live.record.reports) + 1) - 1)
        approached, adopted = (people_named(graph, sheet, question) for question in (APPROACHED, ADOPTED))
        active, unknown = set(graph.labels.of(earlier.active())), approached.unknown | adopted.unknown

        def new(found: Matches, known: set[str]) -> list[str]:
            return [name for name in (*graph.labels.of(found.as_given), *found.unknown) if name not in known]

        asked, won = new(approached, active | set(graph.labels.of(earlier.asked()))), new(adopted, active)
        if not (asked or won):
            raise SettingsError("That table has nobody who was newly approached or has newly adopted.")
        yes = set(asked) & set(won)
        for entry, names, said_yes in (
            (self.seeded, asked, True),
            (self.adopted, won, False),
            (self.declined, asked, False),
        ):
            own = [name for name in names if (name in yes) == said_yes]
            entry.enter(
                [name for name in own if name not in unknown], {name: unknown[name] for name in own if name in unknown}
            )
            self.keep_apart(entry)

    def _take_list(self, live: LiveCampaign, entry: NameEntry, file: Source) -> None:
        advised = set(entry.names if entry.proposed else ())
        entry.take(live.graph, file, ADOPTED if entry is self.adopted else APPROACHED)
        if left_out := len(advised - set(entry.names)):
            entry.notes.append(f"The list took the place of the advice, which had {counted(left_out, 'other name')}.")
        if entry is self.adopted and (seeds := set(self.seeded.names) & set(entry.names)):
            entry.names = [name for name in entry.names if name not in seeds]
            entry.notes.append(f"{counted(len(seeds), 'seed')} on the list stayed among the seeds.")
        self.keep_apart(entry)

    def take(self, live: LiveCampaign, entry: NameEntry, files: Iterable[Source]) -> None:
        """What was pasted or uploaded for `entry`."""
        entry.begin_adding()
        for file in files:
            try:
                if is_round_sheet(live.graph, file):
                    self._take_sheet(live, file)
                    entry.notes.append(
                        "The table says who was approached and who adopted, so it fills all three lists."
                    )
                    entry.notes += ["People from earlier rounds are not counted again."] * bool(live.record.reports)
                else:
                    self._take_list(live, entry, file)
            except SeedlabError as error:
                entry.error = str(error)
