"""The command line that repeats a piece of work, or uses a fit."""

import re
import shlex
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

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
    lists: dict[str, tuple[str, Any]] = {}
    if isinstance(work, Plan):
        inputs = work.inputs
        lists = {
            "--pin": ("pinned.txt", inputs.pinned),
            "--exclude": ("excluded.txt", inputs.excluded),
            "--active": ("active.txt", inputs.active),
        }
    elif isinstance(work, LiveCampaign) and not _is_over(work):
        record = work.record
        lists = {
            "--active": ("active.txt", record.active()),
            "--exclude": ("excluded.txt", record.unseedable()),
            "--seeded": ("approached.txt", np.unique(record.asked())),
        }
    return {flag: file for flag, file in lists.items() if len(file[1])}


def files_for(work: Result | Fit) -> dict[str, list[str]]:
    """The files of names that its command reads."""
    if isinstance(work, Fit):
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


def _is_over(work: Result) -> bool:
    return isinstance(work, LiveCampaign) and work.standing().rounds_left == 0


def _has_function(work: Result) -> bool:
    return any(name.startswith(FUNCTION_PREFIX) for name in strategies_of(work))


def _verb_and_values(work: Result) -> tuple[str, dict[str, Any]]:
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
    if isinstance(work, Campaign):
        return "run", work.settings.plain()
    return "next", work.settings.plain() | {"rounds": work.standing().rounds_left}


def command_for(work: Result | Fit, saved_name: str, graph_words: Sequence[str] | None, windows: bool) -> str:
    """Without `graph_words`, it reads the graph from the saved work."""
    if isinstance(work, Fit):
        words = ["plan", "GRAPH", "--eta", "10%", "--learned", saved_name]
    elif _is_over(work) or _has_function(work):
        words = ["export", saved_name, "record.json"]
    else:
        verb, values = _verb_and_values(work)
        flags = [word for setting in settings_of(verb) for word in setting.words(values.get(setting.name))]
        if settings_in(work).learned and "--learned" not in (graph_words or ()):
            flags += ["--learned", saved_name]
        files = [word for flag, (name, _) in _lists_by_flag(work).items() for word in (flag, name)]
        words = [verb, *(graph_words or [saved_name]), *flags, *files]
    return "seedlab " + (" ".join(map(_for_windows, words)) if windows else shlex.join(words))


def promise_of(work: Result | Fit) -> str:
    if isinstance(work, Fit):
        return "This command plans on any graph, with the fit as saved"
    if _has_function(work):
        return "A Python function chose seeds, and no command can run that. This one gives the saved work's record"
    if _is_over(work):
        return "The deadline has come, so there is no more advice. This command gives the saved campaign's record"
    if isinstance(work, LiveCampaign) and work.advice and work.advice.planned:
        return "This command gives the advice without the plan's pins"
    if isinstance(work, LiveCampaign) and len(work.record.unheard()):
        return "This command gives like advice. Its lists take those who have not answered for noes"
    if isinstance(work, LiveCampaign) and work.settings.learn and work.record.reports:
        return "This command gives nearly the same advice. Its lists do not tell who of those approached said yes"
    return "This command gives the same results" + ", with the fit as saved" * bool(settings_in(work).learned)
