"""Distances and points along a line, which has the shape (vertices, 2)."""

from __future__ import annotations

import numpy as np


def distances_along(line: np.ndarray) -> np.ndarray:
    """From the line's start to each vertex."""
    return np.r_[0, np.cumsum(np.hypot(*np.diff(line, axis=0).T))]


def points_along(line: np.ndarray, distances: np.ndarray) -> np.ndarray:
    vertices = distances_along(line)
    return np.column_stack([np.interp(distances, vertices, axis) for axis in line.T])
