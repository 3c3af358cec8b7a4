"""The command line that gives what is on the screen."""

import shlex
from dataclasses import asdict

from seedlab.campaigns import Campaign
from seedlab.experiments import Comparison
from seedlab.saved import Result, Work, graph_of
from seedlab.settings import PEOPLE, READING, settings_of
from ui.state.workspace import Workspace

SAVED_NAME = "work.seedlab"


def _graph_words(workspace: Workspace, work: Work) -> list[str]:
    """A graph that is in no file of the user's is read from the saved work."""
    loaded = workspace.graph_page.loaded
    if not loaded or not loaded.is_file or graph_of(work) is not workspace.graph:
        return [SAVED_NAME]
    path = f"sample_graphs/{loaded.source.name}" if loaded.sample else loaded.source.name
    flags = [
        word for name, value in loaded.reading.options.corrections().items() for word in READING[name].words(value)
    ]
    flags += PEOPLE.words(loaded.people.name if loaded.people else None)
    return [f"./{path}" if path.startswith("-") else path, *flags]


def command_for(workspace: Workspace, work: Result) -> str:
    files = []
    if isinstance(work, Comparison):
        verb, values = "compare", {**work.grid.values, **work.grid.to_dict()}
    elif isinstance(work, Campaign):
        verb, values = "run", asdict(work.settings)
    else:
        verb, values = "next", asdict(work.settings)
        files = ["--active", "active.txt", *(["--exclude", "excluded.txt"] if len(work.unseedable()) else [])]
    flags = [word for setting in settings_of(verb) for word in setting.words(values.get(setting.name))]
    return shlex.join(["seedlab", verb, *_graph_words(workspace, work), *flags, *files])
