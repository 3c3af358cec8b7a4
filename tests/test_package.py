import doctest
import importlib
import os
import re
import subprocess
import sys
import zipfile

import pytest

from support import CASES, ROOT, SAMPLES


@pytest.mark.parametrize("module", ["seedlab.api", "seedlab.settings.eta"])
def test_the_docstrings_examples(module):
    failed, attempted = doctest.testmod(importlib.import_module(module))
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.slow
def test_the_engine_waits_for_the_first_use_of_a_name_and_threads_may_ask_at_once():
    script = """
import contextlib, pickle, pydoc, sys
from concurrent.futures import ThreadPoolExecutor
import seedlab
from seedlab.cli import main
for line in "--help", "run --help", "compare --help", "--version", "run G --eta 3 --bacth 2", "run G --batch x":
    with contextlib.suppress(SystemExit):
        assert main(line.split()) == 2
assert set(seedlab.__all__) <= set(dir(seedlab)) and not hasattr(seedlab, "__wrapped__")
assert "numpy" not in sys.modules
sys.setswitchinterval(1e-4)
with ThreadPoolExecutor(len(seedlab.__all__)) as threads:
    members = list(threads.map(lambda name: getattr(seedlab, name), seedlab.__all__))
from seedlab import *
assert members == [globals()[name] for name in seedlab.__all__] == pickle.loads(pickle.dumps(members))
assert "rng_seed" in pydoc.render_doc("seedlab.run") and seedlab.api.run is run and not hasattr(seedlab, "rnu")
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr


@pytest.mark.slow
def test_nothing_is_compiled_while_a_run_is_timed():
    script = f"""
import seedlab
from numba.core import event
from seedlab.strategies import STRATEGIES
graph = seedlab.load({str(SAMPLES / "karate.txt")!r})
for strategy in set(STRATEGIES) - {{"optimal"}}:
    for model, batch in ("ic", 1), ("lt", 1), ("ic", 3), ("lt", 3):
        campaign = seedlab.start(graph, 25, strategy=strategy, model=model, batch=batch)
        with event.install_recorder("numba:compiler_lock") as recorder:
            campaign.finish()
        assert not recorder.buffer, (strategy, model, batch)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.mark.slow
def test_the_wheel_holds_the_dashboard_and_runs_with_no_writable_cache(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {name.split("/")[0].split("-")[0] for name in wheel.namelist()} == {"seedlab"}
        wheel.extractall(tmp_path / "site")
    for part in (
        "../__init__.pyi",
        "app.py",
        "pages/graph.py",
        "ui/network/view.js",
        "sample_graphs/karate.txt",
        ".streamlit/config.toml",
    ):
        assert (tmp_path / "site" / "seedlab" / "dashboard" / part).exists()
    blocker = tmp_path / "site" / "seedlab" / "kernels" / "__pycache__"
    blocker.write_text("a file where the cache folder would go, which stops root too")
    places = dict.fromkeys(("XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), str(blocker))
    environment = {**os.environ, **places, "PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run(
        [sys.executable, "-m", "seedlab", "info", CASES / "six.csv"], env=environment, capture_output=True, text=True
    )
    assert "6 nodes" in done.stdout
    assert "compiling" in done.stderr


def test_the_manuals_example_runs_and_its_links_lead_somewhere():
    examples = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(encoding="utf-8"), re.DOTALL)
    names = {}
    exec("\n".join(examples), names)
    assert names["live"].shortfall < 20
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
            target = page.parent / file if file else page
            assert target.exists(), (page.name, file)
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE) if anchor else [""]
            assert anchor in [re.sub(r"[^\w -]", "", one).lower().replace(" ", "-") for one in headings], (
                page.name,
                anchor,
            )
