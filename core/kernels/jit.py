"""Compilation of kernels, and their cache on disk."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numba.core.compiler_lock import global_compiler_lock

from .cache_folder import BACKGROUND_LOCK, cache_folder
from .kernel_cache import ForgivingCache

Function = TypeVar("Function", bound=Callable[..., Any])
# Casts inside kernels. To the type checker they are Python's numbers; numba compiles them to machine types.
# An unsigned index spares numba's test for a negative one.
f32 = cast(Callable[[Any], float], np.float32)
i32 = cast(Callable[[Any], int], np.int32)
unsigned = cast(Callable[[Any], int], np.uint64)

# Kernels are serial and release the GIL. numba's own threads are not used: its default threading layer
# aborts the process when two Processing tasks enter it at once. Fast-math stays off, as NaN is data.
_OPTIONS = {"nogil": True, "error_model": "numpy"}


def kernel(function: Function) -> Function:
    """Compile a function on its first call, and keep the machine code for later starts."""
    compiled = numba.njit(**_OPTIONS)(function)
    if folder := cache_folder():
        with suppress(RuntimeError):  # numba finds no place for this file's kernels
            compiled._cache = ForgivingCache(function, folder)
    return cast(Function, compiled)


def inline(function: Function) -> Function:
    """Mark a helper of kernels that is too small and too hot to be worth a call. It must not allocate.

    numba's runtime is off in it. Otherwise each call counts references to its arrays with atomic operations,
    which cost several times what these helpers do.
    """
    return cast(Function, numba.njit(forceinline=True, _nrt=False, **_OPTIONS)(function))


def is_compiling() -> bool:
    """Whether another thread is in the compiler, which cannot be interrupted."""
    free = global_compiler_lock._lock.acquire(blocking=False)
    if free:
        global_compiler_lock._lock.release()
    return not free


def _explanation() -> str:
    folder, wait = cache_folder(), "Compiling SeisKrig's kernels, which takes up to a minute."
    if folder is None:
        return f"{wait} They cannot be kept: set SEISKRIG_CACHE to a folder that you can write to."
    if (folder / BACKGROUND_LOCK).exists():
        return f"{wait} The background task has not finished them, so this run compiles those that it lacks."
    return f"{wait} They are kept for later runs."


class _FirstCompile(event.Listener):
    def __init__(self, say: Callable[[str], None]) -> None:
        self._say: Callable[[str], None] | None = say

    def on_start(self, compiled: Any) -> None:
        if self._say and compiled.data["dispatcher"].py_func.__module__.startswith(__name__.partition(".")[0] + "."):
            say, self._say = self._say, None
            say(_explanation())

    def on_end(self, compiled: Any) -> None:
        """Only the start of a compilation is announced."""


@contextmanager
def announce_compilation(say: Callable[[str], None]) -> Iterator[None]:
    """Explain the wait, once, if a kernel has to be compiled inside the block."""
    with event.install_listener("numba:compile", _FirstCompile(say)):
        yield
