"""Writing work to a new file, in the form that its name asks for."""

import os
from collections.abc import Sequence
from pathlib import Path

from seedlab.errors import SettingsError
from seedlab.graph.graph import Graph
from seedlab.reports.report import html_report
from seedlab.reports.reproducing import command_for
from seedlab.runtime.new_files import drafted
from seedlab.runtime.threads import thread_count
from seedlab.saved.cover import Cover
from seedlab.saved.database import write_errors
from seedlab.saved.exports import export_bytes, form_of
from seedlab.saved.writing import Work, to_file


def write_file(
    work: Work, target: Path, title: str = "", saved_name: str = "", graph_words: Sequence[str] | None = None
) -> None:
    """A report's command reads the graph as `graph_words` say, or else from the work saved as `saved_name`."""
    form = form_of(target)
    if form == "seedlab":
        to_file(work, target, Cover(title))
        return
    if form != "html":
        content = export_bytes(work, form)
    elif isinstance(work, Graph):
        raise SettingsError("A report is of a plan, a comparison, a campaign or a fit, and this is only a graph.")
    else:
        command = command_for(work, saved_name or f"{target.stem}.seedlab", graph_words, os.name == "nt")
        unsaved = "" if saved_name or graph_words else f"# once the work is saved as {target.stem}.seedlab\n"
        content = html_report(work, unsaved + command, title, thread_count(None))
    write_new(target, content)


def write_new(target: Path, content: bytes) -> None:
    with write_errors(target), drafted(target) as draft:
        draft.write_bytes(content)
