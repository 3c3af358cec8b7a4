"""Who is likely to adopt in the coming round, and whom no chain reaches."""

from collections.abc import Iterator
from functools import partial

import streamlit as st

from seedlab.campaigns import Chances, LiveCampaign
from seedlab.plans import Plan
from seedlab.runtime import Monitor
from seedlab.saved import csv_bytes
from ui.state.workspace import Workspace
from ui.views.saving import download
from ui.widgets.progress import follow
from ui.widgets.text import bullets, help_line
from ui.wording.summaries import file_stem


def _as_csv(chances: Chances) -> bytes:
    return csv_bytes(chances.rows())


def who_may_adopt(workspace: Workspace, work: Plan | LiveCampaign) -> None:
    def work_out(monitor: Monitor) -> Iterator[Chances]:
        yield work.next_chances(monitor)

    workspace.chances.ask(work, "Simulating the round", work_out)
    follow(workspace.chances.job, "chances")
    for chances in workspace.chances.results:
        bullets(chances.sentences())
        with st.container(horizontal=True, vertical_alignment="center"):
            download("Download everyone's chance", partial(_as_csv, chances), f"{file_stem(work)}-chances.csv")
            help_line("Of adopting in the coming round, if the people who are named now are approached.")
