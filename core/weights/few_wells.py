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

from ..jit import f32, inline, kernel, unsigned
from ..simd import LANES, below, fma, largest, load, load_one, maximum, prefetch, splat, store, total
from .neighbours import JOINS, LEVEL, TRACE, WELL
from .system import Points, System, Work, fill_gram, fill_points, new_work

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
    pending, wrong = np.zeros(traces, np.uint32), np.zeros(traces, np.uint32)  # by slot
    open_to, trial = np.zeros(traces, np.uint32), np.zeros(traces, np.uint32)  # by row, as are the next two
    result, misfits = np.zeros((traces, LANES), np.float32), np.zeros(traces, np.float32)
    floor, zero, change = splat(-_TOLERANCE), splat(0), 0
    table, level_size = maps.reshape(-1), maps.shape[1] * stride

    for level in range(len(maps)):
        while change < len(changes) and changes[change, LEVEL] == level:
            trace, bit = changes[change, TRACE], 1 << changes[change, WELL]
            allowed[trace] = allowed[trace] | bit if changes[change, JOINS] else allowed[trace] & ~bit
            subsets[trace] = subsets[trace] & allowed[trace] or allowed[trace]
            change += 1
        fill_gram(system, level, work, points.xy)
        count = fill_points(system, points, level, work)
        if count * 2 * LANES > level_size // 4:  # enough traces to use most of the level's table
            for line in range(level * level_size, (level + 1) * level_size, 2 * LANES):
                prefetch(table, (line,))

        # Each trace starts from the subset that it ended with one level up.
        waiting = count
        for row in range(count):
            pending[row], open_to[row] = row, allowed[unsigned(active[row])]
            trial[row] = open_to[row] if drop_negative else subsets[unsigned(active[row])]

        # Rounds over the unfinished traces have no branch on the data, so they pipeline well. The list is
        # shortened in a loop of its own: a store whose address waits for a product would hold up the next.
        for attempt in range(_ROUNDS):
            for slot in range(waiting):
                row = pending[slot]
                first = level * level_size + trial[row] * stride
                product = _product(load(table, (first,)), table, first + LANES, c, row, wells)
                store(result, (row, 0), product)
                wrong[slot] = below(product, floor) & (trial[row] if drop_negative else open_to[row])
            left = 0
            for slot in range(waiting):
                row, flips = pending[slot], wrong[slot]
                pending[unsigned(left)], wrong[unsigned(left)] = row, flips
                left += flips != 0
            waiting = left
            for slot in range(waiting):
                one_by_one = attempt >= _BLOCK_ROUNDS and not drop_negative
                trial[pending[slot]] ^= wrong[slot] & -wrong[slot] if one_by_one else wrong[slot]

        # Rounding can keep a degenerate point cycling: it takes the subset that is least wrong.
        for slot in range(waiting):
            row, least = pending[slot], np.inf
            for candidate in range(1, maps.shape[1]):
                first = level * level_size + candidate * stride
                product = _product(load(table, (first,)), table, first + LANES, c, row, wells)
                worst = largest((zero - product) * load(members, (open_to[row], 0)))
                if worst < least and candidate & open_to[row] == candidate:
                    least, trial[row] = worst, candidate
                    store(result, (row, 0), product)

        for row in range(count):
            w = maximum(load(result, (row, 0)), zero) * load(members, (trial[row], 0))
            store(result, (row, 0), maximum(w * splat(f32(1) / total(w)), zero))
        for row in range(count if with_variance else 0):
            product = _product(load(c, (row, 0)) * splat(-2), gram, 0, result, row, wells)
            misfits[row] = max(total(fma(product, load(result, (row, 0)), load(c00, (row, 0)))), f32(0))
        for row in range(count):
            trace = unsigned(active[row])
            prefetch(weights, (trace, level + 4, 0))
            store(weights, (trace, level, 0), load(result, (row, 0)))
            subsets[trace], variance[trace, level] = trial[row], misfits[row] if open_to[row] else f32(np.nan)
