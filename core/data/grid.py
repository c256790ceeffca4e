"""Regular map grids: reading them at points, and filling them from traces or picks."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..errors import SeisKrigError
from ..feedback import DEFAULT_FEEDBACK, Feedback
from ..limits import MAX_OUTPUT_CELLS, check_size
from .rows import LONG_BIN
from .survey import Axis, Spacing, Survey

_CHUNK_CELLS = 200_000
_PLANE_PICKS = 8


@dataclass(frozen=True)
class Grid:
    """Cells on a map. `transform` is GDAL's: it takes (column, row) of a cell's corner to (x, y)."""

    rows: int
    columns: int
    transform: tuple[float, ...]

    @classmethod
    def of_nodes(
        cls, rows: int, columns: int, first: tuple[float, float], steps: tuple[float, float], turn: float = 0
    ) -> Grid:
        """From the first node, the steps along a row and a column, and an anticlockwise turn in degrees."""
        cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
        a, b, d, e = steps[0] * cos, -steps[1] * sin, steps[0] * sin, steps[1] * cos
        return cls(rows, columns, (first[0] - (a + b) / 2, a, b, first[1] - (d + e) / 2, d, e))

    @classmethod
    def covering(cls, low: np.ndarray, high: np.ndarray, steps: tuple[float, float], bands: int = 1) -> Grid:
        """The north-up grid whose first cell is centred on the box's north-west corner."""
        if not (min(steps) > 0 and math.isfinite(max(steps))):
            raise SeisKrigError(f"CELL_SIZE is {steps[0]:g}, but must be above zero. Correct it or leave it empty.")
        columns, rows = np.floor((high - low) / steps + 0.501) + 1
        fits = math.sqrt(steps[0] * steps[1] * columns * rows * bands / MAX_OUTPUT_CELLS) * 1.1
        remedy = f"Set CELL_SIZE to {fits:.2g} or more, and check the input for stray coordinates."
        check_size(columns * rows * bands, MAX_OUTPUT_CELLS, "The output would have {} cells", remedy)
        return cls.of_nodes(int(rows), int(columns), (low[0], high[1]), (steps[0], -steps[1]))

    @classmethod
    def over(cls, survey: Survey, cell_size: float | None = None, bands: int = 1) -> Grid:
        """A grid over a survey. By default its cells are the bins, if those are north-up, or as fine."""
        low, high = survey.bounds
        if cell_size is not None:
            return cls.covering(low, high, (cell_size, cell_size), bands)
        along, across = survey.spacing.along, survey.spacing.across or survey.spacing.along
        probes = survey.xy[survey.scattered(200)] - low
        for steps in ((along, across), (across, along)):
            if np.abs(probes / steps - np.rint(probes / steps)).max() < 0.02:
                return cls.covering(low, high, steps, bands)
        return cls.covering(low, high, (float(f"{along:.3g}"),) * 2, bands)

    @property
    def size(self) -> int:
        return self.rows * self.columns

    @property
    def steps(self) -> tuple[float, float]:
        t = self.transform
        return math.hypot(t[1], t[4]), math.hypot(t[2], t[5])

    @property
    def rotated(self) -> bool:
        return bool(self.transform[2] or self.transform[4])

    @property
    def cell_area(self) -> float:
        t = self.transform
        return abs(t[1] * t[5] - t[2] * t[4])

    @property
    def _matrix(self) -> np.ndarray:
        t = self.transform
        return np.array([[t[1], t[4]], [t[2], t[5]]])

    def centres(self, cells: np.ndarray | None = None) -> np.ndarray:
        """Map positions of cells, which are numbered along the rows; by default, of all."""
        row, column = np.divmod(np.arange(self.size) if cells is None else cells, self.columns)
        t, row, column = self.transform, row + 0.5, column + 0.5
        return np.column_stack([t[0] + t[1] * column + t[2] * row, t[3] + t[4] * column + t[5] * row])

    def places(self, xy: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Fractional columns and rows, which are whole at cell corners."""
        (a, b), (c, d) = np.linalg.inv(self._matrix)
        x, y = xy[:, 0] - self.transform[0], xy[:, 1] - self.transform[3]
        return x * a + y * c, x * b + y * d

    def cells(self, xy: np.ndarray) -> np.ndarray:
        """The cell that holds each point, or -1."""
        column, row = np.floor(self.places(xy))
        inside = (column >= 0) & (column < self.columns) & (row >= 0) & (row < self.rows)
        return np.where(inside, row * self.columns + column, -1).astype(np.int64)

    def chunks(self, feedback: Feedback) -> Iterator[np.ndarray]:
        """All the cells, a part at a time."""
        for start in range(0, self.size, _CHUNK_CELLS):
            feedback.progress(start / self.size)
            yield np.arange(start, min(start + _CHUNK_CELLS, self.size))


@dataclass(frozen=True)
class Surface:
    """Values on a grid, shape (rows, columns), with NaN for no data. `crs` is WKT, or empty."""

    grid: Grid
    values: np.ndarray
    crs: str = ""

    def sample(self, xy: np.ndarray) -> np.ndarray:
        """Bilinear values at points. A point in a cell with no data has none; other such cells are passed over."""
        grid, flat = self.grid, self.values.ravel()
        out = np.full(len(xy), np.nan)
        for start in range(0, len(xy), _CHUNK_CELLS):
            cells = grid.cells(xy[start : start + _CHUNK_CELLS])
            known = start + np.flatnonzero((cells >= 0) & np.isfinite(flat[cells]))
            u, v = grid.places(xy[known])
            u, v = (u - 0.5).clip(0, grid.columns - 1), (v - 0.5).clip(0, grid.rows - 1)
            left, top = u.astype(np.int64), v.astype(np.int64)
            right, bottom = np.minimum(left + 1, grid.columns - 1), np.minimum(top + 1, grid.rows - 1)
            total, weight = np.zeros((2, len(known)))
            for row, row_share in ((top, 1 - (v - top)), (bottom, v - top)):
                for column, share in ((left, 1 - (u - left)), (right, u - left)):
                    corner = flat[row * grid.columns + column]
                    missing = np.isnan(corner)
                    part = np.where(missing, 0, row_share * share)
                    total += part * np.where(missing, 0, corner)
                    weight += part
            out[known] = total / weight
        return out

    def cell_values(self, xy: np.ndarray) -> np.ndarray:
        """The value of the cell that holds each point."""
        cells = self.grid.cells(xy)
        return np.where(cells >= 0, self.values.ravel()[cells], np.nan)

    def north_up(
        self, cell_size: float | None = None, feedback: Feedback = DEFAULT_FEEDBACK, classes: bool = False
    ) -> Surface:
        """The same nodes, unless the grid is rotated or a cell size is given. Resampling does not mix `classes`."""
        grid, t = self.grid, self.grid.transform
        corners = grid.centres(np.array([0, grid.columns - 1, grid.size - grid.columns, grid.size - 1]))
        if cell_size is None and t[2] == t[4] == 0:
            upright = Grid.covering(corners.min(axis=0), corners.max(axis=0), grid.steps)
            return Surface(upright, self.values[:: 1 if t[5] < 0 else -1, :: 1 if t[1] > 0 else -1], self.crs)
        step = float(f"{min(grid.steps):.6g}") if cell_size is None else cell_size
        upright = Grid.covering(corners.min(axis=0), corners.max(axis=0), (step, step))
        values = np.empty(upright.size, np.float32)
        for cells in upright.chunks(feedback):
            xy = upright.centres(cells)
            values[cells] = self.cell_values(xy) if classes else self.sample(xy)
        return Surface(upright, values.reshape(upright.rows, upright.columns), self.crs)


def traces_of_cells(survey: Survey, grid: Grid, keep: np.ndarray, feedback: Feedback = DEFAULT_FEEDBACK) -> np.ndarray:
    """The trace that each cell shows, or -1: the nearest, except that each of `keep` gets the cell it is in.

    Keeping the wells' traces makes a map equal the log at a well, however the survey is rotated.
    """
    traces = np.empty(grid.size, np.int64)
    reach = max(survey.spacing.reach, 0.53 * math.hypot(*grid.steps))
    for cells in grid.chunks(feedback):
        traces[cells] = survey.nearest(grid.centres(cells), reach)[:, 0]
    cells = grid.cells(survey.xy[keep])
    traces[cells[cells >= 0]] = keep[cells >= 0]
    return traces


def grid_picks(
    xy: np.ndarray, values: np.ndarray, cell_size: float | None, feedback: Feedback = DEFAULT_FEEDBACK
) -> Surface:
    """Put picks on a north-up grid, leaving holes where there are none or their value is NaN.

    A cell takes the value of a plane through its nearest picks, weighted by inverse distance. That is exact
    at a pick and on a dipping plane. The result leaves the picks' range only at the edge of a true plane.
    """
    picks = Survey(xy, Axis(0, 1, 1))
    spacing = picks.spacing
    if cell_size is None and (nodes := _on_nodes(xy, values, spacing.along)):
        return nodes
    on_lines = spacing.across is None or spacing.across > LONG_BIN * spacing.along
    if on_lines:
        feedback.info("The picks lie on separate lines, so only the cells along those have a value.")
        spacing, cell_size = Spacing(spacing.along, None), cell_size or float(f"{spacing.along:.3g}")
    grid, least, most = Grid.over(picks, cell_size), np.nanmin(values), np.nanmax(values)
    reach = max(spacing.reach, 0.53 * math.hypot(*grid.steps))
    out = np.full(grid.size, np.nan, np.float32)
    for cells in grid.chunks(feedback):
        centres = grid.centres(cells)
        nearest = picks.nearest(centres, reach)[:, 0]
        near = (nearest >= 0) & np.isfinite(values[nearest])
        found = picks.nearest(centres[near], 3 * reach, _PLANE_PICKS)
        usable = (found >= 0) & np.isfinite(values[found])
        offsets = (xy[found] - centres[near, None]) / spacing.along
        weights = usable / (np.sum(offsets**2, axis=2) + 1e-4) ** 2
        design = np.concatenate([np.ones((*found.shape, 1)), offsets], axis=2)
        # Damping the slopes keeps the plane defined where the picks lie on one line. Lines tell no slope across them.
        damping = 1e12 if on_lines else 1e-4
        normal = np.einsum("nk,nki,nkj->nij", weights, design, design) + np.diag([0, damping, damping])
        right = np.einsum("nk,nki->ni", np.where(usable, weights * values[found], 0), design)
        planes, around = np.linalg.solve(normal, right[..., None]), np.where(usable, values[found], np.nan)
        low, high = np.fmin.reduce(around, axis=1), np.fmax.reduce(around, axis=1)
        room = high - low
        misfit = np.fmax.reduce(np.abs((design @ planes)[..., 0] - around), axis=1)
        planar = (misfit < 0.01 * room) & (usable.sum(axis=1) > 3)
        centre = planes[:, 0, 0].clip(low - room, high + room)
        out[cells[near]] = np.where(planar, centre, centre.clip(least, most))
    return Surface(grid, out.reshape(grid.rows, grid.columns))


def _on_nodes(xy: np.ndarray, values: np.ndarray, spacing: float) -> Surface | None:
    """The picks as they are, if they are nodes of a north-up grid whose shorter step is about `spacing`."""
    low, high, steps = xy.min(axis=0), xy.max(axis=0), []
    for places, span in zip(xy.T, high - low):
        gaps = np.diff(np.unique(places))
        gaps = gaps[gaps > 0.02 * spacing]
        if not len(gaps):
            return None
        steps.append(float(span / np.rint(gaps / gaps.min()).sum()))
    places = (xy - low) / steps
    regular = np.abs(places - np.rint(places)).max() < 0.02
    if not (regular and min(steps) > 0.7 * spacing and max(steps) < LONG_BIN * min(steps)):
        return None
    grid = Grid.covering(low, high, (steps[0], steps[1]))
    out, known = np.full(grid.size, np.nan, np.float32), np.isfinite(values)
    out[grid.cells(xy[known])] = values[known]
    return Surface(grid, out.reshape(grid.rows, grid.columns))
