"""The outlines of closures and prospects, as QGIS geometries."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY

from ...core.grid import Grid
from ...formats.grids.outlines import outlines


def of_labels(grid: Grid, labels: np.ndarray) -> list[QgsGeometry]:
    shapes = []
    for wkb in outlines(grid, labels):
        shape = QgsGeometry()
        shape.fromWkb(wkb)
        shapes.append(_valid(shape))
    return shapes


def of_rings(rings: Iterable[np.ndarray]) -> QgsGeometry:
    """The area that lies inside an odd number of rings."""
    polygons = (_valid(QgsGeometry.fromPolygonXY([[QgsPointXY(*point) for point in ring]])) for ring in rings)
    return _valid(reduce(QgsGeometry.symDifference, polygons))


def _valid(shape: QgsGeometry) -> QgsGeometry:
    """A ring touches itself where cells meet at a corner, which many of QGIS's tools refuse."""
    shape = shape if shape.isGeosValid() else shape.makeValid()
    shape.convertToMultiType()
    return shape
