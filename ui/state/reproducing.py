"""The command line that gives what is on the screen."""

from seedlab.learning import Fit
from seedlab.reports import command_for as command_with
from seedlab.reports import reading_words
from seedlab.saved import Result
from seedlab.settings import SIDE_FILES
from ui.state.workspace import Workspace


def _graph_words(workspace: Workspace, work: Result) -> list[str] | None:
    """None for a graph that is in no file of the user's."""
    loaded = workspace.graph_page.loaded
    if not loaded or not loaded.is_file or len(loaded.answers) > 1 or work.graph is not workspace.graph:
        return None
    people = "sample_graphs/" * bool(workspace.sample) + loaded.people.name if loaded.people else None
    path = "sample_graphs/" * bool(loaded.sample) + loaded.source.name
    survey = [getattr(loaded.surveyed, "name", loaded.surveyed), next((one.name for one in loaded.answers), None)]
    words = (word for setting, value in zip(SIDE_FILES[1:], survey, strict=True) for word in setting.words(value))
    return [*reading_words(path, loaded.reading.options.corrections(), people), *words]


def command_for(workspace: Workspace, work: Result | Fit, saved_name: str, windows: bool) -> str:
    return command_with(work, saved_name, None if isinstance(work, Fit) else _graph_words(workspace, work), windows)
