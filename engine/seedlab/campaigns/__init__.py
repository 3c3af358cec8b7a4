"""The one select-observe loop, against a realization or a person. Nothing here knows a strategy by name."""

from seedlab.campaigns.advice import Advice
from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.compiling import warm_up
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.node_facts import inspect_node
from seedlab.campaigns.people_rows import activation_rows
from seedlab.campaigns.record import Record
from seedlab.campaigns.rounds import Round
from seedlab.campaigns.simulated import simulated_campaign

__all__ = [
    "Advice",
    "Campaign",
    "LiveCampaign",
    "Record",
    "Round",
    "activation_rows",
    "inspect_node",
    "simulated_campaign",
    "warm_up",
]
