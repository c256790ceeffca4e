"""A horizon raster as depths, checked for what would spoil its closures."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage

from ...core.data.grid import Surface
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...formats.crs import DEGREES_WITHOUT_CRS, area_distortion, crs_name, require_projected
from ...formats.grids.maps import RasterSource, read_map


@dataclass(frozen=True)
class HorizonRequest:
    """`sign` takes the horizon's values to depths, and back."""

    raster: RasterSource
    sign: float

    @property
    def name(self) -> str:
        return self.raster.name

    def depths(self, feedback: Feedback) -> Surface:
        surface = read_map(self.raster, feedback)
        grid, corner = surface.grid, np.array(surface.grid.transform[::3])
        require_projected(surface.crs, "HORIZON")
        if not surface.crs:
            if max(grid.steps) < 0.05 and (np.abs(corner) <= (360, 90)).all():
                raise SeisKrigError(f"HORIZON {DEGREES_WITHOUT_CRS}")
            feedback.warn("HORIZON has no CRS. Other layers are taken to be in its coordinates.")
        distortion = area_distortion(surface.crs, corner)
        if abs(distortion - 1) > 0.03:
            feedback.warn(
                f"In {crs_name(surface.crs)}, areas and volumes here are {distortion:.2f} times the real ones. "
                "Reproject HORIZON to a local CRS, such as UTM."
            )
        depths = self.sign * surface.values.astype(float)
        if np.nanmax(depths) < 0:
            taken, other = ("depths", "elevations, untick") if self.sign > 0 else ("elevations", "depths, tick")
            feedback.warn(
                f"HORIZON is taken as {taken}, which puts all of it above the datum. If it holds {other} "
                "POSITIVE_DOWN, or the closures found are really lows."
            )
        warn_of_holes(self.name, depths, feedback)
        return replace(surface, values=depths)


def warn_of_holes(name: str, depths: np.ndarray, feedback: Feedback) -> None:
    known = np.isfinite(depths)
    if holes := ndimage.label(ndimage.binary_fill_holes(known) & ~known)[1]:
        feedback.warn(
            f"{name} has NoData inside it, in {holes} places. A closure leaks through each, as it does off the map's "
            "edge. Fill the holes first if they are only gaps in the picks."
        )
