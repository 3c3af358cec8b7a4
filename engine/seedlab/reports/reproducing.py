"""The command line that repeats a piece of work, or uses a fit."""

import re
import shlex
from collections.abc import Mapping, Sequence
from typing import Any

from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.live import LiveCampaign
from seedlab.experiments.comparison import Comparison
from seedlab.learning.fit import Fit
from seedlab.plans.plan import Plan
from seedlab.saved.writing import Result, settings_in, strategies_of
from seedlab.settings.commands import PEOPLE, PLAN_RIVALS, settings_of
from seedlab.settings.own_strategies import FUNCTION_PREFIX, LIST_PREFIX, lists_among
from seedlab.settings.reading import READING

_PLAIN_ON_WINDOWS = re.compile(r"[\w./:=+-]+", re.ASCII)


def reading_words(path: str, options: Mapping[str, Any], people: str | None) -> list[str]:
    """A graph's file, with the reading options that were set."""
    flags = [word for name, value in options.items() for word in READING[name].words(value)]
    return [f"./{path}" if path.startswith("-") else path, *flags, *PEOPLE.words(people)]


def _lists_by_flag(work: Result) -> dict[str, tuple[str, Sequence[int]]]:
    if not isinstance(work, Plan):
        return {}
    lists = {
        "--pin": ("pinned.txt", work.inputs.pinned),
        "--exclude": ("excluded.txt", work.inputs.excluded),
        "--active": ("active.txt", work.inputs.active),
    }
    return {flag: file for flag, file in lists.items() if file[1]}


def files_for(work: Result | Fit) -> dict[str, list[str]]:
    """The files of names that its command reads."""
    if isinstance(work, Fit | LiveCampaign):
        return {}
    own = {name.removeprefix(LIST_PREFIX): list(one.labels) for name, one in lists_among(strategies_of(work)).items()}
    return own | {name: work.graph.labels.of(nodes) for name, nodes in _lists_by_flag(work).values()}


def _for_windows(word: str) -> str:
    """Double quotes suit both cmd and PowerShell. What those would still expand needs PowerShell's single ones."""
    if _PLAIN_ON_WINDOWS.fullmatch(word):
        return word
    if re.search(r'["$`“”]|%.*%|\\$', word):
        return "'" + re.sub("(['‘’])", r"\1\1", word) + "'"
    return f'"{word}"'


def _has_function(work: Result) -> bool:
    return any(name.startswith(FUNCTION_PREFIX) for name in strategies_of(work))


def _verb_and_values(work: Comparison | Plan | Campaign) -> tuple[str, dict[str, Any]]:
    if isinstance(work, Comparison):
        return "compare", {
            **work.grid.values,
            **work.grid.to_dict(),
            "eta": work.grid.to_dict()["etas"],
            "learned": None,
        }
    if isinstance(work, Plan):
        others = tuple(rival for rival in work.inputs.rivals if rival not in PLAN_RIVALS)
        return "plan", work.settings.plain() | {"strategies": others or None, "forecast": work.inputs.simulations}
    return "run", work.settings.plain()


def command_for(work: Result | Fit, saved_name: str, graph_words: Sequence[str] | None, windows: bool) -> str:
    """Without `graph_words`, it reads the graph from the saved work."""
    if isinstance(work, Fit):
        words = ["plan", "GRAPH", "--eta", "10%", "--learned", saved_name]
    elif _has_function(work):
        words = ["export", saved_name, "record.json"]
    elif isinstance(work, LiveCampaign):  # lists of names would lose its rounds, and who said what
        words = ["next", saved_name]
    else:
        verb, values = _verb_and_values(work)
        if (fit := settings_in(work).learned) and values["strength"] in (fit.setting, (fit.setting,)):
            values["strength"] = None
        flags = [word for setting in settings_of(verb) for word in setting.words(values.get(setting.name))]
        if fit and "--learned" not in (graph_words or ()):
            flags += ["--learned", saved_name]
        files = [word for flag, (name, _) in _lists_by_flag(work).items() for word in (flag, name)]
        words = [verb, *(graph_words or [saved_name]), *flags, *files]
    return "seedlab " + (" ".join(map(_for_windows, words)) if windows else shlex.join(words))


def promise_of(work: Result | Fit) -> str:
    if isinstance(work, Fit):
        return "This command plans on any graph, with the fit as saved"
    if _has_function(work):
        return "A Python function chose seeds, and no command can run that. This one gives the saved work's record"
    if isinstance(work, LiveCampaign):
        return "This command gives the same advice, from the saved work"
    return "This command gives the same results" + ", with the fit as saved" * bool(settings_in(work).learned)
