"""Weights for a tile of traces: the one entry to the solvers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...data.traces import Scaling, Traces
from ...kernels.simd import padded
from ..field import Field
from ..frame import Frame
from ..settings import Weighting
from .few_wells import solve_few, subset_maps
from .many_wells import WIDE, solve_many
from .measures import MEASURES, error_measures
from .mixing import between_levels, level_span, mark_needed, mix
from .neighbours import WELL, neighbourhood_changes
from .points import Points
from .system import System, build_system, new_work

# A tile's traces share each level's tables while those are in the cache.
_TILE_TRACES = 512
_SEARCH_TILE_TRACES = 64
_TILE_BYTES = 32 * 2**20


@dataclass(frozen=True)
class Weights:
    """Weights on whole levels from `first` on, for the wells `wells` (None: all of them)."""

    values: np.ndarray
    variances: np.ndarray
    first: int
    wells: np.ndarray | None
    solver: Solver
    system: System
    points: Points

    def mix(self, table: np.ndarray, levels: np.ndarray) -> np.ndarray:
        """The weighted sum of a `Field.table` at `levels`."""
        per_level = (len(table) - 1) // max(self.solver.frame.count - 1, 1)
        table = table[self.first * per_level : (self.first + self.values.shape[1]) * per_level + 1]
        if self.wells is not None:
            table = table.take(np.resize(self.wells, self.values.shape[2]), axis=1)
        return mix(self.values, self.variances, self.first, table, per_level, levels)

    def variance(self, levels: np.ndarray) -> np.ndarray:
        """The kriging variance of the blended covariance at `levels`."""
        return between_levels(self.variances, self.first, levels)

    def measures(self, levels: np.ndarray) -> dict[str, np.ndarray]:
        """The published error measures at `levels`."""
        scaling, work = self.solver.scaling, new_work(self.system, len(levels))
        means = scaling.mean / scaling.deviation
        found = error_measures(self.system, self.points, means, work, self.values, self.variances)
        return {name: between_levels(values, self.first, levels) for name, values in zip(MEASURES, found)}


@dataclass(frozen=True)
class Solver:
    """The wells' side of the kriging system, ready for any traces."""

    frame: Frame
    scaling: Scaling
    weighting: Weighting
    system: System
    maps: np.ndarray | None

    @classmethod
    def build(cls, field: Field, weighting: Weighting, tabulate: bool = True) -> Solver:
        """`tabulate` prepares the solver for few wells, which pays off only over many traces."""
        system = build_system(field, weighting)
        return cls(field.frame, field.scaling, weighting, system, subset_maps(system) if tabulate else None)

    def tiles(self, xy: np.ndarray, positions: int) -> Iterator[slice | np.ndarray]:
        """Split traces, each with so many positions, into tiles. With a search, a tile is compact and shares wells."""
        levels, wells = min(self.frame.count, 2 * positions), self.system.windows.shape[3]
        size = max(8, min(_TILE_TRACES * max(1, 64 // levels), _TILE_BYTES // (4 * self.frame.count * wells)))
        if self.maps is not None or not self.weighting.search:
            return (slice(start, start + size) for start in range(0, len(xy), size))
        return _compact_tiles(xy, np.arange(len(xy)), max(8, min(size, _SEARCH_TILE_TRACES * max(1, 64 // levels))))

    def standardise(self, traces: Traces) -> tuple[np.ndarray, np.ndarray]:
        """`Scaling.standardise` with the margin that `solve` expects."""
        return self.scaling.standardise(traces.samples, self.system.margin)

    def solve(
        self,
        traces: Traces,
        samples: np.ndarray,
        wanted: Sequence[np.ndarray],
        barred: np.ndarray | None = None,
        with_variance: bool = True,
    ) -> Weights:
        """Solve on the whole levels about the `wanted` levels, each of shape (traces, any).

        `samples` comes from `standardise`; `barred` is as in `neighbourhood_changes`.
        """
        spans = [span for span in map(level_span, wanted) if span[1]] or [(0, 1)]
        span = slice(min(first for first, _ in spans), max(stop for _, stop in spans))
        needed = np.zeros((len(traces), span.stop - span.start), np.uint8)
        for levels in wanted:
            mark_needed(levels, span.start, needed)

        axis, search, xy = self.frame.axis, self.weighting.search, np.ascontiguousarray(traces.xy, float)
        horizons = np.ascontiguousarray((traces.horizons - axis.start) / axis.step + self.system.margin - traces.first)
        points = Points(samples, xy, horizons, self.frame.whole_levels[span] / [1, 1, 1, axis.step], needed.T.copy())
        system, wells = self.system.select(span, None), None
        changes = neighbourhood_changes(system, xy, search, barred)
        if search and self.maps is None and len(changes):
            wells, changes[:, WELL] = np.unique(changes[:, WELL], return_inverse=True)
            system = self.system.select(span, wells)

        values = np.empty((*needed.shape, padded(system.xy.shape[1])), np.float32)
        variances = np.full(needed.shape, np.nan, np.float32)
        drop, count = self.weighting.drop_negative, len(traces)
        if self.maps is None:
            solve_many(system, points, changes, drop, new_work(system, count, WIDE), values, variances)
        else:
            solve_few(
                system,
                self.maps[span],
                points,
                changes,
                drop,
                new_work(system, count),
                values,
                variances,
                with_variance,
            )
        return Weights(values, variances, span.start, wells, self, system, points)


def _compact_tiles(xy: np.ndarray, rows: np.ndarray, size: int) -> Iterator[slice | np.ndarray]:
    """Halve along the longer side until each part is small enough."""
    if len(rows) <= size:
        yield rows
        return
    points = np.nan_to_num(xy[rows])
    order = rows[np.argsort(points[:, np.ptp(points, axis=0).argmax()], kind="stable")]
    for half in np.array_split(order, 2):
        yield from _compact_tiles(xy, half, size)
