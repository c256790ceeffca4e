"""The plugin's entries in the Plugins menu."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from qgis.core import Qgis
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from ..processing_algorithms import CreateStudy, DemoField, PropertyCube, PropertySlices
from ..processing_algorithms.framework.base import ICONS
from ..processing_algorithms.framework.parameters import tr
from .background_compiler import BackgroundCompiler
from .example_models import add_example_models
from .package_prompt import PackagePrompt
from .viewer.launcher import Launcher

_MENU = "SeisKrig"


class Menu:
    def __init__(self, iface: Any) -> None:
        self._iface, self._actions = iface, list[Any]()
        self._compiler = BackgroundCompiler(lambda: self._packages.check(quiet=True))
        self._packages: PackagePrompt = PackagePrompt(iface.messageBar(), self._compiler.start)
        for algorithm in (DemoField(), CreateStudy(), PropertySlices(), PropertyCube()):
            self._add(f"{algorithm.displayName()}…", partial(_open_dialog, algorithm.name())).setIcon(algorithm.icon())
        self.viewer = Launcher(iface)
        self._add(tr("Seismic viewer"), self.viewer.show).setIcon(QIcon(str(ICONS / "data.svg")))
        self._add(tr("Add example models"), self._add_models)
        self._add(tr("Install Python packages"), self._packages.check)
        self._start = QTimer()
        self._start.setSingleShot(True)
        self._start.timeout.connect(self._compiler.resume)
        self._start.timeout.connect(self.viewer.restore)  # the plugin may be enabled with a project open
        self._start.start(0)

    def remove(self) -> None:
        self._start.stop()
        self._compiler.stop()
        self._packages.close()
        self.viewer.remove()
        for action in self._actions:
            self._iface.removePluginMenu(_MENU, action)

    def _add(self, text: str, slot: Callable[[], None]) -> QAction:
        action = QAction(text)
        action.triggered.connect(lambda: slot())
        self._iface.addPluginToMenu(_MENU, action)
        self._actions.append(action)
        return action

    def _add_models(self) -> None:
        try:
            add_example_models()
        except OSError as error:
            self._iface.messageBar().pushMessage(_MENU, str(error), Qgis.MessageLevel.Critical)
        else:
            text = tr("The examples are in the Processing Toolbox, under Models > SeisKrig examples.")
            self._iface.messageBar().pushMessage(_MENU, text, Qgis.MessageLevel.Success)


def _open_dialog(name: str) -> None:
    import processing

    processing.execAlgorithmDialog(f"seiskrig:{name}")
