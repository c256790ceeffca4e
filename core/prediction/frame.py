"""The stratigraphic frame: which vertical positions correspond from trace to trace.

A *level* is a coordinate that is constant along the layering. Between two horizons it divides the zone
in proportion; above the first and below the last it runs parallel to them. Whole levels are at most one
sample apart on every trace, or about that where they follow the seismic. They are where the engine solves for weights.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..caching import cached_property
from ..data.survey import Axis
from ..kernels.jit import f32, kernel


def stack_horizons(horizons: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Sort horizons, shape (horizons, traces), from the top down and remove their crossings.

    Returns the order and the stack, shape (traces, horizons). Where a horizon rises through one above
    it, the zone between them has zero thickness. NaN stays NaN.
    """
    count = len(horizons)
    above = np.zeros(count)
    for i in range(count):
        for j in range(i):
            # Compared only where both exist: a patch of a shallow horizon can be deeper than another's mean.
            deeper, shallower = (horizons[i] > horizons[j]).sum(), (horizons[i] < horizons[j]).sum()
            lead = deeper - shallower or np.nanmean(horizons[i]) - np.nanmean(horizons[j])
            above[i if lead >= 0 else j] += 1
    order = np.argsort(above, kind="stable")
    return order, uncrossed(horizons[order].T)


def uncrossed(horizons: np.ndarray) -> np.ndarray:
    """Push each horizon, along the last axis, down to any that it has risen through."""
    return np.ascontiguousarray(np.where(np.isnan(horizons), np.nan, np.fmax.accumulate(horizons, axis=-1)))


def crossings(axis: Axis, along: np.ndarray) -> np.ndarray:
    """Where a path first meets each horizon, given their values under it, shape (samples, horizons)."""
    passed, each = axis.positions[:, None] >= along, np.arange(along.shape[1])
    at = np.where(passed.any(axis=0), passed.argmax(axis=0), axis.count - 1)
    # The path can step onto a trace where the horizon is already above it; it crossed in that step.
    stepped = (at > 0) & passed.any(axis=0) & np.isfinite(along[at - 1, each])
    return uncrossed(np.maximum(along[at, each], np.where(stepped, axis.positions[at - 1], -np.inf)))


@dataclass(frozen=True)
class Frame:
    """`count` whole levels, with the horizons at the levels `knots`. `boundaries` are those that the user gave."""

    axis: Axis
    knots: np.ndarray
    count: int
    boundaries: np.ndarray

    @classmethod
    def spanning(cls, axis: Axis, horizons: np.ndarray) -> Frame:
        """The frame that covers every sample of traces with these horizons, shape (traces, horizons)."""
        # A horizon far outside the cube is a bad pick; the limit stops it from claiming endless levels.
        limit = 2 * axis.count
        above = np.fmax.reduce(horizons[:, 0] - axis.start, initial=0)
        below = np.fmax.reduce(axis.end - horizons[:, -1], initial=0)
        zones = np.fmax.reduce(np.diff(horizons, axis=1), axis=0, initial=axis.step)
        steps = np.minimum(np.ceil(np.r_[above, zones, below] / axis.step - 1e-9), limit).astype(np.int64)
        levels = np.cumsum(steps)
        return cls(axis, levels[:-1], int(levels[-1]) + 1, levels[:-1])

    def recipe(self, levels: np.ndarray) -> np.ndarray:
        """Rows (upper, lower, p, offset): the level lies at ``(1 - p) T[upper] + p T[lower] + offset``."""
        inside = levels.clip(self.knots[0], self.knots[-1])
        place = np.interp(inside, self.knots, np.arange(len(self.knots)))
        upper = np.floor(place)
        return np.column_stack([upper, np.ceil(place), place - upper, (levels - inside) * self.axis.step])

    @cached_property
    def whole_levels(self) -> np.ndarray:
        """The recipe of every whole level."""
        return self.recipe(np.arange(self.count, dtype=float))

    @property
    def zones(self) -> np.ndarray:
        """The number of given horizons at or above each whole level."""
        return np.searchsorted(self.boundaries, np.arange(self.count), side="right")

    def positions(self, horizons: np.ndarray, levels: np.ndarray) -> np.ndarray:
        """Vertical positions of levels, shape (traces, levels); NaN where a horizon they need is missing."""
        upper, lower, p, offset = self.recipe(levels).T
        top = horizons[:, upper.astype(int)]
        return top + p * (horizons[:, lower.astype(int)] - top) + offset

    def levels(self, horizons: np.ndarray, positions: np.ndarray) -> np.ndarray:
        """Levels of vertical positions given for each trace, or as one row for all.

        NaN for a position outside the cube or in a zone with a missing horizon.
        """
        axis = self.axis
        slack = 1e-3 * axis.step
        rows = np.ascontiguousarray(np.atleast_2d(positions), float)
        limits = (axis.start - slack, axis.end + slack)
        return _levels(np.ascontiguousarray(horizons), self.knots, self.count, float(axis.step), limits, rows)


@kernel
def _levels(
    horizons: np.ndarray,
    knots: np.ndarray,
    count: int,
    step: float,
    limits: tuple[float, float],
    positions: np.ndarray,
) -> np.ndarray:
    levels = np.full((len(horizons), positions.shape[1]), np.nan, np.float32)
    last, last_level = len(knots) - 1, count - 1.0
    for trace in range(len(horizons)):
        row, out, own = positions[trace % len(positions)], levels[trace], horizons[trace]
        rising, start, latest = True, 0, -np.inf
        for position in row:
            rising &= not position < latest
            latest = position if position > latest else latest
        for zone in range(last + 2):
            upper, lower = max(zone - 1, 0), min(zone, last)
            top, base = own[upper], own[lower]
            if not base >= top or (upper != lower and base == top):
                continue
            low = limits[0] if zone == 0 else max(top, limits[0])
            high = limits[1] if zone > last else min(base, limits[1])
            stop = len(row)
            if rising:  # then each zone need look only at its own positions
                while start < len(row) and not row[start] >= low:
                    start += 1
                stop = start
                while stop < len(row) and not row[stop] > high:
                    stop += 1
            if stop > start:
                slope, first = (
                    1 / step if upper == lower else (knots[lower] - knots[upper]) / (base - top),
                    knots[upper],
                )
                for j in range(start, stop):
                    level = first + (row[j] - top) * slope
                    inside = (row[j] >= low) & (row[j] <= high) & (level > -0.01) & (level < last_level + 0.01)
                    level = 0.0 if level <= 0 else last_level if level > last_level else level
                    out[j] = f32(level) if inside else out[j]
    return levels
