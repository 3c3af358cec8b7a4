"""A job's progress, with its Cancel button."""

import time

import streamlit as st

from ui.jobs.job import Job, long_jobs
from ui.widgets.text import show_error


def _status(job: Job) -> str:
    if job.monitor.cancel.is_set():
        return "Stopping…"
    if not job.progress:
        return f"{job.label}…"
    text = f"{job.label}: {job.progress.done:,} of {job.progress.total:,} {job.progress.unit}"
    left = job.seconds_left() if job.progress.unit == "runs" else None
    if left is None:
        return text
    return f"{text}, about {f'{left / 60:.0f} min' if left > 90 else f'{left + 0.5:.0f} s'} left"


def follow(job: Job | None, key: str, redraw_every: float | None = None) -> None:
    """Show a job's progress and a Cancel button, or its error. The page is drawn again when the job ends."""
    if job is None:
        return
    if not job.running:
        if job.error:
            show_error(job.error)
        return
    drawn, seen = time.monotonic(), job.progress

    crowd = max(long_jobs(), 1)  # or a class watching its progress would leave no time for the work

    @st.fragment(run_every=min(0.5 * crowd**0.5, 3))
    def panel() -> None:
        due = redraw_every is not None and time.monotonic() - drawn > redraw_every * crowd and job.progress != seen
        if due or not job.running:
            st.rerun()
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.progress(job.progress.done / job.progress.total if job.progress else 0.0, _status(job))
            st.button("Cancel", key=f"cancel-{key}", on_click=job.cancel)

    panel()
