"""What came of compiling the kernels in the background, remembered from one start of QGIS to the next."""

from __future__ import annotations

import hashlib
import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..core.kernels.cache_folder import kernel_sources

STARTED, DONE, FAILED, BAD_PACKAGES = "started", "done", "failed", "bad-packages"
MOST_STARTS = 3


@dataclass(frozen=True)
class CompileRecord:
    """A file of events, one on a line. It lies among the kernels, and is deleted with them."""

    path: Path

    @classmethod
    def of(cls, folder: Path, package_files: Iterable[str]) -> CompileRecord:
        """numba compiles anew when a source file is moved or touched, so the record is then a new one too."""
        files = [(str(path), os.stat(path).st_mtime) for path in (*kernel_sources(), *map(Path, package_files))]
        return cls(folder / f"background-{hashlib.sha256(repr((sys.version, files)).encode()).hexdigest()[:16]}.txt")

    @property
    def events(self) -> list[str]:
        try:
            return self.path.read_text("ascii", "replace").split()
        except OSError:
            return []

    @property
    def is_due(self) -> bool:
        """A compilation that was cut short is resumed, but not for ever."""
        events = self.events
        return DONE not in events and FAILED not in events and events.count(STARTED) < MOST_STARTS

    def add(self, event: str) -> None:
        with suppress(OSError), self.path.open("a", encoding="ascii") as file:
            file.write(f"{event}\n")
