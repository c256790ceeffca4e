"""Compiling the kernels ahead of the first run, in a process of low priority that a QGIS task watches.

The compiler holds Python's lock and cannot be interrupted. In a thread it would stall QGIS, and hold up its exit.
"""

from __future__ import annotations

import os
import re
import sys
import tempfile
import threading
from collections.abc import Callable
from pathlib import Path

from qgis.core import Qgis, QgsApplication, QgsMessageLog, QgsTask
from qgis.PyQt.QtCore import QLockFile, QThreadPool

from ..core.errors import Cancelled, SeisKrigError
from ..core.kernels.cache_folder import BACKGROUND_LOCK, cache_folder
from ..processing_algorithms.framework.compat import unobtrusive_task_flags
from ..processing_algorithms.framework.dependencies import missing_packages, package_files
from ..processing_algorithms.framework.parameters import tr
from .compile_record import BAD_PACKAGES, DONE, FAILED, STARTED, CompileRecord
from .interpreter import run_python

PROGRAM = ["-m", f"{__name__.rsplit('.', 2)[0]}.jobs.warm_up"]
_STOP_SECONDS = 5


class _Compilation(QgsTask):
    def __init__(self, record: CompileRecord) -> None:
        super().__init__(tr("Preparing SeisKrig for its first run"), unobtrusive_task_flags())
        self.record, self.output, self.failure = record, "", ""
        self.idle = threading.Event()
        self.idle.set()
        paths = [str(Path(__file__).parents[2]), *filter(None, sys.path)]
        self._variables = {
            "PYTHONPATH": os.pathsep.join(os.path.abspath(path) for path in paths),
            "SEISKRIG_CACHE": str(record.path.parents[1].absolute()),
            **dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
        }

    def run(self) -> bool:
        self.idle.clear()
        pool = QThreadPool.globalInstance()
        pool.releaseThread()  # this one only waits, and must not keep a run or the canvas from starting
        try:
            self._watch("")
            with tempfile.TemporaryDirectory(prefix="seiskrig-") as scratch:
                self.output, self.failure = run_python(PROGRAM, self._variables, self._watch, scratch)
        except Cancelled:
            return False
        except (SeisKrigError, OSError) as error:
            self.failure = str(error)
        finally:
            pool.reserveThread()
            self.idle.set()
        return True  # QGIS would notify the user of a failure, which only makes the first run slower

    def _watch(self, output: str) -> None:
        if self.isCanceled():
            raise Cancelled
        for percent in re.findall(r"^(\d+)%", output, re.MULTILINE)[-1:]:
            self.setProgress(int(percent))


class BackgroundCompiler:
    """`check_packages` imports them all, offers what is missing, and calls `start` if nothing is."""

    def __init__(self, check_packages: Callable[[], None]) -> None:
        self._check_packages = check_packages
        self._running: tuple[_Compilation, QLockFile] | None = None

    def resume(self) -> None:
        """At the start of QGIS. The packages are imported only if something is known to be wrong with them."""
        record = _record()
        if None in package_files().values() or (record and record.events[-1:] == [BAD_PACKAGES]):
            self._check_packages()
        else:
            self.start()

    def start(self) -> None:
        """Unless it has been done, has failed, or is being done by this QGIS or another."""
        record = _record()
        if self._running or not (record and record.is_due):
            return
        lock = QLockFile(str(record.path.with_name(BACKGROUND_LOCK)))
        lock.setStaleLockTime(0)  # it is stale only when its QGIS is gone
        if not lock.tryLock(0):
            return
        record.add(STARTED)
        task = _Compilation(record)
        task.taskCompleted.connect(self._finished)
        task.taskTerminated.connect(self._release)
        self._running = task, lock
        QgsApplication.instance().aboutToQuit.connect(self.stop)
        QgsApplication.taskManager().addTask(task)

    def stop(self) -> None:
        """The process has ended when this returns. What it has compiled is kept."""
        if self._running:
            task = self._running[0]
            task.taskCompleted.disconnect(self._finished)
            task.taskTerminated.disconnect(self._release)
            task.cancel()
            task.idle.wait(_STOP_SECONDS)
            self._release()

    def _release(self) -> None:
        if self._running:
            QgsApplication.instance().aboutToQuit.disconnect(self.stop)
            self._running[1].unlock()
            self._running = None

    def _finished(self) -> None:
        if not self._running:
            return
        task = self._running[0]
        outcome = DONE if not task.failure else BAD_PACKAGES if missing_packages() else FAILED
        task.record.add(outcome)
        self._release()
        if outcome == BAD_PACKAGES:
            self._check_packages()
        elif outcome == FAILED:
            text = f"The kernels were not all compiled in the background, so runs will do it: {task.failure}"
            QgsMessageLog.logMessage(f"{text}\n{task.output}", "SeisKrig", Qgis.MessageLevel.Info)


def _record() -> CompileRecord | None:
    """None if there is nowhere to keep kernels."""
    folder = cache_folder()
    try:
        return CompileRecord.of(folder, filter(None, package_files().values())) if folder else None
    except OSError:  # a package in an archive has no file of its own
        return None
