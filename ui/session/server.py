"""Run as a script, this is the `streamlit` command with two changes.

It sends no request to the internet, and it prepares the first page while the browser loads Streamlit's scripts.
"""

import gc
import importlib
import threading
import time

from seedlab.background import begin_compiling


def stay_offline() -> None:
    """Streamlit asks a web service for this machine's address: for its banner, and on meeting an unknown origin."""
    from streamlit import net_util

    vars(net_util)["get_external_ip"] = lambda: None


def _get_ready() -> None:
    from streamlit import runtime

    try:
        while not runtime.exists() or runtime.get_instance().state is runtime.RuntimeState.INITIAL:
            time.sleep(0.02)  # the browser cannot begin until the server listens
        ui = importlib.import_module("ui")
    finally:
        gc.freeze()  # the modules are there for good, so no collection need look at them
        gc.enable()
    ui.prepare_first_page()


if __name__ == "__main__":
    gc.disable()
    begin_compiling()
    from streamlit.web.cli import main

    stay_offline()
    threading.Thread(target=_get_ready, name="getting ready", daemon=True).start()
    main(prog_name="streamlit")
