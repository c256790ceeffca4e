"""From polygons to a grid's cells, and back."""

from __future__ import annotations

import json
import math
from collections.abc import Sequence
from functools import reduce

import numpy as np
from osgeo import gdal, ogr

from ...core.data.grid import Grid
from ..gdal_session import gdal_session

_FINE_CELLS = 1_000_000


def cells_inside(grid: Grid, polygons: Sequence[Sequence[np.ndarray]]) -> np.ndarray:
    """Which cells have their centre in a polygon. Each polygon is its rings, holes included."""
    shapes = [[ring.tolist() for ring in rings] for rings in polygons]
    features = [{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": rings}} for rings in shapes]
    with gdal_session("Polygons cannot be drawn on the grid", "Check their geometries and their CRS.") as check:
        raster = check(gdal.GetDriverByName("MEM").Create("", grid.columns, grid.rows))
        raster.SetGeoTransform(grid.transform)
        store = check(gdal.OpenEx(json.dumps({"type": "FeatureCollection", "features": features}), gdal.OF_VECTOR))
        gdal.RasterizeLayer(raster, [1], store.GetLayer(0), burn_values=[1])
        return np.frombuffer(raster.ReadRaster(), np.uint8) > 0


def shares_inside(grid: Grid, rings: Sequence[np.ndarray]) -> tuple[Grid, tuple[slice, slice], np.ndarray, float]:
    """The part of a north-up grid about a polygon, its rows and columns, each cell's share inside, and the area."""
    west, width, _, north, _, height = grid.transform
    corners = np.nan_to_num((np.vstack(rings)[:, ::-1] - (north, west)) / (height, width), nan=-1)
    size = np.array([grid.rows, grid.columns])
    first = np.floor(corners.min(axis=0)).clip(0, size - 1).astype(int)
    rows, columns = (np.ceil(corners.max(axis=0)).clip(first + 1, size).astype(int) - first).tolist()
    west, north, fine = (
        west + first[1] * width,
        north + first[0] * height,
        math.isqrt(_FINE_CELLS // rows // columns) or 1,
    )
    shares, area = np.zeros((rows, columns)), 0.0
    if np.isfinite(np.vstack(rings)).all():
        inside = cells_inside(
            Grid(rows * fine, columns * fine, (west, width / fine, 0, north, 0, height / fine)), [rings]
        )
        shares, area = inside.reshape(rows, fine, columns, fine).mean(axis=(1, 3)), _area(rings)
    window = slice(first[0], first[0] + rows), slice(first[1], first[1] + columns)
    return Grid(rows, columns, (west, width, 0.0, north, 0.0, height)), window, shares, area


def _area(rings: Sequence[np.ndarray]) -> float:
    """Inside an odd number of rings."""
    shapes = (json.dumps({"type": "Polygon", "coordinates": [ring.tolist()]}) for ring in rings)
    with gdal_session("A polygon cannot be measured", "Mend its geometry.") as check:
        polygons = [check(ogr.CreateGeometryFromJson(shape).MakeValid()) for shape in shapes]
        return float(reduce(lambda one, other: check(one.SymDifference(other)), polygons).GetArea())


def outlines(grid: Grid, labels: np.ndarray) -> list[bytes]:
    """A multipolygon, as WKB, around the cells of each label from 0 on. Cells with a negative label are in none."""
    shapes = [ogr.Geometry(ogr.wkbMultiPolygon) for _ in range(labels.max(initial=-1) + 1)]
    with gdal_session("Closures cannot be outlined", "Check that there is memory enough.") as check:
        raster = check(gdal.GetDriverByName("MEM").Create("", grid.columns, grid.rows, 1, gdal.GDT_Int32))
        raster.SetGeoTransform(grid.transform)
        band = raster.GetRasterBand(1)
        band.WriteRaster(0, 0, grid.columns, grid.rows, np.maximum(labels, -1).astype(np.int32).tobytes())
        band.SetNoDataValue(-1)
        # From GDAL 3.11 the MEM driver holds vectors too, and Memory is deprecated.
        store = check((ogr.GetDriverByName("MEM") or ogr.GetDriverByName("Memory")).CreateDataSource(""))
        layer = store.CreateLayer("outlines")
        layer.CreateField(ogr.FieldDefn("label", ogr.OFTInteger))
        check(gdal.Polygonize(band, band.GetMaskBand(), layer, 0))
        for feature in layer:
            shapes[feature.GetField(0)].AddGeometry(feature.GetGeometryRef())
    return [bytes(shape.ExportToWkb()) for shape in shapes]
