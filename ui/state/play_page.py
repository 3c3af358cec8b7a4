"""Play: one student's game on a hidden realization."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seedlab.campaigns import Campaign, simulated_campaign
from seedlab.graph import Graph
from seedlab.settings import MODELS, Settings
from seedlab.strategies import Candidate
from ui.state.linked import WHOLE, linked, one_of
from ui.state.samples import BOARDS, read_sample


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


@dataclass(slots=True)
class PlayPage:
    board: str = linked("karate", one_of(BOARDS))
    goal: int = linked(BOARDS["karate"], WHOLE)
    rules: str = linked("ic", one_of(MODELS))
    puzzle: int = linked(1, WHOLE)
    reveal: bool = False
    game: Game | None = None

    def current_game(self) -> Game:
        graph = read_sample(self.board)[0]
        self.goal, self.puzzle = min(max(self.goal, 1), graph.node_count), max(self.puzzle, 0)
        settings = Settings(self.goal, model=self.rules, realization=self.puzzle)
        if not self.game or (self.game.campaign.graph, self.game.campaign.settings) != (graph, settings):
            self.game = Game(graph, settings)
        return self.game
