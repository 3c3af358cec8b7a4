"""Play: seed by hand on a hidden realization, then meet ASTI on the same one. A class can share the puzzle."""

import streamlit as st

import ui
from seedlab.errors import SeedlabError
from ui.session.turns import end_page
from ui.views import play
from ui.views.classroom.invitation import addresses, class_button, class_in_hand
from ui.views.classroom.teacher import class_puzzle, hand_out_button
from ui.widgets.text import show_error

workspace = ui.open_page("Play")
page, game, problem = workspace.play, None, None
try:
    game = page.current_game(workspace.graph)
except SeedlabError as error:
    problem = error
play.publish_puzzle(workspace)
room = class_in_hand(workspace)
if room and room.puzzle:
    class_puzzle(workspace, room, room.puzzle)
    end_page()

with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
    play.puzzle_bar(workspace, game, addresses()[0])
    if room and game:
        hand_out_button(room, page)
    class_button(workspace, room)
if game is None:
    show_error(problem)
elif game.campaign.finished:
    play.ending(page, game)
else:
    play.playing(game)
