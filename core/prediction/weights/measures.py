"""The three published error measures, from the weights at each level.

    LAGRANGE      = mu = w . (c - C w)
    MISFIT        = (c00 - w.c - mu) / c00
    UNKNOWN_SHARE = -mu 1' C^-1 1, over the wells that have a weight, clipped to 0-1

Unlike the weights, these depend on the windows' mean, so it is put back. The cubes have unit variance.
"""

from __future__ import annotations

import math

import numpy as np

from ...kernels.jit import kernel
from ...kernels.simd import load, total
from .points import Points, any_set, fill_points
from .system import System, Work, fill_gram

MEASURES = ("lagrange", "misfit", "unknown_share")


@kernel
def error_measures(
    system: System,
    points: Points,
    means: np.ndarray,
    work: Work,
    slots: np.ndarray,
    weights: np.ndarray,
    variance: np.ndarray,
) -> np.ndarray:
    """Shape (3, traces, slots), in the order of `MEASURES`. `means` is each cube's mean over its deviation.

    With centred windows b and their centre m, ``a_i . a_j = b_i . b_j + b_i . m + b_j . m + m . m``.
    """
    measures = np.full((3, *variance.shape), np.nan, np.float32)
    wells, cubes = weights.shape[2], len(means)
    centre, lean = np.zeros((cubes, system.samples)), np.zeros(wells)
    members, factor, ones = np.zeros(wells, np.int64), np.zeros((wells, wells)), np.zeros(wells)
    for level in range(len(slots)):
        if not any_set(points.needed[level]):
            continue
        fill_gram(system, level, work, points.xy)
        lean[:] = 0
        constant = -np.float64(system.shift[level])
        for cube in range(cubes):
            for k in range(system.samples):
                centre[cube, k] = (system.centres[level, cube, k] + means[cube]) * system.taper[k]
                constant += centre[cube, k] ** 2
                for well in range(wells):
                    lean[well] += centre[cube, k] * system.windows[level, cube, k, well]
        noise = 1e-6 * (system.shift[level] + system.blend)  # of float32 sums; also guards a singular C

        for row in range(fill_points(system, points, level, work, False)):
            trace = work.active[row]
            slot = slots[level, trace % slots.shape[1]]
            if np.isnan(variance[trace, slot]):
                continue
            own, size = 0.0, 0
            for cube in range(cubes):
                for k in range(system.samples):
                    own += centre[cube, k] * work.window[row, cube, k]
            for well in range(wells):
                members[size] = well
                size += weights[trace, slot, well] > 0

            wc = wcw = inverse_sum = 0.0
            for m in range(size):
                i = members[m]
                wc += weights[trace, slot, i] * (work.c[trace, i] + own + lean[i] + constant)
                ones[m] = 1
                for r in range(m + 1):
                    j = members[r]
                    value = work.gram[i, j] + lean[i] + lean[j] + constant - (system.ridge[level] if r == m else 0.0)
                    wcw += (1 + (r < m)) * value * weights[trace, slot, i] * weights[trace, slot, j]
                    for k in range(r):
                        value -= factor[m, k] * factor[r, k]
                    if r < m:
                        factor[m, r] = value / factor[r, r]
                        ones[m] -= factor[m, r] * ones[r]
                    else:
                        factor[m, m] = math.sqrt(max(value, noise))
                ones[m] /= factor[m, m]
                inverse_sum += ones[m] ** 2

            mu, c00 = wc - wcw, total(load(work.c00, (trace, 0))) + 2 * own + constant
            residual = max(c00 - wc - mu, 0.0)
            measures[0, trace, slot] = mu
            # A muted window has nothing to explain: the misfit is 0 if the wells are muted too, else 1.
            measures[1, trace, slot] = residual / c00 if c00 > 10 * noise else residual > 10 * noise
            measures[2, trace, slot] = min(max(-mu * inverse_sum, 0.0), 1.0) if abs(mu) > noise / 4 else 0.0
    return measures
