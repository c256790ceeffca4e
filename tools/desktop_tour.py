"""The tutorial, played in the QGIS desktop on its real menus, dialogs and buttons. `desktop.sh` starts it.

Each step is a generator that yields what it waits for, so that QGIS's own event loop runs in between.
"""

from __future__ import annotations

import os
import time
import traceback
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QLineEdit, QPushButton, QTextEdit, QTreeView, QWidget
from qgis.utils import iface

Steps = Iterator[Callable[[], object]]
FOLDER, DEMO = Path(os.environ.get("TOUR_FOLDER", "")), Path(os.environ.get("TOUR_HOME", "")) / "demo"
STARTED = time.monotonic()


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


def choose(entry: int) -> None:
    (menu,) = (action.menu() for action in iface.pluginMenu().actions() if action.text() == "SeisKrig")
    QTimer.singleShot(0, menu.actions()[entry].trigger)  # a dialog does not return until it is closed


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


def install() -> Steps:
    import pyplugin_installer

    bar = iface.messageBar()
    pyplugin_installer.instance().installFromZipFile(os.environ["TOUR_ZIP"])
    yield pause(2)
    expect(QgsApplication.processingRegistry().algorithmById("seiskrig:propertyslices"), "the algorithms are listed")
    toolbox = iface.mainWindow().findChild(QDockWidget, "ProcessingToolbox")
    toolbox.show()
    toolbox.findChild(QLineEdit).setText("SeisKrig")
    toolbox.findChild(QTreeView).expandAll()
    (button,) = bar.currentItem().findChildren(QPushButton)
    expect("numba" in bar.currentItem().text(), "the missing packages are named")
    yield from picture("packages")
    button.click()
    yield pause()
    yield lambda: bar.currentItem().level() != Qgis.MessageLevel.Info
    yield from picture("installed")
    expect(QgsApplication.taskManager().countActiveTasks() == 1, "the kernels compile in the background")
    yield lambda: not QgsApplication.taskManager().countActiveTasks()
    import numba
    import numpy

    home = os.environ["TOUR_HOME"]
    expect(numba.__file__.startswith(home), "numba is in the profile")
    expect(not numpy.__file__.startswith(home) and not list(Path(home).rglob("numpy-*-info")), "numpy is QGIS's own")
    bar.clearWidgets()


def predict() -> Steps:
    choose(0)
    yield from run_dialog("demo", {"OUTPUT": str(DEMO)})
    iface.mapCanvas().setExtent(layer("top").extent())
    iface.mapCanvas().refresh()
    yield from picture("demo")
    choose(1)
    files = {"LOGS": "logs", "TIME_DEPTH": "time_depth", "DEVIATION": "deviation", "SEISMIC": "seismic.sgy"}
    layers = {"WELLS": layer("wells"), "TOP": layer("top"), "BASE": layer("middle")}
    typed = {"CURVE": "PHIE", "POSITIONS": "0.15, 0.5, 0.85"}
    yield from run_dialog("slices", layers | {name: str(DEMO / file) for name, file in files.items()} | typed)
    expect("Compiling" not in (FOLDER / "slices.txt").read_text("utf-8"), "the first run compiles nothing")
    root = QgsProject.instance().layerTreeRoot()
    slices = root.findGroup("PHIE")
    expect(
        slices.isMutuallyExclusive() and slices.isVisible() and not root.findGroup("PHIE error").isVisible(),
        "PHIE is shown",
    )
    renderers = [node.layer().renderer() for node in slices.children()]
    expect(
        [(one.type(), *one.usesBands()) for one in renderers] == [("singlebandpseudocolor", n) for n in (1, 2, 3)],
        "each slice is styled",
    )
    slices.children()[1].setItemVisibilityChecked(True)
    slices.children()[0].setExpanded(False)
    slices.children()[1].setExpanded(True)
    root.findLayer(layer("top")).setItemVisibilityChecked(False)
    root.findLayer(layer("top")).setExpanded(False)
    yield from picture("slices")


def add_beside_a_slice() -> Steps:
    shown = layer("PHIE, 0.5 of top to base")
    iface.setActiveLayer(shown)
    open_dialog("seiskrig:closures")
    yield from run_dialog("closures", {"HORIZON": layer("top")})
    root = QgsProject.instance().layerTreeRoot()
    expect(
        root.children()[0].name() == "top closures" and root.findLayer(shown).isVisible(), "closures lie over the slice"
    )


def rank() -> Steps:
    for node in QgsProject.instance().layerTreeRoot().children():
        node.setItemVisibilityChecked(node.name() == "deep_tops")
        node.setExpanded(False)
    choose(2)
    yield pause()
    iface.messageBar().clearWidgets()
    open_dialog("model:Tie horizon and rank prospects")
    values = {"HORIZON": layer("deep"), "WELLS": layer("deep_tops"), "FIELD": "depth", "GAIN": 1, "RANGE": 1200}
    yield from run_dialog("prospects", values | {"MIN_AMPLITUDE": 7, "MIN_AREA": 100_000})
    yield from picture("prospects")
    nodes = [node for node in QgsProject.instance().layerTreeRoot().findLayers() if node.isVisible()]
    kinds = [node.layer().renderer().type() for node in nodes]
    expect(
        kinds == ["categorizedSymbol", "singleSymbol", *["singlebandpseudocolor"] * 2],
        "prospects and wells lie over the maps",
    )
    expect(nodes[2].name() == "Closure probability", "the newer map lies over the older")


def look_at_dialogs() -> Steps:
    import processing

    for algorithm in QgsApplication.processingRegistry().providerById("seiskrig").algorithms():
        dialog = processing.createAlgorithmDialog(algorithm.id())
        dialog.resize(1000, 940)
        dialog.show()
        yield pause(0.2)
        dialog.grab().save(str(FOLDER / f"dialog_{algorithm.name()}.png"))
        dialog.close()


def tour() -> Steps:
    yield pause(3)
    iface.mainWindow().setGeometry(0, 0, 1400, 860)
    iface.mainWindow().findChild(QDockWidget, "Browser").hide()
    for steps in (install, predict, add_beside_a_slice, rank, look_at_dialogs):
        yield from steps()
    import qgis.utils

    expect(
        qgis.utils.unloadPlugin("seiskrig") and not QgsApplication.processingRegistry().providerById("seiskrig"),
        "it unloads",
    )
    (FOLDER / "passed").touch()


def advance(steps: Steps, ready: Callable[[], object]) -> None:
    try:
        if ready():
            ready = next(steps)
    except Exception as error:
        if not isinstance(error, StopIteration):
            os.write(2, traceback.format_exc().encode())
            iface.mainWindow().grab().save(str(FOLDER / "failure.png"))
        os._exit(0)  # QGIS would ask whether to save the project
    QTimer.singleShot(100, lambda: advance(steps, ready))


advance(tour(), lambda: True)
