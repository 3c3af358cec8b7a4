"""An uploaded list's rows, with those who count marked, and a picker for the names and the condition."""

from collections.abc import Callable

import streamlit as st

from seedlab.errors import counted
from seedlab.readers import Pick
from ui.state.name_entry import Upload
from ui.widgets.binding import shown_as
from ui.widgets.text import help_line, table
from ui.wording.markup import literal

_UNCHOSEN, _EVERY_ROW = -1, -2
_MOST_COLUMNS = 8


def _picker(upload: Upload, key: str, picked: Callable[[Pick], None]) -> None:
    pick, read = upload.pick, bool(upload.counts)
    titles = dict(enumerate(title[:80] for title in upload.titles))
    names = _UNCHOSEN if pick.names is None else pick.names
    column = pick.column if pick.column is not None else _EVERY_ROW if read else _UNCHOSEN
    values = list(pick.values) if isinstance(pick.values, tuple) else []

    def choose(title: str, choices: dict[int, str], value: int, changed: Callable[[int], Pick]) -> None:
        bound = shown_as(f"{key}-{title}", value, lambda entered: picked(changed(entered)))
        st.selectbox(title, list(choices), format_func=choices.__getitem__, **bound)

    def by_column(at: int) -> Pick:
        return Pick(pick.names, every_row=True) if at < 0 else Pick(pick.names, at)

    with st.container(horizontal=True, gap="xsmall"):
        unnamed = {_UNCHOSEN: "Every column" if read else "Choose"} if pick.names is None else {}
        choose("Names are in", unnamed | titles, names, lambda at: pick._replace(names=at))
        unchosen = {_UNCHOSEN: "Choose"} if column == _UNCHOSEN else {}
        choose("Who counts", unchosen | {_EVERY_ROW: "Every row"} | titles, column, by_column)
        if pick.column is not None:
            st.multiselect(
                "With the value",
                list(dict.fromkeys([*upload.values, *values])),
                format_func=lambda text: text[:80] or "(blank)",
                placeholder="A yes or a date",
                select_all=False,
                **shown_as(f"{key}-values", values, lambda new: picked(pick._replace(values=tuple(new) or None))),
            )


def _rows(upload: Upload) -> list[dict[str, str]]:
    """The columns in use come first, since the fold is narrow."""
    used = [at for at in (upload.pick.names, upload.pick.column) if at is not None]
    shown = list(dict.fromkeys([*used, *range(len(upload.titles))]))[:_MOST_COLUMNS]
    rows = []
    for place, cells in enumerate(upload.rows):
        counts = upload.counts and (upload.pick.names is None or upload.counts[place])
        row = {"Counts": "✓" if counts else ""}
        for at in shown:
            title = upload.titles[at][:40]
            row[title + f" ({at + 1})" * (title in row)] = "".join(cells[at : at + 1])[:40]
        rows.append(row)
    return rows


def list_rows(upload: Upload, key: str, picked: Callable[[Pick], None], *, in_doubt: bool) -> None:
    """It stays open once the user has picked, so that they see what that did."""
    opened = in_doubt or upload.picked
    with st.expander(f"The rows of {literal(upload.file.name[:60])}", expanded=opened):
        _picker(upload, key, picked)
        table(_rows(upload), "sl-compact")
        if upload.size > len(upload.rows):
            help_line(f"These are the first {len(upload.rows)} of {counted(upload.size, 'row')}.")
