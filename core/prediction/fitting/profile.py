"""How a squared quantity varies with level, estimated from a few wells."""

from __future__ import annotations

import numpy as np
from scipy.ndimage import gaussian_filter1d

from ..frame import Frame

# Levels are pooled until about this many well samples count, and no fewer than this many levels.
_POOLED_SAMPLES = 80
_LEAST_WIDTH = 2.0
# The whole field's mean counts as this many samples at every level. It fills levels with no data, and
# keeps a level at which the wells happen to agree from looking certain.
_PRIOR_SAMPLES = 1.0


def level_profile(frame: Frame, levels: np.ndarray, squares: np.ndarray) -> np.ndarray:
    """The local mean of `squares` at each whole level. Pooling does not cross a horizon."""
    known = np.isfinite(levels) & np.isfinite(squares)
    if not known.any():
        return np.zeros(frame.count, np.float32)
    nearest = np.rint(levels[known]).astype(int)
    sums = np.bincount(nearest, squares[known], frame.count)
    counts = np.bincount(nearest, minlength=frame.count).astype(float)
    overall = sums.sum() / counts.sum()
    width = max(_LEAST_WIDTH, _POOLED_SAMPLES / np.sqrt(2 * np.pi) / counts[counts > 0].mean())
    pooled = np.array([sums, counts])
    for zone in np.split(pooled, frame.boundaries, axis=1):
        if zone.size:
            zone[:] = gaussian_filter1d(zone, width, mode="constant") * width * np.sqrt(2 * np.pi)
    return ((pooled[0] + _PRIOR_SAMPLES * overall) / (pooled[1] + _PRIOR_SAMPLES)).astype(np.float32)
