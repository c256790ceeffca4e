"""Values that share a cell, a place or a depth."""

from __future__ import annotations

import numpy as np


def group_means(groups: np.ndarray, values: np.ndarray) -> np.ndarray:
    """`groups` numbers each value's group, with none left out, as `np.unique`'s inverse does."""
    return np.bincount(groups, values) / np.bincount(groups)
