import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=60, database=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("long", settings.get_profile("quick"), derandomize=False, max_examples=600)
settings.load_profile(os.environ.get("SEEDLAB_HYPOTHESIS", "quick"))


@pytest.fixture(scope="session")
def public_data():
    """Other people's graphs, which are not part of the project: a folder with graphs/ and files/ in it."""
    beside = sorted(Path(__file__).resolve().parents[2].glob("*/graphs/nethept.txt"))
    folder = os.environ.get("SEEDLAB_DATA") or (beside and beside[0].parents[1])
    if not folder:
        pytest.skip("the public graphs are absent; set SEEDLAB_DATA to their folder")
    return Path(folder)
