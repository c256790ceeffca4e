"""Kriging points onto a grid."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ...core.data.covariance import Covariance
from ...core.data.grid import Grid
from ...core.data.logs.curves import gaussian_limits
from ...core.data.off_map import skip_off_map
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.mapping.kriging import Kriging
from ...core.mapping.patches import cross_validate, krige
from ...core.mapping.variogram import Fit
from ...formats.features import Features
from ...formats.grids.maps import RasterSource, read_map, sample_map
from ...formats.grids.outlines import cells_inside
from .anisotropy import AnisotropyMaps, check_request
from .variogram import ModelRequest, Points


@dataclass(frozen=True)
class KrigedMap:
    """The maps have a value for each cell. `fit` is None if the model was given, or its anisotropy varies."""

    points: Points
    kriging: Kriging
    fit: Fit | None
    estimate: np.ndarray
    error: np.ndarray
    trend: np.ndarray
    facts: Sequence[tuple[str, object]] = ()

    def maps(self) -> dict[str, tuple[np.ndarray, str, str]]:
        """Each output's values, ramp and unit."""
        points = self.points
        ramp, unit = ("logarithmic", "decades") if points.logarithmic else ("property", "")
        low, high = gaussian_limits(
            self.estimate, self.error, not points.logarithmic and points.samples.values.min() >= 0
        )
        own = {"OUTPUT": self.estimate, "LOW": low, "HIGH": high, "TREND": self.trend}
        errors = {"ERROR": (self.error, "error", unit), "RESIDUAL": (self.estimate - self.trend, "signed", unit)}
        return {name: (points.in_own_unit(values), ramp, "") for name, values in own.items()} | errors

    def cross_validate(self, feedback: Feedback) -> tuple[np.ndarray, dict[str, Any]]:
        """Each point's estimate from the others with its variance, and the same as the columns of a table."""
        blind, values = cross_validate(self.points.samples, self.kriging, feedback), self.points.samples.values
        own = self.points.in_own_unit
        scores = {
            "value": own(values),
            "estimate": own(blind[0]),
            "residual": values - blind[0],
            "error": np.sqrt(blind[1]),
        }
        return blind, {"id": self.points.ids, **scores}


@dataclass(frozen=True)
class KrigingJob:
    points: Points
    model: ModelRequest
    grid: Grid
    drifts: Sequence[RasterSource] = ()
    mean: float | None = None
    mask: Features | None = None
    anisotropy: Mapping[str, RasterSource] = field(default_factory=dict)  # by parameter

    def __post_init__(self) -> None:
        if self.drifts and self.mean is not None:
            raise SeisKrigError("MEAN cannot be known when DRIFT is estimated. Leave out one of them.")
        if self.points.logarithmic and self.mean is not None and self.mean <= 0:
            raise SeisKrigError(f"MEAN is {self.mean:g}, but on a logarithmic SCALE it must be above zero. Correct it.")
        if self.anisotropy:
            check_request(self.anisotropy, self.model, self.points.samples)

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
        maps = AnisotropyMaps.read(self.anisotropy, crs, feedback) if self.anisotropy else None
        if maps:
            rows, covered = self._within(maps, rows, cells, covered, feedback)
        samples = replace(given, drift=at_points)[rows]
        request = replace(self.model, nested=self.model.nested or (with_trend and not drifts))
        fit = None if request.given or maps else request.fit(samples, feedback.part(0, 0.25))
        model = fit.covariance if fit else request.given or Covariance(())
        model, facts = maps.model(samples, request, feedback.part(0, 0.25)) if maps else (model, [])
        mean = float(np.log10(self.mean)) if self.points.logarithmic and self.mean else self.mean
        kriging = Kriging(model, mean, with_error, with_trend)

        estimate, variance, trend = found = np.full((3, grid.size), np.nan)
        found[:, cells[covered]] = krige(
            samples, kriging, grid.centres(cells[covered]), at_cells[covered], feedback.part(0.25, 1)
        )
        slack = 1e-4 * samples.values.max()
        if not self.points.logarithmic and samples.values.min() >= 0 and (below := np.mean(estimate[cells] < -slack)):
            feedback.warn(
                f"{below:.1%} of the map is below zero, down to {np.nanmin(estimate):.3g}, though no value is. If that "
                "is impossible, set SCALE to logarithmic."
            )
        ids, names = ([labels[row] for row in rows] for labels in (self.points.ids, self.points.names))
        used = replace(self.points, samples=samples, ids=ids, names=names)
        return KrigedMap(used, kriging, fit, estimate, np.sqrt(variance), trend, facts)

    def _within(
        self, maps: AnisotropyMaps, rows: np.ndarray, cells: np.ndarray, covered: np.ndarray, feedback: Feedback
    ) -> tuple[np.ndarray, np.ndarray]:
        """`rows` of the points and the `covered` ones of the cells, less those that have no anisotropy."""
        where, names = f"within {' and '.join(self.anisotropy)}", [self.points.names[row] for row in rows]
        rows = rows[skip_off_map(maps.covers(self.points.samples.xy[rows]), names, "INPUT", where, feedback)]
        inside = covered & maps.covers(self.grid.centres(cells))
        if not inside.any():
            raise SeisKrigError(f"No cell of the grid lies {where}. Check the CRS of each, and EXTENT.")
        if lost := np.sum(covered & ~inside):
            feedback.warn(f"{lost:,} of {covered.sum():,} cells do not lie {where}, and are NoData.")
        return rows, inside
