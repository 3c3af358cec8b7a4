"""What the pages share. A page begins with `import ui`, ahead of its other imports from this project.

Each session is a thread, and two that enter a package by different modules at once can deadlock Python's import
locks. So the first visitor loads everything here, and the others wait on this one lock.
"""

import importlib
import pkgutil
import time

from streamlit import runtime

from seedlab.background import GRAPH, ROUND, begin_compiling, wait_for
from seedlab.errors import SeedlabError

if runtime.exists():
    begin_compiling()
    SeedlabError.names_flags = True  # the pages leave those out

from seedlab.campaigns import warm_up
from ui.network.pyvis_import import network_class
from ui.network.scene import scene_of
from ui.session.shell import dress_page, open_page, prepare_charts
from ui.state.samples import FIRST_SAMPLE, read_sample

__all__ = ["dress_page", "open_page", "prepare_charts", "prepare_first_page"]

for _module in pkgutil.walk_packages(__path__, "ui."):
    importlib.import_module(_module.name)


def prepare_first_page() -> None:
    """For a server that has no visitor yet. Each step is done again at no cost by the page that needs it."""
    network_class()
    wait_for(GRAPH)
    scene_of(read_sample(FIRST_SAMPLE)[0])
    time.sleep(2)  # the picture comes first
    prepare_charts()
    wait_for(ROUND)
    warm_up("asti")
