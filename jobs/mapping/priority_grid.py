"""Gridding points, contours and a trend by priority, with faults."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.data.grid import Grid
from ...core.feedback import Feedback
from ...core.mapping.faults import Faults
from ...core.mapping.priority import BYTES_PER_FAULTED_NODE, BYTES_PER_NODE, along_lines, priority_grid
from ...formats.crs import transform_points
from ...formats.features import Features, ValuedPoints
from ...formats.grids.maps import RasterSource, read_map, sample_map


@dataclass(frozen=True)
class Evidence:
    """What is gridded. `points` go from the most trusted to the least, and the first set gives the CRS."""

    points: Sequence[ValuedPoints]
    contours: ValuedPoints | None = None
    trend: RasterSource | None = None
    faults: Features | None = None

    @property
    def crs(self) -> str:
        return self.points[0].crs

    @cached_property
    def sets(self) -> list[tuple[np.ndarray, np.ndarray]]:
        return [(transform_points(layer.xy, layer.crs, self.crs), layer.values) for layer in self.points]

    @cached_property
    def lines(self) -> tuple[list[np.ndarray], list[float]]:
        """The contours, and the level of each."""
        lines, levels = [], []
        if contours := self.contours:
            for row, first in zip(*np.unique(contours.rows, return_index=True)):
                lines += [transform_points(part, contours.crs, self.crs) for part in contours.layer.parts[row]]
                levels += [contours.values[first]] * len(contours.layer.parts[row])
        return lines, levels

    @property
    def xy(self) -> np.ndarray:
        return np.vstack([*(xy for xy, _ in self.sets), *self.lines[0]])

    @property
    def bytes_per_cell(self) -> int:
        return BYTES_PER_FAULTED_NODE if self.trend or self.faults else BYTES_PER_NODE


@dataclass(frozen=True)
class PriorityGridJob:
    field: str
    evidence: Evidence
    grid: Grid
    tension: float

    def run(self, feedback: Feedback) -> np.ndarray:
        given, grid, trend = self.evidence, self.grid, None
        faults = Faults([part for parts in given.faults.parts_in(given.crs) for part in parts] if given.faults else ())
        contoured = [along_lines(*given.lines, min(grid.steps) / 3)] if given.contours else []
        if given.trend:
            trend = sample_map(read_map(given.trend, feedback), grid.centres(), given.crs).reshape(grid.rows, -1)
        return priority_grid(grid, given.sets + contoured, trend, faults, self.tension, feedback)
