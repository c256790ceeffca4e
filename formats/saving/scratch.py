"""The hidden folder in which a run writes its drafts, and clearing those of runs that were killed."""

from __future__ import annotations

import re
import secrets
import shutil
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import IO

_PREFIX, _SUFFIX = ".seiskrig-", ".part"
_LOOSE_DRAFT = re.compile(r"\..+\.[0-9a-f]{8}\.part(\.\w+)?")  # as version 0.1.0 leaves them
# Where no lock tells whether the run is alive, its age must.
_ABANDONED_SECONDS = 24 * 3600


class Scratch:
    """A folder beside the outputs, so that moving them is one step. The run holds a lock in it while it lives."""

    def __init__(self, parent: Path) -> None:
        _clear_abandoned(parent)
        self.folder = parent / f"{_PREFIX}{secrets.token_hex(4)}{_SUFFIX}"
        self.folder.mkdir()
        self._lock = (self.folder / "lock").open("wb", buffering=0)
        self._count = 0
        if _take(self._lock):
            with suppress(OSError):
                self._lock.write(b"1")

    def room(self, private: bool) -> Path:
        """A new folder for one output's files."""
        self._count += 1
        (room := self.folder / str(self._count)).mkdir(0o700 if private else 0o777)
        return room

    def keep(self, name: str) -> Path:
        """Where a file that is being replaced waits, until all the outputs are in place."""
        (self.folder / "old").mkdir(0o700, exist_ok=True)
        return self.folder / "old" / name

    def close(self, clear: bool) -> None:
        """A folder that is not cleared is left for good."""
        self._lock.close()
        if clear:
            shutil.rmtree(self.folder, ignore_errors=True)
        else:
            with suppress(OSError):
                (self.folder / "rescue").mkdir()


def _take(lock: IO[bytes]) -> bool:
    """The system frees the lock when its process ends, however that happens."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        return False
    return True


def _clear_abandoned(parent: Path) -> None:
    for path in parent.glob(f".*{_SUFFIX}*"):
        with suppress(OSError):
            old = time.time() - path.stat().st_mtime > _ABANDONED_SECONDS
            if _LOOSE_DRAFT.fullmatch(path.name) and old:
                path.unlink()
            elif path.name.startswith(_PREFIX) and path.is_dir() and _is_abandoned(path / "lock", old):
                for kept in (path / "old").glob("*"):
                    if not (parent / kept.name).exists():
                        kept.rename(parent / kept.name)
                shutil.rmtree(path)


def _is_abandoned(lock: Path, old: bool) -> bool:
    if lock.with_name("rescue").exists():
        return False
    if not (lock.is_file() and lock.stat().st_size):
        return old
    with lock.open("r+b") as file:
        return _take(file)
