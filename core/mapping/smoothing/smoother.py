"""Smoothing that keeps the wells (Feoktistov and Gazizov, 2019), on 2D and 3D grids.

A node with no well in its window takes the window's average S. Otherwise S and the well cells in the window are
combined by ordinary kriging, with a Gaussian covariance whose ranges are the window's radii:

    result = phi S + sum(lambda_k Z_k),      phi + sum(lambda) = 1

The result is kept within the range of the values in the window.
"""

from __future__ import annotations

import time
from collections.abc import Sequence
from enum import IntEnum

import numpy as np
from scipy.ndimage import correlate1d, maximum_filter

from ...errors import SeisKrigError
from ...feedback import DEFAULT_FEEDBACK, Feedback
from ...kernels.blas import one_blas_thread
from ...kernels.jit import kernel
from ...limits import check_size
from .well_weights import axis_covariances, well_weights
from .wide_windows import OWN_CLASS, smooth_wide

MAX_RADIUS, MAX_CLASSES = 100, 256
_WIDE = 8  # the radius from which a map is quicker by tiles than by nodes
_STEP_SECONDS = 0.1


class Window(IntEnum):
    BOX = 0
    HAMMING = 1
    GAUSSIAN = 2

    def taps(self, radius: int) -> np.ndarray:
        x = np.arange(-radius, radius + 1) / max(radius, 1)
        return (np.ones_like(x), 0.54 + 0.46 * np.cos(np.pi * x), np.exp(-3 * x**2))[self]


@one_blas_thread()
def smooth(
    values: np.ndarray, wells: np.ndarray, radii: Sequence[int], window: Window, discrete: bool = False,
    feedback: Feedback = DEFAULT_FEEDBACK,
) -> np.ndarray:  # fmt: skip
    """`wells` marks the cells to keep; `radii` has one whole number of cells for each axis. NaN stays NaN.

    For classes, each one's indicator is smoothed, and the largest wins.
    """
    shape = (*values.shape, 1)[:3]
    grid, known = values.reshape(shape).astype(float), np.isfinite(values).reshape(shape)
    wells, reach = wells.reshape(shape) & known, np.array([*radii, 0][:3], np.int64)
    classes = np.unique(grid[known]) if discrete else np.zeros(1)
    check_size(
        len(classes),
        MAX_CLASSES,
        "DISCRETE is set, but there are {} different values",
        "Untick it for a continuous property.",
    )
    if not 0 <= reach.min() <= reach.max() <= MAX_RADIUS:
        raise SeisKrigError(f"The radii must be 0 to {MAX_RADIUS} cells. Correct them.")
    taps = [window.taps(radius) for radius in reach]
    if values.ndim == 2 and reach.max() >= _WIDE:
        result = smooth_wide(grid[..., 0], wells[..., 0], taps, discrete, feedback)[..., None]
    else:
        result = _smooth_by_nodes(grid, wells, reach, taps, classes if discrete else None, feedback)
    if not discrete:
        low, high = (sign * maximum_filter(np.where(known, sign * grid, -np.inf), 2 * reach + 1) for sign in (-1, 1))
        result = result.clip(low, high)
    return np.where(wells, grid, result).reshape(values.shape)


