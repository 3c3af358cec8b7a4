"""The menu that saves and exports what is on a page."""

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from pathlib import PureWindowsPath

import streamlit as st

from seedlab.campaigns import Campaign, activation_rows
from seedlab.errors import StaleFileError
from seedlab.experiments import Comparison
from seedlab.learning import Fit
from seedlab.plans import Plan
from seedlab.reports import files_for, html_report, promise_of
from seedlab.saved import Cover, Result, csv_bytes, export_bytes, size_bound, to_bytes
from seedlab.settings import UNNAMED_LIST
from ui.jobs.job import spare_threads
from ui.state.reproducing import command_for
from ui.state.workspace import Workspace
from ui.storage.kept import Kept
from ui.widgets.text import help_line, show_error
from ui.wording import palette
from ui.wording.markup import literal
from ui.wording.summaries import file_stem


def download(label: str, content: Callable[[], bytes], file_name: str) -> None:
    """The content is made only when it is asked for."""
    st.download_button(label, content, file_name, "application/octet-stream", on_click="ignore")


def warn_if_unwritten(kept: Kept) -> None:
    if not kept.problem:
        return
    show_error(f"This is not on disk, and will be lost when the server stops. {kept.problem} Download it to be safe.")
    with st.container(horizontal=True):
        name = f"{file_stem(kept.work, kept.cover.title)}.seedlab"
        download("Download it (.seedlab)", partial(to_bytes, kept.work, kept.cover), name)
        if st.button("Try to write it again"):
            with suppress(StaleFileError):
                kept.store()
            st.rerun()


def _on_windows() -> bool:
    """The command is for the visitor's machine, which need not be the server."""
    agent = st.context.headers.get("User-Agent")
    return "Windows" in agent if agent else os.name == "nt"


def _offer_saved_work(work: Result | Fit, cover: Cover, file_name: str) -> None:
    most = int(st.get_option("server.maxUploadSize"))
    download("Saved work (.seedlab)", partial(to_bytes, work, cover), file_name)
    if size_bound(work) > most * 10**6 and (size := len(to_bytes(work, cover))) > most * 10**6:
        st.warning(
            f"The file takes {size / 10**6:,.0f} MB, and this server takes uploads of {most:,} MB. Reopen the work "
            "from Recent work; the command line and Python can open the file."
        )
    else:
        held = "no person's name" if isinstance(work, Fit) else "the graph, the settings and the results"
        help_line(f"It holds {held}. Upload it on the Graph page to go on.")


def _race_csv(runs: Iterable[Campaign]) -> bytes:
    rows = [
        {"strategy": "", **row} | {"strategy": run.settings.strategy}
        for run in runs
        for row in activation_rows(run.graph, run.rounds)
    ]
    return csv_bytes(rows)


def _offer_exports(work: Result | Fit, raced: list[Campaign], stem: str) -> None:
    with st.container(horizontal=True):
        if len(raced) > 1:
            download("CSV of all the runs", partial(_race_csv, raced), f"{file_stem(work, kind='race')}.csv")
        elif not isinstance(work, Plan):  # its names have their own button
            download(
                "CSV of its draws" if isinstance(work, Fit) else "CSV",
                partial(export_bytes, work, "csv"),
                f"{stem}.csv",
            )
        download("JSON", partial(export_bytes, work, "json"), f"{stem}.json")
        if not isinstance(work, Comparison | Plan | Fit):
            download("GraphML for Gephi", partial(export_bytes, work, "graphml"), f"{stem}.graphml")


def save_menu(workspace: Workspace, *works: Result | Fit, title: str = "") -> None:
    menu = st.popover("Save", icon=":material/download:", key="save", on_change="rerun")
    if not menu.open:
        return
    with menu:
        runs = {palette.title(one.settings.strategy): one for one in works if isinstance(one, Campaign)}
        work = (
            runs[st.radio("Whose run", list(runs), format_func=literal, horizontal=True)] if len(runs) > 1 else works[0]
        )
        stem = file_stem(work, title)
        command = command_for(workspace, work, f"{stem}.seedlab", _on_windows())
        files = files_for(work)
        linked = "graph" in workspace.link and (bool(runs) or "run" in workspace.link) and not files
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            # Live, or leaving the field for the button would remake that button under the click.
            heading = st.text_input(
                "Title of the report", title, 100, f"report-title-{title}", placeholder="Optional", live="100ms"
            )
            download("Report (HTML)", partial(html_report, work, command, heading, spare_threads()), f"{stem}.html")
        raced = any(str(one.settings.strategy) == UNNAMED_LIST for one in runs.values())
        view = workspace.view | (workspace.own.for_cover() if raced else {})
        _offer_saved_work(work, Cover(heading, page=workspace.page, view=view), f"{stem}.seedlab")
        _offer_exports(work, list(runs.values()), stem)
        help_line(promise_of(work) + (", and so does this page's address." if linked else "."))
        st.code(command, language=None, wrap_lines=True)
        if files:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.html('<p class="sl-text sl-help">It also needs:</p>', width="content")
                for path, names in files.items():
                    download(literal(path), partial(str.encode, "\n".join(names) + "\n"), PureWindowsPath(path).name)
