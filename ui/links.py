"""With a sample graph, a page's URL says all that is needed to show the same again."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from seedlab.errors import SeedlabError, quoted
from seedlab.readers.options import ReadOptions
from seedlab.settings import MODELS
from seedlab.strategies import STRATEGIES
from ui.samples import BOARDS, SAMPLES
from ui.workspace import DEFAULT_FORM, SETTINGS_FIELDS, Input, Workspace


def _matching(pattern: str, kind: Callable[[str], Any]) -> Callable[[str], Any]:
    def parse(text: str) -> Any:
        if not re.fullmatch(pattern, text):
            raise ValueError(text)
        return kind(text)

    return parse


def _one_of(options: Collection[str]) -> Callable[[str], Any]:
    return _matching("|".join(map(re.escape, options)), str)


def _some_of(options: Collection[str]) -> Callable[[str], Any]:
    return lambda text: list(dict.fromkeys(map(_one_of(options), text.split(",")))) if text else []


_WHOLE, _TEXT = _matching(r"-?\d{1,15}", int), _matching(r".{0,200}", str)
_FIELDS = {
    "eta": _TEXT,
    "strategy": _one_of(STRATEGIES),
    "model": _one_of(MODELS),
    "epsilon": _matching(r"-?\d{0,9}\.?\d{1,20}", float),
    "batch": _WHOLE,
    "rng_seed": _WHOLE,
    "realization": _WHOLE,
    "view": _one_of(("race", "many", "optimum")),
    "strategies": _some_of(STRATEGIES),
    "realizations": _WHOLE,
    "etas": _TEXT,
    "models": _some_of(MODELS),
    "batches": _TEXT,
    "epsilons": _TEXT,
    "rivals": _some_of(STRATEGIES),
    "lesson": _WHOLE,
    "board": _one_of(BOARDS),
    "goal": _WHOLE,
    "rules": _one_of(MODELS),
    "puzzle": _WHOLE,
}
# st.query_params would add an entry to the browser's history for every round.
_LINK_SCRIPT = """
export default function ({ data }) {
  history.replaceState(history.state, "", location.pathname + (data.query && `?${data.query}`));
}
"""
_WISHES = {"round": _WHOLE, "run": _WHOLE}  # what the page is to do on arrival
_FLAG = _matching("True|False", lambda text: text == "True")
_READING = {
    "directed": _FLAG,
    "reverse": _FLAG,
    "rescale": _FLAG,
    "probabilities": _TEXT,
    "header": _FLAG,
    **dict.fromkeys(("format", "source_column", "target_column", "weight_column", "delimiter", "encoding"), _TEXT),
}


def _parsed(link: Mapping[str, str], parsers: Mapping[str, Callable[[str], Any]], faults: list[str]) -> dict[str, Any]:
    values = {}
    for name in parsers.keys() & link.keys():
        try:
            values[name] = parsers[name](link[name])
        except ValueError:
            faults.append(f"{name} cannot be {quoted(link[name])}")
    return values


def follow_link(workspace: Workspace, link: Mapping[str, str]) -> list[str]:
    """Returns what was wrong with the link; the rest of it applies. `graph` only ever picks one of the samples."""
    faults: list[str] = []
    if sample := _parsed(link, {"graph": _one_of(SAMPLES)}, faults).get("graph"):
        workspace.use_sample(sample)
        workspace.form.update(DEFAULT_FORM, eta=workspace.suggested_eta)
        try:
            if options := _parsed(link, _READING, faults):
                workspace.read(Input(SAMPLES[sample].source(), sample=sample), ReadOptions(**options))
        except SeedlabError as error:
            faults.append(str(error).rstrip("."))
        if workspace.refused:
            faults.append(str(workspace.refused.error).rstrip("."))
    workspace.form.update(_parsed(link, _FIELDS, faults))
    workspace.wishes = _parsed(link, _WISHES, faults)
    return faults


def set_link(workspace: Workspace, link: Mapping[str, object]) -> None:
    workspace.link = {name: ",".join(value) if isinstance(value, list) else str(value) for name, value in link.items()}
    with st.container(key="hidden-link"):
        st.components.v2.component("seedlab_link", js=_LINK_SCRIPT)(
            key="link", data={"query": urlencode(workspace.link, safe=",")}
        )


def publish(workspace: Workspace, fields: Iterable[str] = SETTINGS_FIELDS, **wishes: int) -> None:
    """Put what is on the page into its URL. An upload cannot go there, so then the URL stays bare."""
    link: dict[str, object] = {}
    if workspace.loaded and workspace.sample:
        link = {"graph": workspace.sample, **workspace.loaded.reading.options.corrections()}
        link |= {name: workspace.form[name] for name in fields if workspace.form[name] != DEFAULT_FORM.get(name)}
        link |= {name: int(value) for name, value in wishes.items() if value}
    set_link(workspace, link)
