"""Starting a comparison, following it, and saying when its results are not those of the settings on screen."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from seedlab.errors import counted
from seedlab.experiments import MEASURE_TITLES, Comparison, Grid, Series, brief_remarks, differences, rankings
from seedlab.saved import Cover
from seedlab.settings import SETTINGS, Setting
from ui import charts
from ui.jobs.sweep import Sweep
from ui.state.own_list import can_run
from ui.state.step_page import uses_people
from ui.state.sweep_page import SweepPage
from ui.state.workspace import Workspace
from ui.views.guessed import guess_and_weaker, guess_line
from ui.views.saving import warn_if_unwritten
from ui.widgets.binding import shown_as
from ui.widgets.progress import follow
from ui.widgets.settings import ELSEWHERE
from ui.widgets.text import bullets, paragraph
from ui.wording import palette
from ui.wording.markup import escaped, literal

_MOST_RUNS_FROM_A_LINK = 5_000  # a larger sweep waits for a click


def _start(workspace: Workspace, page: SweepPage, grid: Grid) -> None:
    if page.sweep and not _is_current(page.sweep, workspace, grid):
        page.drop_sweep()
    if page.sweep is None:
        cover = Cover(page=workspace.page, view=workspace.view)
        page.sweep = Sweep.held(workspace.store.new(Comparison(workspace.graph, grid), cover))
        page.sweep.kept.store()  # at once, or the browser would not learn of it in time for a restart
    page.sweep.start()


def _is_current(sweep: Sweep, workspace: Workspace, grid: Grid | None) -> bool:
    comparison, graph = sweep.comparison, workspace.graph
    same_people = comparison.graph.attributes == graph.attributes or not any(map(uses_people, comparison.cells))
    return comparison.grid == grid and comparison.graph.fingerprint == graph.fingerprint and same_people


def has_run(workspace: Workspace, page: SweepPage, grid: Grid | None) -> bool:
    return page.sweep is not None and _is_current(page.sweep, workspace, grid)


def run_button(workspace: Workspace, page: SweepPage, grid: Grid | None, label: str) -> None:
    if page.sweep and page.sweep.kept.deleted:
        page.drop_sweep()
    asked, workspace.arrival.run = workspace.arrival.run, False
    functions = [palette.title(one) for one in (grid["strategy"] if grid else ()) if not can_run(one)]
    if asked and grid and not functions and grid.run_count() <= _MOST_RUNS_FROM_A_LINK:
        _start(workspace, page, grid)
    current = page.sweep if has_run(workspace, page, grid) else None
    if current and current.comparison.finished and current.comparison.missing() and not current.running:
        label = "Continue"
    idle = grid is not None and not (current and (current.running or not current.comparison.missing()))
    ready = idle and not functions
    st.button(label, type="primary", key="run", disabled=not ready, on_click=_start, args=(workspace, page, grid))
    if idle and functions:
        paragraph(f"<b>To run this, take out {escaped(', '.join(functions))}.</b> A saved file holds no Python code.")


def describe_grid(comparison: Comparison) -> str:
    def listed(setting: Setting) -> str:
        if setting.name == "strategy":
            return ", ".join(map(palette.title, comparison.grid["strategy"]))
        choices = setting.choices
        return ", ".join(choices[value][0] if choices else str(value) for value in comparison.grid[setting.name])

    parts = [
        f"{SETTINGS[name].title}: {listed(SETTINGS[name])}"
        for name, values in comparison.grid.values.items()
        if name not in ELSEWHERE or values != (SETTINGS[name].default,)
    ]
    return "; ".join([comparison.graph.name, *parts, counted(comparison.grid.realizations, "realization")])


def current_results(workspace: Workspace, page: SweepPage, grid: Grid | None) -> Comparison | None:
    """Shows the progress, and says plainly when the results are partial or belong to other settings."""
    sweep = page.sweep
    if sweep is None:
        return None
    comparison, running = sweep.comparison, sweep.running
    with st.container():
        follow(sweep.job, "sweep", redraw_every=2)
        if running and not sweep.running:
            st.rerun()
        warn_if_unwritten(sweep.kept)
        if not _is_current(sweep, workspace, grid):
            st.warning(f"**Out of date.** They are for other settings or people: {literal(describe_grid(comparison))}.")
            st.html("<style>.st-key-results { opacity: 0.45; }</style>")
        elif not running and comparison.missing():
            st.info(f"Stopped after {len(comparison.finished):,} of {len(comparison.cells):,} runs.")
    return comparison if comparison.finished else None


def pick(page: SweepPage, field: str, options: Sequence[Any], title: Callable[[Any], str]) -> Any:
    chosen = getattr(page, field) if getattr(page, field) in options else options[0]
    if len(options) > 1:
        label, bound = field.replace("_", " ").capitalize(), shown_as(field, chosen, partial(setattr, page, field))
        st.segmented_control(label, options, format_func=title, required=True, label_visibility="collapsed", **bound)
    return chosen


def in_one_world(page: SweepPage, series: Sequence[Series]) -> list[Series]:
    believed, worlds = series[0].outcomes[0].settings.strength, sorted({one.true_strength for one in series})
    if len(worlds) > 1 and page.world_shown not in worlds:
        page.world_shown = believed
    world = pick(
        page, "world_shown", worlds, lambda one: f"True strength {one:g}" + ", as believed" * (one == believed)
    )
    return [one for one in series if one.true_strength == world]


def show_verdicts(page: SweepPage, series: Sequence[Series]) -> None:
    """A verdict that is watched as it forms is likelier to mislead, so it waits for the last run."""
    waiting = page.sweep is not None and page.sweep.running
    told = ["The verdicts come when the runs are finished."] if waiting else [one.told() for one in differences(series)]
    bullets([*told, *brief_remarks(series)])


def show_rankings(series: Sequence[Series]) -> None:
    """Whether the verdict survives, if several true strengths were played."""
    found = rankings(series)
    for ranking in found:
        opening, _, rest = ranking.verdict.partition(". ")
        where = f"η = {ranking.eta:,}: " if len(found) > 1 else ""
        paragraph(f"<b>{where}{escaped(opening)}.</b> {escaped(rest)}", "sl-verdict")


def seeds_and_rounds(series: Sequence[Series], places: Sequence[DeltaGenerator]) -> None:
    for place, measure in zip(places, (series[0].measure, "rounds"), strict=True):
        with place:
            charts.show(charts.distribution(series, measure, MEASURE_TITLES[measure]), f"distribution-{measure}")


def if_guessed(workspace: Workspace, page: SweepPage, comparison: Comparison) -> None:
    if cautions := comparison.cautions():
        bullets(cautions)
    if page.sweep and (page.sweep.running or comparison.missing()) and not comparison.cells[0].learned:
        guess_line(comparison.graph, comparison.cells[0])
    else:
        guess_and_weaker(workspace, comparison)
