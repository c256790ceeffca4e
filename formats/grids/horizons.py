"""Horizons from any grid file, on a survey's traces and in its vertical unit."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.grid import Grid, Surface
from ...core.survey import Axis, Survey
from ..crs import crs_name, transform_points
from ..numbers import null_codes
from ..units import MOST_SECONDS
from .exports import read_export
from .rasters import read_raster


@dataclass(frozen=True)
class RasterSource:
    """A raster as the user knows it. `crs` is WKT; if it is empty, the raster is in the CRS of the rest."""

    name: str
    source: str
    crs: str = ""


def read_surface(source: str, feedback: Feedback, around: np.ndarray | None = None, band: int = 1) -> Surface:
    """A grid in any format, with the usual codes for no data blanked even where the file does not declare them."""
    path = Path(source)
    surface = (read_export(path, feedback) if path.is_file() else None) or read_raster(source, around, band)
    undeclared = null_codes(surface.values)
    if undeclared.any():
        feedback.info(f"{path.name}: {surface.values[undeclared][0]:g} is taken as no data.")
    return replace(surface, values=np.where(undeclared, np.nan, surface.values))


def vertical_factor(name: str, values: np.ndarray, axis: Axis, is_time: bool, feedback: Feedback) -> float:
    """What a horizon is multiplied by to be positive down in the cube's unit: 1, -1, 1000 or -1000."""
    known = values[np.isfinite(values)]
    known = known[:: len(known) // 10_000 + 1]
    in_seconds = is_time and np.abs(known).max() < MOST_SECONDS and axis.end > 5 * MOST_SECONDS and known.any()
    factors = [1000.0, -1000.0] if in_seconds else [1.0, -1.0]
    shares = [np.mean((factor * known >= axis.start) & (factor * known <= axis.end)) for factor in factors]
    factor = factors[int(shares[1] > shares[0] and np.median(known) < 0)] if any(shares) else 1.0
    if factor < 0:
        feedback.info(f"Horizon {name} is negative, so it is taken as elevations and its sign is turned.")
    if abs(factor) > 1:
        feedback.info(f"Horizon {name} is taken to be in seconds, and is converted to ms.")
    return factor


def horizon_on_traces(raster: RasterSource, survey: Survey, crs: str, is_time: bool, feedback: Feedback) -> np.ndarray:
    """A horizon's value at each trace; NaN where it has none."""
    if not raster.crs:
        feedback.warn(f"Horizon {raster.name} has no CRS. It is taken to be in that of the seismic.")
    xy = transform_points(survey.xy, crs, raster.crs)
    values, axis = read_surface(raster.source, feedback, xy).sample(xy), survey.axis
    covered = np.isfinite(values).sum() / len(survey.placed)
    if not covered:
        raise SeisKrigError(
            f"Horizon {raster.name} lies outside the survey, or has no values there. Check its CRS "
            f"({crs_name(raster.crs)}) and SEISMIC_CRS ({crs_name(crs)})."
        )
    values *= vertical_factor(raster.name, values, axis, is_time, feedback)
    if not ((values >= axis.start) & (values <= axis.end)).any():
        raise SeisKrigError(
            f"Horizon {raster.name} spans {np.nanmin(values):g} to {np.nanmax(values):g}, outside the cube's vertical "
            f"range, {axis.start:g} to {axis.end:g}. Check that both are in time, or both in depth and in one unit."
        )
    if covered < 1:
        feedback.warn(
            f"Horizon {raster.name} has no value at {1 - covered:.1%} of the traces. Results that need it are NoData "
            "there."
        )
    return values


def read_map(raster: RasterSource | None, feedback: Feedback, band: int = 1, classes: bool = False) -> Surface:
    """A whole raster, north-up, in the CRS that QGIS has for it."""
    if raster is None:
        raise SeisKrigError("No raster is given. Choose one.")
    surface = read_surface(raster.source, feedback, band=band)
    if surface.grid.transform[2] or surface.grid.transform[4]:
        feedback.info(f"{raster.name} is rotated, so it is resampled to a north-up grid.")
    surface = surface.north_up(classes=classes)
    if np.isnan(surface.values).all():
        raise SeisKrigError(f"{raster.name} has no values, only NoData. Check the raster.")
    return replace(surface, crs=raster.crs)


def sample_map(surface: Surface, xy: np.ndarray, crs: str) -> np.ndarray:
    return surface.sample(transform_points(xy, crs, surface.crs))


def map_on_grid(surface: Surface, grid: Grid, crs: str) -> np.ndarray:
    """A value for each cell of `grid`: the map's own where the cells coincide, and otherwise interpolated."""
    xy = transform_points(grid.centres(), crs, surface.crs)
    cells = surface.grid.cells(xy)
    if np.abs(surface.grid.centres(cells) - xy)[cells >= 0].max(initial=0) < 1e-4 * min(surface.grid.steps):
        return surface.cell_values(xy).astype(float)
    return surface.sample(xy)
