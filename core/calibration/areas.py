"""Wells in drilled areas, with the depths that were mapped before them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

_MOST_PAIRED = 100


@dataclass(frozen=True)
class Area:
    """`mapped` and `drilled` are relief: depths less their mean here. `rows` are the wells' places in the whole set."""

    rows: np.ndarray
    xy: np.ndarray
    mapped: np.ndarray
    drilled: np.ndarray

    @classmethod
    def centred(cls, rows: np.ndarray, xy: np.ndarray, mapped: np.ndarray, drilled: np.ndarray) -> Area:
        # Taking the first off beforehand leaves equal depths with no relief at all, not with that of rounding.
        mapped, drilled = mapped - mapped[0], drilled - drilled[0]
        return cls(rows, xy - xy.mean(axis=0), mapped - mapped.mean(), drilled - drilled.mean())

    def __len__(self) -> int:
        return len(self.rows)

    def residuals(self, gain: float) -> np.ndarray:
        return self.drilled - gain * self.mapped

    def thinned(self) -> Area:
        """Few enough wells to take in pairs, drawn the same way every time."""
        if len(self) <= _MOST_PAIRED:
            return self
        some = np.random.default_rng(0).permutation(len(self))[:_MOST_PAIRED]
        return Area.centred(self.rows[some], self.xy[some], self.mapped[some], self.drilled[some])

    def distances(self) -> np.ndarray:
        return np.linalg.norm(self.xy[:, None] - self.xy, axis=2)


def split_areas(labels: np.ndarray, xy: np.ndarray, mapped: np.ndarray, drilled: np.ndarray) -> list[Area]:
    """An area for each label that two wells or more have. A lone well has no relief."""
    order = np.argsort(labels, kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)
    return [Area.centred(rows, xy[rows], mapped[rows], drilled[rows]) for rows in groups if len(rows) > 1]
