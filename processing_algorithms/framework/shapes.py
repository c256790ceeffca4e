"""Between QGIS's geometries and plain vertices or WKB."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import reduce

import numpy as np
from qgis.core import QgsGeometry, QgsPoint, QgsPointXY, QgsWkbTypes


def of_outline(outline: bytes | Iterable[np.ndarray]) -> QgsGeometry:
    """A multipolygon from WKB, or from rings."""
    if not isinstance(outline, bytes):
        return _of_rings(outline)
    shape = QgsGeometry()
    shape.fromWkb(outline)
    return _valid(shape)


def of_line(vertices: np.ndarray) -> QgsGeometry:
    return QgsGeometry.fromPolylineXY([QgsPointXY(*point) for point in vertices])


def _of_rings(rings: Iterable[np.ndarray]) -> QgsGeometry:
    """The area that lies inside an odd number of rings."""
    polygons = (_valid(QgsGeometry.fromPolygonXY([[QgsPointXY(*point) for point in ring]])) for ring in rings)
    return _valid(reduce(QgsGeometry.symDifference, polygons))


def _valid(shape: QgsGeometry) -> QgsGeometry:
    """A ring touches itself where cells meet at a corner, which many of QGIS's tools refuse."""
    shape = shape if shape.isGeosValid() else shape.makeValid()
    shape.convertToMultiType()
    return shape


def parts_of(geometry: QgsGeometry) -> list[np.ndarray]:
    """The vertices of each point, line or ring; none if the geometry is empty or not finite.

    A place is in a polygon if it is inside an odd number of its rings, so parts that overlap are first joined.
    """
    shape = geometry.constGet()
    if isinstance(shape, QgsPoint):  # by far the most common, and several times quicker this way
        return [np.array([(shape.x(), shape.y())])] if math.isfinite(shape.x() + shape.y()) else []
    geometry.convertToStraightSegment()
    if geometry.type() == QgsWkbTypes.GeometryType.PolygonGeometry and geometry.constGet().partCount() > 1:
        geometry = _joined(geometry)
    rings = () if geometry.isEmpty() else (ring for part in geometry.constGet().coordinateSequence() for ring in part)
    parts = [np.array([(point.x(), point.y()) for point in ring]) for ring in rings if ring]
    return parts if all(np.isfinite(part).all() for part in parts) else []


def _joined(polygons: QgsGeometry) -> QgsGeometry:
    if polygons.isGeosValid():
        return polygons
    joined = QgsGeometry.unaryUnion([part.makeValid() for part in polygons.asGeometryCollection()])
    joined.convertGeometryCollectionToSubclass(QgsWkbTypes.GeometryType.PolygonGeometry)
    return polygons if joined.isEmpty() else joined


def heights_of(geometry: QgsGeometry) -> np.ndarray:
    """The Z of each vertex of points or lines, after `parts_of`; NaN where there is none."""
    shape = geometry.constGet()
    return np.array([shape.z()] if isinstance(shape, QgsPoint) else [point.z() for point in geometry.vertices()])
