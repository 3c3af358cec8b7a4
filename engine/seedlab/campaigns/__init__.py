"""The one select-observe loop, against a realization or a person. Nothing here knows a strategy by name."""

from seedlab.campaigns.advice import Advice, Forecast
from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.chances import Chances
from seedlab.campaigns.compiling import COMPILING, warm_up, warm_up_for
from seedlab.campaigns.doubts import doubts_of, remarks_of
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.node_facts import inspect_node
from seedlab.campaigns.outcome import Outcome
from seedlab.campaigns.people_rows import activation_rows
from seedlab.campaigns.planned import Planned
from seedlab.campaigns.record import Record
from seedlab.campaigns.reviews import Review, RoundCheck
from seedlab.campaigns.rounds import Round
from seedlab.campaigns.scoring import Score, score_seeds
from seedlab.campaigns.simulated import simulated_campaign
from seedlab.campaigns.standing import MISSES, GroupStanding, Standing

__all__ = [
    "COMPILING",
    "MISSES",
    "Advice",
    "Campaign",
    "Chances",
    "Forecast",
    "GroupStanding",
    "LiveCampaign",
    "Outcome",
    "Planned",
    "Record",
    "Review",
    "Round",
    "RoundCheck",
    "Score",
    "Standing",
    "activation_rows",
    "doubts_of",
    "inspect_node",
    "remarks_of",
    "score_seeds",
    "simulated_campaign",
    "warm_up",
    "warm_up_for",
]
