"""A live campaign whose advice is worked out in the background."""

from collections.abc import Iterator

from seedlab.campaigns import LiveCampaign
from seedlab.runtime import Monitor
from seedlab.settings import FORECAST
from ui.jobs.job import Job


class Adviser:
    """A change to the campaign gets a new copy and a new Adviser, so late advice cannot land on the wrong round."""

    def __init__(self, live: LiveCampaign) -> None:
        self.live = live
        self.job: Job | None = None
        if live.advice is None:
            self.start()

    def start(self) -> None:
        self.job = Job("Working out the advice", self._advise)
        self.job.wait(0.8)

    def stop(self) -> None:
        if self.job:
            self.job.cancel()

    def _advise(self, monitor: Monitor) -> Iterator[None]:
        for advice in self.live.advising(FORECAST.default, monitor):
            self.live.advice = advice
            yield
