"""Several rasters on the grid of the first."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.data.grid import Grid
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.limits import MAX_OUTPUT_CELLS, check_size
from ..crs import require_projected
from .maps import RasterSource, read_map, sample_map


@dataclass(frozen=True)
class Attributes:
    """`values` has the shape (bands of all rasters, cells)."""

    grid: Grid
    crs: str
    names: list[str]
    values: np.ndarray


def read_attributes(rasters: Sequence[RasterSource], default_crs: str, feedback: Feedback) -> Attributes:
    if not rasters:
        raise SeisKrigError("No raster is given. Choose at least one.")
    crs = rasters[0].crs or default_crs
    require_projected(crs, rasters[0].name)
    for raster in (raster for raster in rasters if not raster.crs):
        feedback.warn(f"{raster.name} has no CRS. It is taken to be in that of the other inputs.")
    numbers = [list(raster.bands()) for raster in rasters]
    bands = [(raster, band, len(own)) for raster, own in zip(rasters, numbers) for band in own]
    for raster, own in zip(rasters, numbers):
        if len(own) > 1:
            feedback.info(f"Each of the {len(own)} bands of {raster.name} is an attribute.")
    first = read_map(rasters[0], feedback, numbers[0][0])
    grid = first.grid
    check_size(
        grid.size * len(bands), MAX_OUTPUT_CELLS, "The rasters have {} cells in all", "Clip or resample the first."
    )
    values = np.empty((len(bands), grid.size), np.float32)
    values[0] = first.values.ravel()
    for row, (raster, band, _) in enumerate(bands[1:], 1):
        surface = read_map(raster, feedback, band, upright=False)
        for cells in grid.chunks(feedback.part(row / len(bands), (row + 1) / len(bands))):
            values[row, cells] = sample_map(surface, grid.centres(cells), crs)
        if np.isnan(values[row]).all():
            raise SeisKrigError(f"{raster.name} has no values over {rasters[0].name}. Check the CRS of each.")
    return Attributes(grid, crs, [raster.name + f" band {band}" * (count > 1) for raster, band, count in bands], values)
