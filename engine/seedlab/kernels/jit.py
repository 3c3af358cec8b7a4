"""How kernels are compiled, and where the compiled code is kept."""

import hashlib
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeAlias, TypeVar, cast

import numba
import numpy as np

from seedlab.runtime.new_files import scratch_file

Function = TypeVar("Function", bound=Callable[..., Any])
Word: TypeAlias = Any  # a uint64 inside a kernel; mixed with a signed integer it would turn into a float
# Casts to unsigned and signed. An unsigned index also spares the check for a negative one.
U: Any = np.uint64
S: Any = np.int64


def _cache_homes() -> Iterator[Path]:
    if numba.config.CACHE_DIR:
        yield Path(numba.config.CACHE_DIR)
    yield Path(__file__).parent / "__pycache__"
    user_cache = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    yield Path(user_cache or os.path.expanduser("~/.cache")) / "seedlab"  # noqa: PTH111 (Path.home may raise)


def _cache_folder() -> str | None:
    """A writable folder named after all the kernels' source, or None.

    Numba notices a change to a kernel's own file only, and would keep stale copies of what it inlined.
    """
    source = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    for home in _cache_homes():
        folder = home / f"kernels-{hashlib.sha256(source).hexdigest()[:12]}"
        try:
            folder.mkdir(parents=True, exist_ok=True)
            with scratch_file(folder):
                return str(folder)
        except OSError:
            continue
    return None


CACHE_FOLDER = _cache_folder()


def _compile(function: Function, **options: Any) -> Function:
    dispatcher = numba.njit(nogil=True, error_model="numpy", **options)(function)
    if CACHE_FOLDER and not numba.config.DISABLE_JIT:
        others_folder, numba.config.CACHE_DIR = numba.config.CACHE_DIR, CACHE_FOLDER
        try:
            dispatcher.enable_caching()
        finally:
            numba.config.CACHE_DIR = others_folder
    return cast(Function, dispatcher)


def kernel(function: Function) -> Function:
    return _compile(function)


def bare_kernel(function: Function) -> Function:
    """A kernel that allocates nothing, and so can do without reference counts in its inner loops."""
    return _compile(function, _nrt=False)


def inlined(function: Function) -> Function:
    """A helper of inner loops. Left to itself, LLVM would call it, copying every array's descriptor."""
    return _compile(function, _nrt=False, forceinline=True)
