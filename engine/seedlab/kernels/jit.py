"""How kernels are compiled."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeAlias, TypeVar, cast

import numba
import numpy as np
from numba.core.registry import CPUDispatcher

from seedlab.kernels import cache, cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])
Word: TypeAlias = Any  # a uint64 inside a kernel; mixed with a signed integer it would turn into a float
# Casts to unsigned and signed. An unsigned index also spares the check for a negative one.
U: Any = np.uint64
S: Any = np.int64

_OPTIONS = {"nopython": True, "nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


class _Cached(CPUDispatcher):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        super().__init__(function, locals={}, targetoptions=options)
        if cache_folder.FOLDER:
            self._cache = cache.KernelCache(function, cache_folder.FOLDER, type(self).__name__)


class _Callee(_Cached):
    """A kernel as other kernels see it. Unpacking Python's objects, which it can do without, is slow to compile."""

    def get_call_template(self, arguments: Any, keywords: Any) -> Any:
        """Numba would compile it for a counter's first value, and again for the others."""
        inlined = self.targetoptions.get("forceinline")
        constants = (numba.types.IntegerLiteral, numba.types.BooleanLiteral) if inlined else numba.types.IntegerLiteral
        general = [one.literal_type if isinstance(one, constants) else one for one in arguments]
        return super().get_call_template(general, keywords)


class _Kernel(_Cached):
    @cached_property
    def _callee(self) -> _Callee:
        return _Callee(self.py_func, self.targetoptions | {"no_cpython_wrapper": True})

    @property
    def _numba_type_(self) -> Any:
        return self._callee._numba_type_


def _compile(function: Function, **options: Any) -> Function:
    return function if numba.config.DISABLE_JIT else cast(Function, _Kernel(function, _OPTIONS | options))


def kernel(function: Function) -> Function:
    return _compile(function)


def bare_kernel(function: Function) -> Function:
    """A kernel that allocates nothing, and so can do without reference counts in its inner loops."""
    return _compile(function, _nrt=False)


def inlined(function: Function) -> Function:
    """A helper of inner loops. Left to itself, LLVM would call it, copying every array's descriptor."""
    return _compile(function, _nrt=False, forceinline=True)
