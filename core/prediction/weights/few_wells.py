"""The solver for up to eight wells, which fit in one vector.

For a given subset S of wells in use, both the weights of those in S and the duals
``(G w)_i + mu - c_i`` of those outside it are linear in c. That map is tabulated for every subset on every
level, so trying a subset costs one small matrix-vector product. The subset is optimal when no entry of the
product is negative; otherwise the negative entries change sides (Judice and Pires, 1994).
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ...kernels.jit import f32, inline, kernel, unsigned
from ...kernels.simd import LANES, below, fma, largest, load, load_one, maximum, prefetch, splat, store, total
from .neighbours import JOINS, LEVEL, TRACE, WELL
from .points import Points, fill_points
from .system import System, Work, fill_gram, follow_wells, new_work

_TOLERANCE = 1e-6
_MOST_TABLE_BYTES = 192 * 2**20
# Moving all offenders at once is quickest but can cycle; moving only the first cannot (Murty, 1974).
_BLOCK_ROUNDS = 4
_ROUNDS = 16
_MEMBERS = (np.arange(2**LANES)[:, None] >> np.arange(LANES) & 1).astype(np.float32)


def subset_maps(system: System) -> np.ndarray | None:
    """The table, or None if this solver does not apply.

    Its shape is (levels, subsets, rows, lanes). The rows are the constant, then 4, 6 or 8 wells' coefficients.
    """
    levels, wells = system.available.shape
    shape = (levels, 2**wells, 1 + max(wells + wells % 2, 4), LANES)
    if wells > LANES or 4 * math.prod(shape) > _MOST_TABLE_BYTES:
        return None
    maps = np.zeros(shape, np.float32)
    _tabulate(system, new_work(system, 0), maps)
    return maps


@inline
def _exchange(source: np.ndarray, out: np.ndarray, k: int) -> None:
    """Given ``y = source x``, write the matrix in which ``x_k`` and ``y_k`` have changed places."""
    inverse = 1 / source[k, k]
    for i in range(len(source)):
        ratio = source[i, k] * inverse
        for j in range(len(source)):
            out[i, j] = source[i, j] - ratio * source[k, j]
        out[i, k] = ratio
    for j in range(len(source)):
        out[k, j] = -source[k, j] * inverse
    out[k, k] = inverse


@kernel
def _tabulate(system: System, work: Work, maps: np.ndarray) -> None:
    wells = system.available.shape[1]
    tableau, solved = np.ones((2**wells, wells + 1, wells + 1)), np.zeros((wells + 1, wells + 1))
    tableau[0, wells, wells] = 0
    for level in range(len(maps)):
        fill_gram(system, level, work, np.empty((0, 2)))
        absent = 0
        for i in range(wells):
            absent |= (not system.available[level, i]) << i
            for j in range(wells):
                tableau[0, i, j] = work.gram[i, j]
        unit = 1 / (system.shift[level] + system.blend)  # duals become pure numbers, like the weights
        for newest in range(wells):
            for parent in range(2**newest):
                subset = parent + 2**newest
                if subset & absent:
                    continue
                _exchange(tableau[parent], tableau[subset], newest)
                _exchange(tableau[subset], solved, wells)
                for i in range(wells):
                    scale = 1.0 if subset >> i & 1 else unit
                    for j in range(wells):
                        entry = solved[i, j] if subset >> j & 1 else -1.0 * (i == j)
                        maps[level, subset, 1 + j, i] = scale * entry
                    maps[level, subset, 0, i] = scale * solved[i, wells]


@inline
def _product(start: Any, matrix: np.ndarray, first: int, vectors: np.ndarray, row: int, wells: int) -> Any:
    """``start + sum_j vectors[row, j] matrix[first + j]``, written out: so short a loop costs more than its body."""
    even = fma(load_one(vectors, (row, 0)), load(matrix, (first,)), start)
    odd = load_one(vectors, (row, 1)) * load(matrix, (first + LANES,))
    even = fma(load_one(vectors, (row, 2)), load(matrix, (first + 2 * LANES,)), even)
    odd = fma(load_one(vectors, (row, 3)), load(matrix, (first + 3 * LANES,)), odd)
    if wells > 4:
        even = fma(load_one(vectors, (row, 4)), load(matrix, (first + 4 * LANES,)), even)
        odd = fma(load_one(vectors, (row, 5)), load(matrix, (first + 5 * LANES,)), odd)
    if wells > 6:
        even = fma(load_one(vectors, (row, 6)), load(matrix, (first + 6 * LANES,)), even)
        odd = fma(load_one(vectors, (row, 7)), load(matrix, (first + 7 * LANES,)), odd)
    return even + odd


@kernel
def solve_few(
    system: System,
    maps: np.ndarray,
    points: Points,
    changes: np.ndarray,
    drop_negative: bool,
    work: Work,
    weights: np.ndarray,
    variance: np.ndarray,
    with_variance: bool,
) -> None:
    """Fill `weights` (traces, levels, lanes) and `variance` (traces, levels) wherever a level is needed.

    The variance is ``c00 - 2 w.c + w'G w``, or 0 if it is not wanted; it is NaN where the trace has no well.
    """
    traces, wells, stride = len(points.xy), maps.shape[2] - 1, maps.shape[2] * LANES
    active, c, c00, gram, members = work.active, work.c, work.c00, work.gram.reshape(-1), _MEMBERS
    allowed, subsets = np.zeros(traces, np.uint32), np.zeros(traces, np.uint32)
    pending, wrong = np.zeros(traces, np.uint32), np.zeros(traces, np.uint32)
    result = np.zeros((traces, LANES), np.float32)
    floor, zero, change = splat(-_TOLERANCE), splat(0), 0
    table, level_size = maps.reshape(-1), maps.shape[1] * stride

    for level in range(len(maps)):
        while change < len(changes) and changes[change, LEVEL] == level:
            trace, bit = changes[change, TRACE], 1 << changes[change, WELL]
            allowed[trace] = allowed[trace] | bit if changes[change, JOINS] else allowed[trace] & ~bit
            subsets[trace] = subsets[trace] & allowed[trace] or allowed[trace]
            change += 1
        if with_variance:
            fill_gram(system, level, work, points.xy)
        else:
            follow_wells(system, level, work, points.xy)
        count = fill_points(system, points, level, work, True)
        if count * 2 * LANES > level_size // 4:  # enough traces to use most of the level's table
            for line in range(level * level_size, (level + 1) * level_size, 2 * LANES):
                prefetch(table, (line,))

        # Each trace starts from the subset that it ended with one level up.
        if drop_negative:
            subsets[:] = allowed
        queue, waiting, may_move = active, count, subsets if drop_negative else allowed

        # Rounds over the unfinished traces have no branch on the data, so they pipeline well. The list is
        # shortened in a loop of its own: a store whose address waits for a product would hold up the next.
        for attempt in range(_ROUNDS):
            for slot in range(waiting):
                trace = queue[slot]
                first = level * level_size + subsets[trace] * stride
                product = _product(load(table, (first,)), table, first + LANES, c, trace, wells)
                store(result, (trace, 0), product)
                wrong[slot] = below(product, floor) & may_move[trace]
            left = 0
            for slot in range(waiting):
                trace, flips = queue[slot], wrong[slot]
                pending[unsigned(left)], wrong[unsigned(left)] = trace, flips
                left += flips != 0
            queue, waiting = pending, left
            if waiting == 0:
                break
            one_by_one = attempt >= _BLOCK_ROUNDS and not drop_negative
            for slot in range(waiting):
                subsets[pending[slot]] ^= wrong[slot] & -wrong[slot] if one_by_one else wrong[slot]

        # Rounding can keep a degenerate point cycling: it takes the subset that is least wrong.
        for slot in range(waiting):
            trace, least = pending[slot], np.inf
            for candidate in range(1, maps.shape[1]):
                first = level * level_size + candidate * stride
                product = _product(load(table, (first,)), table, first + LANES, c, trace, wells)
                worst = largest((zero - product) * load(members, (allowed[trace], 0)))
                if worst < least and candidate & allowed[trace] == candidate:
                    least, subsets[trace] = worst, candidate
                    store(result, (trace, 0), product)

        for row in range(count):
            trace = active[row]
            w = maximum(load(result, (trace, 0)), zero) * load(members, (subsets[trace], 0))
            w = maximum(w * splat(f32(1) / total(w)), zero)
            store(result, (trace, 0), w)
            prefetch(weights, (trace, level + 4, 0))
            store(weights, (trace, level, 0), w)
            variance[trace, level] = f32(0) if allowed[trace] else f32(np.nan)
        for row in range(count if with_variance else 0):
            trace = active[row]
            product = _product(load(c, (trace, 0)) * splat(-2), gram, 0, result, trace, wells)
            variance[trace, level] += max(total(fma(product, load(result, (trace, 0)), load(c00, (trace, 0)))), f32(0))
