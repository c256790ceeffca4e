"""Ordinary kriging of one number a well, with a covariance of unit sill like the engine's."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.signal import fftconvolve
from scipy.spatial.distance import cdist

from ...caching import cached_property
from ...data.grid import Grid

_CHUNK = 2_000_000


@dataclass(frozen=True)
class WellKriging:
    """`noise` is the variance by which each well's number may differ from the field at its site."""

    sites: np.ndarray
    range: float
    nugget: float
    short_range: float
    noise: np.ndarray | float = 0.0

    def covariance(self, distances: np.ndarray) -> np.ndarray:
        return (1 - self.nugget) * np.exp(-distances / self.range) + self.nugget * np.exp(-distances / self.short_range)

    @cached_property
    def _inverse(self) -> np.ndarray:
        """Of the covariances, bordered by ones."""
        system = np.pad(self.covariance(cdist(self.sites, self.sites)), (0, 1), constant_values=1.0)
        return np.linalg.inv(system + np.diag(np.r_[np.full(len(self.sites), 1e-9) + self.noise, -1]))

    def _sides(self, xy: np.ndarray) -> Iterator[np.ndarray]:
        for part in np.array_split(xy, len(xy) * len(self.sites) // _CHUNK + 1):
            yield np.pad(self.covariance(cdist(part, self.sites)), [(0, 0), (0, 1)], constant_values=1.0)

    def estimate(self, values: np.ndarray, xy: np.ndarray) -> np.ndarray:
        return np.concatenate([sides @ (self._inverse @ np.r_[values, 0]) for sides in self._sides(xy)])

    def variance(self, xy: np.ndarray) -> np.ndarray:
        return np.concatenate([1 - np.sum(sides @ self._inverse * sides, axis=1) for sides in self._sides(xy)]).clip(0)

    def left_out(self, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each well's estimate from the others, and its variance (Dubrule, 1983). One well has itself, and 2."""
        if len(values) < 2:
            return values, np.full(len(values), 2.0)
        variances = 1 / np.diag(self._inverse)[:-1]
        return values - (self._inverse @ np.r_[values, 0])[:-1] * variances, variances - self.noise

    def variance_of_sum(self, grid: Grid, weights: np.ndarray) -> float:
        """Of the kriging errors in the cells of a north-up grid, each times its weight; shape (rows, columns)."""
        pairs = fftconvolve(weights, weights[::-1, ::-1])
        down, across = (step * np.arange(1 - count, count) for step, count in zip(grid.steps[::-1], weights.shape))
        cells, towards, done = np.flatnonzero(weights), np.zeros(len(self.sites) + 1), 0
        for sides in self._sides(grid.centres(cells)):
            towards, done = towards + weights.flat[cells[done : done + len(sides)]] @ sides, done + len(sides)
        own = np.sum(pairs * self.covariance(np.hypot(down[:, None], across)))
        return max(float(own - towards @ self._inverse @ towards), 0.0)
