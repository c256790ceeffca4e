"""Point data to be kriged."""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np

from ..data.grouping import group_means
from ..errors import SeisKrigError
from ..feedback import Feedback


@dataclass(frozen=True)
class Samples:
    """Values at points, with what else is known of them.

    Attributes
    ----------
    errors : the standard deviation of each value's own error; zero for an exact one.
    lines, shifts : points with one label share an unknown shift, with this standard deviation.
    slopes : (points, 2) the rise of the value along x and along y; NaN where it is not measured.
    drift : (points, drifts) the external drifts.
    """

    xy: np.ndarray
    values: np.ndarray
    errors: np.ndarray
    lines: np.ndarray
    shifts: np.ndarray
    slopes: np.ndarray
    drift: np.ndarray

    @classmethod
    def exact(cls, xy: np.ndarray, values: np.ndarray) -> Samples:
        xy, zeros = np.asarray(xy, float), np.zeros(len(xy))
        return cls(xy, np.asarray(values, float), zeros, zeros, zeros, np.full(xy.shape, np.nan), xy[:, :0])

    def __len__(self) -> int:
        return len(self.xy)

    def __getitem__(self, rows: np.ndarray) -> Samples:
        return Samples(*(getattr(self, item.name)[rows] for item in fields(self)))

    def joined(self, other: Samples) -> Samples:
        return Samples(
            *(np.concatenate([getattr(self, item.name), getattr(other, item.name)]) for item in fields(self))
        )

    def thinned(self, count: int) -> Samples:
        """At most `count` of them, drawn the same way every time."""
        return self if len(self) <= count else self[np.sort(np.random.default_rng(0).permutation(len(self))[:count])]

    def merged(self, feedback: Feedback) -> tuple[Samples, np.ndarray]:
        """Exact values at one place become their mean. Noisy ones are all kept. Also returns the rows kept."""
        if (self.errors < 0).any():
            raise SeisKrigError("ERROR_FIELD has negative values. It must hold standard deviations.")
        noisy = (self.errors > 0) | (self.shifts > 0)
        keys = np.column_stack([self.xy.round(6), noisy * np.arange(1, len(self) + 1)])
        _, first, group = np.unique(keys, axis=0, return_index=True, return_inverse=True)
        if len(first) < len(self):
            feedback.warn(f"{len(self) - len(first)} points repeat another's position. Each position takes the mean.")
        kept = self[np.sort(first)]
        kept.values[:] = group_means(group.ravel(), self.values)[np.argsort(first)]
        return kept, np.sort(first)
