"""The Processing provider."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .. import __version__
from ..processing_algorithms import ALGORITHMS
from ..processing_algorithms.framework.base import ICONS


class SeisKrigProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "seiskrig"

    def name(self) -> str:
        return "SeisKrig"

    def versionInfo(self) -> str:
        return __version__

    def svgIconPath(self) -> str:
        return str(ICONS / "seiskrig.svg")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif"]

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[tuple[str, str]]:
        """QGIS 4 asks this instead."""
        return [("GTiff", "tif")]

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
