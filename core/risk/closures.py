"""Closures of a depth map, by priority flood (Barnes, Lehman and Mulla, 2014).

A cell is closed if every way from it to the map's edge, in steps to any of its eight neighbours, passes through a
deeper cell. The spill level is the shallowest depth at which there is a way out. NoData counts as edge.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import binary_erosion

from ..data.grid import Grid
from ..kernels.jit import inline, kernel, unsigned

OPEN = -1
_UNREACHED = -2
_AROUND = np.ones((3, 3), bool)


@dataclass(frozen=True)
class Cutoffs:
    """The least amplitude and area of a closure that counts."""

    amplitude: float = 0.0
    area: float = 0.0


@dataclass(frozen=True)
class Closures:
    """`labels` gives each cell's closure, or `OPEN`. The other arrays have one entry for each closure.

    Attributes
    ----------
    crest, spill : depths, positive down.
    area, volume : in map units squared, and that times the vertical unit.
    at_edge : it spills at the map's edge or at a hole, so the real one may be larger.
    """

    labels: np.ndarray
    crest_cell: np.ndarray
    spill_cell: np.ndarray
    crest: np.ndarray
    spill: np.ndarray
    area: np.ndarray
    volume: np.ndarray
    at_edge: np.ndarray

    def __len__(self) -> int:
        return len(self.crest)

    @property
    def amplitude(self) -> np.ndarray:
        return self.spill - self.crest

    def only(self, kept: np.ndarray) -> Closures:
        """The closures with these numbers, in this order. The cells of the others become open."""
        numbers = np.full(len(self) + 1, OPEN, np.int32)
        numbers[kept] = np.arange(len(kept))
        each = (self.crest_cell, self.spill_cell, self.crest, self.spill, self.area, self.volume, self.at_edge)
        return Closures(numbers[self.labels], *(values[kept] for values in each))

    def meeting(self, cutoffs: Cutoffs) -> Closures:
        large = (self.amplitude >= cutoffs.amplitude) & (self.area >= cutoffs.area)
        return self if large.all() else self.only(np.flatnonzero(large))

    def largest_first(self) -> Closures:
        return self.only(np.argsort(-self.volume, kind="stable"))


class ClosureFinder:
    """Finds closures on any number of maps that have values in the same cells."""

    def __init__(self, grid: Grid, known: np.ndarray) -> None:
        known = known.reshape(grid.rows, grid.columns)
        inner = binary_erosion(known, _AROUND)
        self._grid, self._edge = grid, np.flatnonzero(known & ~inner)
        self._start = np.where(inner, _UNREACHED, OPEN).astype(np.int32).ravel()
        self._near_edge = ~binary_erosion(inner, _AROUND).ravel()

    def find(self, depths: np.ndarray) -> Closures:
        depths, labels, area = np.ascontiguousarray(depths, float).ravel(), self._start.copy(), self._grid.cell_area
        crests, spills, cells, heights = _flood(depths, self._grid.columns, self._edge, labels)
        return Closures(
            labels,
            crests,
            spills,
            depths[crests],
            depths[spills],
            cells * area,
            heights * area,
            self._near_edge[spills],
        )


@inline
def _push(keys: np.ndarray, cells: np.ndarray, size: int, key: float, cell: int) -> None:
    at = size
    while at and keys[unsigned((at - 1) >> 1)] > key:
        parent = (at - 1) >> 1
        keys[unsigned(at)], cells[unsigned(at)] = keys[unsigned(parent)], cells[unsigned(parent)]
        at = parent
    keys[unsigned(at)], cells[unsigned(at)] = key, cell


@inline
def _drop_first(keys: np.ndarray, cells: np.ndarray, size: int) -> None:
    """`size` is what remains. The gap sinks to a leaf with no branch to mispredict, and the last entry fills it."""
    at = 0
    while 2 * at + 1 < size:
        child = 2 * at + 1
        child += keys[unsigned(child + 1)] < keys[unsigned(child)]
        keys[unsigned(at)], cells[unsigned(at)] = keys[unsigned(child)], cells[unsigned(child)]
        at = child
    if at < size:
        _push(keys, cells, at, keys[size], cells[size])


@kernel
def _flood(
    depths: np.ndarray, columns: int, edge: np.ndarray, labels: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Works inwards from the edge, always from the shallowest cell reached. A shallower one behind it is closed."""
    total = len(depths)
    # A step off the side of the map lands on the other side's edge, which is never unreached.
    steps = (-columns - 1, -columns, -columns + 1, -1, 1, columns - 1, columns, columns + 1)
    keys, heap, stack = np.empty(total + 1), np.empty(total + 1, np.int32), np.empty(total + 1, np.int32)
    most = total // 4 + 1
    crests, spills, cells, heights = np.empty(most, np.int64), np.empty(most, np.int64), np.empty(most), np.empty(most)
    size = found = 0
    for cell in edge:
        _push(keys, heap, size, depths[cell], cell)
        size += 1
    while size:
        level, rim = keys[0], heap[0]
        size -= 1
        _drop_first(keys, heap, size)
        for step in steps:
            first = rim + step
            if not 0 <= first < total or labels[unsigned(first)] != _UNREACHED:
                continue
            if depths[first] >= level:
                labels[first] = OPEN
                _push(keys, heap, size, depths[first], first)
                size += 1
                continue
            labels[first], stack[0], waiting = found, first, 1
            crest, count, height = first, 0, 0.0
            while waiting:
                waiting -= 1
                cell = stack[waiting]
                count, height = count + 1, height + level - depths[cell]
                if depths[cell] < depths[crest]:
                    crest = cell
                for inward in steps:
                    other = cell + inward
                    if labels[unsigned(other)] != _UNREACHED:
                        continue
                    if depths[other] < level:
                        labels[other], stack[waiting] = found, other
                        waiting += 1
                    else:
                        labels[other] = OPEN
                        _push(keys, heap, size, depths[other], other)
                        size += 1
            crests[found], spills[found], cells[found], heights[found] = crest, rim, count, height
            found += 1
    return crests[:found].copy(), spills[:found].copy(), cells[:found].copy(), heights[:found].copy()
