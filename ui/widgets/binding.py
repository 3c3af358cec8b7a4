"""Widgets whose values live in the visitor's state, where a change of page cannot reset them."""

from collections.abc import Callable
from typing import Any

import streamlit as st


def shown_as(key: str, value: Any, changed: Callable[[Any], object]) -> dict[str, Any]:
    """A widget's arguments: it shows `value`, and hands what the user enters to `changed`."""
    if st.session_state.get("greeted"):
        key += "-resumed"  # after a reload, the values of the widgets drawn first must not pass for the user's
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: changed(st.session_state[key])}


def kept(state: object, field: str, key: str = "") -> dict[str, Any]:
    """A widget's arguments, for a field of a page's state. `key` tells two states of one type apart."""
    key = f"{key or type(state).__name__}-{field}"
    return shown_as(key, getattr(state, field), lambda value: setattr(state, field, value))
