"""Live campaign: the campaign, and the names that are being entered."""

import math
from dataclasses import dataclass, field

from seedlab.campaigns import LiveCampaign
from seedlab.settings import ADVISER
from ui.jobs.adviser import Adviser


@dataclass(slots=True)
class NameEntry:
    picked: list[str] = field(default_factory=list)
    pasted: str = ""
    uploads: int = 0
    accepted_at: float = -math.inf


@dataclass(slots=True)
class LivePage:
    strategy: str = ADVISER.default
    adviser: Adviser | None = None
    set_aside: LiveCampaign | None = None  # a campaign in whose place a saved one was opened
    entries: dict[str, NameEntry] = field(default_factory=dict)

    def entry(self, key: str) -> NameEntry:
        return self.entries.setdefault(key, NameEntry())

    def advise(self, live: LiveCampaign, notes: list[str] | None = None) -> Adviser:
        self.stop()
        self.adviser = Adviser(live, notes)
        return self.adviser

    def resume(self, live: LiveCampaign) -> None:
        if live is self.set_aside:
            self.set_aside = None
        if self.adviser and self.adviser.live is not live and self.adviser.live.reports:
            self.set_aside = self.adviser.live
        self.strategy = live.settings.strategy
        self.advise(live)

    def stop(self) -> None:
        if self.adviser:
            self.adviser.stop()
