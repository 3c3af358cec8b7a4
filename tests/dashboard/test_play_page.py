import networkx as nx
import pytest

import seedlab
from seedlab.errors import GraphError, WeightsError
from seedlab.readers import Source
from ui.session.links import follow_link
from ui.state.play_page import LOADED, MOST_CLICKABLE_NODES, PlayPage
from ui.state.workspace import Workspace
from ui.storage.work_store import WorkStore, new_key


def game_on(graph, **values):
    page = PlayPage(**values)
    page.choose(LOADED)
    return page.current_game(graph).campaign


@pytest.mark.parametrize(("chance", "eta"), [(0, 6), (1, 14)])
def test_the_loaded_graph_gets_a_goal_that_a_few_seeds_reach(chance, eta):
    graph = seedlab.load(nx.path_graph(20), probabilities=chance)
    game = game_on(graph)
    assert (game.graph, game.eta) == (graph, eta)


def test_a_graph_that_cannot_be_played_on_says_why():
    assert game_on(seedlab.load(nx.path_graph(MOST_CLICKABLE_NODES))).eta > 6
    with pytest.raises(GraphError, match="has 501 nodes, and above 500 they are too small to click"):
        game_on(seedlab.load(nx.path_graph(MOST_CLICKABLE_NODES + 1)))
    with pytest.raises(WeightsError):
        game_on(seedlab.load(nx.path_graph(5), probabilities=0.9), rules="lt")


def test_a_link_keeps_its_goal_and_another_graph_gets_its_own():
    workspace = Workspace.fresh(WorkStore.of(new_key()))
    assert follow_link(workspace, {"graph": "survey", "board": LOADED, "goal": "100"}) == []
    assert workspace.play.current_game(workspace.graph).campaign.eta == 100
    workspace.use_sample("village")
    assert workspace.play.current_game(workspace.graph).campaign.eta == 8


@pytest.mark.parametrize(("nodes", "board", "eta"), [(20, LOADED, 6), (501, "karate", 151), (2000, "karate", 200)])
def test_the_pages_take_up_a_graph_that_was_just_brought(nodes, board, eta):
    workspace = Workspace.fresh(WorkStore.of(new_key()))
    workspace.experiments.axes["eta"] = "10%, 250"
    workspace.take_files([Source.from_bytes("\n".join(f"n{at} n{at + 1}" for at in range(nodes - 1)).encode(), "path")])
    assert (workspace.play.board, workspace.settings().eta) == (board, eta)
    assert workspace.experiments.axes["eta"] == "5%, 10%, 20%"
