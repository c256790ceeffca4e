"""numba's cache of one kernel, made so that no trouble with its files can stop a run."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile

_DIGEST_BYTES = 32


class _CheckedFiles(IndexDataCacheFile):
    """Damaged machine code would load, and crash QGIS. So each file ends in a digest, which numba does not read."""

    def save(self, key: Any, data: Any) -> None:
        """numba takes the first free number for a file, so two processes could give one file to two signatures."""
        name = self._data_name(int(hashlib.sha256(repr(key).encode()).hexdigest()[:10], 16))
        self._save_data(name, data)
        self._save_index({**self._load_index(), key: name})

    def _dump(self, item: Any) -> bytes:
        data = super()._dump(item)
        return bytes(data + hashlib.sha256(data).digest())

    def _load_data(self, name: str) -> Any:
        data = Path(self._data_path(name)).read_bytes()
        whole = hashlib.sha256(data[:-_DIGEST_BYTES]).digest() == data[-_DIGEST_BYTES:]
        return super()._load_data(name) if whole else None

    def _load_index(self) -> Any:
        try:
            return super()._load_index()
        except Exception:  # damage raises any kind
            return {}


class ForgivingCache(FunctionCache):
    """What cannot be loaded is compiled again, and what cannot be saved is used all the same."""

    def __init__(self, function: Callable[..., Any], folder: Path) -> None:
        # numba reads this setting here. Other plugins share it, so it is put back.
        shared, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            super().__init__(function)
        finally:
            numba.config.CACHE_DIR = shared
        self._cache_file.__class__ = _CheckedFiles

    def load_overload(self, signature: Any, context: Any) -> Any:
        with suppress(Exception):
            return super().load_overload(signature, context)
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        with suppress(OSError):
            super().save_overload(signature, result)
