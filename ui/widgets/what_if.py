"""The fold for a comparison whose strategies do not know the world that they play in."""

from collections.abc import Callable

import streamlit as st

from seedlab.settings import SETTINGS
from ui.state.settings_form import SettingsForm
from ui.widgets.binding import shown_as
from ui.widgets.settings import form_widget
from ui.widgets.text import help_line


def what_if(form: SettingsForm, strengths: Callable[[], None], shares: str, choose: Callable[[str], object]) -> None:
    """`strengths` draws the page's own control for the true strength."""
    fold = st.popover("What if", icon=":material/alt_route:", key="what-if", on_change="rerun")
    if fold.open:
        with fold, st.container(width=400, gap="xsmall"):
            strengths()
            form_widget(form, SETTINGS["true_model"])
            bound = shown_as("survey-shares", shares, choose)
            st.text_input(SETTINGS["survey"].title, placeholder="Such as 5%, 20%, 100%", **bound)
            help_line(
                "The strategies see only the ties that interviews of this share of the people would show. Friends and "
                "Random need no survey, and are played beside them."
            )
