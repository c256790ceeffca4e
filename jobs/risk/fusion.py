"""Combining the probability maps of independent methods."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core.data.grid import Surface
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.risk.fusion import combine_probabilities
from ...formats.grids.maps import RasterSource, map_on_grid, read_map


@dataclass(frozen=True)
class FusionJob:
    rasters: Sequence[RasterSource]
    prior: float

    def run(self, feedback: Feedback) -> Surface:
        """On the first map's grid."""
        rasters, prior = self.rasters, self.prior
        if not rasters:
            raise SeisKrigError("INPUTS is empty. Choose the probability maps.")
        if len({(raster.source, raster.band or 1) for raster in rasters}) < len(rasters):
            feedback.warn("INPUTS has one map twice. Its evidence is counted twice.")
        first, maps = read_map(rasters[0], feedback), []
        for done, raster in enumerate(rasters):
            feedback.progress(done / len(rasters))
            surface = read_map(raster, feedback) if done else first
            low, high = np.nanmin(surface.values), np.nanmax(surface.values)
            if low < -1e-6 or high > 1 + 1e-6:
                raise SeisKrigError(
                    f"{raster.name} in INPUTS spans {low:g} to {high:g}, but a probability is from 0 to 1. Divide "
                    "percentages by 100, and declare any NoData value."
                )
            maps.append(map_on_grid(surface, first.grid, first.crs).clip(0, 1))
        combined, covered = combine_probabilities(np.array(maps), prior), np.isfinite(maps).all(axis=0)
        if not covered.any():
            raise SeisKrigError("The maps of INPUTS have no cell in common. Check the CRS of each.")
        if bare := int(np.sum(np.isfinite(maps[0]) & ~covered)):
            feedback.warn(f"{bare:,} cells of {rasters[0].name} lack a value in another map, and are NoData.")
        if clashes := int(np.isnan(combined[covered]).sum()):
            feedback.warn(f"In {clashes:,} cells one map has 0 and another 1. They are NoData.")
        return replace(first, values=combined.reshape(first.values.shape))
