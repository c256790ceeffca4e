"""Which wells each trace may use, level by level.

A trace's wells change only where a log starts or ends or a path moves, so the answer is a short list of
changes, which the solvers play back as they go down the levels.
"""

from __future__ import annotations

import math

import numpy as np

from ...kernels.jit import inline, kernel
from ..settings import Search
from .system import System

LEVEL, TRACE, WELL, JOINS = range(4)


def neighbourhood_changes(system: System, xy: np.ndarray, search: Search, barred: np.ndarray | None) -> np.ndarray:
    """Rows of (level, trace, well, 1 if it joins or 0 if it leaves), in order of level.

    `barred`, shape (traces, wells), marks wells that a trace must not use.
    """
    wells = system.available.shape[1]
    barred = np.zeros((len(xy), wells), bool) if barred is None else np.ascontiguousarray(barred)
    radius, sectors, per_sector = search.limits(wells)
    capacity = 4 * len(xy) * min(wells, sectors * per_sector)
    while True:
        changes = np.empty((capacity, 4), np.int32)
        count = _find_changes(system.xy, system.available, xy, barred, radius, sectors, per_sector, changes)
        if count <= capacity:
            return changes[:count]
        capacity = count


@inline
def _sector(dx: float, dy: float, sectors: int) -> int:
    if sectors == 1:
        return 0
    turn = math.atan2(dx, dy) / (2 * math.pi)
    return min(int((turn + 1 if turn < 0 else turn) * sectors), sectors - 1)


@kernel
def _find_changes(
    wells_xy: np.ndarray,
    available: np.ndarray,
    xy: np.ndarray,
    barred: np.ndarray,
    radius: float,
    sectors: int,
    per_sector: int,
    changes: np.ndarray,
) -> int:
    levels, wells = available.shape
    limited = per_sector < wells
    chosen, fresh = np.zeros((len(xy), wells), np.bool_), np.zeros(wells, np.bool_)
    # The squared distance within which a new well would enter each sector of each trace.
    entry = np.full((len(xy), sectors), radius**2)
    nearest, distances = np.zeros((sectors, per_sector), np.int64), np.zeros((sectors, per_sector))
    filled = np.zeros(sectors, np.int64)
    altered = np.zeros(wells, np.int64)
    count = 0
    for level in range(levels):
        at, present, total = wells_xy[level], available[level], 0
        for well in range(wells):
            before = max(level - 1, 0)
            moved = at[well, 0] != wells_xy[before, well, 0] or at[well, 1] != wells_xy[before, well, 1]
            moved = moved and present[well] and (limited or radius < np.inf)
            if level == 0 or moved or present[well] != available[before, well]:
                altered[total] = well
                total += 1

        for trace in range(len(xy) if total else 0):
            x, y, stale = xy[trace, 0], xy[trace, 1], False
            for well in altered[:total]:
                dx, dy = at[well, 0] - x, at[well, 1] - y
                if chosen[trace, well] or (
                    present[well] and dx * dx + dy * dy <= entry[trace, _sector(dx, dy, sectors)]
                ):
                    stale = True
                    break
            if not stale:
                continue

            filled[:] = 0
            entry[trace] = farthest = radius**2
            for well in range(wells):
                dx, dy = at[well, 0] - x, at[well, 1] - y
                distance = dx * dx + dy * dy
                candidate = present[well] and not barred[trace, well] and distance <= farthest
                fresh[well] = candidate and not limited
                if not (candidate and limited):
                    continue
                sector = _sector(dx, dy, sectors)
                if filled[sector] == per_sector and distance >= entry[trace, sector]:
                    continue
                filled[sector] = min(filled[sector] + 1, per_sector)
                place = filled[sector] - 1
                while place > 0 and distances[sector, place - 1] > distance:
                    distances[sector, place] = distances[sector, place - 1]
                    nearest[sector, place] = nearest[sector, place - 1]
                    place -= 1
                distances[sector, place], nearest[sector, place] = distance, well
                if filled[sector] == per_sector:
                    entry[trace, sector] = distances[sector, per_sector - 1]
                    farthest = 0.0
                    for other in range(sectors):
                        farthest = max(farthest, entry[trace, other])
            for sector in range(sectors):
                for place in range(filled[sector]):
                    fresh[nearest[sector, place]] = True

            for well in range(wells):
                if fresh[well] != chosen[trace, well]:
                    chosen[trace, well] = fresh[well]
                    if count < len(changes):
                        changes[count, LEVEL], changes[count, TRACE] = level, trace
                        changes[count, WELL], changes[count, JOINS] = well, fresh[well]
                    count += 1
    return count
