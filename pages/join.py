"""Join: a student's page in a class. It is made for a phone, and is in no menu."""

import streamlit as st

import ui
from ui.views.classroom import CLASS_STYLE
from ui.views.classroom.student import student_page

ui.dress_page("Class")
st.html(f"<style>{CLASS_STYLE}</style>")
student_page()
