"""The tutorial, played in the QGIS desktop on its real menus, dialogs and buttons. `desktop.sh` starts it.

Each step is a generator that yields what it waits for, so that QGIS's own event loop runs in between.
"""

from __future__ import annotations

import os
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QLineEdit, QPushButton, QTreeView
from qgis.utils import iface

from .tour_moves import DEMO, FOLDER, Steps, choose, expect, layer, open_dialog, pause, picture, run_dialog
from .viewer_tour import look_after_unloading, view_demo, view_teapot

ERRORS: list[BaseException] = []


def note_error(kind: type[BaseException], error: BaseException, trace: Any) -> None:
    """In place of QGIS's hook, whose dialog nobody would close."""
    ERRORS.append(error)
    os.write(2, "".join(traceback.format_exception(kind, error, trace)).encode())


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
    choose("demo")
    yield from run_dialog("demo", {"OUTPUT": str(DEMO)})
    iface.mapCanvas().setExtent(layer("top").extent())
    iface.mapCanvas().refresh()
    yield from picture("demo")
    choose("slices")
    yield from run_dialog("slices", {"STUDY": str(DEMO / "study.json"), "POSITIONS": "0.15, 0.5, 0.85"})
    expect("Wells used (12): SK-1," in (FOLDER / "slices.txt").read_text("utf-8"), "the study gives the wells")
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
    choose("models")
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
    sys.excepthook = note_error
    yield pause(3)
    iface.mainWindow().setGeometry(0, 0, 1400, 860)
    iface.mainWindow().findChild(QDockWidget, "Browser").hide()
    for steps in (install, predict, add_beside_a_slice, rank, look_at_dialogs, view_demo, view_teapot):
        yield from steps()
    import qgis.utils

    expect(
        qgis.utils.unloadPlugin("seiskrig") and not QgsApplication.processingRegistry().providerById("seiskrig"),
        "it unloads",
    )
    yield from look_after_unloading()
    expect(not ERRORS, "no error went unhandled")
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
