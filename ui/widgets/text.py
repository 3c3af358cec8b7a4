"""Text on a page. Users' text goes in only through `ui.wording.markup`."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import streamlit as st

from seedlab.errors import without_flags
from ui.wording.markup import escaped, list_markup, literal, table_markup


def show_error(error: object) -> None:
    st.error(literal(without_flags(str(error))), icon=":material/error:")


def paragraph(markup: str, style: str = "") -> None:
    """`markup` is HTML: users' text goes in through `name` or `escaped`."""
    st.html(f'<p class="sl-text {style}">{markup}</p>')


def bullets(lines: Iterable[str]) -> None:
    st.html(list_markup(lines))


def table(rows: Sequence[dict[str, Any]], style: str = "") -> None:
    if rows:
        st.html(table_markup(rows, style))


class Tile(NamedTuple):
    title: str
    value: str
    below: str = ""


def tiles(shown: Iterable[Tile]) -> None:
    cells = ("<div><span>{}</span><b>{}</b><span>{}&nbsp;</span></div>".format(*map(escaped, one)) for one in shown)
    st.html(f'<div class="sl-tiles">{"".join(cells)}</div>')


def help_line(text: str) -> None:
    paragraph(escaped(text), "sl-help")
