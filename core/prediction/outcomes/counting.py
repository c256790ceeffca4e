"""Counting what held-out wells turned out to be, by the value and the error that were predicted for them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter1d

from ...kernels.jit import f32, i32, kernel

_VALUES, _ERRORS = 256, 64
# A sample counts for its neighbours over this share of the error in value, and of the whole axis in error.
_VALUE_WIDTH, _ERROR_WIDTH = 0.35, 0.08


@dataclass(frozen=True)
class Plane:
    """Nodes over the value, from `low` to `high`, and over the error, which has half of them below `typical`."""

    low: float
    high: float
    typical: float

    @classmethod
    def over(cls, bounds: tuple[float, float], errors: np.ndarray) -> Plane:
        span = bounds[1] - bounds[0] or 1.0
        typical = float(np.median(errors)) if len(errors) else 0.0
        return cls(bounds[0], bounds[0] + span, typical or span / 4)

    @property
    def size(self) -> int:
        return _ERRORS * _VALUES

    @property
    def values(self) -> np.ndarray:
        return self.low + (np.arange(_VALUES) + 0.5) / _VALUES * (self.high - self.low)

    @property
    def errors(self) -> np.ndarray:
        share = (np.arange(_ERRORS) + 0.5) / _ERRORS
        return self.typical * share / (1 - share)

    def nodes(self, value: np.ndarray, error: np.ndarray) -> np.ndarray:
        """Indices into a flattened table. NaN gets the first."""
        scale = _VALUES / (self.high - self.low)
        return _nodes(value.ravel(), error.ravel(), self.low, scale, self.typical).reshape(value.shape)

    def count(self, nodes: np.ndarray, outcomes: np.ndarray) -> np.ndarray:
        """The sum of each row of `outcomes` over the samples near each node, shape (rows, errors, values)."""
        sums = np.array([np.bincount(nodes, row, _ERRORS * _VALUES) for row in outcomes], np.float32)
        sums = _near(sums.reshape(-1, _ERRORS, _VALUES), _ERROR_WIDTH * _ERRORS, 1)
        widths = np.clip(_VALUE_WIDTH * self.errors / (self.high - self.low) * _VALUES, 1, _VALUES / 12)
        return np.stack([_near(sums[:, row], width, 1) for row, width in enumerate(widths)], axis=1)


@kernel
def _nodes(value: np.ndarray, error: np.ndarray, low: float, scale: float, typical: float) -> np.ndarray:
    out = np.empty(len(value), np.int32)
    for j in range(len(out)):
        across = f32(value[j] - low) * f32(scale)
        down = f32(error[j]) * f32(_ERRORS) / (f32(error[j]) + f32(typical))
        column = i32(min(across, f32(_VALUES - 1)) if across > 0 else f32(0))
        out[j] = i32(min(down, f32(_ERRORS - 1)) if down > 0 else f32(0)) * _VALUES + column
    return out


def _near(sums: np.ndarray, width: float, axis: int) -> np.ndarray:
    return gaussian_filter1d(sums, width, axis, mode="constant", truncate=3) * np.float32(width * np.sqrt(2 * np.pi))
