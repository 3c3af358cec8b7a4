"""Where a user is in one or more campaigns that advance together."""

import secrets
from collections.abc import Iterator, Sequence

from seedlab.campaigns import Campaign, simulated_campaign, warm_up_for
from seedlab.graph import Graph
from seedlab.runtime import Monitor, thread_count
from seedlab.settings import Settings
from ui.jobs.job import Job

_PATIENCE = 0.6  # seconds that a click waits for its round before it shows progress instead


class Stepper:
    def __init__(self, campaigns: Sequence[Campaign]) -> None:
        self.campaigns = list(campaigns)
        self.playing = False
        self.job: Job | None = None
        self.identity = secrets.token_hex(4)
        self._wanted: int | None = 0  # None stands for the last round

    @classmethod
    def fresh(cls, graph: Graph, settings: Sequence[Settings]) -> "Stepper":
        return cls([simulated_campaign(graph, one, thread_count(None), warm=False) for one in settings])

    @property
    def played(self) -> int:
        return max(len(campaign.rounds) for campaign in self.campaigns)

    @property
    def shown(self) -> int:
        return self.played if self._wanted is None else min(self._wanted, self.played)

    @property
    def finished(self) -> bool:
        return all(campaign.finished for campaign in self.campaigns)

    @property
    def at_end(self) -> bool:
        return self.finished and self.shown == self.played

    @property
    def busy(self) -> bool:
        return self.job is not None and self.job.running

    def go_to(self, number: int | None) -> None:
        self._wanted = number if number is None else max(number, 0)
        if self.busy or self.finished or (number is not None and number <= self.played):
            return
        self.job = Job("Choosing seeds", self._play, quick=number == self.played + 1)
        self.job.wait(_PATIENCE)

    def move(self, rounds: int) -> None:
        self.playing = False
        self.go_to(self.shown + rounds)

    def jump(self, number: int | None) -> None:
        self.playing = False
        self.go_to(number)

    def toggle_play(self) -> None:
        self.playing = not self.playing
        if self.playing:
            self.go_to(1 if self.at_end else self.shown + 1)

    def keep_playing(self) -> None:
        if self.playing:
            self.go_to(self.shown + 1)

    def settle(self) -> None:
        """Stop playing where there is nothing to go on with."""
        stopped = self.job is not None and not self.busy and (self.job.error or self.job.monitor.cancel.is_set())
        if self.at_end or (stopped and self._wanted != self.shown):
            self.playing, self._wanted = False, self.shown

    def stop(self) -> None:
        self.playing = False
        if self.job:
            self.job.cancel()
        for campaign in self.campaigns:
            campaign.release()

    def _play(self, monitor: Monitor) -> Iterator[None]:
        while behind := [
            campaign
            for campaign in self.campaigns
            if not campaign.finished and (self._wanted is None or len(campaign.rounds) < self._wanted)
        ]:
            for campaign in behind:
                warm_up_for(campaign.settings)  # not before, since the picture needs none of it
                campaign.monitor = monitor.silent()
                campaign.step()
            slowest = min(behind, key=lambda campaign: campaign.spread)
            monitor.report(min(slowest.spread, slowest.eta), slowest.eta, "active")
            yield
