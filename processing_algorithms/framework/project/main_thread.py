"""Layers belong to QGIS's main thread, but a model in the background calls its algorithms from another."""

from __future__ import annotations

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any, TypeVar

from qgis.core import QgsProcessingContext
from qgis.PyQt.QtCore import QCoreApplication, QObject, Qt, QThread, pyqtSignal, pyqtSlot

Result = TypeVar("Result")
# A script may block the main thread until the run ends. It then touches no layer, and must not be waited for.
PATIENCE_SECONDS = 5.0


class _Messenger(QObject):
    sent = pyqtSignal(object)

    @pyqtSlot(object)
    def deliver(self, call: Callable[[], None]) -> None:
        call()


_MESSENGERS: list[_Messenger] = []
_STARTING = threading.Lock()


def is_main_thread() -> bool:
    application = QCoreApplication.instance()
    return application is None or QThread.currentThread() == application.thread()


def post(call: Callable[[], Result]) -> Future[Result]:
    """Have the main thread make a call when it is next idle, unless the future is cancelled before."""
    future: Future[Result] = Future()

    def run() -> None:
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(call())
            except BaseException as error:
                future.set_exception(error)

    with _STARTING:
        if not _MESSENGERS:
            _MESSENGERS.append(messenger := _Messenger())
            messenger.moveToThread(QCoreApplication.instance().thread())
            messenger.sent.connect(messenger.deliver, Qt.ConnectionType.QueuedConnection)
    _MESSENGERS[0].sent.emit(run)
    return future


def _has_layers(context: QgsProcessingContext) -> bool:
    return context.project() is not None and context.project().count() > 0


def change_layers(context: QgsProcessingContext, change: Callable[[], object]) -> None:
    """Only ever on the main thread. If that is blocked, the change waits for it and the run goes on."""
    if is_main_thread():
        change()
    elif _has_layers(context):
        future = post(change)
        if wait([future], PATIENCE_SECONDS).done or future.running():
            future.result()


def read_layers(context: QgsProcessingContext, read: Callable[[], Result]) -> Result:
    """On the main thread, which is lent the context, since QGIS keeps there the layers that it opens."""
    if is_main_thread() or not _has_layers(context):
        return read()
    own, main = QThread.currentThread(), QCoreApplication.instance().thread()
    lent = context.thread() == own
    arrived, answer = threading.Event(), threading.Event()

    def there() -> Any:
        arrived.set()
        answer.wait()
        try:
            return read()
        finally:
            if lent:
                context.pushToThread(own)

    future = post(there)
    if not arrived.wait(PATIENCE_SECONDS) and future.cancel():
        return read()
    try:
        if lent:
            context.pushToThread(main)
    finally:
        answer.set()
    return future.result()
