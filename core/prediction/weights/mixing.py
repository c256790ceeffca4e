"""From values on the levels that were solved to values at any level.

Each trace keeps its solved levels in *slots*, from the top down. A *place* is a fractional slot. Weights are
interpolated between the two slots about a point; the logs are read at the point's own level, so they carry the detail.
Next to a level with no well, a point follows the nearer level alone.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ...kernels.jit import f32, i32, inline, kernel, unsigned
from ...kernels.signal import read_row
from ...kernels.simd import LANES, fma, load, load_one, splat, store, total, totals
from .neighbours import LEVEL, TRACE
from .points import any_set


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
def choose_levels(
    wanted: np.ndarray, regular: np.ndarray, changes: np.ndarray, needed: np.ndarray, slots: np.ndarray,
    places: np.ndarray,
) -> int:  # fmt: skip
    """Pick the levels to solve: the `regular` ones, and those on both sides of a change in a trace's wells.

    `wanted` (traces, 2) has the first and last level that each trace must cover. `needed` and `slots` have the shape
    (levels, traces). `places` (traces, levels) gets the place of every level. Returns the most slots that one takes.
    """
    most, count = 1, len(regular)
    extra = np.zeros((len(wanted), count), np.bool_)
    for change in changes:
        extra[change[TRACE], change[LEVEL]] = extra[change[TRACE], max(change[LEVEL] - 1, 0)] = True
    for trace in range(len(wanted)):
        level, last, own, row = wanted[trace, 0], wanted[trace, 1], extra[trace], places[trace]
        if last < level:
            continue
        while not (regular[level] or own[level]):
            level -= 1
        slot = 0
        while True:
            needed[level, trace], slots[level, trace], row[level] = 1, slot, slot
            if level >= last:
                break
            step = 1
            while not (regular[level + step] | own[level + step]):
                step += 1
            share = f32(1) / f32(step)
            for k in range(1, step):
                row[unsigned(level + k)] = f32(slot) + f32(k) * share
            level, slot = level + step, slot + 1
        most = max(most, slot + 1)
    return most


@kernel
def level_ranges(levels: np.ndarray, first: int, ranges: np.ndarray) -> None:
    """Widen each trace's first and last whole level, counted from `first`, to cover its `levels`."""
    for trace in range(len(levels)):
        low, stop = level_span(levels[trace])
        if stop:
            ranges[trace, 0] = min(ranges[trace, 0], low - first)
            ranges[trace, 1] = max(ranges[trace, 1], stop - 1 - first)


@kernel
def locate(places: np.ndarray, variances: np.ndarray, first: int, levels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The place of each of `levels`, or NaN where there is no well; and the variance there.

    `places` is as from `choose_levels`, or empty if every level has its own slot.
    """
    found, spread = levels - f32(first), np.empty(levels.shape, np.float32)
    for trace in range(len(levels)):
        own, row, out = variances[trace], found[trace], spread[trace]
        if places.shape[1]:
            read_row(places[trace], row, row)
        read_row(own, row, out)
        lost = 0
        for j in range(len(row)):
            lost += np.isnan(out[j]) & (row[j] >= 0)
        for j in range(len(row) if lost else 0):
            if np.isnan(out[j]) and row[j] >= 0:
                upper, lower, part = _bracket(row[j], 0)
                nearer = upper if part < 0.5 else lower
                out[j], row[j] = own[nearer], f32(nearer) + f32(0) * own[nearer]
    return found, spread


@inline
def _between(rows: np.ndarray, one: int, other: int, part: Any, column: int) -> Any:
    start = load(rows, (one + column,))
    return fma(part, load(rows, (other + column,)) - start, start)


@inline
def _products(weights: np.ndarray, table: np.ndarray, rows: np.ndarray, parts: np.ndarray, j: int, wells: int) -> Any:
    upper, lower, early, late = rows[0, j], rows[1, j], rows[2, j], rows[3, j]
    part, share = load_one(parts, (0, j)), load_one(parts, (1, j))
    # The first vector is taken out of the loop, which few wells then never enter.
    mixed = _between(weights, upper, lower, part, 0) * _between(table, early, late, share, 0)
    for i in range(LANES, wells, LANES):
        mixed = fma(_between(weights, upper, lower, part, i), _between(table, early, late, share, i), mixed)
    return mixed


@kernel
def mix(
    weights: np.ndarray, places: np.ndarray, first: int, table: np.ndarray, per_level: int, levels: np.ndarray
) -> np.ndarray:
    """``sum(w_i f_i)`` at `levels`. `table` has `per_level` rows a level, starting at the level `first`."""
    count, wells, flat = levels.shape[1], i32(table.shape[1]), table.reshape(-1)
    out, sums = np.empty(levels.shape, np.float32), np.empty(count + LANES, np.float32)
    rows, parts = np.zeros((4, count + LANES), np.int32), np.zeros((2, count + LANES), np.float32)
    for trace in range(len(levels)):
        own, at, along, result = weights[trace].reshape(-1), places[trace], levels[trace], out[trace]
        _rows_about(at, at, f32(0), f32(1), wells, rows[0], rows[1], parts[0])
        _rows_about(along, at, f32(first), f32(per_level), wells, rows[2], rows[3], parts[1])
        for j in range(0, count, LANES):
            a, b = _products(own, flat, rows, parts, j, wells), _products(own, flat, rows, parts, j + 1, wells)
            c, d = _products(own, flat, rows, parts, j + 2, wells), _products(own, flat, rows, parts, j + 3, wells)
            e, f = _products(own, flat, rows, parts, j + 4, wells), _products(own, flat, rows, parts, j + 5, wells)
            g, h = _products(own, flat, rows, parts, j + 6, wells), _products(own, flat, rows, parts, j + 7, wells)
            store(sums, (j,), totals((a, b, c, d, e, f, g, h)))
        for j in range(count):
            result[j] = sums[j] if at[j] >= 0 else f32(np.nan)
    return out


@inline
def _rows_about(
    values: np.ndarray, known: np.ndarray, first: float, density: float, width: int, upper: np.ndarray,
    lower: np.ndarray, parts: np.ndarray,
) -> None:  # fmt: skip
    """Where the two rows about each value start in a flat table, and how far it lies between them."""
    for j in range(len(values)):
        value = values[j] - first if known[j] >= 0 else f32(0)
        whole = np.floor(value)
        fine = (value - whole) * density
        row, part = i32(whole * density + np.floor(fine)), fine - np.floor(fine)
        upper[j], lower[j], parts[j] = row * width, (row + i32(part > 0)) * width, part


@kernel
def mix_slots(weights: np.ndarray, needed: np.ndarray, slots: np.ndarray, table: np.ndarray) -> np.ndarray:
    """``sum(w_i f_i)`` in each slot, for a table on whole levels."""
    out = np.zeros(weights.shape[:2], np.float32)
    for level in range(len(needed)):
        for trace in range(needed.shape[1] if any_set(needed[level]) else 0):
            if needed[level, trace]:
                slot, mixed = slots[level, trace if slots.shape[1] > 1 else 0], splat(0)
                for i in range(0, table.shape[1], LANES):
                    mixed = fma(load(weights, (trace, slot, i)), load(table, (level, i)), mixed)
                out[trace, slot] = total(mixed)
    return out
