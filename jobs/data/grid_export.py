"""A raster as a grid file for a mapping package."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...formats.crs import crs_name
from ...formats.grids.exports import IRAP_NULL
from ...formats.grids.maps import RasterSource, read_map
from ...formats.grids.rasters import band_names, band_unit
from ...formats.grids.writers import GridFormat, write_grid

_SUFFIXES = {".zmap": GridFormat.ZMAP, ".irap": GridFormat.IRAP, ".cps": GridFormat.CPS3, ".xyz": GridFormat.XYZ}


@dataclass(frozen=True)
class GridExportJob:
    """With no `band`, the one that the layer shows is written, or else the first."""

    raster: RasterSource
    kind: GridFormat
    band: int | None = None
    turn_sign: bool = False

    def run(self, path: Path, feedback: Feedback) -> None:
        raster, kind, band, names = (
            self.raster,
            self.kind,
            self.band or self.raster.band or 1,
            band_names(self.raster.source),
        )
        if not 1 <= band <= len(names):
            raise SeisKrigError(f"BAND is {band}, but {raster.name} has {len(names)}. Choose one of its bands.")
        if not (self.band or raster.band) and len(names) > 1:
            feedback.warn(f'{raster.name} has {len(names)} bands. The first, "{names[0]}", is written; see BAND.')
        elif len(names) > 1:
            feedback.info(f'Band {band} of {len(names)}, "{names[band - 1]}", is written.')
        surface = read_map(raster, feedback, band)
        grid = surface.grid
        if min(grid.rows, grid.columns) < 2 and kind is not GridFormat.XYZ:
            raise SeisKrigError(f"{raster.name} is one cell wide, which {kind.value} cannot hold. Set FORMAT to XYZ.")
        if self.turn_sign:
            surface = replace(surface, values=0 - surface.values)
        low, high = np.nanmin(surface.values), np.nanmax(surface.values)
        if kind is GridFormat.IRAP and high >= IRAP_NULL:
            feedback.warn(
                f"{raster.name} reaches {high:g}, and other programs may take Irap values from {IRAP_NULL:,.0f} up "
                "as no data. Choose another FORMAT."
            )
        if _SUFFIXES.get(path.suffix.lower(), kind) is not kind:
            feedback.warn(f"OUTPUT ends in {path.suffix}, but is written as {kind.value}, as FORMAT says.")
        unit = " ".join(band_unit(raster.source, band).split())
        comments = [f"Coordinate reference system: {crs_name(raster.crs)}", *[f"Z unit: {unit}"] * bool(unit)]
        write_grid(path, surface, kind, comments, feedback.part(0.1, 1))
        feedback.info(
            f"{kind.value}: {grid.columns} by {grid.rows} nodes, with values from {low:g} to {high:g}. Give the "
            f"other program the CRS: {crs_name(raster.crs)}."
        )
