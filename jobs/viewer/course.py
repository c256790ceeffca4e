"""The way that a section takes across the map, and the traces that it meets."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ...core.data.lines import distances_along, points_along
from ...core.data.survey import Survey
from ...core.errors import SeisKrigError

_GAP = 1.6  # usual steps between traces; beyond it, some are missing
_BESIDE_2D = 10  # trace spacings, since a line drawn by hand cannot follow a 2D line exactly
_MOST_PROBES, _MOST_VERTICES, _MOST_CORNERS = 200_000, 20_000, 300
_END_ROOM = 0.015  # of a drawn line, for the wells at its ends


@dataclass(frozen=True, eq=False)
class Course:
    """A line cut into cells, each with one trace, or -1 for none. Distances are in map units.

    Attributes
    ----------
    line, stations : closely spaced vertices, and the distance of each.
    corners : few enough vertices to draw on a map.
    edges, centres : the distances of the cells, with one more edge than cells.
    extent : the distances to show. Parallel lines share it, so that stepping keeps a place where it is.
    numbers : what the horizontal axis calls each cell, with NaN in gaps; or None.
    bends : the distances at which a drawn line turns.
    """

    line: np.ndarray
    stations: np.ndarray
    corners: np.ndarray
    traces: np.ndarray
    edges: np.ndarray
    centres: np.ndarray
    extent: tuple[float, float]
    numbers: np.ndarray | None = None
    bends: tuple[float, ...] = ()

    @classmethod
    def through(
        cls, survey: Survey, traces: np.ndarray, numbers: np.ndarray, ends: tuple[float, float] | None = None
    ) -> Course:
        """Through traces in order. `ends` are the least and the greatest number on any parallel line."""
        apart = np.r_[True, np.diff(distances_along(survey.xy[traces])) > 0]
        traces, numbers = traces[apart], numbers[apart].astype(float)
        line = survey.xy[traces]
        stations = distances_along(line)
        steps = np.diff(stations)
        usual = float(np.median(steps)) if len(steps) else survey.spacing.along
        last = stations[-1]
        if ends:
            size = last / (numbers[-1] - numbers[0]) if numbers[-1] > numbers[0] else usual
            stations, last = stations + size * (numbers[0] - ends[0]), max(last, size * (ends[1] - ends[0]))
        gaps = np.flatnonzero(steps > _GAP * usual)
        after = np.r_[np.where(steps > _GAP * usual, usual, steps), usual] / 2
        edges = np.sort(np.r_[stations[0] - usual / 2, stations + after, stations[gaps + 1] - usual / 2])
        ordered = (np.diff(numbers) > 0).all() or (np.diff(numbers) < 0).all()
        return cls(
            line,
            stations,
            line[np.unique(np.linspace(0, len(line) - 1, _MOST_CORNERS).astype(int))],
            np.insert(traces, gaps + 1, -1),
            edges,
            np.insert(stations, gaps + 1, stations[gaps] + steps[gaps] / 2),
            (-usual / 2, float(last) + usual / 2),
            np.insert(numbers, gaps + 1, np.nan) if ordered else None,
        )

    @classmethod
    def drawn(cls, survey: Survey, corners: np.ndarray, shift: float = 0.0) -> Course:
        """Along any line, with the nearest trace at each point. It is first moved to its left by `shift`."""
        corners = corners[np.r_[True, np.diff(distances_along(corners)) > 0]]
        if len(corners) < 2:
            raise SeisKrigError("The line has no length. Draw it across the survey.")
        chord = corners[-1] - corners[0] if (corners[-1] != corners[0]).any() else corners[1] - corners[0]
        corners = corners + shift * np.array([-chord[1], chord[0]]) / np.hypot(*chord)
        turns, spacing = distances_along(corners), survey.spacing
        length = float(turns[-1])
        fine = np.linspace(0, length, int(np.clip(8 * length / spacing.along, 2, _MOST_PROBES)) + 1)
        reach = spacing.reach * (1 if spacing.across else _BESIDE_2D)
        found = survey.nearest(points_along(corners, (fine[1:] + fine[:-1]) / 2), reach)[:, 0]
        if (found < 0).all():
            raise SeisKrigError("The line does not cross the survey. Draw another, or check the CRS of the seismic.")
        starts = np.flatnonzero(np.diff(found, prepend=-2))
        edges = np.r_[fine[starts], length]
        stations = np.union1d(turns, fine[:: max(8, len(fine) // _MOST_VERTICES)])
        stations = stations[np.r_[True, np.diff(stations) > 1e-6 * spacing.along]]
        extent = (-_END_ROOM * length, (1 + _END_ROOM) * length)
        centres, bends = (edges[1:] + edges[:-1]) / 2, tuple(map(float, turns[1:-1]))
        edges[[0, -1]] += np.array([-1, 1]) * spacing.along / 100  # a well at an end stands on its trace
        return cls(
            points_along(corners, stations), stations, corners, found[starts], edges, centres, extent, None, bends
        )

    def cells_at(self, distances: np.ndarray) -> np.ndarray:
        """-1 beyond the ends."""
        cells = np.searchsorted(self.edges, distances, "right") - 1
        return np.where(cells < len(self.traces), cells, -1)

    def cells_in(self, span: tuple[float, float], most: int) -> np.ndarray:
        """Those in a span and the next on each side; or, if they are too many, those under `most` pixels."""
        first, last = (np.searchsorted(self.edges, span, "right") - [2, 0]).clip(0, len(self.traces) - 1)
        if last - first < most + 2:
            return np.arange(first, last + 1)
        cells = self.cells_at(span[0] + (span[1] - span[0]) * (np.arange(most) + 0.5) / most)
        return np.unique(np.r_[first, cells[cells >= 0], last])

    @cached_property
    def _tree(self) -> cKDTree:
        return cKDTree(self.line, balanced_tree=False)

    def project(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each point's distance along the line, which goes straight on at its ends, and its distance from it."""
        away, nearest = self._tree.query(points)
        if len(self.line) < 2:
            return self.stations[nearest], away
        legs = (nearest[:, None] - [1, 0]).clip(0, len(self.line) - 2)
        step, to_point = self.line[legs + 1] - self.line[legs], points[:, None] - self.line[legs]
        share = (to_point * step).sum(axis=2) / np.maximum((step * step).sum(axis=2), 1e-30)
        away = np.linalg.norm(to_point - share.clip(0, 1)[..., None] * step, axis=2)
        share = share.clip(np.where(legs == 0, -np.inf, 0), np.where(legs == len(self.line) - 2, np.inf, 1))
        along = self.stations[legs] + share * (self.stations[legs + 1] - self.stations[legs])
        best = np.arange(len(points)), away.argmin(axis=1)
        return along[best], away[best]
