"""Learn: short lessons, alone or with a class."""

import streamlit as st

import ui
from ui.lessons import LESSONS
from ui.lessons.lesson import Bench
from ui.session.links import set_link
from ui.session.menu import PAGES
from ui.views.classroom.invitation import class_button, class_in_hand
from ui.views.classroom.teacher import class_vote
from ui.widgets.binding import kept, shown_as
from ui.widgets.text import paragraph

workspace = ui.open_page("Learn")
numbers = range(1, len(LESSONS) + 1)
page = workspace.learn
number = page.lesson = min(max(page.lesson, 1), len(LESSONS))
lesson = LESSONS[number - 1]
trial = page.trials.setdefault(number, lesson.new_trial())
set_link(workspace, {"lesson": number})
room = class_in_hand(workspace)
with st.container(horizontal=True, horizontal_alignment="distribute"):
    st.segmented_control(
        "Lesson",
        numbers,
        format_func=lambda one: f"{one} · {LESSONS[one - 1].name}",
        required=True,
        label_visibility="collapsed",
        **kept(page, "lesson"),
    )
    class_button(workspace, room)


def start_again() -> None:
    page.start_again()
    if room:
        room.vote_again(number)


words, stage = st.container(key="lesson").columns([2, 3], gap="medium")
with words:
    paragraph(lesson.title, "sl-title")
    guess = None if room else page.guesses.get(number)
    opening = st.empty()
    vote = class_vote(room, number, lesson, trial) if room else None
    unlocked, revealed = vote.closed if vote else guess is not None, bool(vote and vote.answer is not None)
    if revealed and trial == lesson.new_trial():  # after a restart
        lesson.finish(trial)
    if not unlocked:  # a teacher's rehearsal must not give the answer away
        trial = page.trials[number] = lesson.new_trial()
    if not revealed:  # then the explanation needs the room
        with opening:
            paragraph(lesson.opening, "sl-lead")
    if guess is not None:
        paragraph(f"{lesson.question()} You said: <b>{lesson.options[guess]}</b>.", "sl-help")
    elif not vote:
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
    if unlocked and not revealed:
        paragraph(f"<b>Try it.</b> {lesson.task}", "sl-lead")
    tried = lesson.show(Bench(trial, st.container(), stage.container(), f"lesson-{number}", unlocked))

    if revealed if vote else tried and unlocked:
        explanation = lesson.explain(trial)
        with st.container(border=True, key="explanation"):
            right = guess == explanation.answer
            verdict = "You were right." if right else f"It turns out: {lesson.options[explanation.answer]}."
            paragraph(f"<b>{verdict}</b>", "sl-lead")
            for text in explanation.paragraphs:
                paragraph(text)
        with st.container(horizontal=True):
            if number < len(LESSONS):
                st.button("Next lesson", type="primary", on_click=setattr, args=(page, "lesson", number + 1))
            elif st.button("Play against ASTI", type="primary"):
                st.switch_page(PAGES["Play"])
            if lesson.leads_to_optimum and st.button("See the optimum"):
                workspace.compare.view = "optimum"
                st.switch_page(PAGES["Compare"])
            st.button("Vote again" if vote else "Start again", type="tertiary", on_click=start_again)
