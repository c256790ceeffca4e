"""Telling the user which packages are missing, and installing them on a click."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from html import escape
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsMessageLog, QgsTask
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QPushButton

from ..core.errors import SeisKrigError
from ..core.feedback import Feedback
from ..processing_algorithms.framework.dependencies import missing_packages
from ..processing_algorithms.framework.parameters import tr
from . import installer

_TITLE = "SeisKrig"
_Level = Qgis.MessageLevel


def _log(text: str) -> None:
    QgsMessageLog.logMessage(text, _TITLE, _Level.Info)


class _Installation(QgsTask):
    def __init__(self, names: Sequence[str]) -> None:
        super().__init__(tr("Installing Python packages"))
        self.names, self.failure = names, ""

    def run(self) -> bool:
        try:
            installer.install(
                self.names, Feedback(_log, _log, lambda share: self.setProgress(100 * share), self.isCanceled)
            )
        except (SeisKrigError, OSError) as error:
            self.failure = str(error)
        return not self.failure


class PackagePrompt:
    """Shows one message at a time in QGIS's message bar. `on_ready` is called when a check finds nothing missing."""

    def __init__(self, bar: Any, on_ready: Callable[[], None] = lambda: None) -> None:
        self._bar, self._on_ready = bar, on_ready
        self._message: Any = None
        self._task: _Installation | None = None

    def check(self, quiet: bool = False) -> None:
        """Offer to install what is missing. Unless `quiet`, also say if nothing is."""
        if self._task:
            return
        missing = missing_packages()
        for name, reason in missing.items():
            _log(f"{name}: {reason}")
        if missing:
            text = tr("Python packages are missing or broken: {}.")
            self._show(text.format(", ".join(missing)), _Level.Warning, tr("Install into my profile"))
            return
        if not quiet:
            self._show(tr("Ready. Start with Plugins > SeisKrig > Create demo field."), _Level.Success)
        self._on_ready()

    def close(self) -> None:
        if self._task:
            self._task.taskCompleted.disconnect(self._finished)
            self._task.taskTerminated.disconnect(self._finished)
            self._task.cancel()
        self._clear()

    def _install(self) -> None:
        self._task = _Installation(list(missing_packages()))
        self._task.taskCompleted.connect(self._finished)
        self._task.taskTerminated.connect(self._finished)
        self._show(tr("Downloading {}. This can take a few minutes.").format(", ".join(self._task.names)), _Level.Info)
        QgsApplication.taskManager().addTask(self._task)

    def _finished(self) -> None:
        task, self._task = self._task, None
        if task is None:
            return
        installer.forget(task.names)
        if task.failure or task.isCanceled():
            self._show(task.failure or tr("The installation was cancelled."), _Level.Critical, tr("Try again"))
        elif "code signature" in " ".join((missing := missing_packages()).values()):
            text = tr("macOS does not let this QGIS load packages from pip. Use a QGIS from conda-forge or MacPorts.")
            self._show(text, _Level.Critical)
        elif missing:
            self._show(tr("The packages are installed. Restart QGIS to use them."), _Level.Warning)
        else:
            self.check()

    def _show(self, text: str, level: Any, button: str = "") -> None:
        self._clear()
        self._message = self._bar.createMessage(_TITLE, escape(text, quote=False))
        if button:
            widget = QPushButton(button)
            widget.clicked.connect(self._install)
            self._message.layout().addWidget(widget)
        self._bar.pushWidget(self._message, level, 15 if level == _Level.Success else 0)

    def _clear(self) -> None:
        if self._message is not None and not sip.isdeleted(self._message):
            self._bar.popWidget(self._message)
        self._message = None
