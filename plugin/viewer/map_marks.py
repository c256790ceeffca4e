"""What the viewer draws on the map: the survey's edge, the section's line with its ends, and the cursor."""

from __future__ import annotations

from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCsException, QgsPointXY, QgsProject
from qgis.gui import QgsMapCanvas, QgsMapCanvasItem, QgsVertexMarker
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QPainter, QPen, QPolygonF

from ...core.data.lines import points_along
from ...jobs.viewer.panel import Panel
from ...jobs.viewer.state import Pair
from .labels import END, START

LINE_COLOUR = "#e6001a"


@lru_cache(8)
def crs_of(wkt: str) -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem.fromWkt(wkt)


def transformed(xy: Any, source: Any, target: Any, project: QgsProject) -> np.ndarray:
    """As the project does it. Where either CRS is unknown they stay as they are; a point that fails is NaN."""
    out = np.array(xy, float).reshape(-1, 2)
    if len(out) and source.isValid() and target.isValid() and source != target:
        transform = QgsCoordinateTransform(source, target, project.transformContext())
        for row in out:
            point, row[:] = QgsPointXY(*row), np.nan
            with suppress(QgsCsException):
                row[:] = (moved := transform.transform(point)).x(), moved.y()
    return out


class _Lines(QgsMapCanvasItem):
    """Points are in the map's CRS. `seen` is the part of `line` that is in view."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._canvas, self._area = canvas, QRectF()
        self.outline = self.line = self.seen = np.empty((0, 2))
        self.setZValue(90)
        self.updatePosition()

    def boundingRect(self) -> QRectF:
        return self._area

    def updatePosition(self) -> None:
        self.prepareGeometryChange()
        self._area = QRectF(self._canvas.rect())
        self.update()

    def _polygon(self, xy: np.ndarray) -> QPolygonF:
        return QPolygonF([self.toCanvasCoordinates(QgsPointXY(*one)) for one in xy[np.isfinite(xy).all(axis=1)]])

    def paint(self, painter: QPainter, *options: Any) -> None:
        line, colour, white = self._polygon(self.line), QColor(LINE_COLOUR), QColor("white")
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(QPen(QColor(60, 60, 60, 170), 1))
        painter.drawPolygon(self._polygon(self.outline))
        seen = self._polygon(self.seen)
        for points, pen in ((line, QPen(colour, 1)), (seen, QPen(white, 4.5)), (seen, QPen(colour, 2.5))):
            painter.setPen(pen)
            painter.drawPolyline(points)
        font = QFont(painter.font())
        font.setBold(True)
        painter.setFont(font)
        painter.setPen(QPen(white, 1))
        painter.setBrush(colour)
        for end, inner, letter in ((0, 1, START), (len(line) - 1, len(line) - 2, END)) if len(line) > 1 else ():
            outwards = line[end] - line[inner]
            centre = line[end] + outwards * (12 / (float(np.hypot(outwards.x(), outwards.y())) or 1))
            disc = QRectF(centre - QPointF(9, 9), centre + QPointF(9, 9))
            painter.drawEllipse(disc)
            painter.drawText(disc, Qt.AlignmentFlag.AlignCenter, letter)


class MapMarks:
    def __init__(self, canvas: QgsMapCanvas, project: QgsProject) -> None:
        self._canvas, self._project = canvas, project
        self.lines, self.cursor = _Lines(canvas), QgsVertexMarker(canvas)
        self.cursor.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
        self.cursor.setColor(QColor("black"))
        self.cursor.setFillColor(QColor("yellow"))
        self.cursor.setPenWidth(2)
        self.cursor.setZValue(91)
        self.cursor.hide()

    def show(self, panel: Panel | None, span: Pair | None) -> None:
        self.lines.outline = self.lines.line = self.lines.seen = np.empty((0, 2))
        if panel and span:
            course = panel.course
            first, last = np.clip(span, course.stations[0], course.stations[-1])
            within = np.union1d(np.linspace(first, last, 100), [one for one in course.bends if first < one < last])
            seen = points_along(course.line, within - course.stations[0])
            parts = (self._on_map(panel, xy) for xy in (panel.scene.lines.outline, course.corners, seen))
            self.lines.outline, self.lines.line, self.lines.seen = parts
        self.lines.updatePosition()

    def point(self, panel: Panel | None, xy: Pair | None) -> None:
        (place,) = self._on_map(panel, xy) if panel and xy else [np.full(2, np.nan)]
        self.cursor.setVisible(known := bool(np.isfinite(place).all()))
        if known:
            self.cursor.setCenter(QgsPointXY(*place))

    def remove(self) -> None:
        for item in (self.lines, self.cursor):
            self._canvas.scene().removeItem(item)

    def _on_map(self, panel: Panel, xy: Any) -> np.ndarray:
        own, target = crs_of(panel.scene.seismic.cube.crs), self._canvas.mapSettings().destinationCrs()
        return transformed(xy, own, target, self._project)
