"""Learn: six short lessons."""

import streamlit as st

import ui
from ui.lessons import LESSONS
from ui.lessons.lesson import Bench
from ui.session.links import set_link
from ui.session.menu import PAGES
from ui.widgets.binding import kept, shown_as
from ui.widgets.text import paragraph

workspace = ui.open_page("Learn")
numbers = range(1, len(LESSONS) + 1)
page = workspace.learn
number = page.lesson = min(max(page.lesson, 1), len(LESSONS))
lesson = LESSONS[number - 1]
trial = page.trials.setdefault(number, lesson.new_trial())
set_link(workspace, {"lesson": number})
st.segmented_control(
    "Lesson",
    numbers,
    format_func=lambda one: f"{one} · {LESSONS[one - 1].name}",
    required=True,
    label_visibility="collapsed",
    **kept(page, "lesson"),
)

words, stage = st.container(key="lesson").columns([2, 3], gap="medium")
with words:
    paragraph(lesson.title, "sl-title")
    paragraph(lesson.opening, "sl-lead")
    guess = page.guesses.get(number)
    if guess is None:
        paragraph(f"<b>Predict.</b> {lesson.question()}", "sl-lead")
        prediction = shown_as(f"guess-{number}", None, lambda chosen: page.guesses.update({number: chosen}))
        st.radio(
            "Your prediction",
            range(len(lesson.options)),
            index=None,
            format_func=lesson.options.__getitem__,
            label_visibility="collapsed",
            **prediction,
        )
    else:
        paragraph(f"{lesson.question()} You said: <b>{lesson.options[guess]}</b>.", "sl-help")
        paragraph(f"<b>Try it.</b> {lesson.task}", "sl-lead")
    explanation = lesson.show(Bench(trial, st.container(), stage.container(), f"lesson-{number}", guess is not None))

    if explanation:
        with st.container(border=True, key="explanation"):
            verdict = (
                "You were right."
                if guess == explanation.answer
                else f"It turns out: {lesson.options[explanation.answer]}."
            )
            paragraph(f"<b>{verdict}</b>", "sl-lead")
            for text in explanation.paragraphs:
                paragraph(text)
        with st.container(horizontal=True):
            if number < len(LESSONS):
                st.button("Next lesson", type="primary", on_click=setattr, args=(page, "lesson", number + 1))
            elif st.button("Play against ASTI", type="primary"):
                st.switch_page(PAGES["Play"])
            if number == len(LESSONS) and st.button("See the optimum"):
                workspace.compare.view = "optimum"
                st.switch_page(PAGES["Compare"])
            st.button("Start again", type="tertiary", on_click=page.start_again)
