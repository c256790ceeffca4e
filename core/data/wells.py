"""Wells on the cube's vertical axis: a log and a path."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..kernels.jit import kernel

# Rows that are this many usual steps apart have a gap between them, not a ramp.
_GAP_STEPS = 10


@dataclass(frozen=True)
class Log:
    """A curve that is linear between its samples. `positions` do not decrease; NaN values are gaps."""

    positions: np.ndarray
    values: np.ndarray

    @cached_property
    def _pieces(self) -> tuple[np.ndarray, np.ndarray]:
        """Knots and values in which every gap, marked or implied, is a NaN between two ends."""
        z, f = np.asarray(self.positions, float), np.asarray(self.values, float)
        f = np.where(np.isfinite(f), f, np.nan)
        steps = np.diff(z)
        usual = np.percentile(steps[steps > 0], 75) if (steps > 0).any() else 1e-3
        at = np.flatnonzero(steps > _GAP_STEPS * usual) + 1
        z, f = np.insert(z, at, (z[at - 1] + z[at]) / 2), np.insert(f, at, np.nan)
        # A lone sample, such as a core plug, spans one step, or it would have no weight in an average.
        known = np.isfinite(np.r_[np.nan, f, np.nan])
        lone = np.flatnonzero(known[1:-1] & ~known[:-2] & ~known[2:])
        room = np.minimum(np.diff(z, prepend=-np.inf, append=np.inf), usual) / 2
        ends = z[lone] + room[lone + 1]
        z[lone] -= room[lone]
        return np.insert(z, lone + 1, ends), np.insert(f, lone + 1, f[lone])

    @cached_property
    def _integrals(self) -> tuple[np.ndarray, np.ndarray]:
        z, f = self._pieces
        middle = (f[1:] + f[:-1]) / 2
        length = np.where(np.isnan(middle), 0, np.diff(z))
        return np.r_[0, np.cumsum(length * np.nan_to_num(middle))], np.r_[0, np.cumsum(length)]

    def average(self, centres: np.ndarray, interval: float) -> np.ndarray:
        """The mean over the logged part of an interval about each centre; NaN where none is logged."""
        flat = np.ascontiguousarray(centres, float).ravel()
        return _average(*self._pieces, *self._integrals, flat, float(interval)).reshape(np.shape(centres))


@dataclass(frozen=True)
class Well:
    """A named log and where it runs.

    `path` has rows of (vertical position, x, y), in descending order down the well. One row is a vertical
    well; above the first row and below the last, any well is taken to be vertical. `impedance`, in any unit, ties
    the well to the seismic; without it, `log` does.
    """

    name: str
    log: Log
    path: np.ndarray
    impedance: Log | None = None

    @classmethod
    def vertical(cls, name: str, x: float, y: float, positions: np.ndarray, values: np.ndarray) -> Well:
        return cls(name, Log(positions, values), np.array([[0.0, x, y]]))

    def xy(self, positions: np.ndarray) -> np.ndarray:
        """Map coordinates at vertical positions, shape (positions, 2)."""
        return np.column_stack([np.interp(positions, self.path[:, 0], self.path[:, axis]) for axis in (1, 2)])


@kernel
def _average(
    z: np.ndarray, f: np.ndarray, area: np.ndarray, length: np.ndarray, centres: np.ndarray, interval: float
) -> np.ndarray:
    means = np.full(len(centres), np.nan)
    if len(z) < 2:
        return means
    cursor = np.zeros(2, np.int64)  # centres mostly ascend, so each end walks on from its last piece
    for i, centre in enumerate(centres):
        if np.isnan(centre):
            continue
        integral = logged = 0.0
        for end in range(2):
            sign = 2 * end - 1
            x = min(max(centre + sign * interval / 2, z[0]), z[-1])
            j = cursor[end]
            while j > 0 and z[j] > x:
                j -= 1
            while j < len(z) - 2 and z[j + 1] <= x:
                j += 1
            cursor[end] = j
            integral += sign * area[j]
            logged += sign * length[j]
            if length[j + 1] > length[j]:
                part = x - z[j]
                integral += sign * part * (f[j] + (f[j + 1] - f[j]) * part / (2 * (z[j + 1] - z[j])))
                logged += sign * part
        if logged > 1e-5 * interval:
            means[i] = integral / logged
    return means
