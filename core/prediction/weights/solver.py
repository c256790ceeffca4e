"""Weights for a tile of traces: the one entry to the solvers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...data.traces import Scaling, Traces
from ...kernels.signal import resample
from ...kernels.simd import padded
from ..field import Field
from ..frame import Frame
from ..settings import Weighting
from .few_wells import solve_few, subset_maps
from .many_wells import WIDE, solve_many
from .measures import MEASURES, error_measures
from .mixing import choose_levels, level_ranges, level_span, locate, mark_needed, mix, mix_slots
from .neighbours import WELL, neighbourhood_changes
from .pivoting import PAIR, solve_pivoting
from .points import Points
from .system import System, build_system, new_work, take_columns

# A tile's traces share each level's tables while those are in the cache.
_TILE_TRACES = 512
_SEARCH_TILE_TRACES = 64
_PIVOTING_TILE_TRACES = 256
_STRIDE = 8
_TILE_BYTES = 32 * 2**20


@dataclass(frozen=True)
class Weights:
    """Weights in slots, for levels from `first` on and for the wells `wells` (None: all of them).

    `slots` and `places` are as from `choose_levels`.
    """

    values: np.ndarray
    variances: np.ndarray
    first: int
    slots: np.ndarray
    places: np.ndarray
    wells: np.ndarray | None
    solver: Solver
    system: System
    points: Points

    def at(self, levels: np.ndarray) -> Mixer:
        return Mixer(self, levels, *locate(self.places, self.variances, self.first, levels))


@dataclass(frozen=True)
class Mixer:
    """Weights at some levels. `variance` is the kriging variance of the blended covariance there."""

    weights: Weights
    levels: np.ndarray
    places: np.ndarray
    variance: np.ndarray

    def mix(self, table: np.ndarray) -> np.ndarray:
        """The weighted sum of a `Field.table`."""
        weights = self.weights
        per_level = (len(table) - 1) // max(weights.solver.frame.count - 1, 1)
        table = table[weights.first * per_level : (weights.first + len(weights.slots)) * per_level + 1]
        if weights.wells is not None:
            table = take_columns(table, np.resize(weights.wells, weights.values.shape[2]))
        return mix(weights.values, self.places, weights.first, table, per_level, self.levels)

    def deeper(self, depths: np.ndarray, first: int) -> np.ndarray:
        """How far each point lies below the wells' `Field.level_depths`, if the points are samples from `first` on.

        Depths are nearly linear in the level, so they are mixed only where weights were solved.
        """
        weights = self.weights
        table = depths[weights.first : weights.first + len(weights.slots)]
        if weights.wells is not None:
            table = take_columns(table, np.resize(weights.wells, weights.values.shape[2]))
        mixed = resample(mix_slots(weights.values, weights.points.needed, weights.slots, table), self.places)
        return np.subtract(np.arange(first, first + mixed.shape[1], dtype=np.float32), mixed, out=mixed)

    def measures(self) -> dict[str, np.ndarray]:
        """The published error measures."""
        weights, scaling = self.weights, self.weights.solver.scaling
        work, means = new_work(weights.system, len(self.levels)), scaling.mean / scaling.deviation
        found = error_measures(
            weights.system, weights.points, means, work, weights.slots, weights.values, weights.variances
        )
        return {name: resample(values, self.places) for name, values in zip(MEASURES, found)}


@dataclass(frozen=True)
class Solver:
    """The wells' side of the kriging system, ready for any traces."""

    frame: Frame
    scaling: Scaling
    weighting: Weighting
    system: System
    maps: np.ndarray | None
    regular: np.ndarray | None  # which levels every trace solves; None for all that it needs

    @classmethod
    def build(cls, field: Field, weighting: Weighting, tabulate: bool = True) -> Solver:
        """`tabulate` prepares the solver for few wells, which pays off only over many traces."""
        system, regular, maps = build_system(field, weighting), None, None
        if weighting.blend > 0 and not weighting.drop_negative:
            regular = np.arange(field.frame.count) % _stride(system) == 0
            regular[np.r_[field.frame.boundaries, -1]] = True  # beyond a horizon, a trace may have no levels
        elif tabulate:
            maps = subset_maps(system)
        return cls(field.frame, field.scaling, weighting, system, maps, regular)

    def tiles(self, xy: np.ndarray, positions: int) -> Iterator[slice | np.ndarray]:
        """Split traces, each with so many positions, into tiles. With a search, a tile is compact and shares wells."""
        levels, wells = min(self.frame.count, 2 * positions), self.system.windows.shape[3]
        more = max(1, 64 // levels)
        if self.regular is not None:
            size = _PIVOTING_TILE_TRACES * more
        else:
            size = max(8, min(_TILE_TRACES * more, _TILE_BYTES // (4 * self.frame.count * wells)))
        if self.maps is not None or not self.weighting.search:
            return (slice(start, start + size) for start in range(0, len(xy), size))
        size = size if self.regular is not None else max(8, min(size, _SEARCH_TILE_TRACES * more))
        return _compact_tiles(xy, np.arange(len(xy)), size)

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
        """Solve on whole levels about the `wanted` levels, each of shape (traces, any).

        `samples` comes from `standardise`; `barred` is as in `neighbourhood_changes`.
        """
        span, count = self._span(wanted), len(traces)
        axis, search, xy = self.frame.axis, self.weighting.search, np.ascontiguousarray(traces.xy, float)
        system, wells = self.system.select(span, None), None
        changes = neighbourhood_changes(system, xy, search, barred)
        needed, slots, places, room = self._levels_to_solve(span, wanted, changes)
        if search and self.maps is None and len(changes):
            wells, changes[:, WELL] = np.unique(changes[:, WELL], return_inverse=True)
            system = self.system.select(span, wells, np.asarray(needed.any(axis=1)))
        horizons = np.ascontiguousarray((traces.horizons - axis.start) / axis.step + self.system.margin - traces.first)
        points = Points(samples, xy, horizons, self.frame.whole_levels[span] / [1, 1, 1, axis.step], needed)

        values = np.empty((count, room, padded(system.xy.shape[1])), np.float32)
        variances, drop = np.full((count, room), np.nan, np.float32), self.weighting.drop_negative
        if self.regular is not None:
            solve_pivoting(system, points, changes, new_work(system, count, PAIR), slots, values, variances)
        elif self.maps is None:
            solve_many(system, points, changes, drop, new_work(system, count, WIDE), values, variances)
        else:
            work = new_work(system, count)
            solve_few(system, self.maps[span], points, changes, drop, work, values, variances, with_variance)
        return Weights(values, variances, span.start, slots, places, wells, self, system, points)

    def _span(self, wanted: Sequence[np.ndarray]) -> slice:
        """It ends on regular levels, so that a slice is solved on the same ones as the cube."""
        spans = [span for span in map(level_span, wanted) if span[1]] or [(0, 1)]
        first, stop = min(first for first, _ in spans), max(stop for _, stop in spans)
        if self.regular is not None:
            first, stop = first - int(self.regular[first::-1].argmax()), stop + int(self.regular[stop - 1 :].argmax())
        return slice(first, stop)

    def _levels_to_solve(
        self, span: slice, wanted: Sequence[np.ndarray], changes: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray, int]:
        """What `choose_levels` fills and returns."""
        traces, count = len(wanted[0]), span.stop - span.start
        if self.regular is None:
            marks = np.zeros((traces, count), np.uint8)
            for levels in wanted:
                mark_needed(levels, span.start, marks)
            return marks.T.copy(), np.arange(count, dtype=np.int32)[:, None], np.empty((1, 0), np.float32), count
        ranges = np.tile([count, -1], (traces, 1))
        for levels in wanted:
            level_ranges(levels, span.start, ranges)
        needed, slots = np.zeros((count, traces), np.uint8), np.empty((count, traces), np.int32)
        places = np.empty((traces, count), np.float32)
        return needed, slots, places, choose_levels(ranges, self.regular[span], changes, needed, slots, places)


def _stride(system: System) -> int:
    """Weights change little over half a window. Those from distance alone change only as the wells move."""
    if system.samples:
        return min(_STRIDE, system.samples // 2 + 1)
    return _STRIDE if (system.xy != system.xy[0]).any() else 4 * _STRIDE


def _compact_tiles(xy: np.ndarray, rows: np.ndarray, size: int) -> Iterator[slice | np.ndarray]:
    """Halve along the longer side until each part is small enough."""
    if len(rows) <= size:
        yield np.sort(rows)
        return
    points = np.nan_to_num(xy[rows])
    order = rows[np.argsort(points[:, np.ptp(points, axis=0).argmax()], kind="stable")]
    for half in np.array_split(order, 2):
        yield from _compact_tiles(xy, half, size)
