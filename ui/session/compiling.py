"""Telling a visitor that their page is waiting for the compiler."""

import threading
import time

import streamlit as st
from streamlit.runtime.scriptrunner import add_script_run_ctx, get_script_run_ctx

from seedlab.campaigns import COMPILING
from ui.widgets.progress import COMPILING_NOTICE

_PATIENCE, _SHOWN_SECONDS = 0.3, 10
_told: dict[str, float] = {}  # until when each session need not be told again


def _show(session: str) -> None:
    if COMPILING.now:
        _told[session] = time.monotonic() + _SHOWN_SECONDS
        st.toast(COMPILING_NOTICE, icon="spinner", duration="long")


def tell_visitor() -> None:
    """From another thread: on the script's own, Streamlit could stop the script here, in the middle of a change."""
    context = get_script_run_ctx(suppress_warning=True)
    if context and time.monotonic() > _told.get(context.session_id, 0):
        _told[context.session_id] = time.monotonic() + _PATIENCE
        add_script_run_ctx(threading.Timer(_PATIENCE, _show, (context.session_id,)), context).start()
