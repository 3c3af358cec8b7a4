"""Keeps Streamlit from dropping a click's answer when a fragment's timer fires just as that answer is finished.

A script's thread queues its output for the event loop. If a fragment is asked for after that thread has stopped taking
requests, Streamlit starts a new thread at once, and ignores what the old one still has in the queue. The click has then
been counted, but the page never shows it. On a busy server that does happen in a class of a hundred.
"""

from typing import Any

from streamlit.runtime.app_session import AppSession, AppSessionState

_RETRY_SECONDS = 0.002
_start_runner = AppSession._create_scriptrunner


def start_after_the_last_run(session: Any, request: Any) -> None:
    """A session lets go of its runner when the last of that runner's output has been taken from the queue."""
    if session._state == AppSessionState.SHUTDOWN_REQUESTED:
        return
    if session._scriptrunner is None:
        _start_runner(session, request)
    elif not session._scriptrunner.request_rerun(request):
        session._event_loop.call_later(_RETRY_SECONDS, start_after_the_last_run, session, request)


def keep_late_answers() -> None:
    AppSession._create_scriptrunner = start_after_the_last_run  # type: ignore[assignment, method-assign]
