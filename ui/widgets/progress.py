"""A job's progress, with its Cancel button."""

import time
from collections.abc import Callable

import streamlit as st

from seedlab.campaigns import COMPILING
from ui.jobs.job import Job, long_jobs
from ui.widgets.text import show_error

COMPILING_NOTICE = "Compiling part of the engine. This happens only once, and takes some seconds."


def _status(job: Job) -> str:
    if job.monitor.cancel.is_set():
        return "Stopping…"
    if COMPILING.now and not (job.progress and job.progress.done):
        return COMPILING_NOTICE
    if not job.progress:
        return f"{job.label}…"
    text = f"{job.label}: {job.progress.done:,} of {job.progress.total:,} {job.progress.unit}"
    left = job.seconds_left() if job.progress.unit == "runs" else None
    if left is None:
        return text
    return f"{text}, about {f'{left / 60:.0f} min' if left > 90 else f'{left + 0.5:.0f} s'} left"


def _pace() -> float:
    """Seconds between looks. A class that watches its progress must leave time for the work."""
    return float(min(0.5 * max(long_jobs(), 1) ** 0.5, 3))


def watch(job: Job | None, show: Callable[[], None], *, eager: bool = False) -> None:
    """Draw `show` again and again while a job runs, and the whole page when it ends."""
    if job is None or not job.running:
        with st.container():  # as a fragment has, or what that drew would linger beside this
            show()
        return

    @st.fragment(run_every=_pace() / (2 if eager else 1))
    def panel() -> None:
        if not job.running:
            st.rerun()
        show()

    panel()


def progress_row(job: Job | None, key: str) -> None:
    """As it stands now, with a Cancel button; or its error."""
    if job and job.running:
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.progress(job.progress.done / max(job.progress.total, 1) if job.progress else 0.0, _status(job))
            st.button("Cancel", key=f"cancel-{key}", on_click=job.cancel)
    elif job and job.error:
        show_error(job.error)


def follow(
    job: Job | None, key: str, redraw_every: float | None = None, so_far: Callable[[], None] = lambda: None
) -> None:
    """Show a job's progress and a Cancel button, or its error. `so_far` draws above them what has arrived."""
    drawn, seen = time.monotonic(), job.progress if job else None

    def show() -> None:
        so_far()
        if job and job.running:
            due = redraw_every is not None and time.monotonic() - drawn > redraw_every * max(long_jobs(), 1)
            if due and job.progress != seen:
                st.rerun()
        progress_row(job, key)

    watch(job, show)
