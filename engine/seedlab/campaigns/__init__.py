"""The one select-observe loop, against a realization or a person. Nothing here knows a strategy by name."""

from seedlab.campaigns.campaign import Campaign, Round
from seedlab.campaigns.compiling import warm_up
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.node_facts import inspect_node
from seedlab.campaigns.simulated import simulated_campaign

__all__ = ["Campaign", "LiveCampaign", "Round", "inspect_node", "simulated_campaign", "warm_up"]
