"""Faults on a grid: the links between nodes that they cut, and the side on which a point lies."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..data.grid import Grid, Surface
from .bending import EAST, SOUTH

# It puts a line that runs through nodes on one side of them.
_NUDGE = np.array([1.618e-7, 1e-7])
_TOUCH = 1e-4  # of a cell
_AROUND = np.array([(column, row) for row in (-1, 0, 1) for column in (-1, 0, 1)])


@dataclass(frozen=True)
class Faults:
    """Each line has the shape (vertices, 2). A polygon's rings are lines: its inside is then a block of its own."""

    lines: Sequence[np.ndarray] = ()

    def links(self, grid: Grid) -> np.ndarray:
        """For each node, whether its links to the east and the south are open."""
        links = np.full((grid.rows, grid.columns), EAST | SOUTH, np.uint8)
        links[:, -1] &= SOUTH
        links[-1] &= EAST
        for columns, rows in (line.T for line in self.among_nodes(grid)):
            _cut(links, columns, rows, SOUTH)
            _cut(links.T, rows, columns, EAST)
        return links

    def cells(self, grid: Grid, xy: np.ndarray) -> np.ndarray:
        """The cell of each point; if a fault parts the two, the nearest beside it that none does; or else -1."""
        cells, lines = grid.cells(xy), [line for line in self.among_nodes(grid) if len(line) > 1]
        if not lines:
            return cells
        starts, ends = pieces_of(lines)
        places, middles = np.column_stack(grid.places(xy)) - 0.5, cKDTree((starts + ends) / 2)
        near = np.flatnonzero(cells >= 0)
        near = near[middles.query(places[near], distance_upper_bound=1.3)[0] < np.inf]
        if not len(near):
            return cells
        pairs = cKDTree(places[near]).sparse_distance_matrix(middles, 2.7, output_type="ndarray")
        nodes = np.column_stack(np.divmod(cells[near], grid.columns)[::-1])[:, None] + _AROUND
        distances = np.hypot(*(nodes - places[near, None]).T).T
        distances[((nodes < 0) | (nodes >= (grid.columns, grid.rows))).any(axis=2)] = np.inf
        point, a, b = places[near][pairs["i"]], starts[pairs["j"]], ends[pairs["j"]]
        for k in range(len(_AROUND)):
            distances[pairs["i"][crosses(a, b, point, nodes[pairs["i"], k])], k] = np.inf
        best = nodes[np.arange(len(near)), distances.argmin(axis=1)]
        cells[near] = np.where(distances.min(axis=1) < np.inf, best @ [1, grid.columns], -1)
        return cells

    def resampled(self, surface: Surface, xy: np.ndarray, values: np.ndarray) -> np.ndarray:
        """The `values` that were interpolated at points, with the nodes across a fault passed over."""
        grid, known = surface.grid, np.flatnonzero(np.isfinite(values))
        places, last = np.column_stack(grid.places(xy[known])) - 0.5, (grid.columns - 1, grid.rows - 1)
        rows, a, b = self._pieces_near(grid, places, 2.0)
        near, point = np.unique(rows, return_inverse=True)
        within, first = np.modf(places[near].clip(0, last))
        total, weight, across = np.zeros((3, len(near)))
        for corner in ((0, 0), (0, 1), (1, 0), (1, 1)):
            nodes = np.minimum(first + corner, last).astype(np.int64)
            value = surface.values[nodes[:, 1], nodes[:, 0]]
            share = np.prod(1 - np.abs(within - corner), axis=1) * np.isfinite(value)
            cut = np.bincount(point, crosses(a, b, places[rows], nodes[point]), len(near)) > 0
            total += share * ~cut * np.nan_to_num(value)
            weight += share * ~cut
            across += share * cut
        values, mixed = values.copy(), (across > _TOUCH) & (weight > 0)
        values[known[near[mixed]]] = total[mixed] / weight[mixed]
        return values

    def on_map(self, grid: Grid) -> np.ndarray:
        """For each line, whether any of it lies on the grid."""
        size = np.array([grid.columns, grid.rows])
        return np.array([_enters(line + 0.5, size) for line in self.among_nodes(grid)], bool)

    def touched(self, grid: Grid, xy: np.ndarray) -> np.ndarray:
        """Which points lie on a fault, as nearly as rounding can tell."""
        places, found = np.column_stack(grid.places(xy)) - 0.5, np.zeros(len(xy), bool)
        rows, a, b = self._pieces_near(grid, places, 0.51)
        share = np.sum((places[rows] - a) * (b - a), axis=1) / np.sum((b - a) ** 2, axis=1)
        found[rows[np.hypot(*(a + share.clip(0, 1)[:, None] * (b - a) - places[rows]).T) < _TOUCH]] = True
        return found

    def crossings(self, grid: Grid, starts: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each time that a step, at most a cell long, crosses a fault: the step, and the share of it before."""
        starts, ends = (np.column_stack(grid.places(xy)) - 0.5 for xy in (starts, ends))
        rows, a, b = self._pieces_near(grid, (starts + ends) / 2, 1.01)
        crossed = crosses(a, b, starts[rows], ends[rows])
        rows, a, b = rows[crossed], a[crossed], b[crossed]
        before, after = (np.abs(_area(a, b, one[rows])) for one in (starts, ends))
        return rows, before / (before + after)

    def _pieces_near(self, grid: Grid, places: np.ndarray, reach: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Pairs of a place and a piece of fault with its middle within `reach`: the place's row, and the two ends."""
        lines = [line for line in self.among_nodes(grid) if len(line) > 1]
        if not lines or not len(places):
            return np.zeros(0, int), places[:0], places[:0]
        starts, ends = pieces_of(lines)
        pairs = cKDTree(places).sparse_distance_matrix(cKDTree((starts + ends) / 2), reach, output_type="ndarray")
        return pairs["i"], starts[pairs["j"]], ends[pairs["j"]]

    def among_nodes(self, grid: Grid) -> list[np.ndarray]:
        """The lines in columns and rows, which are whole at the nodes."""
        return [np.column_stack(grid.places(line)) - 0.5 + _NUDGE for line in self.lines]


def _area(a: np.ndarray, b: np.ndarray, point: np.ndarray) -> np.ndarray:
    """Twice that of the triangle; positive if the point is left of the way from a to b."""
    return (b - a)[:, 0] * (point - a)[:, 1] - (b - a)[:, 1] * (point - a)[:, 0]


def crosses(a: np.ndarray, b: np.ndarray, p: np.ndarray, q: np.ndarray) -> np.ndarray:
    return ((_area(a, b, p) > 0) != (_area(a, b, q) > 0)) & ((_area(p, q, a) > 0) != (_area(p, q, b) > 0))


def _enters(line: np.ndarray, size: np.ndarray) -> bool:
    """Whether a segment of the line passes through the box from zero to `size`."""
    starts, steps = line[:-1], np.diff(line, axis=0)
    ends = np.array([-starts, size - starts]) / np.where(steps == 0, 1e-30, steps)
    return bool((ends.min(axis=0).max(axis=1, initial=0) <= ends.max(axis=0).min(axis=1, initial=1)).any())


def pieces_of(lines: Sequence[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """The lines' segments, cut to at most one cell long."""
    starts, ends = np.vstack([line[:-1] for line in lines]), np.vstack([line[1:] for line in lines])
    counts = np.ceil(np.hypot(*(ends - starts).T)).astype(int)
    own = np.repeat(np.arange(len(counts)), counts)
    number = np.arange(len(own)) - np.repeat(np.cumsum(counts) - counts, counts)
    first, last = ((number + end)[:, None] / counts[own, None] for end in (0, 1))
    return (1 - first) * starts[own] + first * ends[own], (1 - last) * starts[own] + last * ends[own]


def _cut(links: np.ndarray, along: np.ndarray, across: np.ndarray, keep: int) -> None:
    """Close the links in each row that a line crosses. Rows and links are half-open, so a vertex counts once."""
    for a, b, p, q in zip(along[:-1], along[1:], across[:-1], across[1:]):
        rows = np.arange(max(np.ceil(min(p, q)), 0), min(np.ceil(max(p, q)), links.shape[0]))
        columns = np.floor(a + (rows - p) * (b - a) / ((q - p) or 1))
        inside = (columns >= 0) & (columns < links.shape[1])
        links[rows[inside].astype(int), columns[inside].astype(int)] &= keep
