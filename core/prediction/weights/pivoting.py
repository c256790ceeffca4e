"""The solver for blended weights: principal pivoting (Murty, 1974), carried from each trace to the next.

On one level all traces share G, and neighbours use nearly the same subset S of the wells. For that subset, the weights
of its members and the duals ``(G w)_i + mu - c_i`` of the other wells are linear in c:

    x = constant + sum over S of c_j column_j - (c outside S)

So a trace costs one such product, and a rank-one update of the columns for each well that changes sides. S is optimal
when no entry of x is negative. The optimum is unique, so a trace's neighbours affect only its rounding.
"""

from __future__ import annotations

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from ...kernels.jit import f32, inline, kernel, unsigned
from ...kernels.simd import LANES, below, fma, largest, load, load_one, maximum, splat, store, total
from .neighbours import JOINS, LEVEL, TRACE, WELL
from .points import Points, any_set, fill_points
from .system import RIDGE, System, Work, fill_gram

PAIR = 2 * LANES
_TOLERANCE = 1e-6
# Rounding errors add up over the updates, so the columns are built anew after this many.
_MOST_UPDATES = 40
# Rows of the tableau. The members' columns follow them.
_CHANGE, _OUTSIDE, _X, _CONSTANT, _COLUMNS = range(5)


@inline
def _product(tableau: np.ndarray, members: np.ndarray, size: int, sides: np.ndarray, row: int, out: int) -> None:
    """x for the right-hand side ``sides[row]``, into a row of the tableau."""
    for j in range(0, tableau.shape[1], PAIR):
        k = j + LANES
        a = load(tableau, (_CONSTANT, j)) - load(sides, (row, j)) * load(tableau, (_OUTSIDE, j))
        b = load(tableau, (_CONSTANT, k)) - load(sides, (row, k)) * load(tableau, (_OUTSIDE, k))
        for m in range(size):
            side = load_one(sides, (row, members[m]))
            a, b = fma(side, load(tableau, (_COLUMNS + m, j)), a), fma(side, load(tableau, (_COLUMNS + m, k)), b)
        store(tableau, (out, j), a)
        store(tableau, (out, k), b)


@inline
def _begin(tableau: np.ndarray, members: np.ndarray, gram: np.ndarray, unit: np.ndarray, well: int) -> None:
    """The subset of one well."""
    members[0], own = well, load_one(gram, (well, well))
    for j in range(0, tableau.shape[1], LANES):
        here = load(unit, (well, j))
        store(tableau, (_OUTSIDE, j), splat(1) - here)
        store(tableau, (_COLUMNS, j), splat(1) - here)
        store(tableau, (_CONSTANT, j), load(gram, (well, j)) - own + here)


@inline
def _exchange(
    tableau: np.ndarray, members: np.ndarray, size: int, gram: np.ndarray, unit: np.ndarray, well: int, least: float,
    ratios: np.ndarray,
) -> int:  # fmt: skip
    """Move a well into S or out of it. Returns the new size of S."""
    joins = tableau[_OUTSIDE, unsigned(well)] > 0
    if joins:
        _product(tableau, members, size, gram, well, _CHANGE)
        members[unsigned(size)] = well
    else:
        place = 0
        for m in range(size):
            place += m * (members[m] == well)
        size -= 1
        members[unsigned(place)] = members[unsigned(size)]
        for j in range(0, tableau.shape[1], LANES):
            store(tableau, (_CHANGE, j), splat(0) - load(tableau, (_COLUMNS + place, j)))
            store(tableau, (_COLUMNS + place, j), load(tableau, (_COLUMNS + size, j)))
    inverse = f32(-1) / max(-tableau[_CHANGE, unsigned(well)], least if joins else f32(1e-12))
    for row in range(_X, _COLUMNS + size):
        ratios[unsigned(row)] = tableau[unsigned(row), unsigned(well)] * inverse
    turn = splat(-1 if joins else 1)
    for j in range(0, tableau.shape[1], PAIR):
        k = j + LANES
        here, there = load(unit, (well, j)), load(unit, (well, k))
        keep_a, keep_b = splat(1) - here, splat(1) - there
        a, b = here - keep_a * load(tableau, (_CHANGE, j)), there - keep_b * load(tableau, (_CHANGE, k))
        for row in range(_X, _COLUMNS + size):
            ratio = load_one(ratios, (row,))
            store(tableau, (row, j), fma(ratio, a, keep_a * load(tableau, (row, j))))
            store(tableau, (row, k), fma(ratio, b, keep_b * load(tableau, (row, k))))
        store(tableau, (_COLUMNS + size, j), a * splat(-inverse))
        store(tableau, (_COLUMNS + size, k), b * splat(-inverse))
        store(tableau, (_OUTSIDE, j), fma(turn, here, load(tableau, (_OUTSIDE, j))))
        store(tableau, (_OUTSIDE, k), fma(turn, there, load(tableau, (_OUTSIDE, k))))
    return size + joins


