"""Any horizon file as a north-up grid."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...core.data.grid import Surface, grid_picks
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...formats.crs import crs_name, is_geographic, same_crs
from ...formats.grids.exports import export_format
from ...formats.grids.horizons import vertical_factor
from ...formats.grids.maps import read_surface
from ...formats.grids.picks import Columns, read_picks
from ...formats.grids.rasters import is_raster
from ...formats.segy.cube import CubeRequest
from ...formats.segy.reader import open_segy


@dataclass(frozen=True)
class HorizonImportJob:
    """With `cube`, picks may be by inline and crossline, and the values are brought to its vertical axis."""

    path: Path
    crs: str
    cube: CubeRequest | None = None
    columns: Columns | None = None
    cell_size: float | None = None

    def run(self, feedback: Feedback) -> Surface:
        path, crs, cube, cell_size = self.path, self.crs, self.cube, self.cell_size
        segy = cube and open_segy(cube.path, cube.options, feedback.part(0, 0.2))
        if export_format(path) or is_raster(str(path)):
            surface = read_surface(str(path), feedback).north_up(cell_size, feedback.part(0.2, 1))
        else:
            xy, values = read_picks(path, self.columns, segy.geometry if segy else None, feedback)
            surface = grid_picks(xy, values, cell_size, feedback.part(0.2, 1))
            feedback.info(
                f"{len(xy):,} picks are put on cells of {surface.grid.steps[0]:g}. Gaps between them stay NoData."
            )
        if np.isnan(surface.values).all():
            raise SeisKrigError(f"{path.name} has no values, only nulls. Export it again.")
        if surface.crs and crs and not same_crs(surface.crs, crs):
            feedback.warn(
                f"{path.name} states its own CRS, {crs_name(surface.crs)}. That is kept, and CRS is not used."
            )
        crs = surface.crs or crs
        if (
            is_geographic(crs)
            and (np.abs(surface.grid.centres(np.array([0, surface.grid.size - 1]))) > (360, 90)).any()
        ):
            raise SeisKrigError(f"The coordinates in {path.name} are not degrees. Set CRS to their projected CRS.")
        factor = (
            vertical_factor(path.stem, surface.values, segy.reader.axis, cube.is_time, feedback)
            if cube and segy
            else 1.0
        )
        feedback.info(f"Values span {np.nanmin(factor * surface.values):g} to {np.nanmax(factor * surface.values):g}.")
        return Surface(surface.grid, factor * surface.values, crs)
