"""What the pages share. A page begins with `import ui`, ahead of its other imports from this project.

Each session is a thread, and two that enter a package by different modules at once can deadlock Python's import
locks. So the first visitor loads everything here, and the others wait on this one lock.
"""

import importlib
import pkgutil

from ui.session.shell import open_page

__all__ = ["open_page"]

for _module in pkgutil.walk_packages(__path__, "ui."):
    importlib.import_module(_module.name)
