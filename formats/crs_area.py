"""Whether positions are possible in a coordinate system."""

from __future__ import annotations

import numpy as np
from osgeo import osr

from ..core.errors import SeisKrigError
from .crs import transform_points

# Projections are often used beyond their own zone, so only a point this far from it counts as outside.
_MARGIN_KM = 500.0
_KM_PER_DEGREE = 111.2
_MOST_METRES = 1e8


def outside_area(wkt: str, xy: np.ndarray) -> np.ndarray:
    """Which points, shape (points, 2), lie far outside the system's area of use, or nowhere on the Earth.

    False for a point with no position, and for all points if the system is unknown or local.
    """
    xy = np.asarray(xy, float).reshape(-1, 2)
    system = osr.SpatialReference()
    if wkt:
        system.SetFromUserInput(wkt)
    if not (wkt and len(xy) and (system.IsProjected() or system.IsGeographic())):
        return np.zeros(len(xy), bool)
    lon, lat = np.degrees((_unprojected(system, wkt, xy) if system.IsProjected() else xy) * system.GetAngularUnits()).T
    inside = (np.abs(lon) <= 360) & (np.abs(lat) <= 90)
    area = _area_of_use(system)
    if area:
        west, south, east, north = area
        width = east - west if east > west else east - west + 360
        with np.errstate(invalid="ignore"):
            from_middle = (lon + float(system.GetAttrValue("PRIMEM", 1) or 0) - west - width / 2 + 180) % 360 - 180
            across = np.maximum(np.abs(from_middle) - width / 2, 0) * np.cos(np.radians(lat))
        inside &= np.hypot(across, lat - lat.clip(south, north)) * _KM_PER_DEGREE <= _MARGIN_KM
    return np.asarray(~inside & ~np.isnan(xy).any(axis=1))


def _unprojected(system: osr.SpatialReference, wkt: str, xy: np.ndarray) -> np.ndarray:
    """Longitude and latitude, or NaN. A projection wraps impossible values round the globe, so they must come back."""
    globe, metres = system.CloneGeogCS().ExportToWkt(), system.GetLinearUnits()
    angles = _transformed(np.where(np.abs(xy) * metres < _MOST_METRES, xy, np.nan), wkt, globe)
    miss = np.hypot(*(_transformed(angles, globe, wkt) - xy).T) * metres
    return np.where(miss[:, None] < 1000, angles, np.nan)


def _transformed(xy: np.ndarray, source: str, target: str) -> np.ndarray:
    """With its exceptions on, GDAL may fail a whole call for one point. Halving finds the points that it can take."""
    try:
        return transform_points(xy, source, target)
    except SeisKrigError:
        if len(xy) == 1:
            return np.full(xy.shape, np.nan)
        return np.concatenate([_transformed(half, source, target) for half in np.array_split(xy, 2)])


def _area_of_use(system: osr.SpatialReference) -> tuple[float, float, float, float] | None:
    """West, south, east and north. The older WKT has no area, but may name a code that has."""
    area = system.GetAreaOfUse()
    if area is None and system.GetAuthorityName(None) == "EPSG":
        listed = osr.SpatialReference()
        try:
            listed.ImportFromEPSG(int(system.GetAuthorityCode(None)))
        except (RuntimeError, ValueError):
            return None
        area = listed.GetAreaOfUse()
    if area is None or area.west_lon_degree < -180:  # GDAL's mark for an area with a name but no bounds
        return None
    return area.west_lon_degree, area.south_lat_degree, area.east_lon_degree, area.north_lat_degree
