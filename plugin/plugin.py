"""The object that QGIS loads."""

from __future__ import annotations

from qgis.core import QgsApplication

from .provider import SeisKrigProvider


class SeisKrigPlugin:
    def __init__(self) -> None:
        self._provider: SeisKrigProvider | None = None

    def initProcessing(self) -> None:
        """Called by qgis_process in place of `initGui`."""
        if self._provider is None:
            self._provider = SeisKrigProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
