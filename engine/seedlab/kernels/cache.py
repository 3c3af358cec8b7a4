"""Compiled code in files. Any number of processes may fill the folder at once."""

import pickle
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from numba.core import caching, compiler, serialize
from numba.core.runtime import rtsys

from seedlab.kernels.cache_folder import digest
from seedlab.runtime.new_files import scratch_file


class KernelCache(caching.FunctionCache):  # type: ignore[misc]
    """A file for each signature. Numba's own index of them gets mixed up when two processes add to it."""

    def __init__(self, function: Callable[..., Any], folder: Path, role: str) -> None:
        self._py_func, self._cache_path, self._role = function, folder, role

    def _path(self, signature: Any, codegen: Any) -> Path:
        function = self._py_func
        key = function.__module__, function.__qualname__, self._role, self._index_key(signature, codegen)
        return self._cache_path / f"{function.__name__}-{digest(repr(key).encode())}.nbc"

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
