"""From values on whole levels to values at any level.

Weights are interpolated between the two levels about a point; the logs are read at the point's own level,
so they carry the detail. Next to a level with no well, a point follows the nearer level alone.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ...kernels.jit import f32, i32, inline, kernel, unsigned
from ...kernels.simd import LANES, fma, load, splat, total


@kernel
def level_span(levels: np.ndarray) -> tuple[int, int]:
    """The first whole level that `levels` touch, and one past the last; (0, 0) if all are NaN."""
    # Non-negative floats are ordered like their bits, and NaN lies above them all. Integers vectorise.
    low, high, nan = np.uint32(0xFFFFFFFF), np.uint32(0), np.uint32(0x7F800000)
    bits = levels.reshape(-1).view(np.uint32)
    for j in range(len(bits)):
        low = min(low, bits[j])
        high = max(high, bits[j] if bits[j] < nan else np.uint32(0))
    if low >= nan:
        return 0, 0
    ends = np.array([low, high], np.uint32).view(np.float32)
    return int(ends[0]), int(np.ceil(ends[1])) + 1


@inline
def _bracket(level: float, first: int) -> tuple[int, int, float]:
    whole = i32(level)
    part = level - f32(whole)
    return unsigned(whole - first), unsigned(whole - first + (part > 0)), part


@kernel
def mark_needed(levels: np.ndarray, first: int, needed: np.ndarray) -> None:
    """Set `needed`, whose columns start at the level `first`, on the whole levels about each level."""
    for trace in range(len(levels)):
        for j in range(levels.shape[1]):
            if levels[trace, j] >= 0:
                upper, lower, _ = _bracket(levels[trace, j], first)
                needed[trace, upper] = needed[trace, lower] = 1


@kernel
def between_levels(values: np.ndarray, first: int, levels: np.ndarray) -> np.ndarray:
    """Interpolate `values`, shape (traces, whole levels), at `levels`."""
    out = np.empty(levels.shape, np.float32)
    for trace in range(len(levels)):
        for j in range(levels.shape[1]):
            value = levels[trace, j]
            if value >= 0:
                upper, lower, part = _bracket(value, first)
                a, b = values[trace, upper], values[trace, lower]
                value = a + part * (b - a)
                if np.isnan(value):
                    value = a if part < 0.5 else b
            out[trace, j] = value
    return out


@inline
def _between(rows: np.ndarray, one: int, other: int, part: float, column: int) -> Any:
    start = load(rows, (one, column))
    return fma(splat(part), load(rows, (other, column)) - start, start)


@kernel
def mix(
    weights: np.ndarray, variance: np.ndarray, first: int, table: np.ndarray, per_level: int, levels: np.ndarray
) -> np.ndarray:
    """``sum(w_i f_i)`` at `levels`. `table` has `per_level` rows a level, starting at the level `first`."""
    out = np.empty(levels.shape, np.float32)
    for trace in range(len(levels)):
        own = weights[trace]
        for j in range(levels.shape[1]):
            level = levels[trace, j]
            out[trace, j] = np.nan
            if not level >= 0:
                continue
            upper, lower, part = _bracket(level, first)
            early, late, share = _bracket(part * f32(per_level), -i32(upper) * per_level)
            if np.isnan(variance[trace, upper] + variance[trace, lower]):
                upper = lower = upper if part < 0.5 else lower
                if np.isnan(variance[trace, upper]):
                    continue
            # The first vector is taken out of the loop, which few wells then never enter.
            mixed = _between(own, upper, lower, part, 0) * _between(table, early, late, share, 0)
            for i in range(LANES, table.shape[1], LANES):
                mixed = fma(_between(own, upper, lower, part, i), _between(table, early, late, share, i), mixed)
            out[trace, j] = total(mixed)
    return out
