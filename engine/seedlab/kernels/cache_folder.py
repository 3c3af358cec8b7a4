"""Where compiled code is kept. It does not import Numba, so a process can tell at once that it has nothing to do."""

import hashlib
import os
import shutil
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from seedlab.runtime.new_files import scratch_file

UNUSED_SECONDS = 7 * 24 * 60 * 60  # after which the folder of another version is removed
_KERNELS = Path(__file__).parent


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


def folder_name(kernels: Path = _KERNELS) -> str:
    """It follows all the source, since a kernel holds copies of what it calls."""
    source = b"".join(path.read_bytes() for path in sorted(kernels.rglob("*.py")))
    numba = version("numba")
    return f"kernels-{digest(source + f'{numba} {sys.implementation.cache_tag}'.encode())}"


def _homes() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen)
    yield _KERNELS / "__pycache__"
    user_cache = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    yield Path(user_cache or os.path.expanduser("~/.cache")) / "seedlab"  # noqa: PTH111 (Path.home may raise)


def open_folder(folder: Path) -> None:
    """Raises OSError if it may not be written. A new one clears away those that nobody has used for a while."""
    if not folder.is_dir():
        folder.mkdir(parents=True, exist_ok=True)
        for other in folder.parent.glob("kernels-" + "[0-9a-f]" * 12):
            with suppress(OSError):
                if time.time() - other.stat().st_mtime > UNUSED_SECONDS:
                    shutil.rmtree(other)
    with scratch_file(folder):  # this also marks it as used
        pass


@cache
def marker() -> str:
    """The name of the file that says that every kernel is there. Numba's code is for one kind of processor."""
    from llvmlite import binding

    name = os.environ.get("NUMBA_CPU_NAME") or binding.get_host_cpu_name()
    features = os.environ.get("NUMBA_CPU_FEATURES")
    with suppress(RuntimeError):  # some systems do not tell
        features = features if features is not None or name == "generic" else binding.get_host_cpu_features().flatten()
    return f"complete-{digest(f'{name} {features}'.encode())}"


def usable_folder(homes: Iterable[Path]) -> Path | None:
    """The first that can be written, or that needs no writing."""
    name = folder_name()
    for folder in (home.absolute() / name for home in homes):
        try:
            open_folder(folder)
            return folder
        except OSError:
            if os.path.exists(folder / marker()):  # noqa: PTH110 (never raises)
                return folder
    return None


FOLDER = usable_folder(_homes())
