"""Weighing rivals by their held-out errors. Every result is continuous in those errors, so no map jumps."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.optimize import nnls
from scipy.special import stdtr

from ...data.score import Score

# A gain is not trusted at all below the first of these confidences, and fully above the second.
_DOUBT, _TRUST = 0.65, 0.92
# Nor is it while it is under this share of the mean square error, however steady.
_LEAST_GAIN = 0.01
_FEW_WELLS = 4.0
_DRAWS = 24


def _gains(rival: Score, plain: Score) -> tuple[float, float, int]:
    """The share of the squared error that `rival` removes, its standard error over the wells, and their number."""
    both = (rival.counts > 0) & (plain.counts > 0)
    counts, total = plain.counts[both], plain.squares[both].sum()
    if len(counts) < 2 or not total > 0:
        return 0.0, np.inf, len(counts)
    gains = (plain.squares[both] - rival.squares[both]) / total
    # Wells with large errors have large gains and losses. What counts is how far each departs from its share.
    scatter = gains - gains.sum() * (plain.squares[both] + rival.squares[both]) / (total + rival.squares[both].sum())
    return float(gains.sum()), float(np.sqrt(np.sum(scatter**2) * len(counts) / (len(counts) - 1))), len(counts)


def trust(rival: Score, plain: Score, expected: float = 0.0) -> float:
    """From 0 to 1, how far the wells show that `rival` is better. Both are scores of the same samples.

    As far as it is `expected` to be, from 0 to 1, the burden of proof is on the other side.
    """
    gain, error, wells = _gains(rival, plain)
    confidence = stdtr(wells - 1, gain / max(error, _LEAST_GAIN)) if wells >= 3 else 0.5
    # A fluke does more harm the fewer wells it is fitted to.
    confidence **= 1 + (1 - expected) * (_FEW_WELLS / max(wells, 3)) ** 2
    return float(np.clip((confidence - _DOUBT + expected * (_DOUBT + _TRUST - 1)) / (_TRUST - _DOUBT), 0, 1))


def likelihoods(scores: Sequence[Score]) -> np.ndarray:
    """How likely each is to be the best. They sum to one."""
    errors = np.array([score.rmse**2 for score in scores])
    if not errors.min() > 0:
        return (errors == errors.min()) / np.sum(errors == errors.min())
    # A lead counts for more, the more wells there are to show it.
    weights = np.exp(-3 * scores[0].wells * (errors / errors.min() - 1))
    return weights / weights.sum()


def shares(misses: np.ndarray, groups: np.ndarray) -> np.ndarray:
    """The mix of rivals with the least error, from their `misses` of shape (rivals, wells, samples).

    It is the mean of the best mixes for many reweightings of the wells (Rubin, 1981; Breiman, 1996), which spreads the
    shares over rivals that the wells cannot tell apart.
    """
    known = np.nan_to_num(misses).astype(float) * np.isfinite(misses).all(axis=0)
    products = np.einsum("aws,bws->wab", known, known)
    products = np.array([products[groups == group].sum(axis=0) for group in np.unique(groups)])
    draws = np.random.default_rng(0).exponential(size=(_DRAWS, len(products)))
    total = np.zeros(len(misses))
    for gram in np.einsum("dw,wab->dab", draws, products):
        gram = gram / (np.trace(gram) / len(gram) or 1) + 0.01 * np.eye(len(gram))
        factor = np.linalg.cholesky(gram)
        mix = nnls(factor.T, np.linalg.solve(factor, np.ones(len(gram))))[0]
        total += mix / mix.sum()
    return total / _DRAWS


def rounded(value: float) -> float:
    """To digits that the log can print and a user can type."""
    return float(f"{value:.4g}")
