"""Rasters that GDAL reads, and the GeoTIFFs that SeisKrig writes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from osgeo import gdal

from ...core.data.grid import Grid, Surface
from ...core.errors import SeisKrigError
from ...core.limits import MAX_GRID_NODES, check_size
from ..gdal_session import gdal_session

# Far from any value that a property or a depth takes, and exact in float32.
RASTER_NO_DATA = float(np.finfo(np.float32).min)
_ORIGIN = "SEISKRIG_ORIGIN"
_NO_SIDECARS = {"GDAL_PAM_ENABLED": "NO"}


def is_raster(source: str) -> bool:
    """Whether GDAL knows the file as a raster. Columns of X, Y and Z are left to the reader of picks."""
    with gdal_session(f"{source} cannot be opened", "Check the path."):
        driver = gdal.IdentifyDriverEx(source, gdal.OF_RASTER)
    return driver is not None and driver.ShortName != "XYZ"


def read_raster(source: str, around: np.ndarray | None = None, band: int = 1, masked: bool = True) -> Surface:
    """One band, with its scale and offset applied. With `around`, only the part that those points need.

    Unless it is `masked`, the NoData value that the file declares is a value like any other.
    """
    name = Path(source).name
    with gdal_session(f"{name} cannot be read as a raster", "Check that it is complete, and export it again.") as check:
        raster = check(gdal.OpenEx(source, gdal.OF_RASTER))
        transform = raster.GetGeoTransform(can_return_null=True)
        if (
            transform is None
            or not raster.RasterCount
            or not abs(transform[1] * transform[5] - transform[2] * transform[4]) > 0
        ):
            raise SeisKrigError(f"{name} is not a raster with a place on the map. Georeference it first.")
        grid = Grid(raster.RasterYSize, raster.RasterXSize, transform)
        left, top, right, bottom = 0, 0, grid.columns, grid.rows
        if around is not None:
            columns, rows = grid.places(around)
            left, right = _span(columns, grid.columns)
            top, bottom = _span(rows, grid.rows)
        check_size((right - left) * (bottom - top), MAX_GRID_NODES, f"{name} has {{}} cells", "Clip or resample it.")
        layer = check(raster.GetRasterBand(band))
        window = (left, top, right - left, bottom - top)
        kind = np.float32 if layer.DataType == gdal.GDT_Float32 else np.float64
        # Bytes, not ReadAsArray: GDAL's numpy bridge is missing from some builds of QGIS.
        data = check(layer.ReadRaster(*window, buf_type=gdal.GDT_Float32 if kind is np.float32 else gdal.GDT_Float64))
        known = np.frombuffer(check(layer.GetMaskBand().ReadRaster(*window)), np.uint8) > 0
        known |= not masked
        with np.errstate(invalid="ignore"):
            values = np.where(known, np.frombuffer(data, kind), np.nan) * (layer.GetScale() or 1) + (
                layer.GetOffset() or 0
            )
        x, y = gdal.ApplyGeoTransform(transform, left, top)
        part = Grid(bottom - top, right - left, (x, *transform[1:3], y, *transform[4:]))
        return Surface(part, values.reshape(part.rows, part.columns), raster.GetProjection())


def band_names(source: str) -> list[str]:
    """Each band's own name where they all differ; otherwise the file's name and the band's number."""
    with gdal_session(f"{Path(source).name} cannot be read as a raster", "Check the path.") as check:
        raster = check(gdal.OpenEx(source, gdal.OF_RASTER))
        names = [raster.GetRasterBand(i + 1).GetDescription() for i in range(raster.RasterCount)]
    numbered = [Path(source).stem + f" band {i + 1}" * (len(names) > 1) for i in range(len(names))]
    return names if all(names) and len(set(names)) == len(names) else numbered


def band_unit(source: str, band: int = 1) -> str:
    with gdal_session(f"{Path(source).name} cannot be read as a raster", "Check the path.") as check:
        raster = check(gdal.OpenEx(source, gdal.OF_RASTER))
        return str(check(raster.GetRasterBand(band)).GetUnitType() or "")


def origin_of(source: str) -> str:
    """The algorithm and the output that wrote a raster, as in ``kriging/ERROR``; empty for any other raster."""
    with gdal_session(f"{Path(source).name} cannot be read as a raster", "Check the path.") as check:
        return str(check(gdal.OpenEx(source, gdal.OF_RASTER)).GetMetadataItem(_ORIGIN) or "")


def _span(places: np.ndarray, count: int) -> tuple[int, int]:
    """At least one cell, and two beyond the places for interpolation."""
    low = np.clip(np.fmin.reduce(places, initial=np.inf) - 2, 0, count - 1)
    return int(low), int(np.clip(np.fmax.reduce(places, initial=-np.inf) + 3, int(low) + 1, count))


def write_raster(
    path: Path,
    grid: Grid,
    crs: str,
    names: Sequence[str],
    bands: Iterable[np.ndarray],
    unit: str = "",
    origin: str = "",
) -> None:
    """Write a Float32 GeoTIFF with named bands. NaN becomes NoData. `origin` is kept for `origin_of`."""
    options = ["INTERLEAVE=BAND", "BIGTIFF=IF_SAFER", "TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "PREDICTOR=3"]
    with gdal_session("A raster cannot be written", "Check that the disk has room.", _NO_SIDECARS) as check:
        raster = check(
            gdal.GetDriverByName("GTiff").Create(
                str(path), grid.columns, grid.rows, len(names), gdal.GDT_Float32, options
            )
        )
        try:
            raster.SetGeoTransform(grid.transform)
            raster.SetProjection(crs)
            raster.SetMetadata({_ORIGIN: origin} if origin else {})
            for number, (name, values) in enumerate(zip(names, bands), 1):
                band = raster.GetRasterBand(number)
                band.SetDescription(name)
                band.SetUnitType(unit)
                band.SetNoDataValue(RASTER_NO_DATA)
                coded = np.where(np.isnan(values), RASTER_NO_DATA, values).astype(np.float32)
                check(band.WriteRaster(0, 0, grid.columns, grid.rows, coded.tobytes()))
                check(band.FlushCache() or 0)
        finally:
            # This closes the file before it is moved or removed. GDAL's Close would free it twice after a failure.
            band = raster = None
        check(0)
