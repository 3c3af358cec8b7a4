"""With a sample graph, a page's URL says all that is needed to show the same again."""

from collections.abc import Collection, Mapping
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from seedlab.errors import SeedlabError, quoted
from seedlab.settings import READING, SETTINGS, ReadOptions, Setting
from ui.state import linked
from ui.state.experiments_page import AXES, FIRST_AXES
from ui.state.graph_page import Input
from ui.state.samples import SAMPLES
from ui.state.workspace import Arrival, Workspace
from ui.widgets.settings import choices_of

# st.query_params would add an entry to the browser's history for every round.
_LINK_SCRIPT = """
export default function ({ data }) {
  history.replaceState(history.state, "", location.pathname + (data.query && `?${data.query}`));
}
"""
_AXIS_NAMES = {name: "rivals" if name == "strategy" else axis.plural for name, axis in AXES.items()}


def _parser(setting: Setting) -> linked.Parser:
    if choices := choices_of(setting):
        return linked.one_of(choices)
    return {int: linked.WHOLE, float: linked.NUMBER, str: linked.TEXT}.get(setting.kind, setting.from_text)


def _axis_parser(axis: Setting) -> linked.Parser:
    choices = choices_of(axis)
    return (lambda text: ",".join(linked.some_of(choices)(text.replace(" ", "")))) if choices else linked.TEXT


def follow_link(workspace: Workspace, link: Mapping[str, str]) -> list[str]:
    """Returns what was wrong with the link; the rest of it applies. `graph` only ever picks one of the samples."""
    faults: dict[str, None] = {}

    def parsed(parsers: Mapping[str, linked.Parser]) -> dict[str, Any]:
        values = {}
        for name in parsers.keys() & link.keys():
            try:
                values[name] = parsers[name](link[name])
            except ValueError:
                faults[f"{name} cannot be {quoted(link[name])}"] = None
        return values

    pages = workspace.compare, workspace.experiments, workspace.learn, workspace.play
    if sample := parsed({"graph": linked.one_of(SAMPLES)}).get("graph"):
        workspace.use_sample(sample)
        workspace.form.reset()
        workspace.experiments.axes = dict(FIRST_AXES)
        for page in pages:
            linked.set_values(page, **linked.defaults_of(page))
        try:
            if options := parsed({name: _parser(option) for name, option in READING.items()}):
                workspace.read(Input(SAMPLES[sample].source(), sample=sample), ReadOptions(**options))
        except SeedlabError as error:
            faults[str(error).rstrip(".")] = None
        if refused := workspace.graph_page.refused:
            faults[str(refused.error).rstrip(".")] = None
    workspace.form.entered |= parsed({name: _parser(setting) for name, setting in SETTINGS.items()})
    axes = parsed({_AXIS_NAMES[name]: _axis_parser(axis) for name, axis in AXES.items()})
    workspace.experiments.axes |= {name: axes[key] for name, key in _AXIS_NAMES.items() if key in axes}
    for page in pages:
        linked.set_values(page, **parsed(linked.parsers_of(page)))
    workspace.arrival = Arrival(**parsed({"round": linked.WHOLE, "run": lambda text: bool(linked.WHOLE(text))}))
    return list(faults)


def set_link(workspace: Workspace, link: Mapping[str, object]) -> None:
    workspace.link = {name: ",".join(value) if isinstance(value, list) else str(value) for name, value in link.items()}
    with st.container(key="hidden-link"):
        st.components.v2.component("seedlab_link", js=_LINK_SCRIPT)(
            key="link", data={"query": urlencode(workspace.link, safe=",")}
        )


def publish(workspace: Workspace, settings: Collection[str] = SETTINGS, page: object = None, **arrival: int) -> None:
    """Put these settings and the page's own fields into its URL. An upload cannot go there, so then it stays bare."""
    link: dict[str, object] = {}
    if (loaded := workspace.graph_page.loaded) and workspace.sample:
        entered = workspace.form.entered
        link = {"graph": loaded.sample, **loaded.reading.options.corrections()}
        link |= {name: entered[name] for name in settings if entered[name] != SETTINGS[name].default}
        if page is workspace.experiments:
            axes = workspace.experiments.axes
            link |= {key: axes[name] for name, key in _AXIS_NAMES.items() if axes[name] != FIRST_AXES[name]}
        link |= linked.changed_values(page) if page else {}
        link |= {name: int(value) for name, value in arrival.items() if value}
    set_link(workspace, link)
