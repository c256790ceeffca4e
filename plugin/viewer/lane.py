"""Work off the main thread, of which only the newest request matters."""

from __future__ import annotations

import threading
import traceback
from collections.abc import Callable
from typing import Any

from qgis.core import Qgis, QgsMessageLog
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal, pyqtSlot

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.kernels.threads import Pool

Work = Callable[[Feedback], Any]
Then = Callable[[Any], None]


def log(text: str, level: Any = Qgis.MessageLevel.Info) -> None:
    QgsMessageLog.logMessage(text, "SeisKrig", level, False)


class Lane(QObject):
    """One request runs and one waits. A newer one takes the place of that which waits.

    `then` is called on the main thread, with the result or with a `SeisKrigError`.
    """

    progressed = pyqtSignal(float)
    _finished = pyqtSignal(object, object)

    def __init__(self) -> None:
        super().__init__()
        self._pool = Pool(1)
        self._dropped: threading.Event | None = None  # that of the running request
        self._waiting: tuple[Work, Then] | None = None
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._dropped is not None

    def ask(self, work: Work, then: Then) -> None:
        self._waiting = work, then
        self._advance()

    def drop(self) -> None:
        """Nothing that was asked so far is delivered."""
        self._waiting = None
        if self._dropped:
            self._dropped.set()

    def close(self) -> None:
        self.drop()
        self._pool.shutdown(wait=False)

    def _advance(self) -> None:
        if self._waiting and not self.busy:
            (work, then), self._waiting, self._dropped = self._waiting, None, threading.Event()
            feedback = Feedback(log, log, self.progressed.emit, self._dropped.is_set)
            self._pool.submit(lambda: self._finished.emit(then, _attempt(work, feedback)))

    @pyqtSlot(object, object)
    def _deliver(self, then: Then, result: Any) -> None:
        dropped, self._dropped = self._dropped, None
        try:
            if dropped and not dropped.is_set():
                then(result)
        finally:
            self._advance()


def _attempt(work: Work, feedback: Feedback) -> Any:
    try:
        return work(feedback)
    except SeisKrigError as error:
        return error.with_traceback(None)
    except OSError as error:
        return SeisKrigError(f"{error}. Check that the file is there, and that it can be read.")
    except Exception as error:  # the viewer must not be left waiting, with an old picture
        log(traceback.format_exc(), Qgis.MessageLevel.Critical)
        return SeisKrigError(f"The viewer failed: {error!r}. The message log has the details.")
