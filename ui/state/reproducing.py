"""The command line that gives what is on the screen."""

import re
import shlex

import numpy as np

from seedlab.campaigns import Campaign, LiveCampaign
from seedlab.experiments import Comparison
from seedlab.runtime import Array
from seedlab.saved import Result, Work, graph_of
from seedlab.settings import PEOPLE, READING, settings_of
from ui.state.workspace import Workspace

_PLAIN_ON_WINDOWS = re.compile(r"[\w./:=+-]+", re.ASCII)


def _graph_words(workspace: Workspace, work: Work, saved_name: str) -> list[str]:
    """A graph that is in no file of the user's is read from the saved work."""
    loaded = workspace.graph_page.loaded
    if not loaded or not loaded.is_file or graph_of(work) is not workspace.graph:
        return [saved_name]
    path = f"sample_graphs/{loaded.source.name}" if loaded.sample else loaded.source.name
    flags = [
        word for name, value in loaded.reading.options.corrections().items() for word in READING[name].words(value)
    ]
    if loaded.people:
        flags += PEOPLE.words(f"sample_graphs/{loaded.people.name}" if workspace.sample else loaded.people.name)
    return [f"./{path}" if path.startswith("-") else path, *flags]


def lists_for(live: LiveCampaign) -> dict[str, tuple[str, Array]]:
    """The files of names that a live campaign's command reads, by their flags."""
    record = live.record
    approached = [record.approached, *(part for report in record.reports for part in (report.seeds, report.declined))]
    lists = {
        "--active": ("active.txt", record.active()),
        "--exclude": ("excluded.txt", record.unseedable()),
        "--seeded": ("approached.txt", np.unique(np.concatenate(approached))),
    }
    return {flag: file for flag, file in lists.items() if len(file[1])}


def _for_windows(word: str) -> str:
    """Double quotes suit both cmd and PowerShell. What those would still expand needs PowerShell's single ones."""
    if _PLAIN_ON_WINDOWS.fullmatch(word):
        return word
    if re.search(r'["$`“”]|%.*%|\\$', word):
        return "'" + re.sub("(['‘’])", r"\1\1", word) + "'"
    return f'"{word}"'


def _is_over(work: Result) -> bool:
    return isinstance(work, LiveCampaign) and work.standing().rounds_left == 0


def command_for(workspace: Workspace, work: Result, saved_name: str, windows: bool) -> str:
    files = []
    if _is_over(work):
        return f"seedlab export {saved_name} record.json"
    if isinstance(work, Comparison):
        verb, values = "compare", {**work.grid.values, **work.grid.to_dict(), "eta": work.grid.to_dict()["etas"]}
    elif isinstance(work, Campaign):
        verb, values = "run", work.settings.stored()
    else:
        verb, values = "next", work.settings.stored() | {"rounds": work.standing().rounds_left}
        files = [word for flag, (file_name, _) in lists_for(work).items() for word in (flag, file_name)]
    flags = [word for setting in settings_of(verb) for word in setting.words(values.get(setting.name))]
    words = ["seedlab", verb, *_graph_words(workspace, work, saved_name), *flags, *files]
    return " ".join(map(_for_windows, words)) if windows else shlex.join(words)


def promise_of(work: Result) -> str:
    if _is_over(work):
        return "The deadline has come, so there is no more advice. This command gives the saved campaign's record"
    if isinstance(work, LiveCampaign) and work.settings.learn and work.record.reports:
        return "This command gives nearly the same advice. Its lists do not tell who of those approached said yes"
    return "This command gives the same results"
