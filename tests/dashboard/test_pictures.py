"""The picture's scenes and frames, the charts' labels and the lists of names, without a browser."""

import gc
import html
import itertools
import json
import re
import weakref
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import seedlab
from seedlab.graph import lay_out, tangle
from seedlab.strategies import STRATEGIES
from support import NASTY, SAMPLES, graph_from, small_graphs
from ui.charts.frame import label, markers, spaced_ticks
from ui.charts.point_labels import PLOT_WIDTHS, Spot, place_labels
from ui.network import parts, scene
from ui.network.frames import cascade_frame
from ui.network.scene import scene_of
from ui.state.picture import PictureChoice
from ui.views.round_details import candidate_rows
from ui.wording.markup import STYLE, names

CLUB = seedlab.load(SAMPLES / "karate.txt")
SURVEY = seedlab.load(SAMPLES / "survey.csv", people=SAMPLES / "survey-people.csv")


def sent(graph, choice=None):
    return json.loads(scene_of(graph, choice).payload)


def peer_of(graph):
    peer = nx.empty_graph(graph.labels, nx.DiGraph)
    peer.add_edges_from(zip(graph.labels.of(graph.sources()), graph.labels.of(graph.targets), strict=True))
    return peer


def drawn(data):
    sources = np.repeat(data["labels"], np.diff(data["starts"])).tolist()
    return set(data["labels"]), {
        (source, data["labels"][to]) for source, to in zip(sources, data["targets"], strict=True)
    }


@settings(max_examples=15)
@given(small_graphs(14, 10))
def test_each_component_is_offered_and_drawn_with_its_own_arcs(graph):
    peer = peer_of(graph)
    expected = [part for part in nx.weakly_connected_components(peer) if 3 <= len(part) < len(peer)]
    offered = [drawn(sent(graph, PictureChoice(key))) for key, *_ in sent(graph, PictureChoice())["choices"]["parts"]]
    assert len(offered) == len(expected)
    assert all((part, set(peer.subgraph(part).edges)) in offered for part in expected)


def test_a_group_shows_its_own_people_and_counts_the_rest():
    village = SURVEY.attributes["village"][0]
    members = {one["node"] for one in SURVEY.people() if one["village"] == village}
    choice = PictureChoice(json.dumps(["village", village]))
    assert drawn(sent(SURVEY, choice)) == (members, set(peer_of(SURVEY).subgraph(members).edges))
    rounds = seedlab.run(SURVEY, "60%", batch=8).rounds[:2]
    frame = cascade_frame(SURVEY, scene_of(SURVEY, choice), [one.cascade for one in rounds], "", "")
    earlier, new = ([one for one in played.activated if one in members] for played in rounds)
    assert (SURVEY.labels.of(frame["nodes"]), frame["fresh"]) == ([*earlier, *new], len(earlier))
    assert frame["notice"] == f"This round activated {len(rounds[1].activated) - len(new)} elsewhere."
    assert len(sent(SURVEY, PictureChoice("no such part"))["labels"]) == SURVEY.node_count
    assert "choices" not in sent(SURVEY)


def test_a_part_of_a_graph_that_is_too_large_can_be_drawn(monkeypatch):
    for module in (parts, scene):
        monkeypatch.setattr(module, "MOST_DRAWN_NODES", 4)
    graph = graph_from(dict.fromkeys(["ab", "bc", "cd", "de", "xy", "yz"], 0.5))
    assert not scene_of(graph, PictureChoice()).whole
    ((key, *_),) = sent(graph, PictureChoice())["choices"]["parts"]
    assert sent(graph, PictureChoice(key))["labels"] == ["x", "y", "z"]


