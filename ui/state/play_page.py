"""Play: one student's game on a hidden realization."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

import numpy as np

from seedlab.campaigns import Campaign, simulated_campaign
from seedlab.errors import GraphError, quoted
from seedlab.graph import Graph
from seedlab.settings import MODELS, Settings, adviser_for, takes_needs
from seedlab.strategies import Candidate
from ui.state.linked import TEXT, WHOLE, linked, one_of
from ui.state.samples import BOARDS, read_sample

LOADED = "loaded"  # the board that is whatever graph the visitor has loaded
MOST_CLICKABLE_NODES = 500
_GOAL_TO_FIND = 0
_FAIR_SEEDS = 6
_FRIEND_COUNTS = 0.6  # were it certain, all puzzles would be the same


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
        """The rival's choice in the student's place. Like any strategy, it has not seen the realization."""
        if self.hint is None and not self.campaign.finished:
            choice = self.campaign.propose()[1]
            self.hint = Candidate(self.campaign.graph.labels[choice.seeds[0]], choice.evidence.estimate or 1)
            self.hints += 1

    @cached_property
    def rival(self) -> Campaign:
        return simulated_campaign(self.campaign.graph, self.campaign.settings, 1).finish()


def fair_goal(graph: Graph) -> int:
    """What a handful of well-connected seeds reach, so that a game takes neither one click nor a hundred."""
    spreads = []
    for realization in range(10):
        settings = Settings(graph.node_count, strategy="degree", realization=realization)
        *_, last = islice(simulated_campaign(graph, settings, 1), _FAIR_SEEDS)
        spreads.append(last.spread)
    return max(1, round(min(float(np.mean(spreads)), 0.7 * graph.node_count)))


@dataclass(slots=True)
class PlayPage:
    board: str = linked("karate", one_of([*BOARDS, LOADED]))
    goal: int = linked(BOARDS["karate"], WHOLE)
    rules: str = linked("ic", one_of(MODELS))
    friends: str = linked("", TEXT)  # that each person needs, under rules that ask
    puzzle: int = linked(1, WHOLE)
    reveal: bool = False
    game: Game | None = None

    def choose(self, board: str) -> None:
        self.board, self.goal = board, BOARDS.get(board, _GOAL_TO_FIND)

    def notice_new_graph(self, brought: Graph | None) -> None:
        """Who has just `brought` a graph of their own expects to play on it."""
        if self.board == LOADED or (brought and not brought.survey and brought.node_count <= MOST_CLICKABLE_NODES):
            self.choose(LOADED)

    def graph(self, loaded: Graph) -> Graph:
        return loaded if self.board == LOADED else read_sample(self.board)[0]

    def current_game(self, loaded: Graph) -> Game:
        """Raises a SeedlabError that says why, if the loaded graph cannot be played on."""
        graph = self.graph(loaded)
        if graph.node_count > MOST_CLICKABLE_NODES:
            raise GraphError(
                f"{quoted(graph.name)} has {graph.node_count:,} nodes, and above {MOST_CLICKABLE_NODES} they are too "
                "small to click. Choose another graph here, or load a smaller one on the Graph page."
            )
        if graph.survey:
            raise GraphError(f"{quoted(graph.name)} is a partial survey, and the game needs all the ties in sight.")
        if self.board == LOADED and self.goal == _GOAL_TO_FIND:
            self.goal = fair_goal(graph)
        self.goal, self.puzzle = min(max(self.goal, 1), graph.node_count), max(self.puzzle, 0)
        settings = Settings(self.goal, model=self.rules, realization=self.puzzle)
        if takes_needs(self.rules):
            strength = _FRIEND_COUNTS if graph.scheme == "wc" else 1
            settings = replace(
                settings, needs=self.friends or None, strategy=adviser_for(self.rules), strength=strength
            )
        if not self.game or (self.game.campaign.graph, self.game.campaign.settings) != (graph, settings):
            self.game = Game(graph, settings)
        return self.game
