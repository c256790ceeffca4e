"""Flexing a horizon raster through well tops."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core.data.covariance import Covariance
from ...core.data.off_map import skip_off_map
from ...core.feedback import Feedback
from ...core.mapping.flexing import FlexedHorizon, flex_horizon
from ...core.mapping.kriging import Kriging
from ...core.mapping.patches import cross_validate
from ...formats.crs import require_projected, transform_points
from ...formats.grids.maps import RasterSource, read_map
from .variogram import Points


@dataclass(frozen=True)
class FlexedMap:
    """The maps are on the grid of `flexed.horizon`."""

    flexed: FlexedHorizon
    crs: str
    estimate: np.ndarray
    error: np.ndarray

    def cross_validate(self, feedback: Feedback) -> np.ndarray:
        """Each top's estimate from the others, and its variance."""
        blind = cross_validate(self.flexed.samples, Kriging(self.flexed.covariance), feedback)
        if ensemble := self.flexed.ensemble:
            blind[1] = ensemble.left_out[1] + (ensemble.left_out[0] - blind[0]) ** 2
        blind[0] += self.flexed.tops.values - self.flexed.samples.values
        return blind


@dataclass(frozen=True)
class FlexingJob:
    tops: Points
    horizon: RasterSource
    gain: float | None = None
    largest_shift: float | None = None
    covariance: Covariance | None = None

    def run(self, with_error: bool, feedback: Feedback) -> FlexedMap:
        horizon = read_map(self.horizon, feedback)
        crs = horizon.crs or self.tops.crs
        require_projected(crs, "HORIZON")
        tops = replace(self.tops.samples, xy=transform_points(self.tops.samples.xy, self.tops.crs, crs))
        on = np.isfinite(horizon.sample(tops.xy))
        tops = tops[skip_off_map(on, self.tops.names, "INPUT", "where HORIZON has a value", feedback)]
        flexed = flex_horizon(horizon, tops, self.gain, self.largest_shift, self.covariance, feedback.part(0, 0.2))
        east, north = flexed.shift
        feedback.info(f"Gain {flexed.gain:.4g}; shift {east:g} east, {north:g} north; MODEL: {flexed.covariance}")
        estimate, variance, _ = flexed.predict(horizon.grid.centres(), with_error, feedback.part(0.2, 1))
        return FlexedMap(flexed, crs, estimate, np.sqrt(variance))
