"""The engine: a block of traces in, a block of results out. Slices, cubes, sections and validation all call it."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from ..data.survey import Axis
from ..data.traces import Traces
from ..kernels.jit import f32, kernel
from ..kernels.signal import add_in_quadrature, apply_filter, clipped, resample
from .field import LocatedWell
from .fitting.applying import refine
from .fitting.refinement import Refinement
from .fitting.tuning import Model
from .outcomes.chances import keep_likelier
from .unlogged import Unlogged
from .weights.measures import MEASURES
from .weights.solver import Mixer, Solver

VALUE, ERROR = "value", "error"
# These follow from the others, in `Engine.finish`.
LOW, HIGH, LIKELIEST = "low", "high", "class"
RESULTS = (VALUE, ERROR, *MEASURES)
Results = dict[str, np.ndarray]
_NAN = np.float32("nan")


def needs_error(wanted: Collection[str]) -> bool:
    return any(name in wanted for name in (ERROR, LOW, HIGH))


@dataclass(frozen=True)
class Engine:
    """A model with its tables built for one output interval. It holds no state, so threads can share it."""

    model: Model
    solver: Solver
    interval: float
    table: np.ndarray
    sample_table: np.ndarray
    bounds: tuple[float, float]
    visitors: dict[int, list[int]]  # the wells that pass each trace
    unlogged: Unlogged | None
    class_tables: Sequence[np.ndarray]
    thickness: float  # what probabilities are averaged over

    @classmethod
    def build(
        cls, model: Model, interval: float | None = None, tabulate: bool = True, guests: Sequence[LocatedWell] = ()
    ) -> Engine:
        """`interval` is the thickness that the logs are averaged over; by default the cube's sample interval.

        `guests` are more wells, after the model's own. Their logs count only where they get a weight.
        """
        own, unlogged, model = len(model.field.wells), Unlogged.of(model), model.joined_by(guests)
        field = model.field
        thickness = interval or field.axis.step
        interval = field.axis.step if model.chances else thickness  # that is what they are calibrated on
        table = field.log_table(interval)
        same = interval == field.axis.step or model.refinement is None
        visitors: dict[int, list[int]] = {}
        for i, well in enumerate(field.wells):
            for trace in well.traces.index.tolist():
                visitors.setdefault(trace, []).append(i)
        logs = table[:, :own]
        solver = Solver.build(field, model.weighting, tabulate)
        sample_table = table if same else field.log_table(field.axis.step)
        bounds, class_tables = (logs.min(), logs.max()), model.chances.tables(field) if model.chances else ()
        return cls(model, solver, interval, table, sample_table, bounds, visitors, unlogged, class_tables, thickness)

    @property
    def reach(self) -> float:
        """How far above and below a position the seismic is read."""
        corrected = self.model.refinement.reach + 1 if self.model.refinement else 0
        return (self.model.weighting.samples // 2 + 3 + corrected) * self.model.field.axis.step + max(
            self.interval, self.thickness
        )

    def predict(
        self, traces: Traces, positions: np.ndarray, wanted: Collection[str] = (VALUE,),
        barred: np.ndarray | None = None,
    ) -> Results:  # fmt: skip
        """What `finish` needs for the `wanted` results, at vertical positions for each trace or one row for all.

        Each result is float32 with the shape (traces, positions). It is NaN where there is no seismic, no
        horizon or no well. `barred`, shape (traces, wells), marks wells that a trace must not use.
        """
        positions, wanted = np.atleast_2d(np.asarray(positions, float)), self.needs(wanted)
        parts = math.ceil(min(self.thickness / self.interval - 1e-6, self.model.field.axis.count))
        if parts < 2:
            return self._predict(traces, positions, wanted, barred)
        finer = positions[..., None] + self.thickness * ((np.arange(parts) + 0.5) / parts - 0.5)
        found = self._predict(traces, finer.reshape(len(positions), -1), wanted, barred)
        return {name: _known_mean(values.reshape(len(traces), -1, parts)) for name, values in found.items()}

    def needs(self, wanted: Collection[str]) -> set[str]:
        """The results of `predict`."""
        chances = self.model.chances
        more = [ERROR, *chances.names] if chances else [ERROR] * needs_error(wanted)
        return {VALUE, *wanted, *more} - {LOW, HIGH, LIKELIEST}

    def finish(self, results: Results, wanted: Collection[str], averaged: bool = False) -> Results:
        """Add what follows from the results of `predict`, or from their means, and go back to the curve's unit."""
        model = self.model
        if LOW in wanted or HIGH in wanted:
            results[LOW], results[HIGH] = model.limits(results[VALUE], results[ERROR], averaged)
        if model.chances and LIKELIEST in wanted:
            best, results[LIKELIEST] = np.full_like(results[VALUE], -1), np.float32(0) * results[VALUE]
            for code, name in zip(model.chances.classes.codes, model.chances.names):
                keep_likelier(results[name], f32(code), best, results[LIKELIEST])
        for name in results.keys() & {VALUE, LOW, HIGH} if model.field.logarithmic else ():
            results[name] = np.exp(results[name] * np.float32(math.log(10)))
        return results

    def _predict(
        self, traces: Traces, positions: np.ndarray, wanted: Collection[str], barred: np.ndarray | None
    ) -> Results:
        results = {name: np.empty((len(traces), positions.shape[1]), np.float32) for name in wanted}
        span = positions.shape[1] + (2 * self.model.refinement.reach if self.model.refinement else 0)
        for tile in self.solver.tiles(traces.xy, span):
            at = positions if len(positions) == 1 else positions[tile]
            found = self._predict_tile(traces[tile], at, wanted, None if barred is None else barred[tile])
            for name, values in results.items():
                values[tile] = found[name]
        self._honour_wells(traces, positions, results)
        return results

    def _predict_tile(
        self, traces: Traces, positions: np.ndarray, wanted: Collection[str], barred: np.ndarray | None
    ) -> Results:
        axis, refinement = self.model.field.axis, self.model.refinement
        given, traces = traces.horizons, self.model.field.in_frame(traces)
        samples, missing = self.solver.standardise(traces)
        levels = self._levels(traces, missing, positions)
        on_samples = positions.shape == (1, axis.count) and np.array_equal(positions[0], axis.positions)
        on_samples = on_samples and self.interval == axis.step

        # The refinement works on the cube's own samples, over the stretch that can affect the positions.
        span, sample_levels = slice(0, axis.count), levels
        if refinement and not on_samples:
            span, near = _stretch(axis, positions, (refinement.reach + 1) * axis.step + self.interval)
            sample_levels = self._levels(traces, missing, near)
        with_variance = ERROR in wanted or refinement is not None
        asked = [levels] if sample_levels is levels else [levels, sample_levels]
        weights = self.solver.solve(traces, samples, asked, barred, with_variance)

        mixer = weights.at(levels)
        value, variance = mixer.mix(self.table), mixer.variance
        if refinement:
            start = self.solver.system.margin - traces.first + span.start
            if on_samples:
                value += self._change(refinement, mixer, value, samples, start, 0)
            else:
                along = weights.at(sample_levels)
                change = self._change(refinement, along, along.mix(self.sample_table), samples, start, span.start)
                places = np.broadcast_to((positions - axis.start) / axis.step - span.start, value.shape)
                value += resample(_averaged(change, self.interval / axis.step), places.astype(np.float32, order="C"))
        unclipped, (low, high) = value, self.bounds
        value = clipped(unclipped, low, high)

        results = {VALUE: value}
        if ERROR in wanted and self.model.errors:
            results[ERROR] = self.model.errors(levels, value, variance)
            if refinement:  # the seismic asks for a value beyond the logs' range: that much may be missed
                add_in_quadrature(results[ERROR], unclipped - value)
        if any(name in wanted for name in MEASURES):
            results.update(mixer.measures())
        if self.unlogged:
            self.unlogged.fill(results, traces.xy, given, positions, levels)
        if self.model.chances:
            mixed = list(map(mixer.mix, self.class_tables))
            results.update(self.model.chances(results[VALUE], results[ERROR], mixed, levels, variance))
        return results

    def _change(
        self, refinement: Refinement, mixer: Mixer, kriged: np.ndarray, samples: np.ndarray, start: int, first: int
    ) -> np.ndarray:
        """The first of `kriged` is the sample `start` of `samples`, and the sample `first` of the cube."""
        carried = np.array([mixer.mix(table) for table in refinement.correction.tables], np.float32)
        deeper, carried = mixer.deeper(self.model.field.level_depths, first), carried.reshape(-1, *kriged.shape)
        return refine(refinement.recipe, kriged, samples, start, deeper, carried, mixer.levels, mixer.variance)

    def _levels(self, traces: Traces, missing: np.ndarray, positions: np.ndarray) -> np.ndarray:
        """The level of each position, or NaN where the seismic has no sample."""
        field = self.model.field
        levels = field.frame.levels(traces.horizons, positions)
        gapped = np.flatnonzero(missing)
        if len(gapped):
            nearest = field.axis.nearest(positions if len(positions) == 1 else positions[gapped])
            nearest = (nearest - traces.first).clip(0, traces.samples.shape[2] - 1)
            known = np.take_along_axis(np.isfinite(traces.samples[gapped]).all(axis=1), nearest, axis=1)
            levels[gapped] = np.where(known, levels[gapped], _NAN)
        return levels

    def _honour_wells(self, traces: Traces, positions: np.ndarray, results: Results) -> None:
        """Put the log itself on a well's own trace.

        The weights give that already, but only to within the ridge, and not at all where the seismic cannot
        tell wells apart. Wells that share a trace give their mean, and their scatter as the error.
        """
        field, chances = self.model.field, self.model.chances
        for row in np.flatnonzero(np.isin(traces.index, list(self.visitors))):
            trace = traces.index[row]
            at, logs = positions[row % len(positions)], []
            for well in (field.wells[i] for i in self.visitors[trace]):
                here = well.traces.index[well.rows[field.axis.nearest(at)]] == trace
                curves = [well.log, *(chances.classes.indicators(well.log) if chances else ())]
                logs.append(np.where(here, [well.read(field.axis, at, self.interval, log) for log in curves], np.nan))
            met = np.isfinite(logs)[:, 0].any(axis=0) & np.isfinite(results[VALUE][row])
            known = np.array(logs)[..., met]
            exact = dict(zip([VALUE, *(chances.names if chances else ())], np.nanmean(known, axis=0)))
            exact[ERROR] = np.nanstd(known[:, 0], axis=0)
            for name, values in results.items():
                values[row, met] = exact.get(name, 0)


