"""Gridding points, contours and a trend by priority, with faults."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.data.grid import Grid
from ...core.data.off_map import listed
from ...core.feedback import Feedback
from ...core.mapping.contours import Contour, contour_points
from ...core.mapping.faults import Faults
from ...core.mapping.priority import BYTES_PER_FAULTED_NODE, BYTES_PER_NODE, priority_grid
from ...core.mapping.signs import sign_of_points, sign_of_trend
from ...formats.crs import transform_points
from ...formats.features import Features, ValuedPoints
from ...formats.grids.maps import RasterSource, read_map, sample_map

_LEAST_ON_TREND = 4


@dataclass(frozen=True)
class Evidence:
    """What is gridded. `points` go from the most trusted to the least, and the first layer gives the CRS."""

    points: Sequence[ValuedPoints]
    contours: ValuedPoints | None = None
    trend: RasterSource | None = None
    faults: Features | None = None

    @property
    def layers(self) -> list[ValuedPoints]:
        return [*self.points, *([self.contours] if self.contours else [])]

    @property
    def crs(self) -> str:
        return self.layers[0].crs

    @cached_property
    def sets(self) -> list[tuple[np.ndarray, np.ndarray]]:
        """The positions and values of each of `layers`."""
        return [(transform_points(layer.xy, layer.crs, self.crs), layer.values) for layer in self.layers]

    @property
    def xy(self) -> np.ndarray:
        return np.vstack([xy for xy, _ in self.sets])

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
        main, first = given.sets[0], given.layers[0].layer.parameter
        faults, sets = self._faults(feedback), [main]
        for layer, (xy, values) in zip(given.layers[1:], given.sets[1:]):
            sets.append((xy, values * sign_of_points(main, (xy, values), (first, layer.layer.parameter), feedback)))
        if given.trend:
            surface = read_map(given.trend, feedback)
            xy, values = (np.concatenate(column) for column in zip(*sets))
            at_points = sample_map(surface, xy, given.crs)
            # The main points decide, unless too few of them lie on the trend.
            count = len(main[1]) if np.isfinite(at_points[: len(main[1])]).sum() >= _LEAST_ON_TREND else None
            sign = sign_of_trend(values[:count], at_points[:count], (first, "TREND"), feedback)
            trend = sign * sample_map(surface, grid.centres(), given.crs).reshape(grid.rows, -1)
        if given.contours:
            starts = np.unique(given.contours.parts, return_index=True)[1]
            lines = zip(starts, *(np.split(column, starts[1:]) for column in sets[-1]))
            contours = [Contour(given.contours.names[start], xy, values) for start, xy, values in lines]
            sets[-1] = contour_points(contours, grid, faults, feedback)
        return priority_grid(grid, sets, trend, faults, self.tension, feedback)

    def _faults(self, feedback: Feedback) -> Faults:
        """Those that lie on the map."""
        if not (layer := self.evidence.faults):
            return Faults()
        shapes = layer.parts_in(self.evidence.crs)
        on = [Faults(parts).on_map(self.grid).any() for parts in shapes]
        if not all(on):
            off = listed(label for label, inside in zip(layer.labels(), on) if not inside)
            feedback.warn(
                f"{'Some' if any(on) else 'All'} FAULTS lie wholly off the map, and break nothing: {off}. If they "
                "should cross it, check that they are lines or polygons, and check their CRS and EXTENT."
            )
        return Faults([part for parts, inside in zip(shapes, on) if inside for part in parts])
