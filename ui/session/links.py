"""Reading and writing a page's URL. With a sample graph, the URL reproduces the page."""

import json
from collections.abc import Collection, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from seedlab.errors import SeedlabError, quoted
from seedlab.settings import LIVE_SETTINGS, NO_TARGET, READING, SETTINGS, ReadOptions, Setting
from ui.session.tab_state import TabState, items_of
from ui.state import linked
from ui.state.experiments_page import AXES, FIRST_AXES
from ui.state.graph_page import Input
from ui.state.samples import SAMPLES
from ui.state.workspace import Arrival, Workspace

_BROWSER = (Path(__file__).parent / "browser.js").read_text(encoding="utf-8")
_LINKED = {
    name: setting for name, setting in SETTINGS.items() if name not in ("learned", "survey")
}  # a link holds no fit, and the shares surveyed are a page's own
_AXIS_NAMES = {name: "rivals" if name == "strategy" else axis.plural for name, axis in AXES.items()}


def _parser(setting: Setting) -> linked.Parser:
    if setting.name == "strategy":
        return linked.strategy_name
    if setting.choices:
        return linked.one_of(setting.choices)
    return {int: linked.WHOLE, float: linked.NUMBER, str: linked.TEXT}.get(setting.kind, setting.from_text)


def _axis_parser(axis: Setting) -> linked.Parser:
    if axis.name == "strategy":
        return lambda text: ",".join(linked.strategy_names(text))
    choices = axis.choices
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

    def pages() -> tuple[object, ...]:
        return workspace.plan, workspace.compare, workspace.experiments, workspace.learn, workspace.play

    if sample := parsed({"graph": linked.one_of(SAMPLES)}).get("graph"):
        workspace.use_sample(sample)
        workspace.form.reset()
        workspace.plan.shared_deadline = None
        if workspace.live.kept and not workspace.live.begun:
            workspace.live.open(None, workspace.graph)
        workspace.experiments.axes = dict(FIRST_AXES)
        for page in pages():
            linked.set_values(page, **linked.defaults_of(page))
        try:
            if options := parsed({name: _parser(option) for name, option in READING.items()}):
                workspace.read(
                    Input(SAMPLES[sample].source(), sample=sample, people=SAMPLES[sample].people),
                    ReadOptions(**options),
                )
        except SeedlabError as error:
            faults[str(error).rstrip(".")] = None
        if refused := workspace.graph_page.refused:
            faults[str(refused.error).rstrip(".")] = None
    workspace.form.entered |= parsed({name: _parser(setting) for name, setting in _LINKED.items()})
    axes = parsed({_AXIS_NAMES[name]: _axis_parser(axis) for name, axis in AXES.items()})
    workspace.experiments.axes |= {name: axes[key] for name, key in _AXIS_NAMES.items() if key in axes}
    for page in pages():
        linked.set_values(page, **parsed(linked.parsers_of(page)))
    workspace.arrival = Arrival(**parsed({"round": linked.WHOLE, "run": lambda text: bool(linked.WHOLE(text))}))
    return list(faults)


def browser_script(function: str) -> str:
    return f"{_BROWSER}\nexport default {function};"


def _as_text(link: Mapping[str, object]) -> dict[str, str]:
    return {name: ",".join(map(str, one)) if isinstance(one, list | tuple) else str(one) for name, one in link.items()}


def _graph_part(workspace: Workspace) -> dict[str, object]:
    loaded = workspace.graph_page.loaded
    return {"graph": loaded.sample, **loaded.reading.options.corrections()} if loaded and workspace.sample else {}


def _page_part(workspace: Workspace, page: object) -> dict[str, object]:
    axes = workspace.experiments.axes
    changed = {key: axes[name] for name, key in _AXIS_NAMES.items() if axes[name] != FIRST_AXES[name]}
    return (changed if page is workspace.experiments else {}) | (linked.changed_values(page) if page else {})


def _settings_part(values: Mapping[str, object], names: Collection[str]) -> dict[str, object]:
    part = {name: values[name] for name in names if name in _LINKED and values[name] != SETTINGS[name].default}
    return part | ({"eta": NO_TARGET} if part.get("eta") == "" else {})


def _tab_state(workspace: Workspace) -> TabState:
    settings = _graph_part(workspace) | _settings_part(workspace.form.entered, SETTINGS)
    for page in (workspace.plan, workspace.experiments, workspace.compare):
        settings |= _page_part(workspace, page)
    return TabState(items_of(workspace), _as_text(settings), workspace.link, workspace.view)


def set_link(workspace: Workspace, link: Mapping[str, object], view: Mapping[str, object] | None = None) -> None:
    """Sets the URL and stores the tab's state in the browser. `st.query_params` would add history entries."""
    workspace.link, workspace.view = _as_text(link), _as_text(view or {})
    data = {
        "query": urlencode(workspace.link, safe=","),
        "tabState": json.dumps(asdict(_tab_state(workspace))),
        "key": workspace.store.key,
        "tab": workspace.secret,
        "provisional": not st.session_state.get("greeted"),
    }
    with st.container(key="hidden-link"):
        st.components.v2.component("seedlab_link", js=browser_script("remember"))(key="link", data=data)


def publish(workspace: Workspace, settings: Collection[str] = SETTINGS, page: object = None, **arrival: int) -> None:
    """Put these settings and the page's own fields into its URL. It has none with an uploaded graph or a fit."""
    own = _page_part(workspace, page) | {name: int(value) for name, value in arrival.items() if value}
    link = _graph_part(workspace) | _settings_part(workspace.form.entered, settings) | own
    set_link(
        workspace,
        link if workspace.sample and not workspace.fit else {},
        (linked.values_of(page) if page else {}) | own,
    )


def publish_campaign(workspace: Workspace) -> None:
    """A link can give a campaign's first advice on a sample, but nothing that was reported."""
    live, link = workspace.live.campaign, _graph_part(workspace)
    if link and not workspace.live.begun and not live.settings.learned and live.graph is workspace.graph:
        values = live.settings.stored()
        link |= {one.name: values[one.name] for one in LIVE_SETTINGS if values[one.name] != one.default}
        set_link(workspace, {name: value for name, value in link.items() if name != "strategy"})
    else:
        set_link(workspace, {})
