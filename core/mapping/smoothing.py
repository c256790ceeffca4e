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

from ..data.covariance import GAUSSIAN, correlation
from ..errors import SeisKrigError
from ..feedback import DEFAULT_FEEDBACK, Feedback
from ..kernels.jit import kernel
from ..limits import check_size

MAX_RADIUS, MAX_CLASSES = 100, 256
# Close well cells make the Gaussian system all but singular, and its weights wild. The ridge grows from this until
# the absolute weights sum to no more than the gain.
RIDGE, MOST_GAIN = 1e-4, 3.0
# Wells more alike than this get the excess as a nugget, or their difference would be carried on as a slope.
_CROWDED = 0.8
_STEP_SECONDS = 0.1


class Window(IntEnum):
    BOX = 0
    HAMMING = 1
    GAUSSIAN = 2

    def taps(self, radius: int) -> np.ndarray:
        x = np.arange(-radius, radius + 1) / max(radius, 1)
        return (np.ones_like(x), 0.54 + 0.46 * np.cos(np.pi * x), np.exp(-3 * x**2))[self]


def smooth(
    values: np.ndarray, wells: np.ndarray, radii: Sequence[int], window: Window, discrete: bool = False,
    feedback: Feedback = DEFAULT_FEEDBACK,
) -> np.ndarray:  # fmt: skip
    """`wells` marks the cells to keep; `radii` has one whole number of cells for each axis. NaN stays NaN.

    For classes, each one's indicator is smoothed, and the largest wins.
    """
    shape = (*values.shape, 1)[:3]
    grid, known = values.reshape(shape).astype(float), np.isfinite(values).reshape(shape)
    wells, reach = wells.reshape(shape) & known, np.array([*radii, 0][:3])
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
            _condition(field, known, wells, reach, padded_taps, near[start : start + count], smoothed)
            start, count = start + count, 2 * count if time.monotonic() - began < _STEP_SECONDS else count // 2 + 1
        if discrete:
            smoothed += 1e-9 * field  # a tie goes to the cell's own class
            result, best = np.where(smoothed > best, label, result), np.fmax(smoothed, best)
        else:
            low, high = (
                sign * maximum_filter(np.where(known, sign * grid, -np.inf), 2 * reach + 1) for sign in (-1, 1)
            )
            result = smoothed.clip(low, high)
    return np.where(wells, grid, result).reshape(values.shape)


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
    nodes: np.ndarray,
    smoothed: np.ndarray,
) -> None:
    size = (2 * reach[0] + 1, 2 * reach[1] + 1, 2 * reach[2] + 1)
    covariances = np.zeros(taps.shape)
    for axis in range(3):
        for lag in range(taps.shape[1]):
            covariances[axis, lag] = correlation(GAUSSIAN, (lag / max(reach[axis], 1)) ** 2)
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
            lambdas, last_cells[:count] = _well_weights(cells[:count], reach, covariances, spread, own), cells[:count]
        average = smoothed[node[0], node[1], node[2]]
        for a in range(count):
            smoothed[node[0], node[1], node[2]] += lambdas[a] * (
                field[x + cells[a, 0], y + cells[a, 1], z + cells[a, 2]] - average
            )


@kernel
def _well_weights(
    cells: np.ndarray, reach: np.ndarray, covariances: np.ndarray, spread: np.ndarray, own: float
) -> np.ndarray:
    """Substituting phi = 1 - sum(lambda) leaves a positive definite system in the differences Z_k - S."""
    system, right = np.empty((len(cells), len(cells))), np.empty(len(cells))
    for a in range(len(cells)):
        i, j, k = cells[a]
        to_node = (
            covariances[0, abs(i - reach[0])] * covariances[1, abs(j - reach[1])] * covariances[2, abs(k - reach[2])]
        )
        right[a] = to_node - spread[i, j, k] - spread[reach[0], reach[1], reach[2]] + own
        closest = 0.0
        for b in range(len(cells)):
            p, q, r = cells[b]
            between = covariances[0, abs(i - p)] * covariances[1, abs(j - q)] * covariances[2, abs(k - r)]
            system[a, b] = between - spread[i, j, k] - spread[p, q, r] + own
            closest = max(closest, between * (cells[a, 0] != p or cells[a, 1] != q))
        system[a, a] += max(closest - _CROWDED, 0.0)
    wilder: np.ndarray = right
    ridge, wilder_gain = RIDGE, 0.0
    while True:
        lambdas = np.linalg.solve(system + ridge * np.eye(len(cells)), right)
        gain = np.abs(lambdas).sum() + abs(1 - lambdas.sum())
        if gain <= MOST_GAIN:
            # Stopping part of the way to the last ridge keeps the weights continuous from node to node.
            return lambdas + (wilder - lambdas) * ((MOST_GAIN - gain) / (wilder_gain - gain) if wilder_gain else 0.0)
        ridge, wilder, wilder_gain = 4 * ridge, lambdas, gain
