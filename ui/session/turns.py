"""A visitor's messages take turns: one run at a time, in order, and nothing that they entered or were sent is dropped.

`runner.fastReruns = false` does most of it. By default Streamlit starts a new run beside the one that it is stopping,
and the two then change one state. These patches of its private methods close the gaps that remain.
"""

import threading
from typing import Any, NoReturn

from streamlit.runtime.app_session import AppSession, AppSessionState
from streamlit.runtime.scriptrunner import StopException, get_script_run_ctx
from streamlit.runtime.scriptrunner_utils.script_requests import ScriptRequest, ScriptRequests
from streamlit.runtime.state.safe_session_state import SafeSessionState

_RETRY_SECONDS = 0.002
_start_runner = AppSession._create_scriptrunner
_clear_queue = AppSession._clear_queue
_take_entries = SafeSessionState.on_script_will_rerun
_next_request = ScriptRequests.on_scriptrunner_yield
_thread = threading.local()


def _start_after_the_last_run(session: Any, request: Any) -> None:
    """Streamlit would start at once, and ignore the output that a run which has just ended still has on its way."""
    waiting = vars(session).setdefault("_waiting_requests", [])
    waiting.append(request)
    if len(waiting) == 1:
        _hand_over(session, waiting)


def _hand_over(session: Any, waiting: list[Any]) -> None:
    """A session lets go of its runner when the last of that runner's output has arrived."""
    while waiting and session._state != AppSessionState.SHUTDOWN_REQUESTED:
        if session._scriptrunner is None:
            _start_runner(session, waiting.pop(0))
        elif session._scriptrunner.request_rerun(waiting[0]):
            waiting.pop(0)
        else:
            session._event_loop.call_later(_RETRY_SECONDS, _hand_over, session, waiting)
            return


def _take_entries_whole(state: SafeSessionState, *entries: Any, **options: Any) -> None:
    """A callback that the next message cuts short is never called again, since its widget counts as unchanged."""
    _thread.taking_entries = True
    try:
        _take_entries(state, *entries, **options)
    finally:
        _thread.taking_entries = False


def _next_request_after_entries(requests: ScriptRequests) -> ScriptRequest | None:
    return None if getattr(_thread, "taking_entries", False) else _next_request(requests)


def _clear_only_for_a_whole_page(session: AppSession, fragment_ids_this_run: list[str] | None = None) -> None:
    """Dropping a fragment's unsent parts leaves a hole in the last run's page, and the browser stops at a hole."""
    _clear_queue(session, [] if fragment_ids_this_run else None)  # either way, it stops merging new parts into old ones


def end_page() -> NoReturn:
    """In place of `st.stop()`, which drops a message that is waiting, and lets a timer draw a fragment that is gone."""
    context = get_script_run_ctx()
    if context and not context.fragment_ids_this_run:
        context.fragment_storage.clear(new_fragment_ids=context.shared.new_fragment_ids.snapshot())
    raise StopException


def take_turns() -> None:
    for owner, name, patch in (
        (AppSession, "_create_scriptrunner", _start_after_the_last_run),
        (AppSession, "_clear_queue", _clear_only_for_a_whole_page),
        (SafeSessionState, "on_script_will_rerun", _take_entries_whole),
        (ScriptRequests, "on_scriptrunner_yield", _next_request_after_entries),
    ):
        setattr(owner, name, patch)
