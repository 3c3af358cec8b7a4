"""Play: seed by hand on a hidden realization, then meet ASTI on the same one."""

import ui
from ui.session.links import set_link
from ui.state.linked import values_of
from ui.views import play

workspace = ui.open_page("Play")
page = workspace.play
game = page.current_game()
set_link(workspace, values_of(page))
play.puzzle_bar(page, game)
if game.campaign.finished:
    play.ending(page, game)
else:
    play.playing(game)
