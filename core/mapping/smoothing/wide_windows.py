"""Smoothing a map with a wide window, at a cost for each node that does not grow with the window's area.

The window and the covariance are both products over the axes. So each sum over the window is, for a whole tile of
nodes, a product of three matrices: one for the rows, the map, and one for the columns.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from ...feedback import Feedback
from ...kernels.streaming import run_blocks
from .well_weights import axis_covariances, well_weights

OWN_CLASS = 1e-9  # a tie goes to the cell's own class
_TILE = 64
_LEAST_MODE = 1e-14  # of the strongest; the rest is rounding


@dataclass(frozen=True)
class _Side:
    """A tile along one axis. The windows of its `nodes` cover the cells of `span`.

    `window` is (nodes, span). `between` is the covariance (span, span). `modes` is (modes, nodes, span): the window
    times each factor of the covariance, of which a Gaussian has about twenty at any radius.
    """

    nodes: slice
    span: slice
    window: np.ndarray
    between: np.ndarray
    modes: np.ndarray

    @classmethod
    def along(cls, size: int, taps: np.ndarray, covariances: np.ndarray) -> Iterator[_Side]:
        radius, places = len(taps) // 2, np.arange(len(taps))
        strengths, shapes = np.linalg.eigh(covariances[np.abs(places[:, None] - places)])
        kept = strengths > _LEAST_MODE * strengths.max()
        factors = (shapes[:, kept] * np.sqrt(strengths[kept])).T
        whole = np.zeros((1 + len(factors), _TILE, _TILE + 2 * radius))
        for node in range(_TILE):
            whole[:, node, node : node + len(taps)] = np.vstack([taps, taps * factors])
        places = np.arange(whole.shape[2])
        between = np.pad(covariances, (0, _TILE))[np.abs(places[:, None] - places)]
        for start in range(0, size, _TILE):
            nodes = slice(start, min(start + _TILE, size))
            span = slice(max(start - radius, 0), min(nodes.stop + radius, size))
            on = slice(span.start - start + radius, span.stop - start + radius)
            own = whole[:, : nodes.stop - start, on]
            yield cls(nodes, span, own[0], between[on, on], own[1:])

    @property
    def inner(self) -> slice:
        """The nodes, within the span."""
        return slice(self.nodes.start - self.span.start, self.nodes.stop - self.span.start)

    def runs(self, wells: np.ndarray) -> list[tuple[slice, np.ndarray]]:
        """The runs of nodes that reach the same wells along this axis, each with a flag for every well."""
        reached = self.window[:, wells] > 0
        starts = [0, *(1 + np.flatnonzero((reached[1:] != reached[:-1]).any(axis=1)))]
        return [(slice(start, stop), reached[start]) for start, stop in zip(starts, [*starts[1:], len(reached)])]


def smooth_wide(
    grid: np.ndarray, wells: np.ndarray, taps: Sequence[np.ndarray], discrete: bool, feedback: Feedback
) -> np.ndarray:
    """As `smoother.smooth` on a map, but that the result is not yet clipped, nor set at the wells."""
    covariances, result = axis_covariances(np.array([len(taps[0]) // 2, len(taps[1]) // 2, 0])), grid.copy()

    def work(tile: tuple[_Side, ...]) -> None:
        rows, columns = tile
        values, out = grid[rows.span, columns.span], result[rows.nodes, columns.nodes]
        known, cells = np.isfinite(values), np.argwhere(wells[rows.span, columns.span])
        total = np.where(np.isfinite(out), rows.window @ known.astype(float) @ columns.window.T, np.nan)
        free = np.isfinite(out) & ~wells[rows.nodes, columns.nodes]
        weights = _weights(rows, columns, known.astype(float), total, free, cells, covariances, feedback)
        phi = 1 - weights.sum(axis=2)

        def smoothed(field: np.ndarray) -> np.ndarray:
            at_wells = field[cells[:, 0], cells[:, 1]]
            used = np.flatnonzero(at_wells)
            return phi * (rows.window @ field @ columns.window.T) / total + weights[..., used] @ at_wells[used]

        if not discrete:
            out[:] = smoothed(np.where(known, values, 0.0))
            return
        best = np.full(out.shape, -np.inf)
        for label in np.unique(values[known]):
            field = (values == label).astype(float)
            share = smoothed(field) + OWN_CLASS * field[rows.inner, columns.inner]
            out[share > best], best = label, np.fmax(share, best)

    sides = [_Side.along(grid.shape[axis], taps[axis], covariances[axis]) for axis in range(2)]
    run_blocks(work, list(product(*sides)), feedback)
    return result


def _weights(
    rows: _Side, columns: _Side, known: np.ndarray, total: np.ndarray, free: np.ndarray, cells: np.ndarray,
    covariances: np.ndarray, feedback: Feedback,
) -> np.ndarray:  # fmt: skip
    """Of the well `cells` at the `free` nodes, shape (rows, columns, cells). `total` is the weight of each window."""
    weights = np.zeros((*free.shape, len(cells)))
    if not (len(cells) and free.any()):
        return weights

    def with_average(down: np.ndarray, across: np.ndarray) -> np.ndarray:
        return (rows.window * down) @ known @ (columns.window * across).T / total

    centre = with_average(rows.between[rows.inner], columns.between[columns.inner])
    spread = np.empty((len(cells), *free.shape))
    for well, (row, column) in enumerate(cells):
        feedback.check()
        spread[well] = with_average(rows.between[row], columns.between[column])
    own, across = np.zeros(free.shape), columns.modes.reshape(-1, known.shape[1]).T
    for mode in rows.modes:
        own += np.square(mode @ known @ across).reshape(len(own), -1, own.shape[1]).sum(axis=1)
    own /= total**2

    cells = np.column_stack([cells, np.zeros(len(cells), np.int64)])
    for (down, by_row), (along, by_column) in product(rows.runs(cells[:, 0]), columns.runs(cells[:, 1])):
        feedback.check()
        reached, (i, j) = np.flatnonzero(by_row & by_column), np.nonzero(free[down, along])
        if len(reached) and len(i):
            i, j = i + down.start, j + along.start
            nodes = np.ascontiguousarray(np.column_stack([i + rows.inner.start, j + columns.inner.start, 0 * i]))
            weights[i[:, None], j[:, None], reached] = well_weights(
                np.ascontiguousarray(cells[reached]), nodes, covariances, spread[reached, i[:, None], j[:, None]],
                centre[i, j], own[i, j],
            )  # fmt: skip
    return weights
