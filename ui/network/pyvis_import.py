"""Importing pyvis without IPython, which it wants only for notebooks, and which takes a tenth of the first start."""

import importlib
import sys
import threading
from types import ModuleType
from typing import Any

_lock = threading.Lock()


def network_class() -> Any:
    with _lock:
        stand_in = ModuleType("IPython.display")
        vars(stand_in)["IFrame"] = None
        if "pyvis.network" not in sys.modules:
            sys.modules.setdefault(stand_in.__name__, stand_in)
        try:
            return importlib.import_module("pyvis.network").Network
        finally:
            if sys.modules.get(stand_in.__name__) is stand_in:
                del sys.modules[stand_in.__name__]
