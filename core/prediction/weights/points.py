"""The points' side of the kriging system: c and c00 for a tile of traces, level by level."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...kernels.jit import inline, kernel, unsigned
from ...kernels.simd import LANES, fma, load, load_one, prefetch, splat, store
from .system import System, Work


class Points(NamedTuple):
    """The points' side: a tile of traces, and the levels wanted on each."""

    samples: np.ndarray  # (traces, cubes, samples) standardised, with `System.margin` zeros at each end
    xy: np.ndarray  # (traces, 2)
    horizons: np.ndarray  # (traces, horizons) in samples from the first of `samples`
    recipe: np.ndarray  # (levels, 4) as `Frame.recipe`, with offsets in samples
    needed: np.ndarray  # (levels, traces)


@inline
def any_set(flags: np.ndarray) -> bool:
    """With no early exit, it vectorises."""
    found = np.uint8(0)
    for j in range(len(flags)):
        found = max(found, flags[j])
    return bool(found)


@kernel
def fill_points(system: System, points: Points, level: int, work: Work, may_slide: bool) -> int:
    """c and c00 for the traces that need a level; returns their number. Call `fill_gram` or `follow_wells` first.

    Without `may_slide`, every active trace has its window in `work.window`.
    """
    needed, active, fresh, sliding = points.needed, work.active, work.fresh, work.sliding
    count = fresh_count = sliding_count = 0
    if may_slide and level > 0 and system.slides[level]:
        for trace in range(needed.shape[1]):
            active[unsigned(count)] = fresh[unsigned(fresh_count)] = sliding[unsigned(sliding_count)] = trace
            count += needed[level, trace]
            sliding_count += needed[level, trace] & needed[level - 1, trace]
            fresh_count = count - sliding_count
        _slide(system, points.samples, level, work, sliding_count)
    else:
        for trace in range(needed.shape[1]):
            active[unsigned(count)] = fresh[unsigned(count)] = trace
            count += needed[level, trace]
        fresh_count = count
    if fresh_count:
        _cut(system, points, level, work, fresh_count)
        fresh[fresh_count : fresh_count + 3] = needed.shape[1]
        _correlate(system, level, work, fresh_count)
    return count


@kernel
def _cut(system: System, points: Points, level: int, work: Work, count: int) -> None:
    """The windows of the fresh traces, centred and tapered like the wells', and their c00."""
    fresh, starts, parts, window, c00 = work.fresh, work.starts, work.parts, work.window, work.c00
    horizons, taper, (_, cubes, length) = points.horizons, system.taper, points.samples.shape
    upper, lower = unsigned(points.recipe[level, 0]), unsigned(points.recipe[level, 1])
    p, offset = points.recipe[level, 2], points.recipe[level, 3] - system.samples // 2
    latest, base = float(length - len(taper) - 1), splat((system.shift[level] + system.blend) / LANES)
    for row in range(count):
        trace = fresh[row]
        top = horizons[trace, upper]
        start = top + p * (horizons[trace, lower] - top) + offset
        start = min(start, latest) if start > 0 else 0.0
        starts[trace], parts[trace] = trace * cubes * length + int(start), start - int(start)
        store(c00, (trace, 0), base)

    # The loop over traces is innermost because it is the long one.
    flat = points.samples.reshape(-1)
    for cube in range(cubes):
        for k in range(0, len(taper), LANES):
            centre, scale = load(system.centres, (level, cube, k)), load(taper, (k,))
            for row in range(count):
                trace = fresh[row]
                j = starts[trace] + cube * length + k
                prefetch(flat, (j + 3 * LANES,))
                early = load(flat, (j,))
                value = (fma(load_one(parts, (trace,)), load(flat, (j + 1,)) - early, early) - centre) * scale
                store(window, (row, cube, k), value)
                store(c00, (trace, 0), fma(value, value, load(c00, (trace, 0))))


@kernel
def _correlate(system: System, level: int, work: Work, count: int) -> None:
    """c of the fresh traces. Four at a time share each load of the wells' windows and hide the sums' latency."""
    fresh, window, c, near, windows = work.fresh, work.window, work.c, work.near, system.windows
    shift = splat(system.shift[level])
    for row in range(0, count, 4):
        for j in range(0, system.windows.shape[3], LANES):
            a = b = d = e = shift
            for cube in range(windows.shape[1]):
                for k in range(system.samples):
                    wells = load(windows, (level, cube, k, j))
                    a = fma(load_one(window, (row, cube, k)), wells, a)
                    b = fma(load_one(window, (row + 1, cube, k)), wells, b)
                    d = fma(load_one(window, (row + 2, cube, k)), wells, d)
                    e = fma(load_one(window, (row + 3, cube, k)), wells, e)
            store(c, (fresh[row], j), a)
            store(c, (fresh[row + 1], j), b)
            store(c, (fresh[row + 2], j), d)
            store(c, (fresh[row + 3], j), e)
    for j in range(0, system.windows.shape[3] if system.blend > 0 else 0, LANES):
        for row in range(count):
            store(c, (fresh[row], j), load(c, (fresh[row], j)) + load(near, (fresh[row], j)))


@kernel
def _slide(system: System, samples: np.ndarray, level: int, work: Work, count: int) -> None:
    """Move c and c00 down one level: the window's first sample leaves their sums, and a new last one enters."""
    sliding, starts, parts, c, c00 = work.sliding, work.starts, work.parts, work.c, work.c00
    flat, size, scale = samples.reshape(-1), system.samples, splat(system.taper[0])
    for cube in range(samples.shape[1]):
        old_centre, new_centre = splat(system.centres[level - 1, cube, 0]), splat(system.centres[level, cube, size - 1])
        rise = splat(system.shift[level] - system.shift[level - 1] if cube == 0 else 0.0)
        for j in range(0, system.windows.shape[3], LANES):
            leaving = splat(-1) * scale * load(system.windows, (level - 1, cube, 0, j))
            entering = scale * load(system.windows, (level, cube, size - 1, j))
            share, c00_rise = scale * scale * splat(1 / LANES), rise * splat(1 / LANES)
            for row in range(count):
                trace = sliding[row]
                at, part = starts[trace] + cube * samples.shape[2], load_one(parts, (trace,))
                old, new = load_one(flat, (at,)), load_one(flat, (at + size,))
                old = fma(part, load_one(flat, (at + 1,)) - old, old - old_centre)
                new = fma(part, load_one(flat, (at + size + 1,)) - new, new - new_centre)
                store(c, (trace, j), load(c, (trace, j)) + fma(old, leaving, fma(new, entering, rise)))
                if j == 0:
                    prefetch(flat, (at + size + LANES,))
                    store(c00, (trace, 0), load(c00, (trace, 0)) + fma((new - old) * (new + old), share, c00_rise))
    for row in range(count):
        starts[sliding[row]] += 1
