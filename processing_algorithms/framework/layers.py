"""A vector output, before it is written."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from qgis.core import QgsWkbTypes

POINT, LINE, POLYGONS = QgsWkbTypes.Type.Point, QgsWkbTypes.Type.LineString, QgsWkbTypes.Type.MultiPolygon


@dataclass(frozen=True)
class Layer:
    """A table with one shape a row: an (x, y), a QgsGeometry or None.

    A column's type is that of its values as an array. NaN and masked values are NULL.
    """

    kind: Any
    crs: str
    shapes: Sequence[Any]
    columns: Mapping[str, Any]

    @classmethod
    def table(cls, columns: Mapping[str, Any]) -> Layer:
        return cls(QgsWkbTypes.Type.NoGeometry, "", [None] * len(next(iter(columns.values()))), columns)
