"""The Haar wavelet on a map of any size, with NoData (after Dmitrievsky, 2003).

A level holds the mean of the known cells in each 2 x 2 block of the level before, and each cell's difference from
that mean. In a full block those four differences are the Haar transform's three half-differences, recombined.
"""

from __future__ import annotations

from itertools import product

import numpy as np

from ..feedback import DEFAULT_FEEDBACK, Feedback

_HAAR = np.array([[1, -1, 1, -1], [1, 1, -1, -1], [1, -1, -1, 1]]) / 2
_SHIFTS = 4


def _blocks(values: np.ndarray) -> np.ndarray:
    """Shape (rows, columns, 4), padded with zeros."""
    even = np.pad(values, [(0, size % 2) for size in values.shape])
    return np.stack([even[i::2, j::2] for i in (0, 1) for j in (0, 1)], axis=2)


def decompose(values: np.ndarray, levels: int) -> tuple[np.ndarray, list[tuple[np.ndarray, np.ndarray]]]:
    """The coarsest means, and for each level, finest first, the differences and the counts of cells behind them."""
    counts, means, details = np.isfinite(values).astype(float), np.nan_to_num(values).astype(float), []
    for _ in range(levels):
        weights, parts = _blocks(counts), _blocks(means)
        counts = weights.sum(axis=2)
        means = np.sum(weights * parts, axis=2) / np.maximum(counts, 1)
        details.append(((parts - means[..., None]) * (weights > 0), weights))
    return means, details


def rebuild(means: np.ndarray, details: list[np.ndarray], known: np.ndarray) -> np.ndarray:
    for differences in reversed(details):
        rows, columns, _ = differences.shape
        parts = means[:rows, :columns, None] + differences
        means = parts.reshape(rows, columns, 2, 2).transpose(0, 2, 1, 3).reshape(2 * rows, 2 * columns)
    return np.where(known, means[: known.shape[0], : known.shape[1]], np.nan)


def coarsen(values: np.ndarray, levels: int) -> np.ndarray:
    """On the same grid, each cell takes the mean of its block of 2^levels cells a side."""
    means, details = decompose(values, levels)
    return rebuild(means, [0 * differences for differences, _ in details], np.isfinite(values))


def noise_level(values: np.ndarray) -> float:
    """The standard deviation of white noise, from the median diagonal detail (Donoho and Johnstone, 1994)."""
    differences, weights = decompose(values, 1)[1][0]
    diagonal = differences[weights.min(axis=2) > 0] @ _HAAR[2]
    return float(np.median(np.abs(diagonal)) / 0.6745) if len(diagonal) else 0.0


def denoise(values: np.ndarray, levels: int, noise: float, feedback: Feedback = DEFAULT_FEEDBACK) -> np.ndarray:
    """Shrink each block's details by the share of their energy that noise explains (James and Stein, 1961).

    The result is averaged over shifts of the blocks, which removes their edges (Coifman and Donoho, 1995).
    """
    total, shifts = np.zeros(values.shape), list(product(range(min(2**levels, _SHIFTS)), repeat=2))
    for done, (down, right) in enumerate(shifts):
        feedback.progress(done / len(shifts))
        moved = np.pad(values.astype(float), [(down, 0), (right, 0)], constant_values=np.nan)
        means, details = decompose(moved, levels)
        shrunk = []
        for differences, weights in details:
            energy, freedom = np.sum(weights * differences**2, axis=2), np.maximum((weights > 0).sum(axis=2) - 1, 0)
            shrunk.append(
                differences * np.maximum(1 - 2 * freedom * noise**2 / np.maximum(energy, 1e-300), 0)[..., None]
            )
        total += rebuild(means, shrunk, np.isfinite(moved))[down:, right:]
    return total / len(shifts)
