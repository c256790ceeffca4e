"""A fitted refinement on many traces: all its steps in one kernel, with a trace's rows kept in the cache.

The steps are those of `regression.py` and `correction.py`, which fit them on arrays.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ...kernels.jit import inline, kernel
from ...kernels.signal import FILTER_STRIDE, copy_row, filter_row
from ...kernels.simd import LANES, fma, if_below, load, load_one, maximum, minimum, read_between, root, splat, store
from .correction import FADE, RISE

# Rows of the scratch array. Each cube's target follows them.
_LEVELS, _KRIGED, _VARIANCE, _DEEPER, _USABLE, _GAIN, _OWN, _USUAL, _IN, _OUT, _SUM, _START, _LOG, _CHANGE = range(14)
_TARGETS = 14
MEAN, POOLED, SPREAD, USUAL = range(4)


class Recipe(NamedTuple):
    """A refinement as arrays. What is added to the result is already multiplied by its share."""

    tables: np.ndarray  # (3 + cubes, levels) in the order MEAN, POOLED, SPREAD, and each cube's USUAL
    shrinking: np.ndarray  # (2, 5) factors of the shrinking terms: in the shrunk log, and in the result
    windows: np.ndarray  # (cubes, 2, taps) the regression's filters of the seismic less the usual, and of the usual
    hilbert: np.ndarray  # (taps,)
    envelopes: np.ndarray  # (cubes,)
    wavelets: np.ndarray  # (cubes, taps)
    intercepts: np.ndarray  # (cubes,)
    carries: np.ndarray  # (cubes,)
    filters: np.ndarray  # (passes, cubes, taps)
    curves: np.ndarray  # (passes, knots)
    shares: np.ndarray  # (passes,)
    scales: np.ndarray  # 1 / typical variance, the log's centre, the curve's first knot, knots a unit


@kernel
def refine(
    recipe: Recipe, kriged: np.ndarray, samples: np.ndarray, start: int, deeper: np.ndarray, carried: np.ndarray,
    levels: np.ndarray, variance: np.ndarray,
) -> np.ndarray:  # fmt: skip
    """What is added to `kriged`, whose first sample is the sample `start` of `samples`.

    `carried` (carrying cubes, traces, samples) is the mix of the correction's tables.
    """
    traces, count = kriged.shape
    top = LANES * (max(recipe.windows.shape[2], recipe.wavelets.shape[1], recipe.filters.shape[2]) // 2 // LANES + 1)
    rows = np.zeros((_TARGETS + samples.shape[1], 2 * top + (count // FILTER_STRIDE + 2) * FILTER_STRIDE), np.float32)
    rows[_KRIGED] = np.nan
    out = np.empty((traces, count), np.float32)
    for trace in range(traces):
        first, stop = 0, count
        while first < stop and np.isnan(kriged[trace, first]):
            first += 1
        while first < stop and np.isnan(kriged[trace, stop - 1]):
            stop -= 1
        out[trace, :first] = out[trace, stop:] = 0
        size, end = stop - first, top + stop - first
        if not size:
            continue
        copy_row(levels[trace, first:], rows[_LEVELS, top:], size)
        copy_row(kriged[trace, first:], rows[_KRIGED, top:], size)
        copy_row(variance[trace, first:], rows[_VARIANCE, top:], size)
        copy_row(deeper[trace, first:], rows[_DEEPER, top:], size)
        rows[_KRIGED, end : end + LANES] = np.nan
        _shrink(recipe, rows, top, end)
        carrying = 0
        for cube in range(samples.shape[1]):
            copy_row(samples[trace, cube, start + first :], rows[_OWN, top:], size)
            if recipe.carries[cube]:
                copy_row(carried[carrying, trace, first:], rows[_IN, top:], size)
                carrying += 1
            _regress(recipe, cube, rows, top, end)
        _hold(rows[_START], rows[_USABLE], top, end)
        _correct(recipe, rows, top, end, first == 0, stop == count)
        copy_row(rows[_CHANGE, top:], out[trace, first:], size)
    return out


@inline
def _known(rows: np.ndarray, j: int, value: Any) -> Any:
    return if_below(splat(0), load(rows, (_USABLE, j)), value, splat(0))


@inline
def _shrunk(factors: np.ndarray, row: int, to_mean: Any, to_pooled: Any, deeper: Any, fade: Any, gain: Any) -> Any:
    faded = fma(load_one(factors, (row, 0)), to_mean, load_one(factors, (row, 2)) * to_pooled)
    gained = fma(load_one(factors, (row, 1)), to_mean, load_one(factors, (row, 3)) * to_pooled)
    return fma(fade, fma(load_one(factors, (row, 4)), deeper, faded), gain * gained)


@inline
def _shrink(recipe: Recipe, rows: np.ndarray, top: int, end: int) -> None:
    """The gain, the shrunk log, and the change that needs no seismic."""
    zero, one = splat(0), splat(1)
    for j in range(top, end, LANES):
        level, kriged, deeper = load(rows, (_LEVELS, j)), load(rows, (_KRIGED, j)), load(rows, (_DEEPER, j))
        store(rows, (_USABLE, j), if_below(kriged, splat(np.inf), one, zero))
        ratio = load(rows, (_VARIANCE, j)) * load_one(recipe.scales, (0,))
        near, far = minimum(ratio * splat(1 / FADE), one), splat(RISE) * maximum(ratio - one, zero)
        fade = root(minimum(maximum(near + far, zero), one))
        gain = root(minimum(maximum(fma(read_between(recipe.tables, (SPREAD, 0), level), near, far), zero), one))
        mean = read_between(recipe.tables, (MEAN, 0), level)
        pulls = mean - kriged, read_between(recipe.tables, (POOLED, 0), level) - mean
        deeper = if_below(splat(0.25), deeper * deeper, deeper, zero)
        shrunk = _shrunk(recipe.shrinking, 0, pulls[0], pulls[1], deeper, fade, gain)
        store(rows, (_GAIN, j), _known(rows, j, gain))
        store(rows, (_START, j), _known(rows, j, kriged + shrunk - load_one(recipe.scales, (1,))))
        store(rows, (_CHANGE, j), _known(rows, j, _shrunk(recipe.shrinking, 1, pulls[0], pulls[1], deeper, fade, gain)))


@inline
def _filter(rows: np.ndarray, source: int, taps: np.ndarray, target: int, top: int, end: int) -> None:
    """With zeros beyond the ends."""
    for j in range(end, end + top, LANES):
        store(rows, (source, j), splat(0))
    filter_row(rows, source, top - len(taps) // 2, taps, end - top, target, top)


@inline
def _add_gained(rows: np.ndarray, source: int, target: int, top: int, end: int) -> None:
    for j in range(top, end, LANES):
        store(rows, (target, j), fma(load(rows, (_GAIN, j)), load(rows, (source, j)), load(rows, (target, j))))


@inline
def _regress(recipe: Recipe, cube: int, rows: np.ndarray, top: int, end: int) -> None:
    """Add one cube's part of the regression, and set its target for the correction."""
    for j in range(top, end, LANES):
        own = _known(rows, j, load(rows, (_OWN, j)))
        usual = _known(rows, j, read_between(recipe.tables, (USUAL + cube, 0), load(rows, (_LEVELS, j))))
        target = own - load_one(recipe.intercepts, (cube,)) - load_one(recipe.carries, (cube,)) * load(rows, (_IN, j))
        store(rows, (_TARGETS + cube, j), _known(rows, j, target))
        store(rows, (_OWN, j), own)
        store(rows, (_USUAL, j), usual)
        store(rows, (_IN, j), own - usual)
    _filter(rows, _IN, recipe.windows[cube, 0], _OUT, top, end)
    _add_gained(rows, _OUT, _CHANGE, top, end)
    if len(recipe.hilbert) > 1:
        _filter(rows, _USUAL, recipe.windows[cube, 1], _OUT, top, end)
        _add_gained(rows, _OUT, _CHANGE, top, end)
        _filter(rows, _OWN, recipe.hilbert, _OUT, top, end)
        _filter(rows, _USUAL, recipe.hilbert, _SUM, top, end)
        for j in range(top, end, LANES):
            a, b, c, d = load(rows, (_OWN, j)), load(rows, (_OUT, j)), load(rows, (_USUAL, j)), load(rows, (_SUM, j))
            louder = root(fma(a, a, b * b)) - root(fma(c, c, d * d))
            store(rows, (_OUT, j), louder * load_one(recipe.envelopes, (cube,)))
        _add_gained(rows, _OUT, _CHANGE, top, end)


