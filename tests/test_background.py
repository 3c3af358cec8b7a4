import sys
import threading

import pytest

from seedlab import background
from seedlab.campaigns import COMPILING, compiling
from seedlab.settings import Settings
from support import case
from ui.jobs.stepper import Stepper
from ui.widgets.progress import COMPILING_NOTICE, _status

STAGES = background.GRAPH, background.PICTURE, background.ROUND
# It stands in for the compiler. The second process ends its stage only once a file appears.
SLOW_COMPILER = """
import os, sys, time
print("begun", *["graph", "picture"] * (sys.argv[1] == "first"), sep="\\n", flush=True)
while sys.argv[1] == "rest" and not os.path.exists({go!r}):
    time.sleep(0.01)
"""


@pytest.fixture(autouse=True)
def _not_begun(monkeypatch):
    monkeypatch.setattr(background, "_stages", {})


@pytest.mark.slow
def test_the_picture_waits_for_no_strategy_and_a_round_that_waits_says_so(monkeypatch, tmp_path):
    waiting = threading.Event()
    monkeypatch.setattr(background, "_PROGRAM", SLOW_COMPILER.format(go=str(tmp_path / "go")))
    monkeypatch.setattr(COMPILING, "listeners", [waiting.set])
    monkeypatch.setattr(compiling, "_warm", set())
    background.begin_compiling()
    try:
        background.wait_for(background.PICTURE)
        stepper = Stepper.fresh(case("six"), [Settings(3)])
        stepper.move(1)
        assert waiting.wait(60)
        assert (stepper.played, _status(stepper.job)) == (0, COMPILING_NOTICE)
    finally:
        (tmp_path / "go").touch()
    stepper.job.wait(60)
    assert (stepper.played, COMPILING.now) == (1, False)


@pytest.mark.slow
@pytest.mark.parametrize("fault", ["no Python", "it dies at once", "it dies later"])
def test_nobody_waits_for_a_process_that_failed(monkeypatch, tmp_path, fault):
    monkeypatch.setattr(background, "_PROGRAM", "print('begun'); 1 / 0" if fault == "it dies later" else "1 / 0")
    if fault == "no Python":
        monkeypatch.setattr(sys, "executable", str(tmp_path / "absent"))
    background.begin_compiling()
    assert all(background._stages[stage].wait(60) for stage in STAGES)
