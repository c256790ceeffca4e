"""``python -m seiskrig.jobs.warm_up`` compiles the kernels at a low priority, and prints its progress."""

from __future__ import annotations

import ctypes
import os
import sys
import tempfile
from pathlib import Path

from ...core.kernels.threads import Pool
from ..packages import unusable_packages

_IDLE_PRIORITY_CLASS = 0x40


def _give_way() -> None:
    if sys.platform == "win32":
        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.SetPriorityClass(this_process, _IDLE_PRIORITY_CLASS)
    else:
        os.nice(19)


def _compile() -> None:
    if unusable := unusable_packages():
        sys.exit(f"Python packages are missing or broken: {unusable}")
    from .small_runs import RUNS, SmallField

    with tempfile.TemporaryDirectory(dir=".") as folder:
        field = SmallField(Path(folder).absolute())
        for done, run in enumerate(RUNS, 1):
            run(field)
            print(f"{100 * done // len(RUNS)}%", flush=True)  # with QGIS gone, this fails and ends the process


if __name__ == "__main__":
    _give_way()
    with Pool(1) as pool:  # the compiler needs its large stack
        pool.submit(_compile).result()
