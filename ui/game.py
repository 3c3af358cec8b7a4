"""One student's game on a hidden realization."""

from functools import cached_property

import numpy as np

from seedlab.campaign import Campaign
from seedlab.experiments.grid import simulated_campaign
from seedlab.graph import Graph
from seedlab.settings import Settings
from seedlab.strategies.base import Candidate


class Game:
    def __init__(self, graph: Graph, settings: Settings) -> None:
        self.campaign = simulated_campaign(graph, settings, 1)
        self.hint: Candidate | None = None
        self.hints = 0
        self.remark = ""

    def active(self) -> set[int]:
        return {node for played in self.campaign.rounds for node in played.cascade.nodes.tolist()}

    def seed(self, node: int | None) -> None:
        if self.campaign.finished or node is None:
            return
        if node in self.active():
            self.remark = "That node is active already. Choose another; this cost you nothing."
            return
        self.campaign.step_with(np.array([node], np.int32))
        self.hint, self.remark = None, ""

    def ask(self) -> None:
        """ASTI's choice in the student's place. Like any strategy, it has not seen the realization."""
        if self.hint is None and not self.campaign.finished:
            choice = self.campaign.propose()[1]
            self.hint = Candidate(self.campaign.graph.labels[choice.seeds[0]], choice.evidence.estimate or 1)
            self.hints += 1

    @cached_property
    def rival(self) -> Campaign:
        return simulated_campaign(self.campaign.graph, self.campaign.settings, 1).finish()
