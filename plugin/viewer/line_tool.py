"""Getting a line from the map: drawn with clicks, or selected in a layer."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsPointXY, QgsVectorLayer, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsMapTool, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor

from ...core.errors import SeisKrigError
from ...jobs.viewer.state import Pair
from ...processing_algorithms.framework.parameters import tr
from .map_marks import LINE_COLOUR

_LINE = QgsWkbTypes.GeometryType.LineGeometry


class LineTool(QgsMapTool):
    """`drawn` gives the vertices in the map's CRS, or none if the user gave up. Clicks snap as the project says."""

    drawn = pyqtSignal(object)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._points: list[QgsPointXY] = []
        self._band = QgsRubberBand(canvas, _LINE)
        self._band.setColor(QColor(LINE_COLOUR))
        self._band.setWidth(2)
        self.setCursor(Qt.CursorShape.CrossCursor)

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._points.append(event.snapPoint())
            self._draw(self._points)
        elif event.button() == Qt.MouseButton.RightButton:
            self._finish(self._points)

    def canvasMoveEvent(self, event: Any) -> None:
        if self._points:
            self._draw([*self._points, event.snapPoint()])

    def keyPressEvent(self, event: Any) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape):
            self._finish([] if event.key() == Qt.Key.Key_Escape else self._points)
        elif event.key() in (Qt.Key.Key_Backspace, Qt.Key.Key_Delete):
            del self._points[-1:]
            self._draw(self._points)
            event.ignore()  # or QGIS would delete the selected features

    def deactivate(self) -> None:
        self._points = []
        self._draw([])
        super().deactivate()

    def hand_back(self, tool: QgsMapTool | None) -> None:
        self.canvas().unsetMapTool(self)
        if tool is not None and not sip.isdeleted(tool):
            self.canvas().setMapTool(tool)

    def remove(self) -> None:
        self.canvas().scene().removeItem(self._band)
        self.deleteLater()

    def _draw(self, points: list[QgsPointXY]) -> None:
        self._band.reset(_LINE)
        for point in points:
            self._band.addPoint(point)

    def _finish(self, points: list[QgsPointXY]) -> None:
        self._points = []
        self._draw([])
        self.drawn.emit([(point.x(), point.y()) for point in points])


def selected_line(layer: Any) -> list[Pair]:
    """In the layer's CRS. A layer of one line needs no selection."""
    if isinstance(layer, QgsVectorLayer) and layer.geometryType() == _LINE:
        features = layer.selectedFeatures() or (list(layer.getFeatures()) if layer.featureCount() == 1 else [])
        if len(features) == 1 and features[0].hasGeometry():
            shape = features[0].geometry()
            shape.convertToStraightSegment()
            shape = shape.mergeLines() if shape.constGet().partCount() > 1 else shape
            if shape.constGet().partCount() == 1:
                return [(vertex.x(), vertex.y()) for vertex in shape.vertices()]
    raise SeisKrigError(tr("Choose a line layer in the Layers panel, and select one unbroken line in it."))
