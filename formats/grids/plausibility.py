"""Whether an imported horizon can be right: its values among one another, and its place on the map."""

from __future__ import annotations

import numpy as np

from ...core.data.grid import Surface
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ..crs import crs_name, is_geographic
from ..numbers import far_out
from ..segy.geometry import Geometry

_SHALLOWEST = 100  # a horizon that stays this far from zero does not jump to it


def without_strays(name: str, values: np.ndarray, is_horizon: bool, feedback: Feedback) -> np.ndarray:
    """Warn of values far from all others. Only a horizon loses them: in a map of a property they can be real."""
    stray, blank = far_out(values), (values == 0) | (values == -1)
    others = np.abs(values[np.isfinite(values) & ~stray & ~blank])
    if len(others) and others.min() > max(np.ptp(others), _SHALLOWEST):
        stray = (stray & (np.sum(blank) < len(others))) | blank
    if not stray.any():
        return values
    fate = "They become NoData." if is_horizon else "They are kept. If they mean no data, blank them or give SEISMIC."
    feedback.warn(f"{name}: {stray.sum():,} values, such as {values[stray][0]:g}, lie far from all others. {fate}")
    return np.where(stray, np.nan, values) if is_horizon else values


def check_place(name: str, surface: Surface, survey: Geometry | None, feedback: Feedback) -> None:
    """For a north-up grid."""
    corners = surface.grid.centres(np.array([0, surface.grid.size - 1]))
    low, high = corners.min(axis=0), corners.max(axis=0)
    small = (np.abs(corners) <= (360, 90)).all()
    if is_geographic(surface.crs) and not small:
        raise SeisKrigError(f"The coordinates in {name} are not degrees. Set CRS to their projected CRS.")
    if surface.crs and not is_geographic(surface.crs) and small and max(surface.grid.steps) < 0.5:
        feedback.warn(f"The coordinates in {name} look like degrees, but CRS is {crs_name(surface.crs)}. Check it.")
    if survey is None or np.isnan(survey.xy).all():
        return
    first, last, margin = np.nanmin(survey.xy, axis=0), np.nanmax(survey.xy, axis=0), np.array(surface.grid.steps)
    if (low - margin > last).any() or (high + margin < first).any():
        feedback.warn(
            f"{name} lies outside the survey: at x {low[0]:.0f} to {high[0]:.0f}, y {low[1]:.0f} to {high[1]:.0f}, "
            f"against x {first[0]:.0f} to {last[0]:.0f}, y {first[1]:.0f} to {last[1]:.0f}. Check that both are in "
            "one CRS, and check COLUMNS, X_BYTE and Y_BYTE."
        )