@inline
def _hold(log: np.ndarray, usable: np.ndarray, top: int, end: int) -> None:
    """Through gaps, which few traces have."""
    gaps = 0
    for j in range(end - top):
        gaps += usable[top:][j] == 0
    for j in range(top, end if gaps else top):
        log[j] = log[j] if usable[j] else log[j - 1]


@inline
def _correct(recipe: Recipe, rows: np.ndarray, top: int, end: int, from_top: bool, to_end: bool) -> None:
    """The log is held beyond the trace's ends. In a gap at either end it is held as it was before any pass."""
    first, last = rows[_START, top], rows[_START, end - 1]
    copy_row(rows[_START, top:], rows[_LOG, top:], end - top)
    for step in range(len(recipe.shares)):
        for j in range(0, top, LANES):
            store(rows, (_LOG, j), splat(first))
            store(rows, (_LOG, end + j), splat(last))
        for cube in range(len(recipe.wavelets)):
            filter_row(rows, _LOG, top - recipe.wavelets.shape[1] // 2, recipe.wavelets[cube], end - top, _OUT, top)
            for j in range(top, end, LANES):
                store(rows, (_IN, j), _known(rows, j, load(rows, (_TARGETS + cube, j)) - load(rows, (_OUT, j))))
            _filter(rows, _IN, recipe.filters[step, cube], _OUT if cube else _SUM, top, end)
            for j in range(top, end if cube else top, LANES):
                store(rows, (_SUM, j), load(rows, (_SUM, j)) + load(rows, (_OUT, j)))
        share = load_one(recipe.shares, (step,))
        for j in range(top, end, LANES):
            gain = load(rows, (_GAIN, j))
            log = fma(gain, load(rows, (_SUM, j)), load(rows, (_LOG, j)))
            place = (log - load_one(recipe.scales, (2,))) * load_one(recipe.scales, (3,))
            curve = load_one(recipe.curves, (step, 0))
            for knot in range(recipe.curves.shape[1] - 1):
                rise = load_one(recipe.curves, (step, knot + 1)) - load_one(recipe.curves, (step, knot))
                curve = fma(rise, minimum(maximum(place - splat(knot), splat(0)), splat(1)), curve)
            log = fma(gain, curve, log)
            store(rows, (_LOG, j), log)
            store(rows, (_CHANGE, j), fma(share, log - load(rows, (_START, j)), load(rows, (_CHANGE, j))))
        first, last = rows[_LOG, top] if from_top else first, rows[_LOG, end - 1] if to_end else last
