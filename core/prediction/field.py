"""Wells located in a survey: their traces, their horizon crossings and their logs on common levels."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ..caching import cached_property
from ..data.logs.curves import logarithmic_floor, logarithms
from ..data.slicing import Slicing
from ..data.survey import Axis
from ..data.traces import Scaling, Traces, dominant_period
from ..data.wells import Log
from ..feedback import Feedback
from ..kernels.signal import apply_filter, resample
from ..kernels.simd import padded
from .frame import Frame, crossings
from .layering.surfaces import Steering, Surfaces

# Logs are tabulated this many times per output interval, and read linearly in between.
_TABLE_DENSITY = 8
_MAX_SUBLEVELS = 128
_ONE_SAMPLE = np.array([1, 6, 1], np.float32) / 8  # the mean of a linear curve over one sample


@dataclass(frozen=True)
class LocatedWell:
    """A well with the traces that it passes.

    Attributes
    ----------
    traces : the distinct traces along the path.
    rows : (samples,) which of them the well is at, for each sample of the cube.
    inside : (samples,) False where the path has left the survey.
    horizons : (horizons,) the vertical positions at which it crosses them.
    """

    name: str
    log: Log
    traces: Traces
    rows: np.ndarray
    inside: np.ndarray
    horizons: np.ndarray
    impedance: Log | None = None

    @property
    def xy(self) -> np.ndarray:
        """The map position at each sample of the cube."""
        return self.traces.xy[self.rows]

    @property
    def seismic(self) -> np.ndarray:
        """The samples along the path, shape (cubes, samples)."""
        return self.traces.samples[self.rows, :, np.arange(len(self.rows))].T

    def within(self, limits: Slicing, axis: Axis) -> np.ndarray:
        """Which of the cube's samples lie between the top and the base, along the path."""
        return limits.contains(self.traces.index[self.rows], axis.positions)

    def read(self, axis: Axis, positions: np.ndarray, interval: float, log: Log | None = None) -> np.ndarray:
        """The well's log, or another `log` of it, averaged over `interval`; NaN in gaps and outside the survey."""
        return np.where(self.inside[axis.nearest(positions)], (log or self.log).average(positions, interval), np.nan)


