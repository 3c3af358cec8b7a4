"""The menu that saves and exports what is on a page."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from seedlab.campaigns import Campaign, LiveCampaign
from seedlab.experiments import Comparison
from seedlab.saved import Result, export_bytes, to_bytes
from ui.state.reproducing import SAVED_NAME, command_for
from ui.state.workspace import Workspace
from ui.views.report import html_report
from ui.widgets.text import help_line
from ui.wording import palette


def download(label: str, content: Callable[[], bytes], file_name: str) -> None:
    """The content is made only when it is asked for."""
    st.download_button(label, content, file_name, "application/octet-stream", on_click="ignore")


def save_menu(workspace: Workspace, *works: Result) -> None:
    menu = st.popover("Save", icon=":material/download:", key="save", on_change="rerun")
    if not menu.open:
        return
    with menu:
        runs = {palette.title(one.settings.strategy): one for one in works if isinstance(one, Campaign)}
        work = runs[st.radio("Whose run", list(runs), horizontal=True)] if len(runs) > 1 else works[0]
        command = command_for(workspace, work)
        linked = "graph" in workspace.link and (bool(runs) or "run" in workspace.link)
        download("Saved work (.seedlab)", partial(to_bytes, work), SAVED_NAME)
        help_line("It holds the graph, the settings and the results. Upload it on the Graph page to go on.")
        with st.container(horizontal=True):
            download("Report (HTML)", partial(html_report, work, command), "report.html")
            download("CSV", partial(export_bytes, work, "csv"), "results.csv")
            download("JSON", partial(export_bytes, work, "json"), "results.json")
            if not isinstance(work, Comparison):
                download("GraphML for Gephi", partial(export_bytes, work, "graphml"), "results.graphml")
        help_line("This command gives the same results" + (", and so does this page's address." if linked else "."))
        st.code(command, language=None, wrap_lines=True)
        if isinstance(work, LiveCampaign):
            with st.container(horizontal=True):
                for file_name, nodes in (("active.txt", work.active()), ("excluded.txt", work.unseedable())):
                    download(file_name, partial(str.encode, "\n".join(work.graph.labels.of(nodes)) + "\n"), file_name)