def _stretch(axis: Axis, positions: np.ndarray, reach: float) -> tuple[slice, np.ndarray]:
    """The cube's samples within `reach` of any position, and their positions, NaN where a row needs none."""
    span = axis.span(positions, reach)
    return span, _within_reach(axis.positions[span], np.ascontiguousarray(positions), float(reach))


@kernel
def _within_reach(samples: np.ndarray, positions: np.ndarray, reach: float) -> np.ndarray:
    near = np.empty((len(positions), len(samples)))
    for row in range(len(positions)):
        top, base = np.inf, -np.inf
        for position in positions[row]:
            if not math.isnan(position):
                top, base = min(top, position - reach), max(base, position + reach)
        for i, sample in enumerate(samples):
            near[row, i] = sample if top <= sample <= base else np.nan
    return near


def _known_mean(values: np.ndarray) -> np.ndarray:
    """Along the last axis; NaN unless half is known."""
    count = np.isfinite(values).sum(axis=-1, dtype=np.float32)
    return np.nansum(values, axis=-1) / np.where(2 * count >= values.shape[-1], count, _NAN)


def _averaged(rows: np.ndarray, samples: float) -> np.ndarray:
    """A running mean over a number of samples that need not be whole."""
    if samples <= 1:
        return rows
    half = int(np.ceil(samples / 2 - 0.5))
    taps = np.minimum(samples / 2 + 0.5 - np.abs(np.arange(-half, half + 1)), 1)
    return apply_filter(rows, (taps / taps.sum()).astype(np.float32), True)
