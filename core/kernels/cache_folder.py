"""Where compiled kernels are kept. QGIS asks at its start, so this imports nothing that is slow to load."""

from __future__ import annotations

import hashlib
import os
import sys
import tempfile
from functools import cache
from pathlib import Path

# This file is in the folder while a process compiles into it in the background.
BACKGROUND_LOCK = "background.lock"


def _user_cache() -> Path:
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or tempfile.gettempdir())
    home = Path(os.path.expanduser("~"))
    if sys.platform == "darwin":
        return home / "Library/Caches"
    return Path(os.environ.get("XDG_CACHE_HOME") or home / ".cache")


@cache
def kernel_sources() -> dict[Path, bytes]:
    root = Path(__file__).parents[2]
    sources = {path: path.read_bytes() for path in sorted([*root.glob("core/**/*.py"), *root.glob("formats/**/*.py")])}
    marks = (b"@kernel", b"@inline", b"numba")
    return {path: text for path, text in sources.items() if any(mark in text for mark in marks)}


@cache
def cache_folder() -> Path | None:
    """Where compiled kernels are kept, or None if that folder cannot be written.

    It lies outside the plugin, which may be read-only. Its name is a digest of every kernel's source
    and of the package's name, because numba records the name and misses edits to callees in other files.
    """
    digest = hashlib.sha256(b"".join([__name__.encode(), *kernel_sources().values()]))
    folder = Path(os.environ.get("SEISKRIG_CACHE") or _user_cache() / "seiskrig") / digest.hexdigest()[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder
