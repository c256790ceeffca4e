"""Lasting copies of layers that live in memory, in a database or in a temporary folder."""

from __future__ import annotations

from pathlib import Path

from osgeo import gdal, ogr, osr

from ..features import Features
from ..gdal_session import gdal_session

_REMEDY = "Check that the disk has room, or save the layer yourself."


def copy_raster(source: str, path: Path) -> None:
    with gdal_session(f"{path.name} cannot be written", _REMEDY, {"GDAL_PAM_ENABLED": "NO"}) as check:
        check(gdal.GetDriverByName("GTiff").CreateCopy(str(path), check(gdal.Open(source)), 0, ["COMPRESS=DEFLATE"]))


def copy_points(points: Features, path: Path) -> None:
    """As a GeoPackage with one layer, named after the file."""
    with gdal_session(f"{path.name} cannot be written", _REMEDY) as check:
        file = check(ogr.GetDriverByName("GPKG").CreateDataSource(str(path)))
        crs = osr.SpatialReference(points.crs) if points.crs else None
        names = ["FID=seiskrig_row", "GEOMETRY_NAME=seiskrig_point"]  # the user's fields may be called fid or geom
        layer = check(file.CreateLayer(path.stem, crs, ogr.wkbPoint, names))
        columns = []
        for name, values in {name.lower(): (name, values) for name, values in points.values.items()}.values():
            kinds = {type(value) for value in values if value is not None}
            kind = ogr.OFTInteger64 if kinds == {int} else ogr.OFTReal if kinds <= {int, float} else ogr.OFTString
            check(layer.CreateField(ogr.FieldDefn(name, kind)))
            columns.append([v if v is None or kind != ogr.OFTString else str(v) for v in values])
        layer.StartTransaction()
        for parts, *row in zip(points.parts, *columns):
            feature, point = ogr.Feature(layer.GetLayerDefn()), ogr.Geometry(ogr.wkbPoint)
            point.AddPoint_2D(*parts[0][0])
            feature.SetGeometry(point)
            for column, value in enumerate(row):
                feature[column] = value
            check(layer.CreateFeature(feature))
        check(layer.CommitTransaction())
        layer = file = None
