"""Beds that no well has logged, and beds that may not be those that the wells logged.

Levels that follow the seismic lead to beds that were eroded at every well, or lie below every log, at times at which
the wells do have logs. All that the wells say there is the trend of their logs with time, and their scatter about it.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.spatial import cKDTree

from ..kernels.signal import add_in_quadrature, look_up
from .fitting.tuning import Model
from .frame import Frame
from .layering.doubt import Doubt

_TREND_PERIODS = 2.0


@dataclass(frozen=True)
class Unlogged:
    """`trend` and `scatter` are on the levels of the `given` frame; `logged` is 1 on steered ones with a well."""

    given: Frame
    trend: np.ndarray
    scatter: np.ndarray
    logged: np.ndarray
    sites: np.ndarray
    radius: float | None
    doubt: Doubt

    @classmethod
    def of(cls, model: Model) -> Unlogged | None:
        field, steering = model.field.unsteered, model.field.steering
        if field is None or steering is None:
            return None
        known, logs = np.isfinite(field.level_logs), np.nan_to_num(field.level_logs - np.nanmean(field.level_logs))
        sums = np.array([known.sum(axis=1), logs.sum(axis=1), (logs**2).sum(axis=1)])
        counts, total, squares = gaussian_filter1d(sums, _TREND_PERIODS * max(field.period, 4), mode="constant")
        counts = np.where(known.any(axis=1), counts, np.nan)
        scatter = np.sqrt(np.maximum(squares / counts - (total / counts) ** 2, 0))
        tables = total / counts + np.nanmean(field.level_logs), scatter, np.isfinite(model.field.level_means)
        trend, scatter, logged = (table.astype(np.float32) for table in tables)
        # A wrong bed differs from the right one by root two of the scatter, and a doubted one is not always wrong.
        doubt = Doubt.of(steering, field.sites).scaled(np.float32(1.5**0.5) * scatter)
        return cls(field.frame, trend, scatter, logged, field.sites, model.weighting.search.radius, doubt)

    def fill(
        self, results: dict[str, np.ndarray], xy: np.ndarray, horizons: np.ndarray, positions: np.ndarray,
        levels: np.ndarray,
    ) -> None:  # fmt: skip
        """Widen the error, and fill it and the value, of traces with these given `horizons` and steered `levels`."""
        if "error" in results:
            add_in_quadrature(results["error"], self.doubt.at(xy, levels))
        empty = np.isnan(results["value"])
        rows = np.flatnonzero(empty.any(axis=1) & np.isfinite(xy[:, 0]))
        if self.radius and len(rows):
            rows = rows[cKDTree(self.sites).query(xy[rows])[0] <= self.radius]
        if len(rows):
            wanted = empty[rows] & (look_up(self.logged, levels[rows]) < 1)
            given = self.given.levels(horizons[rows], positions if len(positions) == 1 else positions[rows])
            for name, table in (("value", self.trend), ("error", self.scatter)):
                if name in results:
                    results[name][rows] = np.where(wanted, look_up(table, given), results[name][rows])
