"""Sealing faults on a grid: the steps between cells that they cut, and the cells inside their polygons.

Arrays here have a margin of one cell all round, since a fault can also part a cell from the world beyond the map.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import cKDTree

from ...data.grid import Grid
from ...mapping.faults import Faults, pieces_of

# In rows and columns. A cell's links have a bit for each, and the way back from step k is step 7 - k.
STEPS = ((-1, -1), (-1, 0), (-1, 1), (0, -1), (0, 1), (1, -1), (1, 0), (1, 1))
INSIDE = (slice(1, -1), slice(1, -1))


class Barriers:
    """`faults` has every line and ring, and `polygons` the rings of each polygon. NoData within `reach` is fault."""

    def __init__(self, grid: Grid, faults: Faults, polygons: Sequence[Sequence[np.ndarray]], reach: float) -> None:
        self.grid, self.faults, self.reach = grid, faults, reach
        self._shape = (grid.rows + 2, grid.columns + 2)
        starts, ends = self._pieces(faults)
        self.cut = _cut_links(self._shape, starts, ends)
        self.within = _within(self._shape, [self._pieces(Faults(rings)) for rings in polygons])
        self._middles = cKDTree((starts + ends) / 2 * grid.steps)

    def _pieces(self, faults: Faults) -> tuple[np.ndarray, np.ndarray]:
        return pieces_of([line + 1 for line in faults.among_nodes(self.grid)])

    def near(self, chosen: np.ndarray, reach: float) -> np.ndarray:
        """Those of the chosen cells that lie within about `reach` of a fault."""
        found, places = np.zeros(self._shape, bool), np.argwhere(chosen)[:, ::-1] * self.grid.steps
        found[chosen] = self._middles.query(places, distance_upper_bound=reach)[0] < reach
        return found

    def cells(self, xy: np.ndarray) -> np.ndarray:
        """The nearest cell on each point's own side of the faults; -1 off the map or in a fault's polygon."""
        cells = self.faults.cells(self.grid, xy)
        return np.where(self.within[INSIDE].ravel()[cells], -1, cells)


def links_to(chosen: np.ndarray) -> np.ndarray:
    """For each cell, the bits of the steps that lead to a chosen cell."""
    (rows, columns), padded = chosen.shape, np.pad(chosen, 1).astype(np.uint8)
    links = np.zeros(chosen.shape, np.uint8)
    for bit, (down, right) in enumerate(STEPS):
        links |= padded[1 + down : 1 + down + rows, 1 + right : 1 + right + columns] << np.uint8(bit)
    return links


def _crossings(starts: np.ndarray, ends: np.ndarray, step: tuple[int, int]) -> tuple[np.ndarray, np.ndarray]:
    """The row and column from which the step leaves, each time that a piece crosses one. A vertex counts once."""
    down, right = step
    (p, a), (q, b) = ((x - right * y, y) if down else (y, x) for x, y in (starts.T, ends.T))
    tracks = np.ceil(np.minimum(p, q)) + np.arange(2)[:, None]
    which, piece = np.nonzero(tracks < np.maximum(p, q))
    track = tracks[which, piece]
    along = np.floor(a[piece] + (track - p[piece]) / (q - p)[piece] * (b - a)[piece])
    rows, columns = (along, track + right * along) if down else (track, along)
    return rows.astype(np.int64), columns.astype(np.int64)


def _cut_links(shape: tuple[int, int], starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    cut = np.zeros(shape, np.uint8)
    for bit, (down, right) in list(enumerate(STEPS))[4:]:
        rows, columns = _crossings(starts, ends, (down, right))
        for row, column, own in ((rows, columns, bit), (rows + down, columns + right, 7 - bit)):
            on = (row >= 0) & (row < shape[0]) & (column >= 0) & (column < shape[1])
            cut[row[on], column[on]] |= np.uint8(1 << own)
    return cut


def _within(shape: tuple[int, int], polygons: Sequence[tuple[np.ndarray, np.ndarray]]) -> np.ndarray:
    """By the crossings that cut the links, so that a cell on a ring is on the same side of it for both."""
    changes = np.zeros((shape[0], shape[1] + 1), np.int32)
    for starts, ends in polygons:
        rows, columns = _crossings(starts, ends, (0, 1))
        order = np.lexsort([columns, rows])
        order = order[(rows[order] >= 0) & (rows[order] < shape[0])]
        np.add.at(changes, (rows[order], (columns[order] + 1).clip(0, shape[1])), 1 - 2 * (np.arange(len(order)) % 2))
    return np.cumsum(changes, axis=1)[:, :-1] > 0
