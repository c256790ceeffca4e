"""From polygons to a grid's cells, and back."""

from __future__ import annotations

import json
from collections.abc import Sequence

import numpy as np
from osgeo import gdal, ogr

from ...core.data.grid import Grid
from ..gdal_session import gdal_session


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
