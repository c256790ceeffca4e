"""How well held-out values are predicted, and whether one way of predicting clearly beats another."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri, stdtrit

# P10 and P90 lie this many standard deviations from the mean.
P90 = float(ndtri(0.9))
# A gain is clear if it is at least this share of the RMSE, and holds across the wells with this confidence.
_LEAST_GAIN = 0.02
_CONFIDENCE = 0.95


@dataclass(frozen=True)
class Score:
    """Sums of squared residuals, and their counts, for each group of wells."""

    squares: np.ndarray
    counts: np.ndarray

    @classmethod
    def of(cls, residuals: np.ndarray, groups: np.ndarray) -> Score:
        """From residuals of shape (wells, samples), in which NaN is not scored."""
        squares = np.nansum(np.square(residuals, dtype=float), axis=1)
        return cls(np.bincount(groups, squares), np.bincount(groups, np.isfinite(residuals).sum(axis=1)))

    @property
    def rmse(self) -> float:
        return float(np.sqrt(self.squares.sum() / self.counts.sum())) if self.counts.any() else np.nan

    @property
    def wells(self) -> int:
        """How many groups of wells were scored."""
        return int(np.count_nonzero(self.counts))

    def clearly_beats(self, other: Score, confidence: float = _CONFIDENCE) -> bool:
        """A one-sided paired t-test over wells, since the samples of one well are far from independent."""
        both = (self.counts > 0) & (other.counts > 0)
        if both.sum() < 3 or not self.rmse < (1 - _LEAST_GAIN) * other.rmse:
            return False
        gains = np.sqrt(other.squares[both] / other.counts[both]) - np.sqrt(self.squares[both] / self.counts[both])
        margin = stdtrit(len(gains) - 1, confidence) * gains.std(ddof=1) / np.sqrt(len(gains))
        return bool(gains.mean() > margin)
