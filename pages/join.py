"""Join: a student's page in a class. It is made for a phone, and is in no menu."""

import streamlit as st

import ui  # noqa: F401
from ui.views.classroom import CLASS_STYLE
from ui.views.classroom.student import student_page
from ui.wording.markup import STYLE

st.set_page_config("Class · seedlab")
st.html(f"<style>{STYLE}{CLASS_STYLE}</style>")
student_page()
