"""The teacher's screen: the votes on a lesson and the results of a puzzle as they arrive, and the reveal."""

from functools import partial
from typing import Any

import streamlit as st

from seedlab.campaigns import simulated_campaign
from seedlab.errors import counted
from ui import network
from ui.lessons.lesson import Lesson
from ui.network.frames import cascade_frame
from ui.state.classroom.activities import Board, Puzzle, Vote
from ui.state.classroom.room import Room
from ui.state.play_page import PlayPage
from ui.state.samples import teaching_graph
from ui.state.workspace import Workspace
from ui.views.classroom.invitation import as_it_arrives, class_button, nickname_switch
from ui.views.play import final_picture, live_arcs_switch, luck_of, luck_sentence, rival_title
from ui.widgets.binding import kept
from ui.widgets.text import help_line, paragraph
from ui.wording import class_results, palette
from ui.wording.markup import escaped


def _elsewhere(room: Room, activity: Vote | Puzzle) -> None:
    if room.activity is not activity:
        st.info("The phones are following another tab of this browser. Reload this one to bring them back.")


def show_votes(room: Room, vote: Vote) -> None:
    """Bars that grow on the projector would steer those who have yet to vote."""
    tally = vote.tally()
    st.html(class_results.vote_bars(vote.options, tally if vote.closed or room.shows_votes else None, vote.answer))
    help_line(f"{sum(tally):,} of {counted(room.size, 'student')} voted." + " The vote is closed." * vote.closed)
    _elsewhere(room, vote)


def vote_switch(room: Room) -> None:
    st.toggle("Show votes as they arrive", **kept(room, "shows_votes"))


def class_vote(room: Room, number: int, lesson: Lesson[Any], trial: object) -> Vote:
    """Puts the lesson's question to the class."""
    board = Board(teaching_graph(lesson.pictured)) if lesson.pictured else None
    vote = room.ask(number, lambda: Vote(lesson.title, lesson.opening, lesson.question(), lesson.options, board))
    paragraph(vote.question if vote.closed else f"<b>Predict.</b> {vote.question}", "" if vote.closed else "sl-lead")
    with st.container(key="votes-closed" if vote.closed else "votes"):
        as_it_arrives(room, partial(show_votes, room, vote))
    if not vote.closed:
        with st.container(horizontal=True):
            st.button("Close the vote and try it", type="primary", on_click=vote.close)
            vote_switch(room)
    elif vote.answer is None and st.button("Reveal the answer", icon=":material/visibility:"):
        with st.spinner("Working it out…"):
            lesson.finish(trial)
            vote.reveal((found := lesson.explain(trial)).answer, found.paragraphs)
        st.rerun()
    return vote


def hand_out_button(room: Room, page: PlayPage) -> None:
    def hand_out() -> None:
        assert page.game
        room.hand_out(Puzzle(page.game.campaign.graph, page.game.campaign.settings))
        page.reveal = False

    st.button("Give it to the class", type="primary", on_click=hand_out)


def _results(room: Room, puzzle: Puzzle) -> None:
    (seeds, playing), rival = puzzle.standing(), puzzle.rival.seed_count if puzzle.rival else None
    if rival:
        unfinished = f" Another {room.size - len(seeds):,} did not finish." * (0 < len(seeds) < room.size)
        paragraph(class_results.against_rival(seeds.values(), rival, puzzle.settings.strategy) + unfinished, "sl-lead")
    else:
        paragraph(f"<b>{len(seeds):,} of {counted(room.size, 'student')} finished</b>, {playing:,} playing.", "sl-lead")
    st.html(class_results.seed_bars(seeds, room.public_nicknames(), rival, puzzle.settings.strategy))
    _elsewhere(room, puzzle)


def _put_away(room: Room, page: PlayPage, puzzle: Puzzle) -> None:
    room.hand_out(None) if puzzle.rival else room.take_back(puzzle)
    page.puzzle = puzzle.settings.realization + 1  # the class knows that one's dice


def class_puzzle(workspace: Workspace, room: Room, puzzle: Puzzle) -> None:
    """Before the reveal the projector shows the bare network: any cascade would give the dice away."""
    graph, settings, page, rival = puzzle.graph, puzzle.settings, workspace.play, puzzle.rival
    title = rival_title(settings)
    room.hand_out(puzzle)
    with st.container(horizontal=True, vertical_alignment="center"):
        where = "The class's puzzle" if rival else "On your phone"
        paragraph(f"<b>{where}:</b> reach η = {settings.eta} nodes with as few seeds as you can.", "sl-lead")
        if rival:
            kept_where = "Its results are kept. Download them behind the class's code."
            st.button("Another puzzle", on_click=_put_away, args=(room, page, puzzle), help=kept_where)
        else:
            if st.button(f"Reveal {title}'s result", type="primary", icon=":material/visibility:"):
                with st.spinner(f"{title} is playing…"):
                    puzzle.reveal(simulated_campaign(graph, settings, 1).finish())
                st.rerun()
            with st.popover("Take it back"):
                st.button("Delete its results", on_click=_put_away, args=(room, page, puzzle))
        class_button(workspace, room)
    if needs := settings.needs_line():
        paragraph(escaped(needs))
    scene = network.hold_board(graph, settings)
    left, right = st.container(key="stage").columns([3, 2], gap="medium")
    with left:
        if rival:
            final_picture(rival, title, palette.colour(settings.strategy), scene, page.reveal)
        else:
            bare = cascade_frame(graph, scene, [], palette.NEUTRAL, "class")
            network.draw(bare, "class", height="max(360px, 100vh - 9rem)", legend={})
    with right, st.container(key="class-results"):
        as_it_arrives(room, partial(_results, room, puzzle))
        with st.container(horizontal=True):
            nickname_switch(room)
            if rival:
                live_arcs_switch(page)
        if rival:
            paragraph(luck_sentence(luck_of(rival), title))
