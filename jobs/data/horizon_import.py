"""Any horizon file as a north-up grid."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...core.data.grid import Surface, grid_picks
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...formats.crs import crs_name, same_crs
from ...formats.grids.exports import export_comments, export_format
from ...formats.grids.maps import read_surface
from ...formats.grids.pick_columns import Columns, PickHints
from ...formats.grids.picks import read_picks
from ...formats.grids.plausibility import check_place, without_strays
from ...formats.grids.rasters import band_names, band_unit, is_raster
from ...formats.grids.stated import Z_UNITS, Labels, Stated, conversion, read_stated
from ...formats.segy.cube import CubeRequest
from ...formats.segy.reader import Segy, open_segy
from ...formats.units import FOOT

__all__ = ["Z_UNITS", "Columns", "HorizonImportJob"]


@dataclass(frozen=True)
class HorizonImportJob:
    """With `cube`, picks may be by inline and crossline, and the values are brought to its vertical axis.

    `z_unit` overrules what the file says of its values.
    """

    path: Path
    crs: str
    cube: CubeRequest | None = None
    columns: Columns | None = None
    cell_size: float | None = None
    z_column: str = ""
    z_unit: Stated | None = None

    def run(self, feedback: Feedback) -> Surface:
        path, crs, cube = self.path, self.crs, self.cube
        segy = open_segy(cube.path, cube.options, feedback.part(0, 0.2)) if cube else None
        is_grid = export_format(path) or is_raster(str(path))
        surface = (self._grid if is_grid else self._picks)(segy, feedback.part(0.2, 1))
        if np.isnan(surface.values).all():
            raise SeisKrigError(f"{path.name} has no values on cells of this size. Set a smaller CELL_SIZE.")
        if surface.crs and crs and not same_crs(surface.crs, crs):
            feedback.warn(
                f"{path.name} states its own CRS, {crs_name(surface.crs)}. That is kept, and CRS is not used."
            )
        surface = replace(surface, crs=surface.crs or crs)
        check_place(path.name, surface, segy.geometry if segy else None, feedback)
        feedback.info(f"Values span {np.nanmin(surface.values):g} to {np.nanmax(surface.values):g}.")
        return surface

    def _grid(self, segy: Segy | None, feedback: Feedback) -> Surface:
        source = str(self.path)
        surface = read_surface(source, feedback)
        if export_format(self.path):
            labels = Labels(comments=export_comments(self.path))
        else:
            names, unit = band_names(source), band_unit(source)
            labels = Labels(unit and f"Z ({unit})")
            if len(names) > 1:
                feedback.warn(f'{self.path.name} has {len(names)} bands. Only the first, "{names[0]}", is imported.')
        values = self._converted(surface.values, labels, segy, feedback)
        return replace(surface, values=values).north_up(self.cell_size, feedback)

    def _picks(self, segy: Segy | None, feedback: Feedback) -> Surface:
        hints = PickHints(self.columns, self.z_column)
        if segy and self.cube:
            hints = replace(hints, geometry=segy.geometry, axis=segy.reader.axis, is_time=self.cube.is_time)
        xy, values, labels = read_picks(self.path, hints, feedback)
        surface = grid_picks(xy, self._converted(values, labels, segy, feedback), self.cell_size, feedback)
        feedback.info(
            f"{len(xy):,} picks are put on cells of {' by '.join(f'{step:g}' for step in surface.grid.steps)}. "
            "Gaps between them stay NoData; to fill those, use Kriging."
        )
        return surface

    def _converted(self, values: np.ndarray, labels: Labels, segy: Segy | None, feedback: Feedback) -> np.ndarray:
        name, cube = self.path.name, self.cube
        if np.isnan(values).all():
            raise SeisKrigError(f"{name} has no values, only nulls. Export it again.")
        values = without_strays(name, values, segy is not None, feedback)
        stated = read_stated(name, labels, feedback.quiet() if self.z_unit else feedback)
        stated = replace(self.z_unit, up=stated.up) if self.z_unit else stated
        if not (segy and cube):
            return values * conversion(name, values, stated, None, True, 1.0, feedback)
        size = cube.depth_size or (FOOT if segy.in_feet else 1.0)
        return values * conversion(name, values, stated, segy.reader.axis, cube.is_time, size, feedback)
