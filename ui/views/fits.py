"""A fit on the page: its verdict, its estimates, its check, and whether it is in use."""

import streamlit as st

from seedlab.errors import without_flags
from seedlab.learning import NO_PROOF, Fit
from seedlab.reports import CHECK_CAPTION
from seedlab.settings import short_title
from ui import charts
from ui.state.workspace import Workspace
from ui.views.reading_options import show_warning
from ui.views.saving import save_menu
from ui.widgets.text import bullets, help_line, paragraph, table
from ui.wording import tables
from ui.wording.markup import escaped, name


def fit_in_use(workspace: Workspace) -> None:
    """Beside the loaded graph, since the fit may have been made on another."""
    if not (fit := workspace.fit):
        return
    kept = workspace.kept_fit  # it may be other work that was made with the fit, and named after another graph
    source = f" of {name(kept.cover.title)}" if kept and kept.work == fit else " of a past campaign"
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        paragraph(f"The fit{source} is in use for this graph, and for any that you load.", "sl-verdict")
        st.button("Stop using the fit", key="stop-using-fit", on_click=workspace.use_fit, args=(None,))
    if unlike := fit.unlike(workspace.graph):
        show_warning(unlike)


def show_fit(workspace: Workspace, fit: Fit, title: str) -> None:
    if fit.past:
        where = name(title) if title else "a past campaign"
        paragraph(f"Fitted under {short_title(fit.model)} on {where}, with {fit.past.people:,} people:")
        paragraph(f"<b>{escaped(fit.verdict)}</b>", "sl-lead")
    figures, drawn = st.columns(2) if fit.check else (st.container(), None)
    with figures:
        table(tables.fit(fit), "sl-whole sl-compact")
    if fit.check and drawn:
        with drawn:
            charts.show(charts.predicted_against_real(fit.check), "check")
    bullets(without_flags(line) for line in fit.findings() if line != fit.verdict)
    help_line(f"{CHECK_CAPTION * bool(fit.check)} Each range holds nine times in ten under the model. {NO_PROOF}")
    with st.container(horizontal=True, vertical_alignment="center"):
        if workspace.fit != fit:
            st.button("Use this fit", type="primary", on_click=workspace.use_fit, args=(fit,))
        save_menu(workspace, fit, title=title)
