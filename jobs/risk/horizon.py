"""A horizon raster as depths, checked for what would spoil its closures."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core.data.grid import Surface
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.risk.sealing.barriers import Barriers
from ...formats.crs import DEGREES_WITHOUT_CRS, area_distortion, crs_name, require_projected
from ...formats.grids.maps import RasterSource, map_on_grid, north_up, read_map
from .faults import FaultRequest


@dataclass(frozen=True)
class HorizonRequest:
    """`sign` takes the horizon's values to depths, and back. `gain` scales its relief about `trend`, or its mean."""

    raster: RasterSource
    sign: float
    faults: FaultRequest | None = None
    gain: float = 1.0
    trend: RasterSource | None = None

    @property
    def name(self) -> str:
        return self.raster.name

    def depths(self, feedback: Feedback) -> Surface:
        surface = self._upright(feedback)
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
        return self.calibrated(self.name, replace(surface, values=depths), feedback)

    def _upright(self, feedback: Feedback) -> Surface:
        if not self.faults:
            return read_map(self.raster, feedback)
        source = read_map(self.raster, feedback, upright=False)
        surface = north_up(self.name, source, feedback)
        return replace(surface, values=self.faults.unsmeared(source, surface)) if source.grid.rotated else surface

    def barriers(self, depths: Surface, feedback: Feedback) -> Barriers | None:
        return self.faults.barriers(depths, feedback) if self.faults else None

    def on_grid(self, raster: RasterSource, depths: Surface, feedback: Feedback) -> np.ndarray:
        """Another raster in the horizon's sign, as depths on its grid."""
        source = read_map(raster, feedback, upright=not self.faults)
        values = map_on_grid(source, depths.grid, depths.crs).reshape(depths.values.shape)
        if self.faults and source.grid != depths.grid:
            values = self.faults.unsmeared(source, replace(depths, values=values))
        return self.sign * values

    def calibrated(self, name: str, depths: Surface, feedback: Feedback) -> Surface:
        if self.gain == 1:
            return depths
        if self.trend is None:
            trend = np.nanmean(depths.values)
            about = f"its mean, {self.sign * trend:.6g}"
        else:
            trend, about = self.on_grid(self.trend, depths, feedback), self.trend.name
            if bare := int(np.isnan(trend[np.isfinite(depths.values)]).sum()):
                raise SeisKrigError(
                    f"TREND does not cover {name}: {bare:,} cells have no trend. Check the CRS of each, or clip the "
                    "horizon."
                )
            require_alike(depths.values, trend, "TREND")
        feedback.info(f"The relief of {name} is multiplied by {self.gain:g} about {about}.")
        return replace(depths, values=trend + self.gain * (depths.values - trend))


def require_alike(depths: np.ndarray, other: np.ndarray, what: str) -> None:
    """Refuse a map that cannot be of the same horizon in the same unit and sign."""
    apart = abs(np.nanmedian(other - depths))
    if apart > max(0.3 * abs(np.nanmedian(depths)), 2 * (np.nanmax(depths) - np.nanmin(depths))):
        raise SeisKrigError(f"{what} lies {apart:.4g} from HORIZON. Give it in the horizon's unit, sign and datum.")
