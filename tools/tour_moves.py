"""What the desktop tour is made of: waiting, looking, and using menus and dialogs."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QTextEdit, QWidget
from qgis.utils import iface

Steps = Iterator[Callable[[], object]]
FOLDER, DEMO = Path(os.environ.get("TOUR_FOLDER", "")), Path(os.environ.get("TOUR_HOME", "")) / "demo"
STARTED = time.monotonic()
MENU = ("demo", "study", "slices", "cube", "viewer", "models")  # by place, since the tour runs in any language


def expect(holds: object, what: str) -> None:
    if not holds:
        raise RuntimeError(f"Not so: {what}")
    os.write(1, f"{time.monotonic() - STARTED:4.0f} s  {what}\n".encode())


def pause(seconds: float = 1.0) -> Callable[[], bool]:
    end = time.monotonic() + seconds
    return lambda: time.monotonic() > end and not iface.mapCanvas().isDrawing()


def picture(name: str, widget: QWidget | None = None) -> Steps:
    yield pause(0.5)
    for message in iface.messageBar().items():
        if message.title() != "SeisKrig":
            iface.messageBar().popWidget(message)
    yield pause()
    (widget or iface.mainWindow()).grab().save(str(FOLDER / f"{name}.png"))


def layer(name: str) -> Any:
    return QgsProject.instance().mapLayersByName(name)[0]


def choose(entry: str) -> None:
    (menu,) = (action.menu() for action in iface.pluginMenu().actions() if action.text() == "SeisKrig")
    QTimer.singleShot(0, menu.actions()[MENU.index(entry)].trigger)  # a dialog returns only when it is closed


def open_dialog(algorithm: str) -> None:
    import processing

    QTimer.singleShot(0, lambda: processing.execAlgorithmDialog(algorithm))


def run_dialog(name: str, values: dict[str, Any]) -> Steps:
    """Fill in the open dialog, leaving all else as it comes, and press Run."""
    yield pause()
    (dialog,) = (one for one in QApplication.topLevelWidgets() if hasattr(one, "runButton") and one.isVisible())
    dialog.resize(1000, 940)
    for parameter, value in values.items():
        dialog.mainWidget().wrappers[parameter].setParameterValue(value, dialog.mainWidget().processing_context)
    yield from picture(f"{name}_dialog", dialog)
    dialog.runButton().click()
    yield pause(0.5)
    yield dialog.runButton().isEnabled
    yield from picture(f"{name}_log", dialog)
    (FOLDER / f"{name}.txt").write_text(dialog.findChild(QTextEdit, "txtLog").toPlainText(), "utf-8")
    expect(dialog.wasExecuted() and dialog.results(), f"{name} ran from its dialog")
    dialog.close()
