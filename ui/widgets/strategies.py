"""Choosing several strategies."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from seedlab.strategies import STRATEGIES
from ui.state.workspace import Workspace
from ui.wording import palette


def strategy_picker(
    workspace: Workspace,
    title: str,
    held: Sequence[str],
    without: Sequence[str] = (),
    *,
    own_first: bool = False,
    **options: Any,
) -> list[str]:
    """`options` hold what binds it. Returns the names."""
    offered = [name for name in workspace.own.offered(workspace.graph, held) if name in held or name not in without]
    if own_first:
        offered.sort(key=STRATEGIES.__contains__)
    return st.multiselect(title, offered, format_func=palette.title, select_all=False, **options)
