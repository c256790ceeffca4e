"""A well's path against measured depth, and its time-depth relation. Lengths are metres, times two-way ms."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

_STATION_SPACING = 10.0
_MOST_STATIONS = 20_000


@dataclass(frozen=True)
class Trajectory:
    """True vertical depth and map offsets from the well head, against rising measured depth.

    Beyond its ends the well is vertical.
    """

    md: np.ndarray
    tvd: np.ndarray
    east: np.ndarray
    north: np.ndarray

    @classmethod
    def vertical(cls) -> Trajectory:
        zero = np.zeros(1)
        return cls(zero, zero, zero, zero)

    @classmethod
    def minimum_curvature(
        cls, md: np.ndarray, inclination: np.ndarray, azimuth: np.ndarray, from_surface: bool = True
    ) -> Trajectory:
        """From survey stations, angles in degrees. The path between stations is a circular arc.

        So is that `from_surface` to the first; otherwise it is vertical down to there.
        """
        if md[0] > 0 and from_surface:
            md, inclination, azimuth = np.r_[0, md], np.r_[0, inclination], np.r_[azimuth[0], azimuth]
        dip, turn = np.radians(inclination), np.radians(azimuth)
        tangents = np.column_stack([np.cos(dip), np.sin(dip) * np.sin(turn), np.sin(dip) * np.cos(turn)])

        # Stations are added along each arc, because the path is read linearly between them.
        dense = np.union1d(md, np.arange(md[0], md[-1], max(_STATION_SPACING, np.ptp(md) / _MOST_STATIONS)))
        leg = (np.searchsorted(md, dense, side="right") - 1).clip(0, len(md) - 2)
        share = ((dense - md[leg]) / np.diff(md)[leg])[:, None]
        bend = _angles(tangents)[leg, None]
        tangents = np.sin((1 - share) * bend) * tangents[leg] + np.sin(share * bend) * tangents[leg + 1]
        tangents /= np.linalg.norm(tangents, axis=1, keepdims=True)

        bend = _angles(tangents)
        steps = (np.diff(dense) * np.tan(bend / 2) / bend)[:, None] * (tangents[:-1] + tangents[1:])
        tvd, east, north = np.vstack([np.zeros(3), np.cumsum(steps, axis=0)]).T
        return cls(dense, tvd + md[0], east, north)

    def tvd_at(self, md: np.ndarray) -> np.ndarray:
        return np.interp(md, self.md, self.tvd) + md - np.clip(md, self.md[0], self.md[-1])

    def md_at(self, tvd: np.ndarray) -> np.ndarray:
        """Where the well first reaches each true vertical depth."""
        first = descending(self.tvd)
        depths = self.tvd[first]
        return np.interp(tvd, depths, self.md[first]) + tvd - np.clip(tvd, depths[0], depths[-1])


@dataclass(frozen=True)
class TimeDepth:
    """Two-way time against rising true vertical depth or measured depth."""

    depths: np.ndarray
    times: np.ndarray

    def time_at(self, depths: np.ndarray) -> np.ndarray:
        """NaN outside the table: a velocity is never made up."""
        slack = 1e-3
        inside = (depths >= self.depths[0] - slack) & (depths <= self.depths[-1] + slack)
        return np.where(inside, np.interp(depths, self.depths, self.times), np.nan)


def descending(positions: np.ndarray) -> np.ndarray:
    """Which rows are as deep as all rows before them: the part of a path that meets each depth first."""
    return positions >= np.fmax.accumulate(positions)


def _angles(tangents: np.ndarray) -> np.ndarray:
    """Between successive unit vectors; never quite zero, so that ratios of small angles are defined."""
    return np.maximum(2 * np.arcsin(np.minimum(np.linalg.norm(np.diff(tangents, axis=0), axis=1) / 2, 1)), 1e-9)
