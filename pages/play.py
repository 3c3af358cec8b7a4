"""Play: seed by hand on a hidden realization, then meet ASTI on the same one."""

import ui
from ui.links import set_link
from ui.views import play

workspace = ui.open_page("Play")
game = play.current_game(workspace)
set_link(workspace, {field: workspace.form[field] for field in play.FIELDS})
play.puzzle_bar(workspace, game)
if game.campaign.finished:
    play.ending(workspace, game)
else:
    play.playing(game)
