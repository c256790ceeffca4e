"""Closures of a depth map, by priority flood (Barnes, Lehman and Mulla, 2014).

A cell is closed if every way from it to the map's edge, in steps to any of its eight neighbours, passes through a
deeper cell. The spill level is the shallowest depth at which there is a way out. NoData counts as edge. No step
crosses a sealing fault.
"""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np

from ..data.grid import Grid
from ..kernels.jit import inline, kernel, unsigned
from .sealing.barriers import Barriers
from .sealing.blocks import Blocks
from .sealing.seals import Seals

OPEN = -1
_UNREACHED = -2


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
    on_fault : a fault is part of its boundary.
    """

    labels: np.ndarray
    crest_cell: np.ndarray
    spill_cell: np.ndarray
    crest: np.ndarray
    spill: np.ndarray
    area: np.ndarray
    volume: np.ndarray
    at_edge: np.ndarray
    on_fault: np.ndarray

    def __len__(self) -> int:
        return len(self.crest)

    @property
    def amplitude(self) -> np.ndarray:
        return self.spill - self.crest

    @property
    def columns(self) -> list[np.ndarray]:
        """All but the labels, in the order of the fields."""
        return [getattr(self, one.name) for one in fields(self)[1:]]

    def only(self, kept: np.ndarray) -> Closures:
        """The closures with these numbers, in this order. The cells of the others become open."""
        numbers = np.full(len(self) + 1, OPEN, np.int32)
        numbers[kept] = np.arange(len(kept))
        return Closures(numbers[self.labels], *(values[kept] for values in self.columns))

    def meeting(self, cutoffs: Cutoffs) -> Closures:
        large = (self.amplitude >= cutoffs.amplitude) & (self.area >= cutoffs.area)
        return self if large.all() else self.only(np.flatnonzero(large))

    def largest_first(self) -> Closures:
        return self.only(np.argsort(-self.volume, kind="stable"))


class ClosureFinder:
    """Finds closures on any number of maps that have values in the same cells."""

    def __init__(self, grid: Grid, known: np.ndarray, barriers: Barriers | None = None) -> None:
        self.grid, self.seals = grid, (seals := Seals(known.reshape(grid.rows, grid.columns), barriers))
        self._edge, self._near_edge = np.flatnonzero(seals.edge), seals.edge | seals.next_to(seals.edge)
        self._start = np.where(seals.rock & ~seals.edge, _UNREACHED, OPEN).astype(np.int32)
        self.blocks: Blocks | None = None
        if barriers:
            _flood(np.zeros(grid.size), grid.columns, seals.links, self._edge, reached := self._start.copy())
            if len(enclosed := np.flatnonzero(reached == _UNREACHED)):
                self.blocks, self._start[enclosed] = Blocks(enclosed, seals.links, grid.columns), OPEN

    def find(self, depths: np.ndarray) -> Closures:
        depths, labels, area = np.ascontiguousarray(depths, float).ravel(), self._start.copy(), self.grid.cell_area
        found = list(_flood(depths, self.grid.columns, self.seals.links, self._edge, labels))
        if self.blocks:
            found = list(map(np.concatenate, zip(found, self.blocks.fill(depths, labels, len(found[0])))))
        crests, spills, cells, heights = found
        on_fault = np.zeros(len(crests) + 1, bool)
        on_fault[labels[self.seals.bounding(labels)]] = True
        return Closures(
            labels,
            crests,
            spills,
            depths[crests],
            depths[spills],
            cells * area,
            heights * area,
            self._near_edge[spills],
            on_fault[:-1],
        )

    def dip_volumes(self, depths: np.ndarray, closures: Closures) -> np.ndarray:
        """What is left of each closure's volume if the faults on its boundary leak."""
        outlets = np.union1d(self._edge, self.seals.bounding(closures.labels))
        labels = np.where(self.seals.rock, _UNREACHED, OPEN).astype(np.int32)
        labels[outlets] = OPEN
        depths = np.ascontiguousarray(depths, float).ravel()
        crests, _, _, heights = _flood(depths, self.grid.columns, self.seals.links, outlets, labels)
        return np.bincount(closures.labels[crests] + 1, heights, len(closures) + 1)[1:] * self.grid.cell_area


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
    depths: np.ndarray, columns: int, links: np.ndarray, edge: np.ndarray, labels: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Works inwards from the edge, always from the shallowest cell reached. A shallower one behind it is closed."""
    total = len(depths)
    steps = (-columns - 1, -columns, -columns + 1, -1, 1, columns - 1, columns, columns + 1)
    keys, heap, stack = np.empty(total + 1), np.empty(total + 1, np.int32), np.empty(total + 1, np.int32)
    most = total // 4 + 1 + np.count_nonzero(links != 255)  # only a fault lets two closures touch
    crests, spills, cells, heights = np.empty(most, np.int64), np.empty(most, np.int64), np.empty(most), np.empty(most)
    size = found = 0
    for cell in edge:
        _push(keys, heap, size, depths[cell], cell)
        size += 1
    while size:
        level, rim = keys[0], heap[0]
        size -= 1
        _drop_first(keys, heap, size)
        ways = links[unsigned(rim)]
        for bit, step in enumerate(steps):
            first = rim + step
            if not ways >> bit & 1 or labels[unsigned(first)] != _UNREACHED:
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
                onward = links[unsigned(cell)]
                for inner_bit, inward in enumerate(steps):
                    other = cell + inward
                    if not onward >> inner_bit & 1 or labels[unsigned(other)] != _UNREACHED:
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
