"""Small operations along traces. Arrays are float32 with one trace a row."""

from __future__ import annotations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .jit import f32, i32, inline, kernel, unsigned
from .simd import LANES, fma, load, load_one, splat, store

_STRIDE = 4 * LANES


@kernel
def apply_filter(rows: np.ndarray, taps: np.ndarray, hold_ends: bool) -> np.ndarray:
    """``out[j] = sum_k taps[k] rows[j + k - half]``. Beyond its ends a row is zero, or holds its end values."""
    count, half = rows.shape[1], len(taps) // 2
    out = np.empty(rows.shape, np.float32)
    source, result = np.zeros(count + 2 * half + _STRIDE, np.float32), np.zeros(count + _STRIDE, np.float32)
    middle = source[half:]
    for trace in range(len(rows)):
        for j in range(count):
            middle[j] = rows[trace, j]
        if hold_ends:
            source[:half] = rows[trace, 0]
            middle[count : count + half] = rows[trace, count - 1]
        for j in range(0, count, _STRIDE):
            a = b = c = d = splat(0)
            for k in range(len(taps)):
                tap = load_one(taps, (k,))
                a = fma(tap, load(source, (j + k,)), a)
                b = fma(tap, load(source, (j + k + LANES,)), b)
                c = fma(tap, load(source, (j + k + 2 * LANES,)), c)
                d = fma(tap, load(source, (j + k + 3 * LANES,)), d)
            store(result, (j,), a)
            store(result, (j + LANES,), b)
            store(result, (j + 2 * LANES,), c)
            store(result, (j + 3 * LANES,), d)
        for j in range(count):
            out[trace, j] = result[j]
    return out


def lagged(rows: np.ndarray, half: int, hold_ends: bool) -> np.ndarray:
    """A view with one more axis, such that ``lagged(rows) @ taps`` is `apply_filter`."""
    widths = [(0, 0)] * (rows.ndim - 1) + [(half, half)]
    return sliding_window_view(np.pad(rows, widths, "edge" if hold_ends else "constant"), 2 * half + 1, axis=-1)


@kernel
def hold_through_gaps(rows: np.ndarray) -> np.ndarray:
    """Replace NaN by the last known value above it, or else by the first below it, or else by zero."""
    out = np.empty(rows.shape, np.float32)
    for trace in range(len(rows)):
        held = f32(0)
        for value in rows[trace]:
            if not np.isnan(value):
                held = value
                break
        for j in range(rows.shape[1]):
            held = held if np.isnan(rows[trace, j]) else rows[trace, j]
            out[trace, j] = held
    return out


@kernel
def clip_in_place(rows: np.ndarray, low: float, high: float) -> None:
    """NaN stays NaN. numpy 1's own clip is not vectorised."""
    flat, low, high = rows.reshape(-1), f32(low), f32(high)
    for j in range(len(flat)):
        flat[j] = low if flat[j] < low else high if flat[j] > high else flat[j]


@inline
def _read(table: np.ndarray, place: float) -> float:
    last = f32(len(table) - 1)
    inside = min(place, last) if place > 0 else f32(0)
    j = i32(inside)
    part = inside - f32(j)
    low, high = table[unsigned(j)], table[unsigned(j + (part > 0))]
    return low + part * (high - low) + place * f32(0)  # the last term carries NaN


@kernel
def look_up(table: np.ndarray, places: np.ndarray) -> np.ndarray:
    """Read one table linearly at fractional indices, holding its ends. NaN gives NaN."""
    out = np.empty(places.shape, np.float32)
    for trace in range(len(places)):
        for j in range(places.shape[1]):
            out[trace, j] = _read(table, places[trace, j])
    return out


@kernel
def resample(rows: np.ndarray, places: np.ndarray) -> np.ndarray:
    """As `look_up`, with each row as the table of the same row of `places`."""
    out = np.empty(places.shape, np.float32)
    for trace in range(len(places)):
        row = rows[trace]
        for j in range(places.shape[1]):
            out[trace, j] = _read(row, places[trace, j])
    return out


@kernel
def resample_smoothly(rows: np.ndarray, places: np.ndarray) -> np.ndarray:
    """As `resample`, but cubic, which keeps a wave's crest."""
    out, last = np.full(places.shape, np.nan, np.float32), rows.shape[1] - 1
    for trace in range(len(places)):
        row = rows[trace]
        for j in range(places.shape[1]):
            if not np.isnan(places[trace, j]):
                place = min(max(places[trace, j], 0), last)
                k = int(place)
                part, a, b, c, d = place - k, row[max(k - 1, 0)], row[k], row[min(k + 1, last)], row[min(k + 2, last)]
                out[trace, j] = b + part / 2 * (
                    c - a + part * (2 * a - 5 * b + 4 * c - d + part * (3 * (b - c) + d - a))
                )
    return out


def hats(places: np.ndarray, knots: int) -> np.ndarray:
    """An array with one more axis, such that ``hats(places) @ table`` is `look_up`."""
    return np.maximum(1 - np.abs(places.clip(0, knots - 1)[..., None] - np.arange(knots, dtype=np.float32)), 0)
