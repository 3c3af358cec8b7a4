"""The network view. A hidden component holds the graph and never changes; a small one draws each frame.

Components are not sandboxed. Users' text reaches them only as data, and is only ever drawn or set as textContent.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import streamlit as st

from seedlab.diffusion import at_strength, model_named
from seedlab.graph import Graph
from seedlab.settings import Settings
from ui.network.scene import MOST_LABELLED_ARCS, Scene, is_ready, scene_of, without_tangle
from ui.state.picture import PictureChoice
from ui.wording.palette import GUIDE

__all__ = ["Scene", "draw", "hold_ahead", "hold_board", "hold_graph", "legend"]

_FOLDER = Path(__file__).parent
_VIEW_SCRIPTS = ("marks.js", "fading.js", "names.js", "frame.js", "bases.js", "snapshot.js", "choices.js", "view.js")


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


@cache
def _library_code() -> str:
    pyvis = find_spec("pyvis")
    assert pyvis and pyvis.origin
    bundle = _read(Path(pyvis.origin).parent / "lib" / "vis-9.1.2" / "vis-network.min.js")
    view = "\n".join(_read(_FOLDER / script) for script in _VIEW_SCRIPTS)
    return f"if (!window.vis) (function () {{\n{bundle}\n}}).call(window);\n{view}"


@cache
def _view_parts() -> dict[str, Any]:
    return {kind: _read(_FOLDER / f"mount.{kind}") for kind in ("html", "css", "js")}


def hold_graph(graph: Graph, settings: Settings | None = None, choice: PictureChoice | None = None) -> Scene:
    """Send the graph to the browser. Call it once on a page, before `draw`.

    With a `choice`, the picture offers the graph's groups and components, and our layout for a tangled file.
    """

    def chosen() -> None:
        wanted = st.session_state["scene"].get("chosen")
        if choice and isinstance(wanted, dict):
            choice.part, choice.untangled = str(wanted.get("part", "")), bool(wanted.get("untangled"))

    needs = model.needs(graph) if settings and (model := model_named(settings.world_key)).counts_friends else None
    if settings and graph.arc_count <= MOST_LABELLED_ARCS:  # its arcs show their probabilities
        graph = at_strength(graph, settings.model_key, settings.strength)
    with (
        st.container(key="hidden-graph" if is_ready(graph, choice) else "laying-out"),
        st.spinner("Laying out the network…"),
    ):
        scene = scene_of(graph, choice)
    with st.container(key="hidden-scene"):
        holder = st.components.v2.component("seedlab_graph", js=_library_code())
        holder(key="scene", data=[scene.payload], on_chosen_change=chosen)  # a bare str would import pandas
    return replace(scene, needs=needs)


def hold_board(graph: Graph, settings: Settings) -> Scene:
    """As `hold_graph`, for a game."""
    return hold_graph(without_tangle(graph), settings)


def draw(
    frame: dict[str, Any],
    key: str,
    *,
    height: str,
    on_played: Callable[[], None] | None = None,
    on_click: Callable[[int], None] | None = None,
    **options: Any,
) -> None:
    """`height` is a CSS length, whose pixels grow with the text on a large screen.

    `on_played` is called when the frame has unfolded, and `on_click` with a node.

    The options are `legend`, `tools`, `choices` (False leaves them to another picture), `chosen` (nodes to ring),
    `declined` (those who said no), `outside` (the legend has that mark), `follow` (bring the first ringed node into
    view), `badges` (text for nodes), `backward` (arcs point to parents), `live` and `blocked` (arcs to reveal), and
    `tints`.
    """

    def clicked() -> None:
        node = st.session_state[key].get("clicked")
        if on_click and isinstance(node, dict) and node.get("scene") == frame["scene"]:
            on_click(int(node["node"]))

    st.components.v2.component("seedlab_view", **_view_parts())(
        key=key,
        data={**frame, **options, "height": height, "playing": bool(on_played), "clickable": bool(on_click)},
        on_played_change=on_played or (lambda: None),
        on_clicked_change=clicked,
    )


def hold_ahead(moment: str, frame: dict[str, Any] | None) -> None:
    """The frame that follows this moment, for `seedlab.stepAhead()` in the browser."""
    keep = "export default ({ data }) => { window.seedlabAhead = data; }"
    with st.container(key="hidden-ahead"):
        st.components.v2.component("seedlab_ahead", js=keep)(key="ahead", data={"after": moment, "frame": frame})


def legend(key: str, scene: Scene, entries: dict[str, str] | None = None, **options: Any) -> None:
    """A legend by itself, for several small pictures."""
    empty: dict[str, Any] = {
        "scene": scene.identity,
        "nodes": [],
        "parents": [],
        "hops": [],
        "fresh": 0,
        "moment": "",
        "colour": GUIDE,
        "needs": None if scene.needs is None else 1,
    }
    if not scene.whole:
        empty["own"] = {"id": "none", "labels": [], "x": [], "y": []}
    draw(empty, key, height="auto", legend=entries, bare=True, **options)
