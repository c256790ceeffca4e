"""Probabilities from independent methods, combined (Kivelidi, Starobinets and Eskin, 1982)."""

from __future__ import annotations

import numpy as np
from scipy.special import expit, logit

from ..errors import SeisKrigError


def combine_probabilities(probabilities: np.ndarray, prior: float = 0.5) -> np.ndarray:
    """``logit(p) = sum(logit(p[i])) - (n - 1) logit(prior)`` along the first axis. A 0 with a 1 gives NaN."""
    if not 0 < prior < 1:
        raise SeisKrigError(f"PRIOR is {prior:g}, but must lie between 0 and 1, and be neither. Use 0.5 if in doubt.")
    with np.errstate(invalid="ignore"):
        return expit(logit(probabilities).sum(axis=0) - (len(probabilities) - 1) * logit(prior))
