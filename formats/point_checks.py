"""Warnings about the points of a layer that are unlike the rest."""

from __future__ import annotations

import numpy as np

from ..core.data.off_map import listed
from ..core.data.strays import at_origin, flipped_signs, stray_positions, stray_values
from ..core.feedback import Feedback
from .features import ValuedPoints


def placed_points(points: ValuedPoints, feedback: Feedback) -> ValuedPoints:
    """Without those that have (0, 0) for no position. Others that lie far out are kept, with a warning."""
    layer = points.layer.parameter
    if (unset := at_origin(points.xy)).any():
        feedback.warn(
            f"Points of {layer} at (0, 0), far from the rest, are taken to have no position and are skipped: "
            f"{listed(points.where(unset).names)}. Give them their coordinates."
        )
        points = points.where(~unset)
    if (far := stray_positions(points.xy)).any():
        x, y = points.xy[far][0]
        feedback.warn(
            f"Points of {layer} lie far from all the others, as at ({x:.10g}, {y:.10g}): "
            f"{listed(points.where(far).names)}. Check their coordinates, or leave them out."
        )
    return points


def check_values(points: ValuedPoints, feedback: Feedback) -> None:
    """Nothing is dropped, since an odd value may be true. A line counts once, by its middle vertex."""
    _, first, counts = np.unique(points.parts, return_index=True, return_counts=True)
    points = points.where(first + counts // 2)
    subject, values = f"{points.field} of {points.layer.parameter}", points.values

    def named(rows: np.ndarray) -> str:
        return listed([f"{name} ({value:g})" for name, value in zip(points.where(rows).names, values[rows])])

    flipped, stray = flipped_signs(points.xy, values), stray_values(points.xy, values)
    if flipped.any():
        feedback.warn(
            f"{subject} mixes both signs, as of depths and elevations. These differ from the rest: {named(flipped)}. "
            "They are used as they are, which can spoil the whole map. Give all values the same sign."
        )
    if stray.any():
        feedback.warn(
            f"{subject} has values far from the rest, whose median is {np.median(values[~stray]):g}: {named(stray)}. "
            "They are used as they are, which can spoil the whole map. Check for 0 in place of NULL, a lost decimal "
            "point or another unit."
        )
