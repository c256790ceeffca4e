"""The object that QGIS loads."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from .provider import SeisKrigProvider

if TYPE_CHECKING:
    from .menu import Menu

TRANSLATIONS = Path(__file__).parents[1] / "i18n"


class SeisKrigPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface, self._translator = iface, QTranslator()
        self._provider: SeisKrigProvider | None = None
        self._menu: Menu | None = None
        locale = QgsSettings().value("locale/userLocale") or QgsApplication.locale()  # only the first knows of --lang
        if self._translator.load(f"seiskrig_{str(locale)[:2]}.qm", str(TRANSLATIONS)):
            QCoreApplication.installTranslator(self._translator)

    def initProcessing(self) -> None:
        """Called by qgis_process in place of `initGui`."""
        if self._provider is None:
            self._provider = SeisKrigProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        if self._iface is not None:
            from .menu import Menu

            self._menu = Menu(self._iface)

    def unload(self) -> None:
        if self._menu is not None:
            self._menu.remove()
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
        self._menu = self._provider = None
        QCoreApplication.removeTranslator(self._translator)
