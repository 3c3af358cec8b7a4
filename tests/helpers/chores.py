"""Work for the tests of `run_each`. Workers import it by name. `home` is the id of the calling process."""

import os
import time
from pathlib import Path

from seedlab.errors import SettingsError
from seedlab.runtime.memory_budget import Account


def square(home, item, threads, monitor):
    print("what a run prints must not get among the messages")
    time.sleep(0.002)
    return item * item, os.getpid(), threads


def refuse_zero(home, item, threads, monitor):
    if item == 0:
        raise SettingsError(f"Refused in {os.getpid()}.")
    return item


def die_away_from_home(home, item, threads, monitor):
    if os.getpid() != home:
        os._exit(1)
    return item


def hold(home, megabytes, threads, monitor):
    Account(0, "Ask for less.").hold(megabytes * 2**20)
    return os.getpid()


def never_end(note, item, threads, monitor):
    """A worker leaves its id in the note, and does not look at its monitor."""
    home, path = note
    if os.getpid() != home:
        Path(path + ".new").write_text(str(os.getpid()))
        Path(path + ".new").replace(path)
    while True:
        time.sleep(0.01)
        if os.getpid() == home:
            monitor.check()


def wait_for_cancel_at_home(home, item, threads, monitor):
    time.sleep(0.01)
    if os.getpid() == home:
        monitor.cancel.wait(60)
        monitor.check()
    return item
