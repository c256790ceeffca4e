"""A SEG-Y file on the map, with its CRS and its vertical unit."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...core.data.lines import distances_along
from ...core.data.rows import LONG_BIN, line_starts
from ...core.data.survey import Survey
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..crs import crs_name, is_geographic, metres_per_unit, transform_points, utm_zone
from ..crs_area import outside_area
from ..grids.horizons import horizon_on_traces
from ..grids.maps import RasterSource
from ..logs.placing import Vertical
from ..units import FOOT
from .reader import Segy, SegyOptions, open_segy

_CHECKED_TRACES = 200
_LEAST_LINE = 8  # traces; fewer are strays, or were cut out at a well
_LEAST_SPACING = 0.2  # metres


@dataclass(frozen=True)
class CubeRequest:
    """`crs` is the one that the user gave, `default_crs` that of the other inputs. `depth_size` is in metres."""

    path: Path
    crs: str = ""
    default_crs: str = ""
    is_time: bool = True
    depth_size: float | None = None
    options: SegyOptions = SegyOptions()  # noqa: RUF009  # frozen


@dataclass(frozen=True)
class Cube:
    """A SEG-Y file on the map. `crs` is projected, or empty if unknown; `survey` is in it."""

    segy: Segy
    survey: Survey
    crs: str
    vertical: Vertical

    def horizon(self, raster: RasterSource | None, feedback: Feedback) -> np.ndarray | None:
        return horizon_on_traces(raster, self.survey, self.crs, self.vertical.is_time, feedback) if raster else None


def open_cube(request: CubeRequest, feedback: Feedback) -> Cube:
    return place_cube(open_segy(request.path, request.options, feedback), request, feedback)


def place_cube(segy: Segy, request: CubeRequest, feedback: Feedback) -> Cube:
    survey, crs = segy.survey(), request.crs or request.default_crs
    small = (np.abs(survey.bounds) <= (360, 90)).all()
    if not request.crs and (is_geographic(crs) or segy.geometry.in_degrees):
        whose = f"{segy.name} has" if segy.geometry.in_degrees else "The layers have"
        raise SeisKrigError(f"{whose} coordinates in degrees, so the seismic's CRS cannot be assumed. Set SEISMIC_CRS.")
    if (is_geographic(crs) and not small) or (segy.geometry.in_degrees and not is_geographic(crs)):
        raise SeisKrigError(
            f"The coordinates in {segy.name} are {'' if small else 'not '}degrees, which does not fit SEISMIC_CRS "
            f"({crs_name(crs)}). Choose the CRS of its trace headers."
        )
    _check_area(segy, survey, crs, feedback)
    if is_geographic(crs):
        projected = utm_zone(*survey.xy[survey.placed[len(survey.placed) // 2]])
        survey, crs = Survey(transform_points(survey.xy, crs, projected), survey.axis), projected
        feedback.info(f"The seismic is in degrees. Distances and maps are in {crs_name(crs)}.")
    elif not crs:
        feedback.warn(f"No CRS is known for {segy.name}, so the outputs have none. Set SEISMIC_CRS.")
    elif not request.crs:
        feedback.info(f"{segy.name} is taken to be in {crs_name(crs)}. If it is not, set SEISMIC_CRS.")
    _check_spacing(segy, survey, crs, feedback)
    _check_lines(cube_lines(segy, survey), segy.name, survey, feedback)
    if crs and segy.in_feet and metres_per_unit(crs) == 1:
        feedback.warn(
            f"{segy.name} states feet, but its coordinates are read in the metres of {crs_name(crs)}. Check "
            "SEISMIC_CRS."
        )
    size = request.depth_size or (FOOT if segy.in_feet else 1.0)
    vertical = Vertical(request.is_time, size)
    if not request.is_time and not request.depth_size:
        feedback.info(f"The cube's depths are taken to be in {vertical.unit}, by its header. If not, set SEISMIC_UNIT.")
    return Cube(segy, survey, crs, vertical)


def cube_lines(segy: Segy, survey: Survey) -> list[np.ndarray]:
    """The traces of each 2D line, in order along it; none for a 3D survey."""
    if survey.spacing.across is not None:
        return []
    traces, numbers = survey.placed, segy.geometry.lines
    orders = [traces]
    if numbers is not None:  # either number may be that of the line, and the file may be in any order
        orders += [traces[np.lexsort(keys)] for keys in (numbers[traces].T, numbers[traces].T[::-1])]
    order = min(orders, key=lambda one: distances_along(survey.xy[one])[-1])
    return np.split(order, line_starts(survey.xy[order], survey.spacing.along))


def _check_lines(lines: list[np.ndarray], name: str, survey: Survey, feedback: Feedback) -> None:
    along, across = survey.spacing.along, survey.spacing.across
    if sum(len(line) >= _LEAST_LINE for line in lines) > 1:
        feedback.warn(
            f"{name} looks like several 2D lines, not a 3D survey. Maps have values only along the lines, and a well "
            "must lie beside one. To fill between them, grid the result with Kriging."
        )
    elif across and across > LONG_BIN * along:
        feedback.warn(
            f"{name} is mapped as a 3D survey, but its rows are {across:.4g} apart and its traces only {along:.4g}. If "
            "these are 2D lines, do not trust the map between them."
        )


def _check_area(segy: Segy, survey: Survey, crs: str, feedback: Feedback) -> None:
    xy = survey.xy[survey.placed]
    xy = xy[np.r_[0 : len(xy) : len(xy) // _CHECKED_TRACES + 1, xy.argmin(axis=0), xy.argmax(axis=0)]]
    outside = outside_area(crs, xy)
    if outside.any():
        x, y = xy[outside][0]
        feedback.warn(
            f"{segy.name}: {'the' if outside.all() else 'some'} traces lie far outside the area of {crs_name(crs)}, "
            f"as at ({x:.10g}, {y:.10g}). Check SEISMIC_CRS, X_BYTE and Y_BYTE, and the file's scalar at byte 71."
        )


def _check_spacing(segy: Segy, survey: Survey, crs: str, feedback: Feedback) -> None:
    """Line numbers read as coordinates can lie within a CRS's area, but they are too close together."""
    if len(survey.placed) < 2:
        return
    spacing = survey.spacing.along
    if spacing * metres_per_unit(crs) < _LEAST_SPACING or (spacing <= 2 and np.abs(survey.bounds).max() < 20_000):
        x, y = survey.xy[survey.placed[0]]
        feedback.warn(
            f"{segy.name}: the traces are only {spacing:.3g} apart, from ({x:.10g}, {y:.10g}) on, so these may not be "
            "map coordinates. Check X_BYTE and Y_BYTE, SEISMIC_CRS, and the file's scalar at byte 71."
        )
