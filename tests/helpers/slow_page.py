"""A page that is slow in the places where two quick messages can collide."""

import runpy
import time
from pathlib import Path
from types import SimpleNamespace

import streamlit as st
from streamlit import runtime


@st.cache_resource
def begin():
    turns = runpy.run_path(Path(__file__).parents[2] / "ui/session/turns.py")  # without loading all of `ui`
    turns["take_turns"]()
    return SimpleNamespace(end_page=turns["end_page"], running=0, most=0, saved=[])


def take_name():
    time.sleep(0.3)
    seen.name = st.session_state["name"]


@st.fragment
def part():
    st.button("In the part")


seen = begin()
st.text_input("Name", key="name", on_change=take_name)
st.button("Save", on_click=lambda: seen.saved.append(getattr(seen, "name", "nothing")))
if st.toggle("Slow"):
    seen.running += 1
    seen.most = max(seen.most, seen.running)
    time.sleep(0.3)
    seen.running -= 1
if st.toggle("Short"):
    time.sleep(0.3)
    st.text("saved nothing")
    seen.end_page()
with st.container():
    busy = st.toggle("Busy")
    if busy:  # nothing leaves the server until this run has ended and the next has begun
        time.sleep(0.3)
        runtime.get_instance()._get_async_objs().eventloop.call_soon_threadsafe(time.sleep, 0.3)
    part()
    if busy:
        st.text("below the part")
st.text(f"saved {seen.saved}, {seen.most} at once")
