"""Experiments: a grid of settings on shared realizations."""

import streamlit as st

import ui
from ui.controls import help_line
from ui.links import publish
from ui.sweeps import scheduler_address
from ui.text import paragraph
from ui.views.experiments import FIELDS, grid_sidebar, sweep_views
from ui.views.results import current_results, has_run, run_button
from ui.views.saving import save_menu

workspace = ui.open_page("Experiments")
with st.container():
    grid = grid_sidebar(workspace)

row = st.container(horizontal=True, vertical_alignment="center")
with row:
    run_button(workspace, "experiments", grid, "Run the sweep")
    if grid:
        paragraph(
            f"{grid.run_count():,} runs at η = {', '.join(map(str, grid.etas))}, "
            f"{'on the cluster' if scheduler_address() else 'on this machine'}."
        )
publish(workspace, FIELDS, run=has_run(workspace, "experiments", grid))

if comparison := current_results(workspace, "experiments", grid):
    with row:
        save_menu(workspace, comparison)
    with st.container(key="results"):
        sweep_views(workspace, comparison)
else:
    help_line(
        "A sweep runs every combination of the settings on the left. It goes on in the background, and results appear "
        "here as they arrive, even if you change page or reload."
    )
