"""Where compiled code is kept. Any number of processes may fill the folder at once."""

import hashlib
import os
import pickle
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core import caching, compiler, serialize
from numba.core.runtime import rtsys

from seedlab.runtime.new_files import scratch_file

UNUSED_SECONDS = 7 * 24 * 60 * 60  # after which the folder of another version is removed
_KERNELS = Path(__file__).parent


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


def folder_name(kernels: Path = _KERNELS) -> str:
    """It follows all the source, since a kernel holds copies of what it calls."""
    source = b"".join(path.read_bytes() for path in sorted(kernels.rglob("*.py")))
    return f"kernels-{_digest(source + f'{numba.__version__} {sys.implementation.cache_tag}'.encode())}"


def _homes() -> Iterator[Path]:
    if numba.config.CACHE_DIR:
        yield Path(numba.config.CACHE_DIR)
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


def _writable_folder() -> Path | None:
    name = folder_name()
    for home in _homes():
        with suppress(OSError):
            open_folder(home / name)
            return home.absolute() / name
    return None


FOLDER = _writable_folder()


class KernelCache(caching.FunctionCache):  # type: ignore[misc]
    """A file for each signature. Numba's own index of them gets mixed up when two processes add to it."""

    def __init__(self, function: Callable[..., Any], folder: Path, role: str) -> None:
        self._py_func, self._cache_path, self._role = function, folder, role

    def _path(self, signature: Any, codegen: Any) -> Path:
        function = self._py_func
        key = function.__module__, function.__qualname__, self._role, self._index_key(signature, codegen)
        return self._cache_path / f"{function.__name__}-{_digest(repr(key).encode())}.nbc"

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            stored = pickle.loads(self._path(signature, context.codegen()).read_bytes())
        except (OSError, EOFError, pickle.UnpicklingError):  # absent, or cut short by a power cut
            return None
        rtsys.initialize(context)  # Numba would load its whole compiler here, and SciPy with it
        return compiler.CompileResult._rebuild(context, *stored)

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if not compiled.library.has_dynamic_globals:
            with suppress(OSError), scratch_file(self._cache_path) as draft:  # a full disk only costs time
                draft.write_bytes(serialize.dumps(compiled._reduce()))
                draft.replace(self._path(signature, compiled.codegen))
