"""The kriging system at each level: ``G w + mu 1 = c``, ``sum(w) = 1``, ``w >= 0``.

    G_ij = (1 - alpha) mean(a_i a_j) + alpha K(d_ij)        c_i likewise, between the point and well i

K is the spatial covariance of `Weighting`.

Because the weights sum to one, they do not change if one window is subtracted from all windows, or if a
constant is added to G and c. Subtracting the wells' mean window leaves only their differences, which keeps
float32 accurate for attributes with a large mean. Adding a constant then makes G positive definite again.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...kernels.jit import inline, kernel, unsigned
from ...kernels.simd import LANES, fma, load, load_one, padded, splat, store
from ..field import Field
from ..settings import Weighting

# A level is ill-conditioned if G has an eigenvalue below this share of its mean diagonal. The same amount
# is then added to the diagonal, which bounds the condition number at what float32 can solve.
RIDGE = 1e-4
# With more wells than this the test is not worth its time, and every level is regularised.
_MOST_WELLS_TESTED = 32
_RUNNING_LEVELS = 32


class System(NamedTuple):
    """The wells' side of the system. The wells' axis and each cube's window are padded to whole vectors."""

    windows: np.ndarray  # (levels, cubes, window, wells) centred, then multiplied by `taper`
    centres: np.ndarray  # (levels, cubes, window) the mean window of the wells that take part
    taper: np.ndarray  # (window,) sqrt((1 - alpha) / K) over the K samples, then zero
    xy: np.ndarray  # (levels, wells, 2), not padded
    available: np.ndarray  # (levels, wells), not padded
    shift: np.ndarray  # (levels,) the constant added to G and c
    ridge: np.ndarray  # (levels,) added to G's diagonal
    slides: np.ndarray  # (levels,) whether every window is that of the level above, one sample on
    samples: int  # K, or 0 where the seismic has no say
    blend: float
    spatial: tuple[float, float, float]  # range, nugget and short range

    def select(self, levels: slice, wells: np.ndarray | None, used: np.ndarray | None = None) -> System:
        """The system on some levels, and for some wells or all. Then only the `used` levels have their windows."""
        windows, xy, available = self.windows[levels], self.xy[levels], self.available[levels]
        if wells is not None:
            columns, every = np.resize(wells, padded(len(wells))), windows
            windows, rows = (
                np.empty((*every.shape[:3], len(columns)), np.float32),
                slice(None) if used is None else used,
            )
            windows[rows] = take_columns(every[rows].reshape(-1, every.shape[3]), columns).reshape(windows[rows].shape)
            xy, available = xy.take(wells, axis=1), available.take(wells, axis=1)
        by_level = self.shift[levels], self.ridge[levels], self.slides[levels]
        return System(
            windows, self.centres[levels], self.taper, xy, available, *by_level, self.samples, self.blend, self.spatial
        )

    @property
    def margin(self) -> int:
        """Zeros needed at each end of a trace for any window to be read without a test."""
        return len(self.taper) + 2

    @property
    def ill_conditioned(self) -> float:
        """The share of the levels with wells that had to be regularised."""
        return float(np.mean(self.ridge[self.available.any(axis=1)] > 0))


class Work(NamedTuple):
    """The system of the current level for a tile. A spare last trace takes the writes of unused lanes."""

    active: np.ndarray  # the traces that need the level
    c: np.ndarray  # (traces, wells)
    c00: np.ndarray  # (traces, lanes) to be summed over the lanes
    gram: np.ndarray  # (wells, wells)
    fresh: np.ndarray  # the traces whose windows were cut anew, and
    window: np.ndarray  # (fresh traces, cubes, window) those windows
    sliding: np.ndarray  # the other active traces
    starts: np.ndarray  # (traces,) where the window starts in the flattened samples
    parts: np.ndarray  # (traces,) and how far past that sample
    placed: np.ndarray  # (wells, 2) where each well was when the next two were worked out
    near: np.ndarray  # (traces, wells) spatial covariance
    between: np.ndarray  # (wells, wells) spatial covariance


