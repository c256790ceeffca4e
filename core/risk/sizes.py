"""Distributions of sizes, as histograms, whose memory does not grow with the count."""

from __future__ import annotations

import numpy as np

# Bins 0.5 % wide, from 1.5e-5 to 2.8e14.
_BINS_AN_OCTAVE, _LOWEST_OCTAVE, _BINS = 128, -16, 128 * 64
_CENTRES = 2.0 ** (_LOWEST_OCTAVE + (np.arange(_BINS) + 0.5) / _BINS_AN_OCTAVE)
EXCEEDED = {"p90": 0.9, "p50": 0.5, "p10": 0.1}


class Sizes:
    """One distribution for each of `count` things. P90 is the low case: the size that 90 % of them exceed."""

    def __init__(self, count: int) -> None:
        self._bins = np.zeros((count, _BINS), np.int32)
        self._least, self._most = np.full(count, np.inf), np.zeros(count)

    def add(self, sizes: np.ndarray) -> None:
        """One size for each thing. Zero and NaN are not counted."""
        rows = np.flatnonzero(sizes > 0)
        bins = ((np.log2(sizes[rows]) - _LOWEST_OCTAVE) * _BINS_AN_OCTAVE).clip(0, _BINS - 1).astype(int)
        self._bins[rows, bins] += 1
        self._least[rows] = np.minimum(self._least[rows], sizes[rows])
        self._most[rows] = np.maximum(self._most[rows], sizes[rows])

    @property
    def counts(self) -> np.ndarray:
        return self._bins.sum(axis=1)

    def histogram(self, row: int) -> tuple[np.ndarray, np.ndarray]:
        """The sizes that occurred, rising, and how often each did."""
        filled = np.flatnonzero(self._bins[row])
        return _CENTRES[filled].clip(self._least[row], self._most[row]), self._bins[row, filled]

    def exceeded_by(self, share: float) -> np.ndarray:
        """NaN for a thing that never had a size."""
        found = np.full(len(self._bins), np.nan)
        for row in np.flatnonzero(self._most):
            sizes, counts = self.histogram(row)
            found[row] = sizes[np.searchsorted(np.cumsum(counts), (1 - share) * counts.sum())]
        return found

    @property
    def totals(self) -> np.ndarray:
        return np.array([np.dot(*self.histogram(row)) for row in range(len(self._bins))])