@dataclass(frozen=True)
class Field:
    """All that a prediction is built from. Arrays on levels have the shape (levels, wells).

    `surfaces` is the layering of the seismic, if it has been sought. Once that steers, `unsteered` is the field before.
    If `logarithmic`, the logs hold the curve's logarithms to base 10.
    """

    frame: Frame
    scaling: Scaling
    wells: tuple[LocatedWell, ...]
    survey_extent: float
    surfaces: Surfaces | None = None
    steering: Steering | None = None
    unsteered: Field | None = None
    logarithmic: bool = False

    @property
    def axis(self) -> Axis:
        return self.frame.axis

    @property
    def cubes(self) -> int:
        return len(self.scaling.mean)

    def with_wells(self, keep: Sequence[int] | np.ndarray) -> Field:
        return replace(self, wells=tuple(self.wells[i] for i in keep))

    def with_logs(self, change: Callable[[np.ndarray], np.ndarray]) -> Field:
        wells = (replace(well, log=Log(well.log.positions, change(well.log.values))) for well in self.wells)
        return replace(self, wells=tuple(wells))

    @property
    def log_values(self) -> np.ndarray:
        """Every sample of the logs themselves."""
        return np.concatenate([well.log.values for well in self.wells])

    def in_logarithms(self, name: str, feedback: Feedback, cutoffs: Sequence[float] = ()) -> Field:
        floor = logarithmic_floor(self.log_values, name, feedback, cutoffs)
        return replace(self.with_logs(lambda values: logarithms(values, floor)), logarithmic=True)

    def with_cube(self, cube: int) -> Field:
        """The same field as if only one of the cubes had been given."""
        one = slice(cube, cube + 1)
        wells = [replace(w, traces=replace(w.traces, samples=w.traces.samples[:, one])) for w in self.wells]
        scaling = Scaling(self.scaling.mean[one], self.scaling.deviation[one])
        surfaces = self.surfaces if self.surfaces and self.surfaces.cube == cube else None
        return replace(self, scaling=scaling, wells=tuple(wells), surfaces=surfaces)

    def steered(self, shares: np.ndarray | float) -> Field:
        """The field in levels that follow the seismic, as far as the share of each zone says."""
        if self.surfaces is None or not np.any(shares):
            return self
        steering = Steering(self.frame, self.surfaces, np.broadcast_to(shares, len(self.surfaces.pins) + 1))
        wells = tuple(_steered_well(well, steering) for well in self.wells)
        return replace(self, frame=steering.frame, wells=wells, steering=steering, unsteered=self)

    def joined_by(self, wells: Sequence[LocatedWell]) -> Field:
        """With more wells, which are in the given frame."""
        steering = self.steering
        return replace(self, wells=(*self.wells, *(_steered_well(w, steering) if steering else w for w in wells)))

    def in_frame(self, traces: Traces) -> Traces:
        """Traces that have the given horizons, with those of this frame."""
        return replace(traces, horizons=self.steering.horizons(traces.xy, traces.horizons)) if self.steering else traces

    @property
    def well_traces(self) -> np.ndarray:
        """The survey's numbers for all the traces that wells pass."""
        return np.concatenate([well.traces.index for well in self.wells])

    @cached_property
    def horizons(self) -> np.ndarray:
        return np.array([well.horizons for well in self.wells])

    @cached_property
    def level_positions(self) -> np.ndarray:
        """H_i: the vertical position of each level in each well."""
        return self.frame.positions(self.horizons, np.arange(self.frame.count, dtype=float)).T

    @cached_property
    def level_logs(self) -> np.ndarray:
        """The logs on whole levels. NaN where a well takes no part."""
        columns = zip(self.wells, self.level_positions.T)
        return np.column_stack([well.read(self.axis, at, self.axis.step) for well, at in columns])

    @cached_property
    def level_means(self) -> np.ndarray:
        """The plain mean of the wells at each level; NaN where there is none."""
        counts = np.isfinite(self.level_logs).sum(axis=1)
        return (np.nansum(self.level_logs, axis=1) / np.where(counts, counts, np.nan)).astype(np.float32)

    def mean_of_others(self, values: np.ndarray) -> np.ndarray:
        """For each well, the mean of values on levels over the wells outside its group; NaN where there is none."""
        others, known = (self.groups[:, None] != self.groups).astype(float), np.isfinite(values)
        counts = known @ others
        return np.nan_to_num(values) @ others / np.where(counts > 0, counts, np.nan)

    @cached_property
    def level_xy(self) -> np.ndarray:
        """Map positions, shape (levels, wells, 2)."""
        samples = self.axis.nearest(self.level_positions).T
        return np.stack([well.xy[at] for well, at in zip(self.wells, samples)], axis=1)

    @cached_property
    def sample_logs(self) -> np.ndarray:
        """The logs on the cube's samples, shape (wells, samples)."""
        return np.array([well.read(self.axis, self.axis.positions, self.axis.step) for well in self.wells])

    @property
    def constant(self) -> bool:
        """Whether the log is the same everywhere in all wells."""
        logs = self.sample_logs
        return not np.nanmax(logs) - np.nanmin(logs) > 1e-6 * np.nanmax(np.abs(logs))

    @cached_property
    def sample_levels(self) -> np.ndarray:
        """The level of each of the cube's samples, shape (wells, samples)."""
        return self.frame.levels(self.horizons, self.axis.positions)

    @cached_property
    def sample_seismic(self) -> np.ndarray:
        """The standardised seismic along each well, shape (wells, cubes, samples)."""
        return self.scaling.standardise(np.array([well.seismic for well in self.wells]))[0]

    @cached_property
    def sites(self) -> np.ndarray:
        """The mean map position of each well's logged part, shape (wells, 2)."""
        logged = np.isfinite(self.level_logs)[..., None]
        return (self.level_xy * logged).sum(axis=0) / np.maximum(logged.sum(axis=0), 1)

    @cached_property
    def groups(self) -> np.ndarray:
        """A label that wells share if most of a log lies on the same traces; they are left out together."""
        logged = np.isfinite(self.sample_logs)
        labels = np.arange(len(self.wells))
        visitors: dict[int, list[int]] = {}
        paths = [well.traces.index[well.rows] for well in self.wells]
        for i, path in enumerate(paths):
            met = set()
            for trace in np.unique(path[logged[i]]):
                met.update(visitors.setdefault(trace, []))
                visitors[trace].append(i)
            for j in met:
                shared = (logged[i] & logged[j] & (path == paths[j])).sum()
                if 2 * shared > min(logged[i].sum(), logged[j].sum()):
                    labels[labels == labels[i]] = labels[j]
        return np.unique(labels, return_inverse=True)[1]

    @cached_property
    def extent(self) -> float:
        """The longer side of the box about the wells, or about the survey if they share one place."""
        return float(np.ptp(self.sites, axis=0).max()) or self.survey_extent

    @cached_property
    def well_spacing(self) -> float:
        """The median distance from a well to the nearest one in another place."""
        sites = np.unique(self.sites, axis=0)
        return float(np.median(cKDTree(sites).query(sites, [2])[0])) if len(sites) > 1 else self.extent

    @cached_property
    def period(self) -> float:
        """The dominant period of the seismic at the wells, in samples."""
        return dominant_period(self.sample_seismic[:, 0])

    def table(self, curves: Sequence[Log], interval: float) -> np.ndarray:
        """One curve a well, averaged over `interval`, on evenly divided levels: (sublevels, padded wells).

        Gaps hold the nearest value. A well has no weight at a level inside a gap, so that value is read
        only while its weight fades, over less than one sample.
        """
        per_level = min(_TABLE_DENSITY * max(int(np.ceil(self.axis.step / interval - 1e-9)), 1), _MAX_SUBLEVELS)
        levels = np.arange((self.frame.count - 1) * per_level + 1) / per_level
        rows = np.empty((len(curves), len(levels)), np.float32)
        for i, (curve, at) in enumerate(zip(curves, self.frame.positions(self.horizons, levels))):
            values = curve.average(at, interval)
            # A log that is short or thin can miss every sublevel's interval and still have a weight.
            values = values if np.isfinite(values).any() else curve.average(at, self.axis.step)
            rows[i] = fill_gaps(values)
        return _as_table(rows)

    def log_table(self, interval: float) -> np.ndarray:
        return (
            self.sample_log_table if interval == self.axis.step else self.table([w.log for w in self.wells], interval)
        )

    @cached_property
    def sample_log_table(self) -> np.ndarray:
        return self.table([well.log for well in self.wells], self.axis.step)

    def sample_table(self, rows: np.ndarray) -> np.ndarray:
        """A table of seismic that is given on the cube's samples, shape (wells, samples). It has two rows a level."""
        levels = np.arange(2 * self.frame.count - 1) / 2
        places = np.nan_to_num((self.frame.positions(self.horizons, levels) - self.axis.start) / self.axis.step)
        filled = np.array([fill_gaps(row) for row in rows], np.float32)
        return _as_table(resample(apply_filter(filled, _ONE_SAMPLE, True), places.astype(np.float32)))

    @cached_property
    def level_depths(self) -> np.ndarray:
        """A table on whole levels of each well's position, in samples."""
        return _as_table(
            np.array([fill_gaps(row) for row in (self.level_positions.T - self.axis.start) / self.axis.step])
        )


def _steered_well(well: LocatedWell, steering: Steering) -> LocatedWell:
    under = steering.horizons(well.traces.xy, well.traces.horizons)
    return replace(well, horizons=under[0] if len(under) == 1 else crossings(steering.frame.axis, under[well.rows]))


def _as_table(rows: np.ndarray) -> np.ndarray:
    table = np.zeros((rows.shape[1], padded(len(rows))), np.float32)
    table[:, : len(rows)] = rows.T
    return table


def fill_gaps(values: np.ndarray) -> np.ndarray:
    """Replace each NaN by the nearest known value, or by zero if there is none."""
    if np.isfinite(values).all():
        return values
    known = np.flatnonzero(np.isfinite(values))
    if not len(known):
        return np.nan_to_num(values)
    return values[known[np.searchsorted((known[1:] + known[:-1]) / 2, np.arange(len(values)))]]
