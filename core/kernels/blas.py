"""Keeping OpenBLAS from starting threads of its own inside ours, where they only spin and wait for each other.

It is reached through the modules of numpy and scipy that link to it, which is tested on Linux only. Where that
fails, as it should on Windows or with another BLAS, nothing changes.
"""

from __future__ import annotations

import ctypes
import importlib
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from itertools import product
from typing import Any

_LINKED = ("numpy.linalg._umath_linalg", "scipy.linalg._fblas")
_COUNTING = threading.Lock()
_users = 0
_before: list[int] = []


@cache
def _controls() -> list[list[Any]]:
    """What gets and what sets the number of threads. In wheels, numpy and scipy each have a renamed copy."""
    found = []
    for name, prefix, suffix in product(_LINKED, ("", "scipy_"), ("", "64_")):
        with suppress(ImportError, OSError, AttributeError):
            library = ctypes.CDLL(importlib.import_module(name).__file__)
            found.append([getattr(library, f"{prefix}openblas_{verb}_num_threads{suffix}") for verb in ("get", "set")])
    return found


def blas_threads() -> list[int]:
    return [get() for get, _ in _controls()]


def _set_threads(counts: list[int]) -> None:
    for (_, put), count in zip(_controls(), counts):
        put(count)


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """The setting is the whole process's. The last of the blocks that overlap puts it back."""
    global _users, _before
    with _COUNTING:
        if not _users:
            _before = blas_threads()
            _set_threads([1] * len(_before))
        _users += 1
    try:
        yield
    finally:
        with _COUNTING:
            _users -= 1
            if not _users:
                _set_threads(_before)
