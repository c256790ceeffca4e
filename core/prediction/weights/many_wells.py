"""The solver for any number of wells: an active set (Lawson and Hanson, 1974) that starts from the level above.

Few wells have a weight at one point, so only those are factorised: ``G_S = L D L'``. With ``y = L^-1 c_S``
and ``z = L^-1 1``,

    mu = (z' D^-1 y - 1) / (z' D^-1 z)        w = L'^-1 D^-1 (y - mu z)

Each column of L is kept for all wells, not just those in S. A well then joins at the cost of one vector
update per member, with no triangular solve. A well leaves by redoing the members after it, so members
are kept in order of falling weight: those likely to leave come last.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from ...kernels.jit import f32, inline, kernel, unsigned
from ...kernels.simd import LANES, below, fma, largest, load, maximum, splat, store, total
from .neighbours import JOINS, LEVEL, TRACE, WELL
from .points import Points, any_set, fill_points
from .system import RIDGE, System, Work, fill_gram

_TOLERANCE = 2e-6
_SHUT = f32(-1e30)
# Rows of the scratch array, each with one entry a member.
_PIVOT, _Y, _Z, _TRIAL, _WEIGHT = range(5)
WIDE = 4 * LANES


@inline
def _wide(rows: np.ndarray, row: int, j: int) -> tuple[Any, Any, Any, Any]:
    """Four vectors at once. The loops here are short, so their own cost would otherwise exceed their bodies'."""
    return (
        load(rows, (row, j)),
        load(rows, (row, j + LANES)),
        load(rows, (row, j + 2 * LANES)),
        load(rows, (row, j + 3 * LANES)),
    )


@inline
def _add_scaled(
    a: Any, b: Any, d: Any, e: Any, scale: Any, rows: np.ndarray, row: int, j: int
) -> tuple[Any, Any, Any, Any]:
    p, q, r, s = _wide(rows, row, j)
    return fma(scale, p, a), fma(scale, q, b), fma(scale, r, d), fma(scale, s, e)


@inline
def _store_wide(rows: np.ndarray, row: int, j: int, a: Any, b: Any, d: Any, e: Any) -> None:
    store(rows, (row, j), a)
    store(rows, (row, j + LANES), b)
    store(rows, (row, j + 2 * LANES), d)
    store(rows, (row, j + 3 * LANES), e)


@inline
def _factorise(
    gram: np.ndarray, c: np.ndarray, trace: int, members: np.ndarray, start: int, size: int,
    least: float, columns: np.ndarray, state: np.ndarray,
) -> None:  # fmt: skip
    """Extend the factors, good for the first `start` members, to `size`. `columns` holds L D."""
    for m in range(start, size):
        well, y, z = members[m], f32(0), f32(0)
        for j in range(0, gram.shape[1], WIDE):
            y, z = c[trace, well], f32(1)
            a, b, d, e = _wide(gram, well, j)
            for r in range(m):
                ratio = -columns[r, well] * state[_PIVOT, r]
                y += ratio * state[_Y, r]
                z += ratio * state[_Z, r]
                a, b, d, e = _add_scaled(a, b, d, e, splat(ratio), columns, r, j)
            _store_wide(columns, m, j, a, b, d, e)
        state[_PIVOT, m], state[_Y, m], state[_Z, m] = f32(1) / max(columns[m, well], least), y, z


@inline
def _solve(members: np.ndarray, size: int, columns: np.ndarray, state: np.ndarray) -> tuple[float, bool]:
    """Put the weights of the members in the trial row; return mu and whether none is negative."""
    zy, zz = f32(-1), f32(0)
    for m in range(size):
        scaled = state[_Z, m] * state[_PIVOT, m]
        zy += scaled * state[_Y, m]
        zz += scaled * state[_Z, m]
    mu, feasible = zy / zz, True
    for back in range(size):
        m = unsigned(size - 1 - back)
        value = state[_Y, m] - mu * state[_Z, m]
        for later in range(back):
            r = unsigned(size - 1 - later)
            value -= columns[m, members[r]] * state[_TRIAL, r]
        state[_TRIAL, m] = value * state[_PIVOT, m]
        feasible &= value >= 0
    return mu, feasible or size == 1


@inline
def _most_wanted(
    gram: np.ndarray, c: np.ndarray, gates: np.ndarray, trace: int, members: np.ndarray, size: int,
    state: np.ndarray,
) -> tuple[int, float]:  # fmt: skip
    """The open well with the greatest ``c_i - (G w)_i``, and that value."""
    well, best = 0, _SHUT
    for j in range(0, gram.shape[1], WIDE):
        a, b, d, e = _wide(c, trace, j)
        a, b, d, e = _add_scaled(a, b, d, e, splat(1), gates, trace, j)
        for m in range(size):
            a, b, d, e = _add_scaled(a, b, d, e, splat(-state[_WEIGHT, m]), gram, members[m], j)
        value = largest(maximum(maximum(a, b), maximum(d, e)))
        if value > best:
            top = splat(value)
            lower = below(a, top) | below(b, top) << LANES | below(d, top) << 2 * LANES | below(e, top) << 3 * LANES
            well, best = j + trailing_zeros(~lower), value
    return well, best


