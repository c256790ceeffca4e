"""Numerics on arrays. Nothing here knows QGIS, GDAL or a file format."""