def build_system(field: Field, weighting: Weighting) -> System:
    """Cut the wells' windows on every level, and find the levels that need regularising."""
    axis, count = field.axis, len(field.wells)
    samples = weighting.samples if weighting.blend < 1 else 0
    taper = np.zeros(padded(samples), np.float32)
    # The cubes' covariances add up. To be blended with the spatial one, their sum is brought to unit scale.
    terms = weighting.samples * (field.cubes if weighting.blend else 1)
    taper[:samples] = math.sqrt((1 - weighting.blend) / terms)

    traces = field.scaling.standardise(np.concatenate([well.traces.samples for well in field.wells]))[0]
    first = np.cumsum([0] + [len(well.traces) for well in field.wells])
    nearest = axis.nearest(field.level_positions)
    rows = np.column_stack([first[i] + well.rows[nearest[:, i]] for i, well in enumerate(field.wells)])
    starts = np.ascontiguousarray((field.level_positions - axis.start) / axis.step - samples // 2)
    available = np.isfinite(field.level_logs)

    windows = np.zeros((field.frame.count, field.cubes, len(taper), padded(count)), np.float32)
    centres = np.zeros(windows.shape[:3], np.float32)
    shift = np.zeros(len(windows), np.float32)
    _cut_windows(traces, rows, starts, available, taper[:samples], windows, centres, shift)
    ridge = (RIDGE * (shift + weighting.blend)).astype(np.float32)
    blend, spatial = (
        float(weighting.blend),
        (float(weighting.range), float(weighting.nugget), float(weighting.short_range)),
    )
    slides = _sliding_levels(field, rows, available, shift) & (samples > 2)
    system = System(windows, centres, taper, field.level_xy, available, shift, ridge, slides, samples, blend, spatial)
    if count <= _MOST_WELLS_TESTED:
        _spare_sound_levels(system, new_work(system, 0))
    return system


def _sliding_levels(field: Field, rows: np.ndarray, available: np.ndarray, power: np.ndarray) -> np.ndarray:
    """Above the first horizon and below the last, while the wells stay as they are, c is a running sum.

    Its rounding errors are relative to the loudest window since it began. So it begins again at regular
    levels, and wherever the windows have grown much quieter.
    """
    levels, knots = np.arange(len(power)), field.frame.knots
    steady = np.r_[False, ((rows[1:] == rows[:-1]) & (available[1:] == available[:-1])).all(axis=1)]
    loudest = sliding_window_view(np.pad(power, (_RUNNING_LEVELS, 0)), _RUNNING_LEVELS + 1).max(axis=1)
    parallel = (levels <= knots[0]) | (levels > knots[-1])
    return parallel & steady & (levels % _RUNNING_LEVELS > 0) & (power > 0.1 * loudest)


@kernel
def take_columns(table: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """Several times as quick as numpy's `take`."""
    out = np.empty((len(table), len(columns)), np.float32)
    for row in range(len(table)):
        for j in range(len(columns)):
            out[row, j] = table[row, unsigned(columns[j])]
    return out


def new_work(system: System, traces: int, multiple: int = LANES) -> Work:
    """The rows of c and G are padded with zeros to a multiple of `multiple` wells."""
    _, cubes, window, wells = system.windows.shape
    rows, width = padded(traces + 1), -(-wells // multiple) * multiple

    def zeros(*shape: int) -> np.ndarray:
        return np.zeros(shape, np.float32)

    return Work(
        active=np.zeros(rows, np.uint32),
        fresh=np.zeros(rows, np.uint32),
        sliding=np.zeros(rows, np.uint32),
        starts=np.zeros(rows, np.int64),
        parts=zeros(rows),
        window=zeros(rows, cubes, window),
        c=zeros(rows, width),
        c00=zeros(rows, LANES),
        gram=zeros(wells, width),
        placed=np.full((wells, 2), np.nan),
        near=zeros(traces, wells),
        between=zeros(wells, wells),
    )


@kernel
def _cut_windows(
    traces: np.ndarray,
    rows: np.ndarray,
    starts: np.ndarray,
    available: np.ndarray,
    taper: np.ndarray,
    windows: np.ndarray,
    centres: np.ndarray,
    shift: np.ndarray,
) -> None:
    length = traces.shape[2]
    for level in range(len(windows)):
        wells = np.flatnonzero(available[level])
        power = 0.0
        for cube in range(traces.shape[1]):
            for k in range(len(taper)):
                out, mean = windows[level, cube, k], 0.0
                for well in wells:
                    j = math.floor(starts[level, well])
                    part, j = starts[level, well] - j, j + k
                    upper = traces[rows[level, well], cube, j] if 0 <= j < length else 0.0
                    lower = traces[rows[level, well], cube, j + 1] if -1 <= j < length - 1 else 0.0
                    out[well] = upper + part * (lower - upper)
                    mean += out[well] / len(wells)
                centres[level, cube, k] = mean
                for well in wells:
                    out[well] = (out[well] - centres[level, cube, k]) * taper[k]
                    power += out[well] ** 2 / len(wells)
        # Windows that are all alike, as in a muted zone, differ by rounding alone; the floor outweighs that.
        shift[level] = max(power, 1e-7)


@kernel
def _spare_sound_levels(system: System, work: Work) -> None:
    """Remove the ridge wherever ``G - ridge I`` has a Cholesky factor."""
    factor = np.zeros(work.gram.shape)
    for level in range(len(system.ridge)):
        ridge, system.ridge[level] = system.ridge[level], 0
        fill_gram(system, level, work, np.empty((0, 2)))
        wells = np.flatnonzero(system.available[level])
        for i in range(len(wells)):
            for j in range(i + 1):
                value = np.float64(work.gram[wells[i], wells[j]])
                for k in range(j):
                    value -= factor[i, k] * factor[j, k]
                factor[i, j] = value / factor[j, j] if j < i else math.sqrt(max(value - ridge, 0.0))
            if factor[i, i] == 0:
                system.ridge[level] = ridge
                break


@inline
def _spatial(distance: float, spatial: tuple[float, float, float]) -> float:
    far, nugget, near = spatial
    return (1 - nugget) * math.exp(-distance / far) + nugget * math.exp(-distance / near)


@kernel
def follow_wells(system: System, level: int, work: Work, xy: np.ndarray) -> None:
    """Bring the spatial covariances up to date for the wells that have moved since the last level."""
    if system.blend == 0:
        return
    wells, placed = system.xy[level], work.placed
    for i in range(len(wells)):
        x, y = wells[i, 0], wells[i, 1]
        if x == placed[i, 0] and y == placed[i, 1]:
            continue
        placed[i, 0], placed[i, 1] = x, y
        for j in range(len(wells)):
            distance = math.sqrt((wells[j, 0] - x) ** 2 + (wells[j, 1] - y) ** 2)
            work.between[i, j] = work.between[j, i] = system.blend * _spatial(distance, system.spatial)
        for trace in range(len(xy)):
            distance = math.sqrt((xy[trace, 0] - x) ** 2 + (xy[trace, 1] - y) ** 2)
            work.near[trace, i] = system.blend * _spatial(distance, system.spatial)


@kernel
def fill_gram(system: System, level: int, work: Work, xy: np.ndarray) -> None:
    """G at one level."""
    follow_wells(system, level, work, xy)
    windows, gram, between = system.windows, work.gram, work.between
    shift = splat(system.shift[level])
    for i in range(0, system.xy.shape[1], 2):
        for j in range(0, len(gram), LANES):
            one, two = load(between, (i, j)) + shift, load(between, (i + 1, j)) + shift
            for cube in range(windows.shape[1]):
                for k in range(system.samples):
                    row = load(windows, (level, cube, k, j))
                    one = fma(load_one(windows, (level, cube, k, i)), row, one)
                    two = fma(load_one(windows, (level, cube, k, i + 1)), row, two)
            store(gram, (i, j), one)
            store(gram, (i + 1, j), two)
        gram[i, i] += system.ridge[level]
        gram[i + 1, i + 1] += system.ridge[level]
