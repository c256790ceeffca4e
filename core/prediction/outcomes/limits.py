"""LOW and HIGH: the truth lies between them four times in five.

They follow the shape of the held-out residuals, in units of their error, where a like value and error were predicted.
So they are lopsided next to a mode or a bound. With few residuals the shape tends to a Gaussian.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, stdtrit

from ...data.logs.curves import possible_range
from ...data.score import P90
from ..field import Field
from ..fitting.uncertainty import ErrorModel
from .counting import Plane

_EDGES = np.sinh(np.linspace(-2.2, 2.2, 33))
_PRIOR_SAMPLES = 30.0


@dataclass(frozen=True)
class Limits:
    """`steps`, shape (2, nodes), is how many errors each limit lies from the value."""

    plane: Plane
    steps: np.ndarray
    bounds: tuple[float, float]

    @classmethod
    def fit(cls, field: Field, errors: ErrorModel) -> Limits:
        known = np.isfinite(errors.residuals) & (errors.errors > 0)
        residuals, sizes = errors.residuals[known], errors.errors[known]
        logs = field.sample_logs
        plane = Plane.over((float(np.nanmin(logs)), float(np.nanmax(logs))), sizes)
        # The errors were widened because few wells measure them poorly. That holds for their shape too.
        wells = len(np.unique(field.groups[errors.wells[known.any(axis=1)]]))
        below = residuals / sizes * stdtrit(max(wells, 1), 0.9) / P90 <= _EDGES[:, None]
        usual = (below.sum(axis=1) + _PRIOR_SAMPLES * ndtr(_EDGES)) / (len(sizes) + _PRIOR_SAMPLES)
        nodes = plane.nodes(logs[errors.wells][known] - residuals, sizes)
        *counts, total = plane.count(nodes, np.vstack([below, np.ones(len(sizes))])).reshape(len(_EDGES) + 1, -1)
        shares = (np.array(counts) + _PRIOR_SAMPLES * usual[:, None]) / (total + _PRIOR_SAMPLES)
        steps = np.minimum(_quantile(shares, 0.1), 0), np.maximum(_quantile(shares, 0.9), 0)
        bounds = possible_range(field.log_values, signed=field.logarithmic)
        return cls(plane, np.array(steps, np.float32), bounds)

    def __call__(self, value: np.ndarray, error: np.ndarray, averaged: bool = False) -> list[np.ndarray]:
        """A mean over many beds has a Gaussian error, whatever each of them has."""
        steps = (
            np.array([-P90, P90], np.float32) if averaged else self.steps.take(self.plane.nodes(value, error), axis=1)
        )
        return [np.clip(value + step * error, self.bounds[0], self.bounds[1]).astype(np.float32) for step in steps]


def _quantile(shares: np.ndarray, share: float) -> np.ndarray:
    """Of each column of the cumulative `shares` at `_EDGES`."""
    after = (shares < share).sum(axis=0).clip(1, len(_EDGES) - 1)
    low, high = (np.take_along_axis(shares, row[None], 0)[0] for row in (after - 1, after))
    return _EDGES[after - 1] + ((share - low) / np.maximum(high - low, 1e-9)).clip(0, 1) * np.diff(_EDGES)[after - 1]
