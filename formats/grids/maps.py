"""A raster layer as a map: the one way in which every algorithm reads one."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...core.data.grid import Grid, Surface
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..crs import DEGREES_WITHOUT_CRS, looks_like_degrees, transform_points
from ..numbers import null_codes
from .exports import read_export
from .rasters import band_names, read_raster


@dataclass(frozen=True)
class NoData:
    """Whether a band's `declared` value counts, and the user's own ranges: least, most, and whether each is in."""

    declared: bool = True
    ranges: tuple[tuple[float, float, bool, bool], ...] = ()

    def within(self, values: np.ndarray) -> np.ndarray:
        found = np.zeros(values.shape, bool)
        for *ends, with_low, with_high in self.ranges:
            with np.errstate(over="ignore"):
                low, high = np.array(ends).astype(values.dtype)
            found |= ((values > low) | (with_low & (values == low))) & (
                (values < high) | (with_high & (values == high))
            )
        return found


@dataclass(frozen=True)
class RasterSource:
    """A raster as the user knows it. `crs` is WKT; if it is empty, the raster is in the CRS of the rest.

    `band` is the one that its layer shows, if there is one. `alone` says that the layer stands for that band only.
    `no_data` is empty, or has an entry for each band.
    """

    name: str
    source: str
    crs: str = ""
    band: int | None = None
    alone: bool = False
    no_data: tuple[NoData, ...] = ()

    def bands(self) -> dict[int, str]:
        """The number and the name of each band that the layer stands for."""
        names = dict(enumerate(band_names(self.source), 1))
        return {self.band: names[self.band]} if self.band and self.alone else names


def read_surface(
    source: str, feedback: Feedback, around: np.ndarray | None = None, band: int = 1, no_data: NoData | None = None
) -> Surface:
    """A grid in any format, with the usual codes for no data blanked even where the file does not declare them."""
    path, no_data = Path(source), no_data or NoData()
    surface = read_export(path, feedback) if path.is_file() else None
    surface = surface or read_raster(source, around, band, no_data.declared)
    undeclared, own = null_codes(surface.values), no_data.within(surface.values)
    if undeclared.any():
        feedback.info(f"{path.name}: {surface.values[undeclared][0]:g} is taken as no data.")
    if own.any():
        feedback.info(f"{path.name}: {own.sum():,} cells have the layer's additional NoData value.")
    return replace(surface, values=np.where(undeclared | own, np.nan, surface.values))


def band_to_read(raster: RasterSource, feedback: Feedback) -> int:
    """The band that the layer shows, or else the first. The choice is logged if there was one."""
    count, band = len(raster.no_data), raster.band or 1
    if count > 1 and raster.band:
        feedback.info(f"Band {band} of {count} is read from {raster.name}, as its layer shows it.")
    elif count > 1:
        feedback.warn(
            f'{raster.name} has {count} bands. Band 1, "{band_names(raster.source)[0]}", is read. For another, '
            "give a layer that shows that band alone."
        )
    return band


def read_map(
    raster: RasterSource, feedback: Feedback, band: int | None = None, *, classes: bool = False, upright: bool = True,
    around: np.ndarray | None = None,
) -> Surface:  # fmt: skip
    """One band, by default the one that is shown, with the CRS and the NoData that QGIS has for it.

    A map that is only to be sampled need not be `upright`, which spares a rotated one its resampling. With `around`,
    only the part that those points need is read, and it may be empty.
    """
    band = band or band_to_read(raster, feedback)
    surface = read_surface(raster.source, feedback, around, band, *raster.no_data[band - 1 : band])
    if upright:
        surface = north_up(raster.name, surface, feedback, classes)
    if around is None and np.isnan(surface.values).all():
        raise SeisKrigError(f"{raster.name} has no values, only NoData. Check the raster.")
    if not raster.crs and looks_like_degrees(surface.grid.centres(np.array([0, surface.grid.size - 1]))):
        feedback.warn(f"{raster.name} {DEGREES_WITHOUT_CRS}")
    return replace(surface, crs=raster.crs)


def north_up(name: str, surface: Surface, feedback: Feedback, classes: bool = False) -> Surface:
    if surface.grid.rotated:
        feedback.info(f"{name} is rotated, so it is resampled to a north-up grid.")
    return surface.north_up(classes=classes)


def sample_map(surface: Surface, xy: np.ndarray, crs: str) -> np.ndarray:
    return surface.sample(transform_points(xy, crs, surface.crs))


def map_on_grid(surface: Surface, grid: Grid, crs: str) -> np.ndarray:
    """A value for each cell of `grid`: the map's own where the cells coincide, and otherwise interpolated."""
    xy = transform_points(grid.centres(), crs, surface.crs)
    cells = surface.grid.cells(xy)
    if np.abs(surface.grid.centres(cells) - xy)[cells >= 0].max(initial=0) < 1e-4 * min(surface.grid.steps):
        return surface.cell_values(xy).astype(float)
    return surface.sample(xy)