@kernel
def solve_many(
    system: System,
    points: Points,
    changes: np.ndarray,
    drop_negative: bool,
    work: Work,
    weights: np.ndarray,
    variance: np.ndarray,
) -> None:
    """Fill `weights` (traces, levels, wells) and `variance` (traces, levels) wherever a level is needed.

    The variance is ``c00 - w.c - mu``, or NaN where the trace has no well. `work` is padded to `WIDE`.
    """
    traces, wells = len(points.xy), weights.shape[2]
    active, c, c00, gram = work.active, work.c, work.c00, work.gram
    gates = np.full((traces, gram.shape[1]), _SHUT, np.float32)  # 0 for a well that the trace may use
    kept, sizes = np.zeros((traces, wells), np.uint32), np.zeros(traces, np.int64)
    members = np.zeros(wells + 1, np.uint32)
    columns, state = np.zeros((wells + 1, gram.shape[1]), np.float32), np.zeros((5, wells + 1), np.float32)
    change = 0

    for level in range(weights.shape[1]):
        while change < len(changes) and changes[change, LEVEL] == level:
            gates[changes[change, TRACE], changes[change, WELL]] = 0 if changes[change, JOINS] else _SHUT
            change += 1
        if not any_set(points.needed[level]):
            continue
        fill_gram(system, level, work, points.xy)
        scale = system.shift[level] + system.blend
        least, tolerance = f32(RIDGE * scale / 2), f32(_TOLERANCE * scale)

        for row in range(fill_points(system, points, level, work, True)):
            trace, size = active[row], 0
            for j in range(0, wells, LANES):
                store(weights, (trace, level, j), splat(0))
            for m in range(wells if drop_negative else sizes[trace]):
                members[unsigned(size)] = well = np.uint32(m) if drop_negative else kept[trace, m]
                size += gates[trace, well] == 0
            if size == 0:
                well, gain = _most_wanted(gram, c, gates, trace, members, 0, state)
                if not gain > _SHUT / 2:
                    variance[trace, level], sizes[trace] = np.nan, 0
                    continue
                members[0], size = well, 1

            # Until the weights are first feasible, drop all that are negative. That is the whole of the
            # published rule; the optimum goes on to admit wells, stepping back when a weight hits zero.
            start, settled, mu = 0, False, f32(0)
            for _ in range(8 * wells):
                _factorise(gram, c, trace, members, start, size, least, columns, state)
                mu, feasible = _solve(members, size, columns, state)
                if feasible:
                    settled = True
                    for m in range(size):
                        state[_WEIGHT, m] = state[_TRIAL, m] if size > 1 else f32(1)
                    if drop_negative:
                        break
                    well, gain = _most_wanted(gram, c, gates, trace, members, size, state)
                    known = False
                    for m in range(size):
                        known |= members[m] == well
                    if known or not gain > mu + tolerance:
                        break
                    members[size], state[_WEIGHT, size] = well, 0
                    start, size = size, size + 1
                    continue

                step, blocker = f32(1), -1
                for m in range(size if settled else 0):
                    if state[_TRIAL, m] < 0:
                        reach = state[_WEIGHT, m] / (state[_WEIGHT, m] - state[_TRIAL, m])
                        if reach <= step:
                            step, blocker = reach, m
                start, left = size, 0
                for m in range(size):
                    stays = m != blocker if settled else state[_TRIAL, m] >= 0
                    weight = state[_WEIGHT, m] + step * (state[_TRIAL, m] - state[_WEIGHT, m])
                    members[unsigned(left)], state[_WEIGHT, unsigned(left)] = members[m], max(weight, f32(0))
                    start = start if stays else min(start, m)
                    left += stays
                stalled = step == 0 and blocker == size - 1  # rounding: the newcomer left at once
                size = max(left, 1)
                if stalled:
                    break

            whole, fitted = f32(0), f32(0)
            for m in range(size):
                whole += state[_WEIGHT, m]
            for m in range(size):
                well, rank = members[m], 0
                for r in range(size):
                    rank += (state[_WEIGHT, r] > state[_WEIGHT, m]) | (
                        (state[_WEIGHT, r] == state[_WEIGHT, m]) & (r < m)
                    )
                kept[trace, unsigned(rank)] = well
                weights[trace, level, well] = weight = state[_WEIGHT, m] / whole
                fitted += weight * c[trace, well]
            sizes[trace] = size
            variance[trace, level] = max(total(load(c00, (trace, 0))) - fitted - mu, f32(0))
