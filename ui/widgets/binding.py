"""Widgets whose values live in the visitor's state, where a change of page cannot reset them.

With each click a browser sends every widget's value as it knows it. After the server has changed one, a quick click
brings the old value back, and Streamlit takes that for the user's wish. So a widget gets a new key when the server
changes its value, and a value counts only if it differs from what was last known under its own key.
"""

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass
from typing import Any

import streamlit as st

_EDITIONS = 16  # Streamlit never forgets a key, so they come round again


@dataclass(slots=True)
class _Edition:
    number: int
    value: Any


def edited(key: str, value: Any, changed: Callable[[Any, Any], object]) -> dict[str, Any]:
    """For a widget whose default is `value`. `changed` gets what the user saw in it, and what they made of that."""
    if st.session_state.get("greeted"):
        key += "-resumed"  # after a reload, the values of the widgets drawn first must not pass for the user's
    editions = st.session_state.setdefault("widget-editions", {})
    edition = editions.setdefault(key, _Edition(0, copy(value)))
    if edition.value != value:
        edition = editions[key] = _Edition((edition.number + 1) % _EDITIONS, copy(value))
    key = f"{key}-edition-{edition.number}"

    def on_change() -> None:
        seen, entered = edition.value, st.session_state[key]
        if entered != seen:
            edition.value = copy(entered)
            changed(seen, entered)

    return {"key": key, "on_change": on_change}


def shown_as(key: str, value: Any, changed: Callable[[Any], object]) -> dict[str, Any]:
    """A widget's arguments: it shows `value`, and hands what the user enters to `changed`."""
    bound = edited(key, value, lambda _, entered: changed(entered))
    st.session_state[bound["key"]] = value
    return bound


def kept(state: object, field: str, key: str = "") -> dict[str, Any]:
    """A widget's arguments, for a field of a page's state. `key` tells two states of one type apart."""
    key = f"{key or type(state).__name__}-{field}"
    return shown_as(key, getattr(state, field), lambda value: setattr(state, field, value))