def test_our_layout_is_offered_only_for_a_tangle():
    square = graph_from(dict.fromkeys(["ab", "bc", "cd", "da"], 0.5))
    assert tangle(square, np.array([[0, 0], [1, 0], [1, 1], [0, 1]])) == 0
    assert tangle(square, np.array([[0, 0], [1, 1], [1, 0], [0, 1]])) == 2 / 16
    for graph in (CLUB, CLUB.placed(lay_out(CLUB)[:, ::-1])):
        assert sent(graph, PictureChoice())["choices"]["untangled"] is None
    for positions in (np.random.default_rng(0).random((34, 2)), np.zeros((34, 2))):
        own, ours = (sent(CLUB.placed(positions), PictureChoice(untangled=wanted)) for wanted in (False, True))
        assert (own["choices"]["untangled"], ours["choices"]["untangled"]) == (False, True)
        assert ours["x"] == sent(CLUB)["x"] != own["x"]
        assert np.allclose(sent(scene.without_tangle(CLUB.placed(positions)))["x"], ours["x"], atol=0.11)


def test_an_arc_is_a_shade_paler_for_each_halving_of_its_probability():
    chances = [0.8] * 40 + [0.4, 0.2, 0.1, 0.001, 0]
    data = sent(graph_from({("hub", f"n{at:02}"): chance for at, chance in enumerate(chances)}))
    assert data["shades"] == "0" * 40 + "12355"


def test_scenes_do_not_keep_their_graph_alive():
    graph = replace(CLUB)
    scene_of(graph, PictureChoice())
    watched = weakref.ref(graph)
    del graph
    gc.collect()
    assert watched() is None


@pytest.mark.parametrize("strategy", ["asti", "asti-plus", "adaptim", "ateuc", "greedy", "degree", "random"])
def test_why_this_seed_has_every_seed_of_a_batch_and_its_estimate(strategy):
    played = seedlab.start(SAMPLES / "communities-300.txt", "90%", strategy=strategy, batch=20).step()
    rows = candidate_rows(played, "")
    starred = [row for row in rows if "★" in row["Node"]]
    assert [re.findall("<bdi>(.*)</bdi>", row["Node"])[0] for row in starred] == played.seeds
    assert sum(int(row["Activated"]) for row in starred) == played.spread
    assert not any("–" in row.values() for row in rows)


def test_more_leads_to_every_name_as_text():
    markup = names([*NASTY, *map(str, range(14))], 4)
    (target,) = re.findall(rf'popovertarget="([\w-]+)">{len(NASTY) + 10} more<', markup)
    listed = re.findall("<bdi>([^<]*)</bdi>", markup.split(f'id="{target}"')[1])
    assert list(map(html.unescape, listed)) == [*NASTY, *map(str, range(14))]


def test_the_style_sheet_has_nothing_that_would_make_streamlit_drop_it():
    assert "<" not in STYLE


@given(st.lists(st.tuples(st.floats(0.05, 0.9), st.floats(0.1, 1)), min_size=1, max_size=10))
def test_point_labels_cover_no_label_and_no_point_at_any_width(points):
    placed = place_labels([Spot(*point) for point in points], [f"b={at}" for at in range(len(points))], 200)
    assert any(placed)
    for width in (PLOT_WIDTHS[0], 500, PLOT_WIDTHS[-1]):
        labels = [
            (x * width + one.get("ax", one.get("xshift")), y * 200 + (one["ay"] if "ay" in one else -one["yshift"]))
            for (x, y), one in zip(points, placed, strict=True)
            if one
        ]
        assert all(abs(a - c) >= 21 or abs(b - d) >= 15 for (a, b), (c, d) in itertools.combinations(labels, 2))
        assert all(abs(a - x * width) >= 15 or abs(b - y * 200) >= 12 for a, b in labels for x, y in points)


def test_ticks_titles_and_markers_stay_apart():
    assert spaced_ticks([100, 101, 102, 500, 1000])["tickvals"] == [102, 500, 1000]
    assert label("<b>%{x}") == "&lt;b&gt;&#37;{x}"
    assert len({label(f"{'A long column ' * 9} b={batch}") for batch in (1, 2)}) == 2
    assert all(len(set(markers([strategy] * 4))) == 4 for strategy in STRATEGIES)
    assert len(set(markers(["column:age", "column:fee"]))) == 2