def _smooth_by_nodes(
    grid: np.ndarray, wells: np.ndarray, reach: np.ndarray, taps: Sequence[np.ndarray], classes: np.ndarray | None,
    feedback: Feedback,
) -> np.ndarray:  # fmt: skip
    shape, known, covariances = grid.shape, np.isfinite(grid), axis_covariances(reach)
    discrete, classes = classes is not None, np.zeros(1) if classes is None else classes

    def averaged(field: np.ndarray) -> np.ndarray:
        for axis, own in enumerate(taps):
            field = correlate1d(field, own, axis, mode="constant")
        return field

    weight, best, result = np.where(known, averaged(known.astype(float)), np.nan), np.full(shape, -np.inf), grid.copy()
    near = np.argwhere(maximum_filter(wells, 2 * reach + 1, mode="constant") & known & ~wells)
    padded_taps = np.array([np.pad(own, (0, 2 * reach.max() + 1 - len(own))) for own in taps])
    for done, label in enumerate(classes):
        field = np.where(known, grid == label if discrete else grid, 0.0)
        smoothed = averaged(field) / weight
        start, count = 0, 1
        while start < len(near):  # a node's cost varies a millionfold with the radii and the wells
            feedback.progress((done + start / len(near)) / len(classes))
            began = time.monotonic()
            _condition(field, known, wells, reach, padded_taps, covariances, near[start : start + count], smoothed)
            start, count = start + count, 2 * count if time.monotonic() - began < _STEP_SECONDS else count // 2 + 1
        if discrete:
            smoothed += OWN_CLASS * field
            result, best = np.where(smoothed > best, label, result), np.fmax(smoothed, best)
        else:
            result = smoothed
    return result


@kernel
def _spread(weights: np.ndarray, covariances: np.ndarray) -> np.ndarray:
    """``sum_j v_j K(j, k)`` for every cell k of a window, one axis at a time."""
    for axis in range(3):
        out = np.zeros_like(weights)
        for (i, j, k), value in np.ndenumerate(weights):
            for other in range(weights.shape[axis] if value else 0):
                share = value * covariances[axis, abs(other - (i, j, k)[axis])]
                out[other if axis == 0 else i, other if axis == 1 else j, other if axis == 2 else k] += share
        weights = out
    return weights


@kernel
def _condition(
    field: np.ndarray,
    known: np.ndarray,
    wells: np.ndarray,
    reach: np.ndarray,
    taps: np.ndarray,
    covariances: np.ndarray,
    nodes: np.ndarray,
    smoothed: np.ndarray,
) -> None:
    size = (2 * reach[0] + 1, 2 * reach[1] + 1, 2 * reach[2] + 1)
    weights, spread, cells = np.zeros(size), np.zeros(size), np.zeros((size[0] * size[1] * size[2], 3), np.int64)
    total = own = 0.0
    lambdas, last_cells = np.empty(0), cells.copy()  # down a cube, one node after another has the same weights
    for node in nodes:
        x, y, z = node[0] - reach[0], node[1] - reach[1], node[2] - reach[2]
        count, changed = 0, False
        for i, j, k in np.ndindex(size):
            inside = 0 <= x + i < field.shape[0] and 0 <= y + j < field.shape[1] and 0 <= z + k < field.shape[2]
            weight = taps[0, i] * taps[1, j] * taps[2, k] if inside and known[x + i, y + j, z + k] else 0.0
            changed |= weight != weights[i, j, k]
            weights[i, j, k] = weight
            if inside and wells[x + i, y + j, z + k]:
                cells[count, 0], cells[count, 1], cells[count, 2] = i, j, k
                count += 1
        if changed:  # the window meets an edge or NoData differently from the last one
            total = weights.sum()
            spread = _spread(weights / total, covariances)
            own = np.sum(spread * weights) / total

        if changed or count != len(lambdas) or (cells[:count] != last_cells[:count]).any():
            at_cells, centre = np.empty((1, count)), np.full(1, spread[reach[0], reach[1], reach[2]])
            for a in range(count):
                at_cells[0, a] = spread[cells[a, 0], cells[a, 1], cells[a, 2]]
                for axis in range(3):
                    last_cells[a, axis] = cells[a, axis]
            middle = reach.reshape(1, 3)
            lambdas = well_weights(cells[:count], middle, covariances, at_cells, centre, np.full(1, own))[0]
        average = smoothed[node[0], node[1], node[2]]
        for a in range(count):
            smoothed[node[0], node[1], node[2]] += lambdas[a] * (
                field[x + cells[a, 0], y + cells[a, 1], z + cells[a, 2]] - average
            )
