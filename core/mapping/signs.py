"""Depths among elevations: whether other data have the opposite sign to the main points."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree
from scipy.special import stdtr

from ..data.strays import DEEP
from ..feedback import Feedback

Valued = tuple[np.ndarray, np.ndarray]  # positions and values
_MOST_PAIRS = 2000
_STEEPER = 15  # how many times steeper than the data's own dip the ground between them may be


def sign_of_points(main: Valued, other: Valued, names: tuple[str, str], feedback: Feedback) -> float:
    """What the `other` values are multiplied by, 1 or -1. Each main point is compared with the nearest of them."""
    xy, values = (one[:: len(one) // _MOST_PAIRS + 1] for one in main)
    placed = np.isfinite(other[0]).all(axis=1)
    if not placed.any():
        return 1.0
    other = other[0][placed], other[1][placed]
    gaps, nearest = cKDTree(other[0]).query(xy)
    near = other[1][nearest]
    opposed, mirrored = _opposed(values, other[1]), _mirrored(values, near)
    falling = slope_sign(values, near) < 0
    # One surface that crosses its datum may have its wells on the crest and its other data down the flank.
    joined = np.median(np.abs(values - near) - _STEEPER * max(_dip(xy, values), _dip(*other)) * gaps) < 0
    clear = (opposed and _same_depth(values, other[1])) or (mirrored and falling and _match(values, -near))
    clear = clear and not (opposed and joined)
    deep = min(abs(np.median(values)), abs(np.median(near))) >= DEEP
    return _decide(clear, opposed or (mirrored and (falling or deep)), values, other[1], names, feedback)


def sign_of_trend(values: np.ndarray, trend: np.ndarray, names: tuple[str, str], feedback: Feedback) -> float:
    """What a trend is multiplied by, from its values at the points. Its level is free, so its slope counts most."""
    known = np.isfinite(trend)
    values, trend = values[known], trend[known]
    slope = slope_sign(values, trend)
    if not known.any() or slope > 0:
        return 1.0
    opposed, mirrored = _opposed(values, trend), _mirrored(values, trend)
    clear = (opposed and _same_depth(values, trend)) or (mirrored and slope < 0 and _match(values, -trend))
    # A residual is small beside the depths, and may have either sign.
    residual = abs(np.median(trend)) < min(DEEP, 0.2 * abs(np.median(values)))
    return _decide(clear, slope < 0 or ((opposed or mirrored) and not residual), values, trend, names, feedback)


def _decide(
    clear: bool, likely: bool, values: np.ndarray, other: np.ndarray, names: tuple[str, str], feedback: Feedback
) -> float:
    spans = f"{names[1]} has {other.min():.5g} to {other.max():.5g} where {names[0]} has "
    spans += f"{values.min():.5g} to {values.max():.5g}"
    if clear:
        feedback.warn(
            f"{spans}: their signs differ, as those of depths and elevations do. The sign of {names[1]} is turned. "
            "Check that both are the same surface."
        )
    elif likely:
        feedback.warn(
            f"{spans}, and they seem to differ in sign, as depths and elevations do. Both are used as they are. If "
            f"the signs do differ, multiply {names[1]} by -1."
        )
    return -1.0 if clear else 1.0


def _opposed(one: np.ndarray, other: np.ndarray) -> bool:
    """Whether they lie on opposite sides of zero, each farther from it than its own spread."""
    ends = np.array([np.quantile(values, [0.1, 0.9]) for values in (one, other)])
    return bool(ends[0, 0] * ends[1, 0] < 0 and (np.abs(ends).min(axis=1) > np.ptp(ends, axis=1)).all())


def _dip(xy: np.ndarray, values: np.ndarray) -> float:
    """The relief over the size of the area, or the slope of the best plane if that is more. Strays count for little."""
    low, high = np.quantile(values, [0.1, 0.9])
    size = float(np.hypot(*np.ptp(xy, axis=0)))
    clipped = values.clip(low, high)
    slopes = np.linalg.lstsq(xy - xy.mean(axis=0), clipped - clipped.mean(), rcond=0.05)[0]
    return max(float(high - low) / size, float(np.hypot(*slopes))) if size else 0.0


def _same_depth(one: np.ndarray, other: np.ndarray) -> bool:
    low, high = sorted(abs(float(np.median(values))) for values in (one, other))
    return low >= DEEP and high < 2 * low


def _mirrored(one: np.ndarray, other: np.ndarray) -> bool:
    return bool(np.median(np.abs(one + other)) < 0.25 * np.median(np.abs(one - other)))


def _match(one: np.ndarray, other: np.ndarray) -> bool:
    return bool(np.std(one - other) < 0.4 * np.std(one))


def slope_sign(one: np.ndarray, other: np.ndarray) -> int:
    """1 if they rise together, -1 if one falls as the other rises, and 0 if that could be chance."""
    if len(one) < 4 or not (np.ptp(one) and np.ptp(other)):
        return 0
    r = float(np.clip(np.corrcoef(one, other)[0, 1], -0.999999, 0.999999))
    chance = stdtr(len(one) - 2, -abs(r) * np.sqrt((len(one) - 2) / (1 - r**2)))
    return int(np.sign(r)) if abs(r) > 0.5 and chance < 0.01 else 0
