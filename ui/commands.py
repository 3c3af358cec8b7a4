"""The command line that gives what is on the screen."""

import shlex
from dataclasses import asdict
from typing import Any

from seedlab.campaign import Campaign
from seedlab.experiments.comparison import Comparison
from seedlab.saved.writing import Work
from ui.workspace import Workspace

SAVED_NAME = "work.seedlab"


def _flags(values: dict[str, Any]) -> list[str]:
    words = []
    for name, value in values.items():
        flag = f"--{name.replace('_', '-')}"
        if isinstance(value, bool):
            words.append(flag if value else {"directed": "--undirected", "header": "--no-header"}[name])
        else:
            text = ",".join(map(str, value)) if isinstance(value, tuple) else str(value)
            words += [f"{flag}={text}"] if text.startswith("-") else [flag, text]
    return words


def _graph_words(workspace: Workspace, work: Work) -> list[str]:
    """A graph that is in no file of the user's is read from the saved work."""
    loaded = workspace.loaded
    if not loaded or not loaded.is_file or work.graph is not workspace.graph:
        return [SAVED_NAME]
    path = f"sample_graphs/{loaded.source.name}" if loaded.sample else loaded.source.name
    return [f"./{path}" if path.startswith("-") else path, *_flags(loaded.reading.options.corrections())]


def command_for(workspace: Workspace, work: Work) -> str:
    if isinstance(work, Comparison):
        singular = {"etas": "eta", "models": "model", "batches": "batch", "epsilons": "epsilon"}
        verb, values = "compare", {singular.get(name, name): value for name, value in asdict(work.grid).items()}
    elif isinstance(work, Campaign):
        verb, values = "run", asdict(work.settings)
    else:
        verb, values = "next", asdict(work.settings) | {"active": "active.txt"}
        values |= {"exclude": "excluded.txt"} if len(work.unseedable()) else {}
        del values["realization"]
    return shlex.join(["seedlab", verb, *_graph_words(workspace, work), *_flags(values)])
