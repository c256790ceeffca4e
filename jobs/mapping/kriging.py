"""Kriging points onto a grid."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...core.data.covariance import Covariance
from ...core.data.grid import Grid
from ...core.data.off_map import skip_off_map
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.mapping.kriging import Kriging
from ...core.mapping.patches import cross_validate, krige
from ...core.mapping.variogram import Fit
from ...formats.features import Features
from ...formats.grids.maps import RasterSource, read_map, sample_map
from ...formats.grids.outlines import cells_inside
from .variogram import ModelRequest, Points


@dataclass(frozen=True)
class KrigedMap:
    """The maps have a value for each cell. `fit` is None if the model was given."""

    points: Points
    kriging: Kriging
    fit: Fit | None
    estimate: np.ndarray
    error: np.ndarray
    trend: np.ndarray

    def cross_validate(self, feedback: Feedback) -> tuple[np.ndarray, dict[str, Any]]:
        """Each point's estimate from the others with its variance, and the same as the columns of a table."""
        blind, values = cross_validate(self.points.samples, self.kriging, feedback), self.points.samples.values
        scores = {"value": values, "estimate": blind[0], "residual": values - blind[0], "error": np.sqrt(blind[1])}
        return blind, {"id": self.points.ids, **scores}


@dataclass(frozen=True)
class KrigingJob:
    points: Points
    model: ModelRequest
    grid: Grid
    drifts: Sequence[RasterSource] = ()
    mean: float | None = None
    mask: Features | None = None

    def __post_init__(self) -> None:
        if self.drifts and self.mean is not None:
            raise SeisKrigError("MEAN cannot be known when DRIFT is estimated. Leave out one of them.")

    def run(self, with_error: bool, with_trend: bool, feedback: Feedback) -> KrigedMap:
        grid, given, crs = self.grid, self.points.samples, self.points.crs
        drifts = [read_map(raster, feedback) for raster in self.drifts]
        cells = np.flatnonzero(cells_inside(grid, self.mask.parts_in(crs))) if self.mask else np.arange(grid.size)
        at_points, at_cells = (
            np.column_stack([xy[:, :0], *(sample_map(drift, xy, crs) for drift in drifts)])
            for xy in (given.xy, grid.centres(cells))
        )
        known, covered = np.isfinite(at_points).all(axis=1), np.isfinite(at_cells).all(axis=1)
        if not covered.any() or known.sum() < len(drifts) + 1 + bool(drifts):
            raise SeisKrigError(
                "MASK or DRIFT covers too little of the points or the grid. Check their CRS and extent."
            )
        rows = skip_off_map(known, self.points.names, "INPUT", "where DRIFT has a value", feedback)
        samples = replace(given, drift=at_points)[rows]
        request = replace(self.model, nested=self.model.nested or (with_trend and not drifts))
        fit = None if request.given else request.fit(samples, feedback.part(0, 0.25))
        kriging = Kriging(fit.covariance if fit else request.given or Covariance(()), self.mean, with_error, with_trend)

        estimate, variance, trend = found = np.full((3, grid.size), np.nan)
        found[:, cells[covered]] = krige(
            samples, kriging, grid.centres(cells[covered]), at_cells[covered], feedback.part(0.25, 1)
        )
        ids, names = ([labels[row] for row in rows] for labels in (self.points.ids, self.points.names))
        used = replace(self.points, samples=samples, ids=ids, names=names)
        return KrigedMap(used, kriging, fit, estimate, np.sqrt(variance), trend)
