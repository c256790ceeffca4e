"""What a sonic log gives: impedance, and a time-depth relation. Lengths are metres, times two-way ms."""

from __future__ import annotations

import numpy as np

from ..wells import Log
from .trajectory import TimeDepth


def acoustic_impedance(slowness: Log, density: Log | None) -> Log:
    """From microseconds a metre and g/cm3, on the sonic's samples.

    Where there is no density it follows the velocity (Gardner and others, 1974), scaled to meet the measured one at
    the ends of each gap: a step there would be a false reflector.
    """
    velocity = 1e6 / slowness.values
    expected = 0.31 * velocity**0.25
    if density is not None and len(slowness.positions) > 1:
        ratio = density.average(slowness.positions, max(float(np.median(np.diff(slowness.positions))), 1e-3)) / expected
        if (known := np.isfinite(ratio)).any():
            expected = expected * np.interp(slowness.positions, slowness.positions[known], ratio[known])
    return Log(slowness.positions, velocity * expected)


def integrate_sonic(md: np.ndarray, tvd: np.ndarray, slowness: np.ndarray, top_md: float, top_time: float) -> TimeDepth:
    """Time against rising `md`, summed over true vertical depth from a known point. Gaps are bridged linearly."""
    known = np.isfinite(slowness)
    filled = np.interp(md, md[known], slowness[known])
    times = np.r_[0, np.cumsum(np.diff(tvd) * (filled[1:] + filled[:-1]) / 1000)]
    return TimeDepth(md, times + top_time - np.interp(top_md, md, times))
