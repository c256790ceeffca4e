"""Coordinate systems, given as WKT. An empty string is an unknown system."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache

import numpy as np
from osgeo import osr

from ..core.errors import SeisKrigError
from ..core.feedback import Feedback
from .gdal_session import gdal_session

DEGREES_WITHOUT_CRS = (
    "has no CRS, and seems to be in degrees, in which distances and areas are wrong. Assign its CRS, and reproject it."
)
_CHUNK = 100_000
# From a pair of systems to the user's PROJ pipeline between them, or an empty one; and whether it runs backwards.
Operations = Callable[[str, str], tuple[str, bool]]
_OPERATIONS: ContextVar[Operations] = ContextVar("operations", default=lambda source, target: ("", False))


@contextmanager
def using_operations(operations: Operations, feedback: Feedback) -> Iterator[None]:
    """Within the block, coordinates are transformed as the user has chosen. Each such choice is logged once."""

    @cache
    def logged(source: str, target: str) -> tuple[str, bool]:
        if (found := operations(source, target))[0]:
            feedback.info(f"The project's own transformation is used from {crs_name(source)} to {crs_name(target)}.")
        return found

    token = _OPERATIONS.set(logged)
    try:
        yield
    finally:
        _OPERATIONS.reset(token)


def _system(wkt: str) -> osr.SpatialReference:
    system = osr.SpatialReference()
    system.SetFromUserInput(wkt)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


def is_geographic(wkt: str) -> bool:
    return bool(wkt and _system(wkt).IsGeographic())


def metres_per_unit(wkt: str) -> float:
    return float(_system(wkt).GetLinearUnits()) if wkt else 1.0


def same_crs(one: str, other: str) -> bool:
    return one == other or bool(_system(one).IsSame(_system(other)))


def require_projected(wkt: str, name: str) -> None:
    if is_geographic(wkt):
        raise SeisKrigError(
            f"{name} is in degrees ({crs_name(wkt)}), in which distances are wrong. Reproject it first."
        )


def looks_like_degrees(xy: np.ndarray) -> bool:
    """Whether positions with no CRS are those of a field in longitude and latitude. A local grid starts near zero."""
    low, high = xy.min(axis=0), xy.max(axis=0)
    span = (high - low).max()
    return bool((np.maximum(-low, high) <= (360, 90)).all() and 0 < span < min(10, np.abs(low + high).max() / 4))


def area_distortion(wkt: str, point: np.ndarray) -> float:
    """How many times larger an area is on the map than on the ground, at a point. One if that is not known."""
    if not wkt or not _system(wkt).IsProjected():
        return 1.0
    corners = point + np.array([[0, 0], [100.0, 0], [0, 100.0]])
    lon_lat = transform_points(corners, wkt, _system(wkt).CloneGeogCS().ExportToWkt()) * _system(wkt).GetAngularUnits()
    if not np.isfinite(lon_lat).all():
        return 1.0
    ground = abs(np.linalg.det(lon_lat[1:] - lon_lat[0])) * np.cos(lon_lat[0, 1]) * _system(wkt).GetSemiMajor() ** 2
    return float((100 * metres_per_unit(wkt)) ** 2 / ground) if ground else 1.0


def epsg(code: int) -> str:
    return str(_system(f"EPSG:{code}").ExportToWkt(["FORMAT=WKT2"]))


def short_crs(wkt: str) -> str:
    """As "EPSG:32631" where that says the same."""
    system = _system(wkt) if wkt else None
    code = system.GetAuthorityCode(None) if system and system.GetAuthorityName(None) == "EPSG" else None
    with suppress(RuntimeError):
        if code and same_crs(wkt, epsg(int(code))):
            return f"EPSG:{code}"
    return wkt


def long_crs(text: str) -> str:
    """The WKT for a `short_crs`. Anything else is a ValueError, for GDAL would open it as a file or an address."""
    if not text:
        return ""
    system, code = osr.SpatialReference(), re.fullmatch(r"EPSG:(\d{1,8})", text)
    with suppress(SeisKrigError), gdal_session("", ""):
        if not (system.ImportFromEPSG(int(code[1])) if code else system.ImportFromWkt(text)):
            return epsg(int(code[1])) if code else text
    raise ValueError(f'"{text[:40]}" is not a known CRS')


def utm_zone(lon: float, lat: float) -> str:
    return epsg((32601 if lat >= 0 else 32701) + int((lon + 180) % 360 // 6))


def crs_name(wkt: str) -> str:
    return str(_system(wkt).GetName()) if wkt else "no CRS"


def transform_points(xy: np.ndarray, source: str, target: str) -> np.ndarray:
    """Points, shape (points, 2), in another system; NaN for those that it cannot hold."""
    if not source or not target or same_crs(source, target):
        return xy
    failure = f"Coordinates cannot be taken from {crs_name(source)} to {crs_name(target)}"
    out = np.full(xy.shape, np.nan)
    known = np.flatnonzero(np.isfinite(xy).all(axis=1))
    pipeline, backwards = _OPERATIONS.get()(source, target)
    remedy = "Check the project's transformations." if pipeline else "Check the CRS of each input."
    with gdal_session(failure, remedy) as check:
        if pipeline:  # QGIS's pipelines have x first, so GDAL must be given no system whose axes it would swap
            options = osr.CoordinateTransformationOptions()
            options.SetOperation(pipeline, *[True] * backwards)
            transform = check(osr.CreateCoordinateTransformation(None, None, options))
        else:
            transform = check(osr.CreateCoordinateTransformation(_system(source), _system(target)))
        for start in range(0, len(known), _CHUNK):
            rows = known[start : start + _CHUNK]
            out[rows] = np.array(transform.TransformPoints(xy[rows].tolist()))[:, :2]
    out[~np.isfinite(out).all(axis=1)] = np.nan
    return out
