"""The ways that are open on one horizon, between its faults and its NoData."""

from __future__ import annotations

import math

import numpy as np
from scipy import ndimage
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from .barriers import INSIDE, STEPS, Barriers, links_to

_SLIVER = 0.2  # of an outline's largest part


class Seals:
    """Flat arrays, with an entry for each cell.

    Attributes
    ----------
    wall : the cell is part of a fault: inside its polygon, or NoData along it. It is neither closed nor a way out.
    rock : it has a value, and is no wall.
    links : the bits of the steps that lead to other rock.
    edge : it is rock, and a step leads from it off the map or into NoData.
    """

    def __init__(self, known: np.ndarray, barriers: Barriers | None = None) -> None:
        """`known` has the shape of the grid."""
        rock = np.pad(known, 1)
        outlets, cut, wall = ~rock, np.zeros(rock.shape, np.uint8), np.zeros_like(rock)
        if barriers:
            cut, outlets = barriers.cut, _outlets(known, barriers)
            rock &= ~barriers.within
            wall = ~rock & ~outlets
        self._shape = known.shape
        self.rock, self.wall = rock[INSIDE].ravel(), wall[INSIDE].ravel()
        self.links = (links_to(rock) & ~cut)[INSIDE].ravel()
        self.edge = self.rock & (links_to(outlets) & ~cut > 0)[INSIDE].ravel()
        self.faulted = barriers is not None
        if self.faulted:
            beside = (cut | links_to(wall) > 0) & ~wall
            systems = ndimage.label(beside | wall, np.ones((3, 3)))[0]
            cells = np.flatnonzero((beside & rock)[INSIDE])
            own = systems[INSIDE].ravel()[cells]
            self._beside = cells[np.argsort(own, kind="stable")]
            numbers, self._starts, self._sizes = np.unique(np.sort(own), return_index=True, return_counts=True)
            self._outer = np.isin(numbers, systems[beside & outlets])

    def next_to(self, chosen: np.ndarray) -> np.ndarray:
        """The cells from which an open step leads to a chosen one."""
        return links_to(chosen.reshape(self._shape)).ravel() & self.links > 0

    def overhang(self, cells: np.ndarray) -> np.ndarray:
        """Which of an outline's cells, rising, are fault, or lie in a sliver of it that a fault cuts off."""
        first, bits = np.nonzero(self.links[cells, None] >> np.arange(8) & self.rock[cells, None])
        others = cells[first] + (np.array(STEPS) @ [self._shape[1], 1])[bits]
        second = np.searchsorted(cells, others).clip(max=len(cells) - 1)
        inside = cells[second] == others
        graph = coo_matrix((inside[inside], (first[inside], second[inside])), (len(cells), len(cells)))
        parts = connected_components(graph, directed=False)[1]
        sizes, beside = np.bincount(parts), np.bincount(parts, np.isin(cells, self._beside)) > 0
        return self.wall[cells] | (beside & (sizes < _SLIVER * sizes.max()))[parts]

    def drops(self, depths: np.ndarray, cells: np.ndarray) -> np.ndarray:
        """The most that the depth changes in an open step from each of these cells."""
        drops = np.zeros(len(cells))
        for bit, (down, right) in enumerate(STEPS):
            others = np.where(self.links[cells] >> bit & 1, cells + down * self._shape[1] + right, cells)
            drops = np.maximum(drops, np.abs(depths[others] - depths[cells]))
        return drops

    def bounding(self, labels: np.ndarray) -> np.ndarray:
        """The cells beside every system of faults that lies neither wholly inside one closure nor outside all."""
        if not self.faulted or not len(self._beside):
            return np.empty(0, np.int64)
        own = labels[self._beside]
        mixed = np.minimum.reduceat(own, self._starts) != np.maximum.reduceat(own, self._starts)
        return self._beside[np.repeat(mixed | self._outer, self._sizes)]


def _outlets(known: np.ndarray, barriers: Barriers) -> np.ndarray:
    """NoData along a fault is no way out, unless it is only the fringe of wider NoData on the same side."""
    blank = np.pad(~known, 1) & ~barriers.within
    outlets = np.pad((blank & ~barriers.near(blank, barriers.reach))[INSIDE], 1, constant_values=True)
    outlets &= ~barriers.within
    for _ in range(math.ceil(barriers.reach / min(barriers.grid.steps))):
        outlets |= blank & (links_to(outlets) & ~barriers.cut > 0)
    return outlets
