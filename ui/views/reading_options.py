"""Correcting how a file was read, by looking at it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import cycle, zip_longest
from typing import Any

import streamlit as st

from seedlab.errors import SeedlabError, without_flags
from seedlab.readers import DELIMITERS, Mend
from seedlab.settings import READING, ReadOptions
from ui.state.corrections import corrected, with_role
from ui.state.graph_page import Input
from ui.state.workspace import Workspace
from ui.widgets.binding import shown_as
from ui.widgets.text import help_line, paragraph, table
from ui.wording.markup import escaped, literal, name

AUTOMATIC = "Automatic"
_ENCODINGS = ("utf-8", "utf-16", "cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp932", "gb18030", "mac-roman")
_CONSTANT = "The same on every arc"
_SCHEMES = {
    AUTOMATIC: "auto",
    "Weighted cascade (1 / in-degree)": "wc",
    "The file's own": "file",
    "The file's weights, scaled to sum to 1": "scaled",
    "Trivalency (0.1, 0.01 or 0.001)": "trivalency",
}
_ROLES = {
    "source": "First person",
    "target": "Their contact",
    "value": "Tie's value",
    "within": "Ids unique within",
    "attribute": "Other",
    "direction": "Direction",
}
_TABLE_KINDS = {"A list of edges": "edges", "A matrix": "matrix", "Lists of neighbours": "lists"}
_SPLITS = {"Nothing: a cell is one name": "none", "Semicolon": ";", "Comma": ",", "Bar": "|", "Space": " "}


class Corrections:
    """Each control reads the file again with some options changed."""

    def __init__(self, workspace: Workspace, given: Input) -> None:
        self._workspace, self._given = workspace, given
        self._options, self._preview = given.reading.options, given.reading.preview

    def _apply(self, changes: Mapping[str, Any]) -> None:
        try:
            self._workspace.read(self._given, corrected(self._options, changes))
        except SeedlabError as error:
            self._workspace.graph_page.refused = replace(self._given, error=str(error))

    def _bound(self, option: str, value: Any) -> dict[str, Any]:
        return shown_as(option, value, lambda entered: self._apply({option: entered}))

    def _choice(self, option: str, choices: dict[str, Any]) -> None:
        value = getattr(self._options, option)
        choices = choices if value in choices.values() else {**choices, str(value): value}
        current = next(title for title, one in choices.items() if one == value)
        bound = shown_as(option, current, lambda title: self._apply({option: choices[title]}))
        st.selectbox(READING[option].title, list(choices), **bound)

    def mends(self, mends: Sequence[Mend], key: str) -> None:
        with st.container(horizontal=True):
            for place, mend in enumerate(mends):
                st.button(
                    literal(mend.title),
                    key=f"mend-{key}-{place}",
                    type="secondary" if place else "primary",
                    on_click=self._apply,
                    args=(mend.options,),
                )

    def warnings(self, texts: Sequence[str]) -> None:
        for place, text in enumerate(texts):
            show_warning(text)
            if mends := self._given.reading.warnings.get(text):
                self.mends(mends, str(place))

    def direction(self, directed: bool) -> None:
        if not self._preview.first_tie:
            return
        one, other = (literal(label[:30]) for label in self._preview.first_tie)
        titles = f"{one} influences {other}", f"{other} influences {one}", "Both ways"
        st.radio(
            f"The first tie is written as **{one}**, **{other}**. Who influences whom?",
            range(len(titles)),
            format_func=titles.__getitem__,
            horizontal=True,
            **shown_as(
                "direction",
                int(self._options.reverse) if directed else 2,
                lambda way: self._apply({"directed": way < 2, "reverse": way == 1}),
            ),
        )

    def probabilities(self) -> None:
        scheme = self._options.probabilities
        constant = isinstance(scheme, float)
        self._choice("probabilities", {**_SCHEMES, _CONSTANT: scheme if constant else 0.1})
        if constant:
            st.number_input(
                "Probability",
                step=0.01,
                format="%g",
                **shown_as("constant", scheme, lambda value: self._apply({"probabilities": value})),
            )

    def _set_role(self, column: int, role: str) -> None:
        self._apply(with_role(self._preview, column, role))

    def rows(self) -> None:
        preview = self._preview
        columns = list(zip_longest(preview.columns, *preview.rows, fillvalue=""))
        titles = [cells[0] or f"column {at + 1}" for at, cells in enumerate(columns)]
        if not preview.rows:
            return
        paragraph(f"<b>The first rows of</b> {name(self._given.source.name)}")
        if not preview.is_table or not (preview.roles or self._given.error):
            table(
                [{title: text[:80] for title, text in zip_longest(titles, row, fillvalue="")} for row in preview.rows]
            )
            return
        with st.container(horizontal=True, wrap=False, gap="xxsmall", key="columns"):
            for at, (title, cells) in enumerate(zip(titles, columns, strict=True)):
                role = preview.roles.get(at, "attribute")
                with st.container(width=158, gap="xxsmall"):
                    st.selectbox(
                        f"Role of column {at + 1}",
                        [key for key in _ROLES if key != "direction" or key == role],
                        format_func=_ROLES.__getitem__,
                        label_visibility="collapsed",
                        **shown_as(f"role-{at}", role, partial(self._set_role, at)),
                    )
                    lines = "".join(f"<div>{escaped(text[:80])}</div>" for text in cells[1:])
                    st.html(f'<div class="sl-column sl-{role}"><div><b>{escaped(title[:80])}</b></div>{lines}</div>')

    def _missing(self) -> None:
        cells = self._options.missing
        text = ",".join(map(str, cells)) if isinstance(cells, tuple) else cells or ""
        bound = shown_as("missing", text, lambda entered: self._apply({"missing": entered.strip() or None}))
        st.text_input(READING["missing"].title, placeholder="Automatic; or NA,99999; or none", **bound)

    def others(self) -> None:
        preview = self._preview

        def plain(values: Iterable[str]) -> dict[str, Any]:
            return {value: value for value in values}

        offered = {
            "sheet": plain(preview.sheets if len(preview.sheets) > 1 else ()),
            "header": {"Is a header": True, "Is an edge": False} if preview.is_table else {},
            "format": _TABLE_KINDS if preview.is_table else {},
            "weight_column": {} if preview.is_table and preview.roles else plain(preview.fields),
            "split": _SPLITS if preview.is_table else {},
            "delimiter": plain(DELIMITERS if preview.is_table and preview.is_text else ()),
            "encoding": plain(_ENCODINGS if preview.is_text else ()),
        }
        with st.expander("Header, sheet, missing values and encoding", expanded=self._given.error is not None):
            places = cycle(st.columns(2))
            for option, choices in offered.items():
                if choices:
                    with next(places):
                        self._choice(option, {AUTOMATIC: None, **choices})
            if preview.is_table:
                with next(places):
                    self._missing()
            st.checkbox(READING["all_ties"].title, **self._bound("all_ties", self._options.all_ties))
            help_line(READING["all_ties"].help)
        if self._options != ReadOptions():
            st.button("Undo all corrections", on_click=self._workspace.read, args=(self._given, ReadOptions()))


def show_warning(text: str) -> None:
    st.warning(literal(without_flags(text)), icon=":material/warning:")
