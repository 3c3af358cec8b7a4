"""The dial for all probabilities, behind one button that says how it stands."""

from collections.abc import Callable

import streamlit as st

from seedlab.diffusion import guess_sentence, strength_for, wins_over
from seedlab.errors import SeedlabError
from seedlab.graph import Graph
from seedlab.settings import SETTINGS, WINS_OVER
from ui.widgets.binding import shown_as
from ui.widgets.text import help_line, show_error


def strength_control(
    graph: Graph,
    model: str,
    strength: float,
    choose: Callable[[float], object],
    more: Callable[[], None],
    title: str = "Strength",
) -> None:
    """`more` draws what the page adds below it."""
    dial = st.popover(title, icon=":material/tune:", key="strength", on_change="rerun")
    if not dial.open:
        return

    def by_people(others: float) -> None:
        try:
            choose(strength_for(graph, model, others))
        except SeedlabError as error:
            st.session_state["strength-fault"] = str(error)

    setting = SETTINGS["strength"]
    with dial, st.container(width=400, gap="xsmall", key="fold-strength"):
        st.number_input(setting.title, step=setting.step, format="%g", **shown_as("strength-value", strength, choose))
        help_line(setting.help)
        bound = shown_as("strength-people", float(f"{wins_over(graph, model, strength):.3g}"), by_people)
        st.number_input("Or: others that a typical adopter wins over", step=WINS_OVER.step, format="%g", **bound)
        if fault := st.session_state.pop("strength-fault", None):
            show_error(fault)
        help_line(guess_sentence(graph, model) or "At 1, the probabilities are those in the file.")
        more()
