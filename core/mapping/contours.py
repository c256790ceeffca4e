"""Contours as points to be gridded, each on its own side of the faults."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..data.grid import Grid
from ..data.lines import distances_along, points_along
from ..data.off_map import listed
from ..feedback import Feedback
from .faults import Faults

_PER_CELL, _LEAST_SAMPLES, _MOST_SAMPLES = 3, 8, 1e6
# An overshoot is shorter than a cell, or than these shares of both its contour and the width of all the contours.
_STUB_OF_CONTOUR, _STUB_OF_MAP = 0.1, 0.02


@dataclass(frozen=True)
class Contour:
    """A line, with a value at each vertex."""

    name: str
    xy: np.ndarray
    values: np.ndarray


def contour_points(
    contours: Sequence[Contour], grid: Grid, faults: Faults, feedback: Feedback
) -> tuple[np.ndarray, np.ndarray]:
    """Positions and values, a few to a cell. What lies on a fault, or just beyond one, is left out."""
    cell, places, points, values = min(grid.steps), [], [], []
    for contour in contours:
        vertices = distances_along(contour.xy)
        count = int(min(_PER_CELL * vertices[-1] / cell, _MOST_SAMPLES)) + 2
        places.append(np.linspace(0, vertices[-1], max(count, _LEAST_SAMPLES)))
        points.append(points_along(contour.xy, places[-1]))
        values.append(np.interp(places[-1], vertices, contour.values))
    xy, known = np.vstack(points), np.concatenate(values)
    if not faults.lines:
        return xy, known
    owners = np.repeat(np.arange(len(contours)), list(map(len, places)))
    rows = np.flatnonzero(~faults.touched(grid, xy))
    along, owners = np.concatenate(places)[rows], owners[rows]
    joined = np.flatnonzero(owners[1:] == owners[:-1])
    steps, shares = faults.crossings(grid, xy[rows[joined]], xy[rows[joined + 1]])
    steps = joined[steps]
    cuts = along[steps] + shares * (along[steps + 1] - along[steps])

    kept = np.ones(len(rows), bool)
    trimmed: list[str] = []
    crossing: list[str] = []
    width = float(np.hypot(*np.ptp(xy, axis=0)))
    for owner in np.unique(owners[steps]):
        own, length = owners[steps] == owner, places[owner][-1]
        lengths = np.diff(np.r_[0, np.sort(cuts[own]), length])
        stub = max(cell, min(_STUB_OF_CONTOUR * length, _STUB_OF_MAP * width))
        long = (lengths > stub) | (lengths == lengths.max())
        samples = np.arange(*np.searchsorted(owners, [owner, owner + 1]))
        kept[samples] = long[np.searchsorted(np.sort(steps[own]), samples)]
        (crossing if long.sum() > 1 else trimmed).append(contours[owner].name)
    if touching := len(xy) - len(rows):
        feedback.info(f"{touching} points along CONTOURS lie on a fault, and so on neither side. They are not used.")
    if trimmed:
        feedback.info(f"Lines of CONTOURS that run just past a fault are cut back to it: {listed(trimmed)}.")
    if crossing:
        feedback.warn(
            f"Lines of CONTOURS cross a fault, and so give both its sides the same value: {listed(crossing)}. If the "
            "fault has a throw there, end them at it."
        )
    return xy[rows[kept]], known[rows[kept]]
