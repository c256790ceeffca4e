"""A raster layer as a map: the one way in which every algorithm reads one."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...core.data.grid import Grid, Surface
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..crs import transform_points
from ..numbers import null_codes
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


def read_map(
    raster: RasterSource, feedback: Feedback, band: int = 1, *, classes: bool = False, upright: bool = True,
    around: np.ndarray | None = None,
) -> Surface:  # fmt: skip
    """One band, in the CRS that QGIS has for it.

    A map that is only to be sampled need not be `upright`, which spares a rotated one its resampling. With `around`,
    only the part that those points need is read, and it may be empty.
    """
    surface = read_surface(raster.source, feedback, around, band)
    if upright:
        if surface.grid.transform[2] or surface.grid.transform[4]:
            feedback.info(f"{raster.name} is rotated, so it is resampled to a north-up grid.")
        surface = surface.north_up(classes=classes)
    if around is None and np.isnan(surface.values).all():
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
