"""Horizons from any grid file, on a survey's traces and in its vertical unit."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...core.data.survey import Axis, Survey
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..crs import crs_name, transform_points
from ..units import MOST_SECONDS
from .maps import RasterSource, read_map


def vertical_factor(name: str, values: np.ndarray, axis: Axis, is_time: bool, feedback: Feedback) -> float:
    """What a horizon is multiplied by to be positive down in the cube's unit: 1, -1, 1000 or -1000."""
    known = values[np.isfinite(values)]
    known = known[:: len(known) // 10_000 + 1]
    in_seconds = is_time and np.abs(known).max() < MOST_SECONDS and axis.end > 5 * MOST_SECONDS and known.any()
    factors = [1000.0, -1000.0] if in_seconds else [1.0, -1.0]
    shares = [np.mean((factor * known >= axis.start) & (factor * known <= axis.end)) for factor in factors]
    factor = factors[int(shares[1] > shares[0] and np.median(known) < 0)] if any(shares) else 1.0
    if factor < 0:
        feedback.info(f"Horizon {name} is negative, so it is taken as elevations and its sign is turned.")
    if abs(factor) > 1:
        feedback.info(f"Horizon {name} is taken to be in seconds, and is converted to ms.")
    return factor


def horizon_at_points(
    raster: RasterSource, survey: Survey, crs: str, feedback: Feedback
) -> Callable[[np.ndarray], float]:
    """A function that reads a time horizon at a place in `crs`, on the survey or off it."""
    if not raster.crs:
        feedback.warn(f"Horizon {raster.name} has no CRS. It is taken to be in that of the seismic.")
    surface, axis = read_map(raster, feedback, upright=False), survey.axis
    factor = vertical_factor(raster.name, surface.values, axis, True, feedback)
    if not ((factor * surface.values >= axis.start) & (factor * surface.values <= axis.end)).any():
        raise SeisKrigError(f"Horizon {raster.name} lies outside the cube's times, {axis}. Give it in two-way time.")
    return lambda xy: factor * float(surface.sample(transform_points(xy[None], crs, raster.crs))[0])


def horizon_on_traces(raster: RasterSource, survey: Survey, crs: str, is_time: bool, feedback: Feedback) -> np.ndarray:
    """A horizon's value at each trace; NaN where it has none."""
    if not raster.crs:
        feedback.warn(f"Horizon {raster.name} has no CRS. It is taken to be in that of the seismic.")
    xy = transform_points(survey.xy, crs, raster.crs)
    values, axis = read_map(raster, feedback, upright=False, around=xy).sample(xy), survey.axis
    covered = np.isfinite(values).sum() / len(survey.placed)
    if not covered:
        raise SeisKrigError(
            f"Horizon {raster.name} lies outside the survey, or has no values there. Check its CRS "
            f"({crs_name(raster.crs)}) and SEISMIC_CRS ({crs_name(crs)})."
        )
    values *= vertical_factor(raster.name, values, axis, is_time, feedback)
    if not ((values >= axis.start) & (values <= axis.end)).any():
        raise SeisKrigError(
            f"Horizon {raster.name} spans {np.nanmin(values):g} to {np.nanmax(values):g}, outside the cube's vertical "
            f"range, {axis.start:g} to {axis.end:g}. Check that both are in time, or both in depth and in one unit. "
            "If the cube's range is wrong, check FIRST_SAMPLE and SAMPLE_STEP."
        )
    if covered < 1:
        feedback.warn(
            f"Horizon {raster.name} has no value at {1 - covered:.1%} of the traces. Results that need it are NoData "
            "there."
        )
    return values
