import sys
import threading

import numpy as np
import pytest

import seedlab
from seedlab import background
from seedlab.campaigns import COMPILING, compiling
from seedlab.graph import lay_out
from seedlab.settings import Settings
from support import case
from ui.jobs.stepper import Stepper
from ui.network.parts import parts_of
from ui.state.samples import FIRST_SAMPLE, read_sample
from ui.widgets.progress import COMPILING_NOTICE, _status

# It stands in for the compiler, and ends its second stage only once a file appears.
SLOW_COMPILER = """
import os, time
print("graph", flush=True)
while not os.path.exists({go!r}):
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
        background.wait_for(background.GRAPH)
        stepper = Stepper.fresh(case("six"), [Settings(3)])
        stepper.move(1)
        assert waiting.wait(60)
        assert (stepper.played, _status(stepper.job)) == (0, COMPILING_NOTICE)
    finally:
        (tmp_path / "go").touch()
    stepper.job.wait(60)
    assert (stepper.played, COMPILING.now) == (1, False)


@pytest.mark.slow
@pytest.mark.parametrize("fault", ["no Python", "it dies"])
def test_nobody_waits_for_a_process_that_failed(monkeypatch, tmp_path, fault):
    monkeypatch.setattr(background, "_PROGRAM", "1 / 0")
    if fault == "no Python":
        monkeypatch.setattr(sys, "executable", str(tmp_path / "absent"))
    background.begin_compiling()
    assert all(background._stages[stage].wait(60) for stage in (background.GRAPH, background.ROUND))


def test_the_stored_layout_suits_the_first_sample(tmp_path):
    graph = read_sample(FIRST_SAMPLE)[0]

    def arc_length(points):
        return np.linalg.norm(points[graph.sources()] - points[graph.targets], axis=1).mean() / points.std()

    seedlab.save(seedlab.start(graph, 5), tmp_path / "run.seedlab")
    assert np.array_equal(seedlab.reopen(tmp_path / "run.seedlab").graph.positions, graph.positions)
    assert not parts_of(graph)
    assert graph.positions.shape == (graph.node_count, 2)
    assert arc_length(graph.positions) == pytest.approx(arc_length(lay_out(graph.placed(None))), rel=0.2)
