"""For the browser tests' servers. Every change to a live campaign or a plan begins a forecast, which few tests read."""

from seedlab.settings import FORECAST

object.__setattr__(FORECAST, "default", 10)
