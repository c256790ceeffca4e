"""Finding each well's traces and horizon crossings."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ..data.survey import Seismic, Survey
from ..data.traces import Scaling, Traces
from ..data.wells import Well
from ..errors import SeisKrigError
from ..feedback import DEFAULT_FEEDBACK, Feedback
from .field import Field, LocatedWell, fill_gaps
from .frame import Frame, crossings

# A dead trace under a well is replaced by the nearest live one among this many.
_CANDIDATE_TRACES = 9


def locate_wells(
    survey: Survey,
    seismic: Seismic,
    horizons: np.ndarray,
    wells: Sequence[Well],
    reach: float | None = None,
    feedback: Feedback = DEFAULT_FEEDBACK,
) -> Field:
    """Locate wells in a survey, skipping with a warning those that cannot be used.

    `horizons` has the shape (traces, horizons), from the top down. `reach` is how far a well may be from
    its trace, in map units; by default about two trace spacings.
    """
    reach = reach or survey.spacing.tolerance
    frame = Frame.spanning(survey.axis, horizons)
    located, skipped = [], []
    # Sorting makes every later step, the choice between equal wells included, independent of the layer's order.
    for well in sorted(wells, key=lambda well: (*natural_order(well.name), *well.path[0])):
        feedback.check()
        try:
            located.append(_locate(well, survey, seismic, horizons, frame, reach, feedback))
        except _Unusable as reason:
            skipped.append(f"{well.name} {reason}")
            feedback.warn(f"Well {well.name} is skipped: it {reason}.")
    if not located:
        more = f"; and {len(skipped) - 3} more" if len(skipped) > 3 else ""
        raise SeisKrigError(
            f"No well can be used: {'; '.join(skipped[:3]) or 'none was given'}{more}. Check that the wells, "
            "the seismic (SEISMIC_CRS) and the horizons agree in CRS and in vertical domain."
        )
    at_wells = np.concatenate([well.traces.samples for well in located])
    extent = float(np.ptp(survey.bounds, axis=0).max()) or 1.0
    return Field(frame, Scaling.measure(survey, seismic, at_wells), tuple(located), extent)


def natural_order(name: str) -> tuple[str, str]:
    """W-2 before W-10."""
    return (re.sub(r"\d+", lambda digits: digits[0].zfill(12), name), name)


class _Unusable(Exception):
    """Why a well is skipped, worded to follow its name."""


def _locate(
    well: Well, survey: Survey, seismic: Seismic, horizons: np.ndarray, frame: Frame, reach: float, feedback: Feedback
) -> LocatedWell:
    axis = survey.axis
    points = well.xy(axis.positions if len(well.path) > 1 else axis.positions[:1])
    found = np.resize(_live_traces(survey, seismic, points, reach), axis.count)
    inside = found >= 0
    if not inside.any():
        closest = survey.xy[survey.nearest(points, np.inf)[:, 0]]
        distance = np.hypot(*(closest - points).T).min()
        if distance <= reach:
            raise _Unusable("stands on dead traces")
        raise _Unusable(f"is outside the survey, {distance:.0f} map units from the nearest trace (limit {reach:.0f})")
    index, rows = np.unique(fill_gaps(np.where(inside, found, np.nan)).astype(np.int64), return_inverse=True)
    traces = Traces(seismic.read(index), survey.xy[index], horizons[index], index)
    located = LocatedWell(
        well.name, well.log, traces, rows, inside, crossings(axis, traces.horizons[rows]), well.impedance
    )

    logged = np.isfinite(well.log.average(axis.positions, axis.step))
    if not logged.any():
        known = well.log.positions[np.isfinite(well.log.values)]
        span = f"its log spans {known.min():g} to {known.max():g}" if len(known) else "its log is empty"
        raise _Unusable(f"has no log within the cube's vertical range, {axis.start:g} to {axis.end:g} ({span})")
    if not (logged & inside).any():
        raise _Unusable("is outside the survey wherever it is logged")
    zoned = np.isfinite(frame.levels(located.horizons[None], axis.positions)[0])
    if not (logged & inside & zoned).any():
        raise _Unusable("lies where the horizons have no value")
    for left_out, place in ((~inside, "outside the survey"), (~zoned, "next to a horizon that has no value there")):
        if (logged & left_out).any():
            share = (logged & left_out).sum() / logged.sum()
            feedback.warn(f"Well {well.name}: {share:.0%} of its log is {place} and is not used.")
    return located


def _live_traces(survey: Survey, seismic: Seismic, points: np.ndarray, reach: float) -> np.ndarray:
    """The nearest live trace within reach of each point, or -1."""
    found = np.full(len(points), -1)
    for candidates in survey.nearest(points, reach, _CANDIDATE_TRACES).T:
        asking = np.flatnonzero((found < 0) & (candidates >= 0))
        if not len(asking):
            break
        index, back = np.unique(candidates[asking], return_inverse=True)
        live = np.isfinite(seismic.read(index)).all(axis=1).any(axis=1)[back]
        found[asking[live]] = candidates[asking[live]]
    return found
