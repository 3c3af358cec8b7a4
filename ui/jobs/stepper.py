"""Where a user is in one or more campaigns that advance together."""

import secrets
import threading
from collections.abc import Iterator, Sequence

from seedlab.campaigns import Campaign, Round, simulated_campaign, warm_up_for
from seedlab.diffusion import Cascade
from seedlab.graph import Graph
from seedlab.runtime import Monitor, thread_count
from seedlab.settings import Settings
from ui.jobs.job import Job

_PATIENCE = 0.6  # seconds that a click waits for its round before it shows progress instead
_QUICK_ROUND = 0.3  # seconds; a slower round is not worked out before it is asked for


class Stepper:
    def __init__(self, campaigns: Sequence[Campaign]) -> None:
        self.campaigns = list(campaigns)
        self.playing = False
        self.job: Job | None = None
        self.identity = secrets.token_hex(4)
        self._wanted: int | None = 0  # None stands for the last round
        self._looking: Job | None = None
        self._turn = threading.Lock()  # looking ahead and playing must not overlap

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

    def upcoming(self, shown: int) -> Cascade | None:
        """Of the first campaign, the round after `shown`, if it can be had at once. It does not count as played."""
        campaign, found = self.campaigns[0], list[Cascade]()
        if shown < len(campaign.rounds):
            return campaign.rounds[shown].cascade
        if not shown or self.busy or campaign.finished or campaign.rounds[-1].seconds > _QUICK_ROUND:
            return None

        def look(monitor: Monitor) -> Iterator[None]:
            with self._turn:
                if len(campaign.rounds) == shown:
                    campaign.monitor = monitor
                    found.append(campaign.foresee())
            yield

        if not self._turn.locked():
            self._looking = Job("Looking ahead", look, quick=True)
            self._looking.wait(_QUICK_ROUND)
        return found[0] if found else None

    def played_ahead(self, shown: int) -> Round | None:
        """Of the first campaign, the round after `shown`. It is played if need be, but not shown."""
        campaign = self.campaigns[0]
        self.jump(shown)
        with self._turn:
            if len(campaign.rounds) == shown and not campaign.finished:
                warm_up_for(campaign.settings)
                campaign.monitor = Monitor()
                campaign.step()
        return campaign.rounds[shown] if shown < len(campaign.rounds) else None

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
        for job in filter(None, (self.job, self._looking)):
            job.cancel()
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
                with self._turn:
                    campaign.monitor = monitor.silent()
                    campaign.step()
            slowest = min(behind, key=lambda campaign: campaign.spread)
            monitor.report(min(slowest.spread, slowest.eta), slowest.eta, "active")
            yield
