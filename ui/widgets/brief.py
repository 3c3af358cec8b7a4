"""The brief, behind one button: a deadline, a budget, costs, refusals, an audience and groups."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeAlias

import streamlit as st

from seedlab.diffusion import MOST_GROUPS
from seedlab.graph import Graph
from seedlab.settings import BRIEF, SETTINGS
from ui.widgets.binding import shown_as
from ui.widgets.text import help_line

Choose: TypeAlias = Callable[[dict[str, Any]], None]
_SAME_FOR_ALL = "The same for everyone"
_NO_PEOPLE = "Costs, an audience and groups come from a table of people. Add one on the Graph page."


class BriefControl:
    """`values` has each of the brief's settings, and `choose` is given those that the user changes."""

    def __init__(self, graph: Graph, values: Mapping[str, Any], choose: Choose) -> None:
        self._graph, self._values, self._choose = graph, values, choose

    def _set(self, name: str, value: Any) -> None:
        also = {"each_group": False} if name == "group" and value is None else {}
        self._choose({name: value, **also})

    def _bound(self, name: str, value: Any) -> dict[str, Any]:
        return shown_as(f"brief-{name}", value, partial(self._set, name))

    def _number(self, name: str, hint: str) -> None:
        setting = SETTINGS[name]
        style = "%g" if setting.kind is float else None
        bound = self._bound(name, self._values[name])
        st.number_input(
            setting.title,
            value=None,
            step=setting.kind(setting.step),
            format=style,
            placeholder=hint,
            help=setting.help,
            **bound,
        )

    def _budget(self) -> None:
        """As text, since a field for numbers drops the comma of 99,50."""
        value = self._values["budget"]
        text = f"{value:.15g}" if isinstance(value, float) else value or ""
        bound = shown_as("brief-budget", text, lambda entered: self._set("budget", entered.strip() or None))
        st.text_input(SETTINGS["budget"].title, placeholder="No limit", **bound)

    def _select(self, name: str, options: list[str], chosen: Any, hint: str, changed: Callable[[Any], None]) -> None:
        options = list(dict.fromkeys([*options, *filter(None, [chosen])]))
        bound = shown_as(f"brief-{name}-column", chosen, changed)
        st.selectbox(SETTINGS[name].title, options, None, placeholder=hint, disabled=not options, **bound)

    def _column(self, name: str, hint: str) -> None:
        self._select(name, list(self._graph.attributes), self._values[name], hint, partial(self._set, name))

    def _accept(self) -> None:
        value = self._values["accept"]
        try:
            chance = float(value)
        except (TypeError, ValueError):
            chance = None
        options, shown = [_SAME_FOR_ALL, *self._graph.attributes], value if chance is None else _SAME_FOR_ALL
        self._select(
            "accept",
            options,
            shown,
            "As learned" if self._values["learned"] else "Everyone says yes",
            lambda new: self._set("accept", 0.5 if new == _SAME_FOR_ALL else new),
        )
        if chance is not None:
            st.number_input("That chance, from 0 to 1", step=0.05, format="%g", **self._bound("accept", chance))

    def _outside(self) -> None:
        self._number("outside", "As learned" if self._values["learned"] else "Nobody")

    def _audience(self) -> None:
        attributes = self._graph.attributes
        column, _, listed = (self._values["audience"] or "").partition("=")

        def commonest(column: str) -> list[str]:
            return (
                [text for text, _ in attributes.counts(column).most_common(MOST_GROUPS)] if column in attributes else []
            )

        def narrow(column: str | None, values: list[str]) -> None:
            self._set("audience", f"{column}={','.join(values)}" if column and values else None)

        self._select(
            "audience", list(attributes), column or None, "Everyone counts", lambda new: narrow(new, commonest(new)[:1])
        )
        if column:
            options = commonest(column)
            chosen = [listed] if listed in options else listed.split(",")
            bound = shown_as("brief-audience-values", chosen, partial(narrow, column))
            st.multiselect("Only these count", list(dict.fromkeys([*options, *chosen])), select_all=False, **bound)

    def _limits(self, deadline: Callable[[], None] | None, timed: bool) -> None:
        deadline() if deadline else self._number("rounds", "No deadline")
        if timed:
            self._number("confidence", "")
        self._budget()
        if self._values["budget"] and self._values["eta"]:
            help_line("Leave the target blank to reach as many as possible.")

    def _groups(self) -> None:
        self._audience()
        self._column("group", "No groups")
        if self._values["group"]:
            st.checkbox("Meet the target in each", **self._bound("each_group", self._values["each_group"]))

    def main_fields(self, deadline: Callable[[], None]) -> None:
        """For a page whose sidebar is the brief. Those that need a table of people wait for one."""
        self._limits(deadline, timed=False)
        if self._graph.attributes or self._values["cost"]:
            self._column("cost", "1 for each person")
        self._accept()

    def other_fields(self, timed: bool) -> None:
        fold = st.popover("Groups and more", icon=":material/checklist:", key="brief", on_change="rerun")
        if fold.open:
            with fold, st.container(width=400, gap="xsmall", key="fold-brief"):
                self._groups()
                self._outside()
                if timed:
                    self._number("confidence", "")
                if not self._graph.attributes:
                    help_line(_NO_PEOPLE)

    def _fields(self, deadline: Callable[[], None] | None) -> None:
        left, right = st.columns(2)
        with left:
            self._limits(deadline, bool(deadline or self._values["rounds"]))
            self._column("cost", "1 for each person")
        with right:
            self._accept()
            self._outside()
            self._groups()
        if not self._graph.attributes:
            help_line(_NO_PEOPLE)
        if any(self._values[name] != SETTINGS[name].default for name in BRIEF):
            st.button(
                "Clear the brief", on_click=self._choose, args=({name: SETTINGS[name].default for name in BRIEF},)
            )

    def show(self, deadline: Callable[[], None] | None = None) -> None:
        """`deadline` draws a page's own control for it."""
        fold = st.popover("Brief", icon=":material/checklist:", key="brief", on_change="rerun")
        if fold.open:
            with fold, st.container(width=480, gap="xsmall", key="fold-brief"):
                help_line("What the real campaign must live with. All of it is optional.")
                self._fields(deadline)
