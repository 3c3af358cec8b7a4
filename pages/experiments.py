"""Experiments: a grid of settings on shared realizations."""

import streamlit as st

import ui
from ui.jobs.sweep import scheduler_address
from ui.session.links import publish
from ui.state.experiments_page import FIXED
from ui.state.settings_form import eta_text
from ui.views.experiments import grid_sidebar, set_up_the_paper, sweep_views, sweep_what_if
from ui.views.results import current_results, has_run, run_button
from ui.views.saving import save_menu
from ui.views.sweep_preview import sweep_preview
from ui.widgets.text import paragraph

workspace = ui.open_page("Experiments")
page = workspace.experiments
with st.container():
    grid = grid_sidebar(workspace)

row = st.container(horizontal=True, vertical_alignment="center")
with row:
    run_button(workspace, page, grid, "Run the sweep")
    if grid:
        paragraph(
            f"{grid.run_count():,} runs at η = {', '.join(map(eta_text, grid['eta'])) or 'as many as possible'}, "
            f"{'on the cluster' if scheduler_address() else 'on this machine'}."
        )
    sweep_what_if(workspace)
    st.button("Set up the paper's experiment", on_click=set_up_the_paper, args=(workspace,))
publish(workspace, [*FIXED, "rounds"], page, run=has_run(workspace, page, grid))

if comparison := current_results(workspace, page, grid):
    with row:
        save_menu(workspace, comparison)
    with st.container(key="results"):
        sweep_views(workspace, comparison)
else:
    sweep_preview(grid)
