"""The solver for up to eight wells, which fit in one vector.

For a given subset S of wells in use, both the weights of those in S and the duals
``(G w)_i + mu - c_i`` of those outside it are linear in c. That map is tabulated for every subset on every
level, so trying a subset costs one small matrix-vector product. The subset is optimal when no entry of the
product is negative; otherwise the negative entries change sides (Judice and Pires, 1994).
"""

from __future__ import annotations

import numpy as np

from ..jit import f32, inline, kernel, unsigned
from ..simd import LANES, below, fma, largest, load, load_one, maximum, splat, store, total
from .neighbours import JOINS, LEVEL, TRACE, WELL
from .system import Points, System, Work, fill_gram, fill_points, new_work

_TOLERANCE = 1e-6
_MOST_TABLE_BYTES = 192 * 2**20
# Moving all offenders at once is quickest but can cycle; moving only the first cannot (Murty, 1974).
_BLOCK_ROUNDS = 4
_ROUNDS = 16
_MEMBERS = (np.arange(2**LANES)[:, None] >> np.arange(LANES) & 1).astype(np.float32)


def subset_maps(system: System) -> np.ndarray | None:
    """The table, shape (levels, subsets, wells + 1, lanes), or None if this solver does not apply."""
    levels, wells = system.available.shape
    if wells > LANES or 4 * levels * 2**wells * (wells + 1) * LANES > _MOST_TABLE_BYTES:
        return None
    maps = np.zeros((levels, 2**wells, wells + 1, LANES), np.float32)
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
                        maps[level, subset, j, i] = scale * entry
                    maps[level, subset, wells, i] = scale * solved[i, wells]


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
) -> None:
    """Fill `weights` (traces, levels, lanes) and `variance` (traces, levels) wherever a level is needed.

    The variance is ``c00 - 2 w.c + w'G w``, or NaN where the trace has no well.
    """
    traces, wells = len(points.xy), maps.shape[2] - 1
    active, c, c00, gram, members = work.active, work.c, work.c00, work.gram, _MEMBERS
    allowed, subsets = np.zeros(traces, np.uint8), np.zeros(traces, np.uint8)
    pending, result = np.zeros(traces, np.uint32), np.zeros((traces, LANES), np.float32)
    floor, zero, change = splat(-_TOLERANCE), splat(0), 0

    for level in range(len(maps)):
        while change < len(changes) and changes[change, LEVEL] == level:
            trace, bit = changes[change, TRACE], 1 << changes[change, WELL]
            allowed[trace] = allowed[trace] | bit if changes[change, JOINS] else allowed[trace] & ~bit
            change += 1
        fill_gram(system, level, work, points.xy)
        count = fill_points(system, points, level, work)

        # Each trace starts from the subset that it ended with one level up.
        waiting = 0
        for row in range(count):
            trace = unsigned(active[row])
            kept = subsets[trace] & allowed[trace]
            subsets[trace] = allowed[trace] if drop_negative or kept == 0 else kept
            pending[waiting] = row
            waiting += allowed[trace] != 0

        # Rounds over the unfinished traces have no branch on the data, so they pipeline well.
        for attempt in range(_ROUNDS):
            left = 0
            for slot in range(waiting):
                row = pending[slot]
                trace = unsigned(active[row])
                subset = subsets[trace]
                product = load(maps, (level, subset, wells, 0))
                for j in range(wells):
                    product = fma(load_one(c, (row, j)), load(maps, (level, subset, j, 0)), product)
                store(result, (row, 0), product)
                wrong = below(product, floor) & (subset if drop_negative else allowed[trace])
                if attempt >= _BLOCK_ROUNDS and not drop_negative:
                    wrong &= -wrong
                subsets[trace] = subset ^ wrong
                pending[unsigned(left)] = row
                left += wrong != 0
            waiting = left
            if waiting == 0:
                break

        # Rounding can keep a degenerate point cycling: it takes the subset that is least wrong.
        for row in pending[:waiting]:
            trace, least = unsigned(active[row]), np.inf
            for candidate in range(1, maps.shape[1]):
                if candidate & ~np.int64(allowed[trace]):
                    continue
                product = load(maps, (level, candidate, wells, 0))
                for j in range(wells):
                    product = fma(load_one(c, (row, j)), load(maps, (level, candidate, j, 0)), product)
                worst = largest((zero - product) * load(members, (allowed[trace], 0)))
                if worst < least:
                    least, subsets[trace] = worst, candidate
                    store(result, (row, 0), product)

        for row in range(count):
            trace = unsigned(active[row])
            w = maximum(load(result, (row, 0)), zero) * load(members, (subsets[trace], 0))
            w = maximum(w * splat(f32(1) / total(w)), zero)
            store(result, (row, 0), w)
            store(weights, (trace, level, 0), w)
        for row in range(count):
            trace = unsigned(active[row])
            product = load(c, (row, 0)) * splat(-2)
            for j in range(wells):
                product = fma(load_one(result, (row, j)), load(gram, (j, 0)), product)
            misfit = max(c00[row] + total(product * load(result, (row, 0))), f32(0))
            variance[trace, level] = misfit if allowed[trace] else f32(np.nan)
