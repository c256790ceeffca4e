"""Small operations along traces. Arrays are float32 with one trace a row."""

from __future__ import annotations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .jit import f32, i32, inline, kernel, unsigned
from .simd import LANES, fma, load, load_one, read_between, splat, store

# `filter_row` works on so many samples at a time, and writes that far.
FILTER_STRIDE = 8 * LANES


@inline
def filter_row(
    rows: np.ndarray, source: int, first: int, taps: np.ndarray, count: int, target: int, start: int
) -> None:  # fmt: skip
    """``rows[target, start + j] = sum_k taps[k] rows[source, first + j + k]``, for at least `count` values of j.

    Eight sums hide each other's latency. Taps that are a vector apart share their loads.
    """
    for j in range(0, count, FILTER_STRIDE):
        a = b = c = d = e = f = g = h = splat(0)
        for base in range(0, len(taps), 2 * LANES):
            for k in range(base, min(base + LANES, len(taps))):
                at, one = first + j + k, load_one(taps, (k,))
                two = load_one(taps, (k + LANES,)) if k + LANES < len(taps) else splat(0)
                x, y = load(rows, (source, at)), load(rows, (source, at + LANES))
                a, x = fma(two, y, fma(one, x, a)), load(rows, (source, at + 2 * LANES))
                b, y = fma(two, x, fma(one, y, b)), load(rows, (source, at + 3 * LANES))
                c, x = fma(two, y, fma(one, x, c)), load(rows, (source, at + 4 * LANES))
                d, y = fma(two, x, fma(one, y, d)), load(rows, (source, at + 5 * LANES))
                e, x = fma(two, y, fma(one, x, e)), load(rows, (source, at + 6 * LANES))
                f, y = fma(two, x, fma(one, y, f)), load(rows, (source, at + 7 * LANES))
                g, x = fma(two, y, fma(one, x, g)), load(rows, (source, at + 8 * LANES))
                h = fma(two, x, fma(one, y, h))
        at = start + j
        store(rows, (target, at), a)
        store(rows, (target, at + LANES), b)
        store(rows, (target, at + 2 * LANES), c)
        store(rows, (target, at + 3 * LANES), d)
        store(rows, (target, at + 4 * LANES), e)
        store(rows, (target, at + 5 * LANES), f)
        store(rows, (target, at + 6 * LANES), g)
        store(rows, (target, at + 7 * LANES), h)


@inline
def copy_row(source: np.ndarray, target: np.ndarray, count: int) -> None:
    for j in range(count):
        target[unsigned(j)] = source[unsigned(j)]


@kernel
def apply_filter(rows: np.ndarray, taps: np.ndarray, hold_ends: bool) -> np.ndarray:
    """``out[j] = sum_k taps[k] rows[j + k - half]``. Beyond its ends a row is zero, or holds its end values.

    The rows must be finite.
    """
    count, half = rows.shape[1], len(taps) // 2
    out, both = np.empty(rows.shape, np.float32), np.zeros((2, count + 2 * half + FILTER_STRIDE + LANES), np.float32)
    for trace in range(len(rows)):
        copy_row(rows[trace], both[0, half:], count)
        if hold_ends:
            both[0, :half], both[0, half + count : 2 * half + count] = rows[trace, 0], rows[trace, count - 1]
        filter_row(both, 0, 0, taps, count, 1, 0)
        copy_row(both[1], out[trace], count)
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
def clipped(rows: np.ndarray, low: float, high: float) -> np.ndarray:
    """NaN stays NaN. numpy 1's own clip is not vectorised."""
    out = np.empty_like(rows)
    flat, source, low, high = out.reshape(-1), rows.reshape(-1), f32(low), f32(high)
    for j in range(len(flat)):
        flat[j] = low if source[j] < low else high if source[j] > high else source[j]
    return out


@kernel
def add_in_quadrature(errors: np.ndarray, more: np.ndarray) -> None:
    flat, other = errors.reshape(-1), more.reshape(-1)
    for j in range(len(flat)):
        flat[j] = np.sqrt(flat[j] * flat[j] + other[j] * other[j])


@inline
def _read(table: np.ndarray, place: float) -> float:
    last = f32(len(table) - 1)
    inside = min(place, last) if place > 0 else f32(0)
    j = i32(inside)
    part = inside - f32(j)
    low, high = table[unsigned(j)], table[unsigned(j + (part > 0))]
    return low + part * (high - low) + place * f32(0)  # the last term carries NaN


@inline
def read_row(table: np.ndarray, places: np.ndarray, out: np.ndarray) -> None:
    """`look_up` for one row."""
    whole = len(places) - len(places) % LANES
    for j in range(0, whole, LANES):
        store(out, (j,), read_between(table, (0,), load(places, (j,))))
    for j in range(whole, len(places)):
        out[j] = _read(table, places[j])


@kernel
def look_up(table: np.ndarray, places: np.ndarray) -> np.ndarray:
    """Read one table linearly at fractional indices, holding its ends. NaN gives NaN."""
    out = np.empty(places.shape, np.float32)
    read_row(np.ascontiguousarray(table), np.ascontiguousarray(places).reshape(-1), out.reshape(-1))
    return out


@kernel
def resample(rows: np.ndarray, places: np.ndarray) -> np.ndarray:
    """As `look_up`, with each row as the table of the same row of `places`."""
    out, rows, places = np.empty(places.shape, np.float32), np.ascontiguousarray(rows), np.ascontiguousarray(places)
    for trace in range(len(places)):
        read_row(rows[trace], places[trace], out[trace])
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
