"""Starting a comparison, following it, and saying when its results are not those of the settings on screen."""

from collections.abc import Sequence

import streamlit as st

from seedlab.experiments.comparison import Comparison
from seedlab.experiments.grid import Grid
from ui import palette
from ui.jobs import follow
from ui.sweeps import Sweep
from ui.text import literal
from ui.workspace import Workspace

_MOST_RUNS_FROM_A_LINK = 5_000  # a larger sweep waits for a click


def _start(workspace: Workspace, slot: str, grid: Grid) -> None:
    sweep = workspace.sweeps.get(slot)
    if sweep and not _is_current(sweep, workspace, grid):
        sweep.stop()
        sweep = None
    sweep = workspace.sweeps[slot] = sweep or Sweep(Comparison(workspace.graph, grid))
    sweep.start()


def _is_current(sweep: Sweep, workspace: Workspace, grid: Grid | None) -> bool:
    return sweep.comparison.grid == grid and sweep.comparison.graph.fingerprint == workspace.graph.fingerprint


def has_run(workspace: Workspace, slot: str, grid: Grid | None) -> bool:
    return slot in workspace.sweeps and _is_current(workspace.sweeps[slot], workspace, grid)


def run_button(workspace: Workspace, slot: str, grid: Grid | None, label: str) -> None:
    if workspace.wishes.pop("run", None) and grid and grid.run_count() <= _MOST_RUNS_FROM_A_LINK:
        _start(workspace, slot, grid)
    sweep = workspace.sweeps.get(slot)
    current = sweep if sweep and _is_current(sweep, workspace, grid) else None
    if current and current.comparison.finished and current.comparison.missing() and not current.running:
        label = "Continue"
    idle = grid is not None and not (current and (current.running or not current.comparison.missing()))
    st.button(
        label, type="primary", key=f"run-{slot}", disabled=not idle, on_click=_start, args=(workspace, slot, grid)
    )


def describe_grid(comparison: Comparison) -> str:
    grid = comparison.grid

    def listed(values: Sequence[object]) -> str:
        return ", ".join(str(value) for value in values)

    return (
        f"{comparison.graph.name}; {listed([palette.title(name) for name in grid.strategies])}; η = "
        f"{listed(grid.etas)}; {listed(grid.models).upper()}; ε = {listed(grid.epsilons)}; batch "
        f"{listed(grid.batches)}; {grid.realizations:,} realizations; random seed {grid.rng_seed}"
    )


def current_results(workspace: Workspace, slot: str, grid: Grid | None) -> Comparison | None:
    """Shows the progress, and says plainly when the results are partial or belong to other settings."""
    sweep = workspace.sweeps.get(slot)
    if sweep is None:
        return None
    comparison, running = sweep.comparison, sweep.running
    with st.container():
        follow(sweep.job, slot, redraw_every=2)
        if running and not sweep.running:
            st.rerun()
        if not _is_current(sweep, workspace, grid):
            st.warning(f"**Out of date.** These results are for other settings: {literal(describe_grid(comparison))}.")
            st.html("<style>.st-key-results { opacity: 0.45; }</style>")
        elif not running and comparison.missing():
            st.info(f"Stopped after {len(comparison.finished):,} of {len(comparison.cells):,} runs.")
    return comparison if comparison.finished else None
