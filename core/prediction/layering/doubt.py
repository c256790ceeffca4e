"""Where the levels may have gone astray: there the seismic along them is unlike the wells' along the same levels.

That happens beyond a fault that was missed, on a line that no well ties, and in chaotic rock. Held-out wells cannot
show it, since no well is there.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import gaussian_filter1d

from ...kernels.signal import look_up, resample
from .surfaces import Steering

_WINDOW = 4.0  # surfaces each way
# Doubt starts this far below the correlation that the wells have with each other, and is whole at this share of it.
_SLACK, _LOST = 0.13, 0.6
# Below the first correlation the wells' own seismic differs too much to judge by. The second is assumed for one well.
_WEAKEST, _ASSUMED = 0.4, 0.8


@dataclass(frozen=True)
class Doubt:
    """`values` run from 0 to 1, on the nodes and the surfaces. `places` gives each whole level's surface."""

    steering: Steering
    values: np.ndarray
    places: np.ndarray

    @classmethod
    def of(cls, steering: Steering, sites: np.ndarray) -> Doubt:
        surfaces, frame = steering.surfaces, steering.frame
        lattice, flat = surfaces.lattice, surfaces.amplitudes.astype(np.float32)
        wells = np.unique(lattice.nearest(sites, 1)[1])
        squares = np.sum((lattice.xy[:, None] - lattice.xy[wells]) ** 2, axis=2)
        near = np.min(np.where(squares > 0, squares, np.inf))
        weights = (near / (squares + 0.01 * near)).astype(np.float32)
        known, filled = np.isfinite(flat[wells]), np.nan_to_num(flat[wells])

        def likeness(traces: np.ndarray, weights: np.ndarray) -> np.ndarray:
            cover = weights @ known
            theirs, both = weights @ filled / np.maximum(cover, 1e-30), np.isfinite(traces) & (cover > 0)
            own, theirs = np.where(both, traces, 0), np.where(both, theirs, 0)
            product, first, second, share = gaussian_filter1d(
                np.array([own * theirs, own**2, theirs**2, both]), _WINDOW
            )
            return np.where(share > 0.5, product / np.sqrt(np.maximum(first * second, 1e-12)), np.nan)

        among = likeness(flat[wells], weights[wells] * (1 - np.eye(len(wells), dtype=np.float32)))
        total, count = gaussian_filter1d(np.array([np.nansum(among, axis=0), np.isfinite(among).sum(axis=0)]), _WINDOW)
        usual = (total + 0.1 * _ASSUMED) / (count + 0.1)
        lost = (usual - _SLACK - likeness(flat, weights)) / np.maximum((1 - _LOST) * usual - _SLACK, 0.1)
        values = np.nan_to_num(lost).clip(0, 1) * np.clip(usual / _WEAKEST - 1, 0, 1) * steering.shares[surfaces.zones]
        places = np.interp(np.arange(frame.count), frame.knots, np.arange(len(frame.knots)))
        return cls(steering, values.astype(np.float32), places.astype(np.float32))

    @property
    def share(self) -> float:
        """Of the survey that is in serious doubt."""
        return float(np.mean(self.values[np.isfinite(self.steering.surfaces.amplitudes)] > 0.5))

    def scaled(self, table: np.ndarray) -> Doubt:
        """Times a table on the given frame's levels."""
        surfaces, shares = self.steering.surfaces, self.steering.shares[self.steering.surfaces.zones]
        given = (surfaces.levels + shares * surfaces.offsets).astype(np.float32)
        return replace(self, values=self.values * np.nan_to_num(look_up(table, given)))

    def at(self, xy: np.ndarray, levels: np.ndarray) -> np.ndarray:
        rows = self.steering.surfaces.lattice.interpolate(self.values, xy)
        return resample(np.maximum(rows, 0), look_up(self.places, levels))
