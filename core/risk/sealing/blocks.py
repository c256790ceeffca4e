"""Blocks that faults seal on every side. With no way out, each is a closure down to its deepest cell."""

from __future__ import annotations

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from .barriers import STEPS


class Blocks:
    """`cells` are those from which no way leads to the edge, rising."""

    def __init__(self, cells: np.ndarray, links: np.ndarray, columns: int) -> None:
        first, bits = np.nonzero(links[cells, None] >> np.arange(8) & 1)
        second = np.searchsorted(cells, cells[first] + (np.array(STEPS) @ [columns, 1])[bits])
        graph = coo_matrix((np.ones(len(first), bool), (first, second)), (len(cells), len(cells)))
        own = connected_components(graph, directed=False)[1]
        self.cells, self._own = cells[np.argsort(own, kind="stable")], np.sort(own)
        self._starts = np.unique(self._own, return_index=True)[1]

    def fill(self, depths: np.ndarray, labels: np.ndarray, first: int) -> list[np.ndarray]:
        """Label their closed cells from `first` on. Returns crests, spill cells, counts of cells and summed heights."""
        values, places = depths[self.cells], np.arange(len(self.cells))
        tops, levels = (extreme.reduceat(values, self._starts) for extreme in (np.minimum, np.maximum))
        heights, closed = levels[self._own] - values, levels > tops
        labels[self.cells[heights > 0]] = (first + np.cumsum(closed) - 1)[self._own[heights > 0]]
        ends = [
            self.cells[np.minimum.reduceat(np.where(values == level[self._own], places, len(places)), self._starts)]
            for level in (tops, levels)
        ]
        sums = [np.add.reduceat(one, self._starts) for one in (np.sign(heights), heights)]
        return [one[closed] for one in (*ends, *sums)]
