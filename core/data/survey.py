"""Where a survey's traces lie, and how they are read."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np
from scipy.spatial import cKDTree

from .rows import on_separate_lines

ALL_SAMPLES = slice(None)
_SPACING_PROBES = 200
_SPACING_NEIGHBOURS = 160  # finds the next line of bins up to 80 times as long as they are wide


@dataclass(frozen=True)
class Axis:
    """A regular vertical axis, positive down, in the cube's unit."""

    start: float
    step: float
    count: int

    @property
    def end(self) -> float:
        return self.start + self.step * (self.count - 1)

    @property
    def positions(self) -> np.ndarray:
        return self.start + self.step * np.arange(self.count)

    def nearest(self, positions: np.ndarray) -> np.ndarray:
        """The index of the sample nearest each position; 0 for NaN."""
        index = np.rint(np.nan_to_num((positions - self.start) / self.step))
        return index.clip(0, self.count - 1).astype(np.int64)

    def span(self, positions: np.ndarray, reach: float) -> slice:
        """The samples within `reach` of the range of `positions`; at least one."""
        ends = np.array(
            [
                np.fmin.reduce(positions, None, initial=np.inf) - reach,
                np.fmax.reduce(positions, None, initial=-np.inf) + reach,
            ]
        )
        first, last = self.nearest(ends.clip(self.start, self.end)).tolist()
        return slice(first, max(first, last) + 1)

    def __str__(self) -> str:
        return f"{self.start:g} to {self.end:g} by {self.step:g}"


@dataclass(frozen=True)
class Spacing:
    """Typical distances between traces, in map units. `across` is None for one or several 2D lines.

    `direction` is that of `along`, in radians anticlockwise from east.
    """

    along: float
    across: float | None
    direction: float = 0.0

    @property
    def tolerance(self) -> float:
        """How far a well may be from its trace unless the user says otherwise: about two spacings."""
        return 2.7 * self.reach

    @property
    def reach(self) -> float:
        """How far a point inside the survey can be from its nearest trace, with room for rounding."""
        return 0.53 * float(np.hypot(self.along, self.across or self.along))


@dataclass(frozen=True)
class Survey:
    """Map positions of the traces, shape (traces, 2), in any order and pattern. NaN marks a trace with none."""

    xy: np.ndarray
    axis: Axis

    def __len__(self) -> int:
        return len(self.xy)

    @cached_property
    def placed(self) -> np.ndarray:
        """Indices of the traces that have a position."""
        return np.flatnonzero(np.isfinite(self.xy[:, 0]))

    @cached_property
    def _tree(self) -> cKDTree:
        return cKDTree(self.xy[self.placed], leafsize=32, balanced_tree=False, compact_nodes=False)

    @property
    def bounds(self) -> tuple[np.ndarray, np.ndarray]:
        """The least and greatest x and y."""
        return self._tree.mins, self._tree.maxes

    def nearest(self, points: np.ndarray, reach: float, count: int = 1) -> np.ndarray:
        """The `count` traces nearest each point, shape (points, count); -1 where none is within reach."""
        workers = -1 if len(points) > 20_000 else 1
        points = np.where(np.isfinite(points), points, 1e30)
        _, found = self._tree.query(points, k=list(range(1, count + 1)), distance_upper_bound=reach, workers=workers)
        missing = found == len(self.placed)
        return np.where(missing, -1, self.placed[np.where(missing, 0, found)])

    def scattered(self, count: int) -> np.ndarray:
        """About `count` traces spread over the survey, the same ones whatever the order of the file."""
        if len(self.placed) <= count:
            return self.placed
        # Multiplying by irrational numbers scrambles the positions into keys that are even on 0 to 1.
        key = (self._tree.data - self.bounds[0]) @ [1234.56789 * 2**0.5, 987.654321 * 3**0.5]
        return np.sort(self.placed[np.argpartition(key - np.floor(key), count)[:count]])

    @cached_property
    def spacing(self) -> Spacing:
        probes = self.xy[self.scattered(_SPACING_PROBES)]
        count = min(_SPACING_NEIGHBOURS, len(self.placed))
        offsets = self.xy[self.nearest(probes, np.inf, count)] - probes[:, None]
        distance = np.hypot(offsets[..., 0], offsets[..., 1])
        distance[distance == 0] = np.inf
        rows, closest = np.arange(len(probes)), distance.argmin(axis=1)
        along = float(np.median(distance[rows, closest]))
        if not np.isfinite(along):
            return Spacing(1.0, None)
        direction = offsets[rows, closest] / distance[rows, closest, None]
        aside = np.abs(offsets[..., 0] * direction[:, 1:] - offsets[..., 1] * direction[:, :1])
        across = float(np.median(np.where(aside > 0.8 * distance, distance, np.inf).min(axis=1)))
        # Neighbours lie along the rows or, with square bins, across them: four times the angle is the same for all.
        angles = np.angle(direction @ [1, 1j])
        turn = float(np.angle(np.exp(4j * angles).sum()) / 4)
        turn += np.pi / 2 * (np.cos(2 * (angles - turn)).mean() < -0.5)
        on_lines = not np.isfinite(across) or on_separate_lines(self._tree, probes, offsets)
        return Spacing(along, None if on_lines else across, turn)


class Seismic(Protocol):
    """One or more attribute cubes on one survey."""

    def read(self, traces: np.ndarray, span: slice = ALL_SAMPLES) -> np.ndarray:
        """float32 samples, shape (traces, cubes, samples). NaN is no data; a dead trace is all NaN."""


@dataclass(frozen=True)
class ArraySeismic:
    """Cubes held in memory, each of shape (traces, samples)."""

    cubes: tuple[np.ndarray, ...]

    def read(self, traces: np.ndarray, span: slice = ALL_SAMPLES) -> np.ndarray:
        return np.stack([cube[traces, span] for cube in self.cubes], axis=1).astype(np.float32)
