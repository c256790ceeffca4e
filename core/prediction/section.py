"""A vertical section along a line on the map."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..data.lines import distances_along, points_along
from ..data.slicing import Slicing
from ..data.survey import Axis
from ..errors import SeisKrigError
from ..feedback import DEFAULT_FEEDBACK, Feedback
from .engine import ERROR, VALUE
from .fitting.tuning import Model
from .volume import Volume, predict_slices

_MOST_COLUMNS = 2000
_CORRIDOR_SPACINGS = 10


@dataclass(frozen=True)
class SectionWell:
    """A well projected onto the line: its distance along it, and its log, at each of the section's positions."""

    name: str
    distances: np.ndarray
    log: np.ndarray
    offset: float


@dataclass(frozen=True)
class Section:
    """Images have the shape (columns, positions), with NaN off the survey; `horizons` (columns, horizons).

    On a logarithmic scale, `value` and the logs are logarithms.
    """

    distances: np.ndarray
    axis: Axis
    seismic: np.ndarray
    value: np.ndarray
    error: np.ndarray
    horizons: np.ndarray
    wells: list[SectionWell]


def predict_section(
    volume: Volume, model: Model, line: np.ndarray, axis: Axis, corridor: float | None = None,
    feedback: Feedback = DEFAULT_FEEDBACK,
) -> Section:  # fmt: skip
    """`line` has the shape (vertices, 2). Wells within `corridor` of it are shown; by default ten trace spacings."""
    survey = volume.survey
    vertices = distances_along(line)
    if not vertices[-1] > 0:
        raise SeisKrigError("LINE has no length. Draw it across the survey.")
    distances = np.linspace(0, vertices[-1], int(np.clip(2 * vertices[-1] / survey.spacing.along, 2, _MOST_COLUMNS)))
    points = points_along(line, distances)
    # A line drawn by hand along a 2D survey cannot follow it exactly.
    reach = survey.spacing.reach * (1 if survey.spacing.across else _CORRIDOR_SPACINGS)
    columns = survey.nearest(points, reach)[:, 0]
    if (columns < 0).all():
        raise SeisKrigError("LINE does not cross the survey. Check its CRS and SEISMIC_CRS.")
    traces = np.unique(columns[columns >= 0])
    found = predict_slices(volume, model, Slicing(tuple(axis.positions)), traces, (VALUE, ERROR), axis.step, feedback)

    def along(rows: np.ndarray) -> np.ndarray:
        return np.where(columns[:, None] >= 0, rows[np.searchsorted(traces, columns)], np.nan)

    wells = []
    for well in model.field.wells:
        xy, rows = np.unique(well.xy[survey.axis.nearest(axis.positions)], axis=0, return_inverse=True)
        gaps = np.linalg.norm(xy[:, None] - points, axis=2)
        if gaps.min() <= (_CORRIDOR_SPACINGS * survey.spacing.along if corridor is None else corridor):
            log = well.read(survey.axis, axis.positions, axis.step)
            wells.append(SectionWell(well.name, distances[gaps.argmin(axis=1)][rows.ravel()], log, float(gaps.min())))
    own = survey.axis.positions
    seismic = np.array(
        [np.interp(axis.positions, own, trace, np.nan, np.nan) for trace in volume.seismic.read(traces)[:, 0]]
    )
    images = (
        along(seismic),
        along(np.log10(found[VALUE]) if model.field.logarithmic else found[VALUE]),
        along(found[ERROR]),
    )
    return Section(distances, axis, *images, along(volume.horizons[traces]), wells)