@inline
def _offender(tableau: np.ndarray, allowed: np.ndarray, trace: int, first: bool) -> int:
    """The allowed well whose x is most negative, or the `first` that is; -1 for none."""
    top = splat(0)
    for j in range(0, tableau.shape[1], LANES):
        top = maximum(splat(0) - load(tableau, (_X, j)) * load(allowed, (trace, j)), top)
    worst = largest(top)
    if not worst > f32(_TOLERANCE):
        return -1
    bar, well = splat(-_TOLERANCE if first else f32(-0.999) * worst), -1
    for back in range(0, tableau.shape[1], PAIR):
        j = tableau.shape[1] - PAIR - back
        bits = below(load(tableau, (_X, j)) * load(allowed, (trace, j)), bar)
        bits |= below(load(tableau, (_X, j + LANES)) * load(allowed, (trace, j + LANES)), bar) << LANES
        well = j + trailing_zeros(bits | 1 << PAIR) if bits else well
    return well


@kernel
def solve_pivoting(
    system: System, points: Points, changes: np.ndarray, work: Work, slots: np.ndarray, weights: np.ndarray,
    variance: np.ndarray,
) -> None:  # fmt: skip
    """Fill `weights` (traces, slots, wells) and `variance` (traces, slots) at each level that a trace needs.

    `slots` (levels, traces) says where. The variance is ``c00 - w.c - mu``; it is left alone where the trace has no
    well. `work` is padded to `PAIR`.
    """
    active, c, gram, wells = work.active, work.c, work.gram, system.xy.shape[1]
    width, change = gram.shape[1], 0
    allowed, counts = np.zeros((len(points.xy), width), np.float32), np.zeros(len(points.xy), np.int64)
    tableau, ratios = np.zeros((_COLUMNS + wells + 1, width), np.float32), np.zeros(_COLUMNS + wells, np.float32)
    unit = np.eye(wells, width, 0, np.float32)
    members, former, size = np.zeros(wells + 1, np.uint32), np.zeros(wells + 1, np.uint32), 0

    for level in range(len(slots)):
        while change < len(changes) and changes[change, LEVEL] == level:
            allowed[changes[change, TRACE], changes[change, WELL]] = changes[change, JOINS]
            counts[changes[change, TRACE]] += 2 * changes[change, JOINS] - 1
            change += 1
        if not any_set(points.needed[level]):
            continue
        fill_gram(system, level, work, points.xy)
        least, updates = f32(RIDGE * (system.shift[level] + system.blend) / 2), _MOST_UPDATES

        for row in range(fill_points(system, points, level, work, False)):
            trace = active[row]
            if not counts[trace]:
                continue
            kept = 0
            for m in range(size):
                former[unsigned(kept)] = members[m]
                kept += allowed[trace, members[m]] > 0
            if kept < size or not size or updates >= _MOST_UPDATES:
                if not kept or updates > _MOST_UPDATES + size:  # the last trace was nothing like its neighbour
                    kept, best = 1, f32(-np.inf)
                    for well in range(wells):
                        if allowed[trace, well] and not 2 * c[trace, well] - gram[well, well] <= best:
                            former[0], best = well, 2 * c[trace, well] - gram[well, well]
                _begin(tableau, members, gram, unit, former[0])
                size, updates = 1, 0
                for m in range(1, kept):
                    size = _exchange(tableau, members, size, gram, unit, former[m], least, ratios)

            _product(tableau, members, size, c, trace, _X)
            # The worst offender is quickest but can cycle; the first cannot, but for rounding.
            for attempt in range(4 * wells + 16):
                well = _offender(tableau, allowed, trace, attempt > 2 * wells)
                if well < 0 or (size == 1 and well == members[0]):
                    break
                size = _exchange(tableau, members, size, gram, unit, well, least, ratios)
                updates += 1

            slot, one = slots[level, trace], members[0]
            whole = fitted = splat(0)
            for j in range(0, weights.shape[2], LANES):
                w = maximum(load(tableau, (_X, j)), splat(0)) * (splat(1) - load(tableau, (_OUTSIDE, j)))
                store(tableau, (_CHANGE, j), w)
                whole, fitted = whole + w, fma(w, load(c, (trace, j)) - load(gram, (one, j)), fitted)
            scale = splat(f32(1) / total(whole))
            for j in range(0, weights.shape[2], LANES):
                store(weights, (trace, slot, j), load(tableau, (_CHANGE, j)) * scale)
            variance[trace, slot] = max(total(load(work.c00, (trace, 0)) - fitted * scale) - c[trace, one], f32(0))
