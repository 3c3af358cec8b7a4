import os
import subprocess
import sys
import time

import numpy as np
import pytest

from seedlab.kernels import cache_folder, jit


def doubled(number):
    return 2 * number


def test_the_folder_follows_the_source_of_every_kernel(tmp_path):
    (tmp_path / "brief").mkdir()
    names = set()
    for file in ("walks.py", "brief/orders.py"):
        for text in ("one", "other"):
            (tmp_path / file).write_text(text)
            names.add(cache_folder.folder_name(tmp_path))
    assert len(names) == 4


def test_a_new_folder_clears_away_only_our_own_unused_ones(tmp_path):
    unused, used, foreign, new = (
        "kernels-0123456789ab",
        "kernels-ba9876543210",
        "kernels-of-others",
        "kernels-" + "f" * 12,
    )
    long_ago = time.time() - cache_folder.UNUSED_SECONDS - 60
    for name in (unused, used, foreign):
        (tmp_path / name / "inside").mkdir(parents=True)
        os.utime(tmp_path / name, (long_ago, long_ago))
    cache_folder.open_folder(tmp_path / used)
    cache_folder.open_folder(tmp_path / new)
    assert {path.name for path in tmp_path.iterdir()} == {used, foreign, new}


def test_each_signature_is_kept_and_a_damaged_or_lost_file_only_costs_time(tmp_path, monkeypatch):
    monkeypatch.setattr(cache_folder, "FOLDER", tmp_path)

    def loaded():
        kernel = jit.bare_kernel(doubled)
        assert (kernel(2**60 + 1), kernel(np.float32(0.25))) == (2**61 + 2, 0.5)
        return kernel.stats.cache_hits.total()

    assert (loaded(), loaded()) == (0, 2)
    file = next(tmp_path.iterdir())
    file.write_bytes(file.read_bytes()[:500])
    assert (loaded(), loaded()) == (1, 2)
    monkeypatch.setattr(cache_folder, "FOLDER", tmp_path / "removed")
    assert loaded() == 0


def test_a_folder_that_cannot_be_written_serves_if_it_is_complete_for_this_processor(tmp_path, monkeypatch):
    installed, spare = (tmp_path / home / cache_folder.folder_name() for home in ("installed", "spare"))
    installed.mkdir(parents=True)
    open_folder = cache_folder.open_folder

    def read_only(folder):  # root could write whatever the mode
        if folder == installed:
            raise PermissionError
        open_folder(folder)

    monkeypatch.setattr(cache_folder, "open_folder", read_only)
    homes = [installed.parent, spare.parent]
    assert cache_folder.usable_folder(homes) == spare
    (installed / cache_folder.marker()).touch()
    assert cache_folder.usable_folder(homes) == installed
    monkeypatch.setenv("NUMBA_CPU_NAME", "another")
    monkeypatch.setattr(cache_folder, "marker", cache_folder.marker.__wrapped__)
    assert cache_folder.usable_folder(homes) == spare


NEVER_CALLED = """
import importlib, pkgutil
from numba.core.registry import CPUDispatcher
import seedlab.kernels
from seedlab.cli.compile_all import _stages

list(_stages())
found = pkgutil.walk_packages(seedlab.kernels.__path__, "seedlab.kernels.")
modules = [importlib.import_module(one.name) for one in found]
kernels = {one for module in modules for one in vars(module).values() if isinstance(one, CPUDispatcher)}
callees = {name for one in kernels for name in one.py_func.__code__.co_names}
print(len(kernels), *(one.__name__ for one in kernels if not one.signatures and one.__name__ not in callees))
"""


@pytest.mark.slow
def test_compiling_ahead_calls_every_kernel_that_python_may():
    count, *missed = subprocess.check_output([sys.executable, "-c", NEVER_CALLED], text=True).split()
    assert int(count) > 50
    assert missed == []
