"""Opening a SEG-Y cube or line, and reading its traces."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from segyio import BinField, TraceField

from ...core.data.survey import ALL_SAMPLES, Axis, Survey
from ...core.errors import SeisKrigError
from ...core.feedback import DEFAULT_FEEDBACK, Feedback
from ...core.limits import MAX_SAMPLES, check_size
from ..numbers import HUGE
from .coding import blank_missing
from .coordinates import Bytes
from .geometry import Geometry, GeometryFinder, probe
from .layout import IBM, SAMPLE_FORMATS, STATED_TRACES, Layout, read_layout
from .sampling import DELAY_FIELDS, sample_step, starts, starts_by_lag
from .values import MOST_WEIGHT, check_floats, find_no_data, is_weighted

_DEAD = (2, 3)  # the standard's codes for a dead and a dummy trace
_FEET = 2
_WEIGHT = (TraceField.TraceWeightingFactor, "i2")
_IBM_PRECISION = 2.0**-20


@dataclass(frozen=True)
class SegyOptions:
    """Overrides for what the headers say. None leaves it to them."""

    coordinate_bytes: Bytes | None = None
    line_bytes: Bytes | None = None
    first_sample: float | None = None
    sample_step: float | None = None
    sample_format: int | None = None


@dataclass(frozen=True)
class TraceReader:
    """Reads samples onto `axis`. It is small and opens the file for each read, so any thread or process can use it."""

    layout: Layout
    axis: Axis
    no_data_codes: tuple[float, ...]
    varying_delay: bool
    by_lag: bool = False
    weighted: bool = False

    @property
    def no_data(self) -> float | None:
        return next(iter(self.no_data_codes), None)

    def read(self, traces: np.ndarray, span: slice = ALL_SAMPLES, keep_silent: bool = False) -> np.ndarray:
        return self.samples(self.layout.records(traces), span, keep_silent)

    def samples(self, records: np.ndarray, span: slice = ALL_SAMPLES, keep_silent: bool = False) -> np.ndarray:
        """float32 of shape (traces, samples), with NaN for no data and all through a dead trace.

        A trace of zeros is dead, unless `keep_silent` is set.
        """
        samples = self.layout.decode(records, ALL_SAMPLES if self.varying_delay else span)
        for code in self.no_data_codes[1:]:
            samples[samples == code] = np.nan
        if self.no_data and _is_inexact(self.no_data) and self.layout.sample_format == IBM:
            samples[np.abs(samples - self.no_data) < _IBM_PRECISION * abs(self.no_data)] = np.nan
        dead = blank_missing(samples, np.nan if self.no_data is None else self.no_data) & (not keep_silent)
        dead[dead] = ~self.layout.decode(records[dead]).any(axis=1)  # silent here, but perhaps only muted
        samples[dead | np.isin(self.layout.field(records, TraceField.TraceIdentificationCode, "i2"), _DEAD)] = np.nan
        if self.weighted:
            samples *= np.exp2(-self.layout.field(records, *_WEIGHT).clip(-MOST_WEIGHT, MOST_WEIGHT))[:, None]
        return self._aligned(samples, records)[:, span] if self.varying_delay else samples

    def _aligned(self, samples: np.ndarray, records: np.ndarray) -> np.ndarray:
        delay, lag, scalar = (self.layout.field(records, byte, kind) for byte, kind in DELAY_FIELDS)
        own = self.axis.step * np.arange(self.layout.samples)
        out = np.empty((len(samples), self.axis.count), np.float32)
        for row, start in enumerate(starts(delay, lag, scalar, self.by_lag)):
            out[row] = np.interp(np.round(self.axis.positions - start, 6), own.round(6), samples[row], np.nan, np.nan)
        return out


def _is_inexact(code: float) -> bool:
    """Whether an IBM float, which has up to three bits fewer than a float32, may round a no-data code."""
    return abs(code) < HUGE and bool(np.float32(code).view(np.uint32) & 7)


@dataclass(frozen=True)
class Segy:
    """An opened file."""

    reader: TraceReader
    geometry: Geometry

    @property
    def layout(self) -> Layout:
        return self.reader.layout

    @property
    def name(self) -> str:
        return self.layout.path.name

    @property
    def in_feet(self) -> bool:
        return self.layout.stated(BinField.MeasurementSystem) == _FEET

    def survey(self) -> Survey:
        if np.isnan(self.geometry.xy[:, 0]).all():
            raise SeisKrigError(
                f"{self.name} has no coordinates in its CDP, source or receiver fields. Set X_BYTE and Y_BYTE to "
                "where they are, or export it again with coordinates."
            )
        return Survey(self.geometry.xy, self.reader.axis)


def open_segy(path: Path, options: SegyOptions | None = None, feedback: Feedback = DEFAULT_FEEDBACK) -> Segy:
    """Read the headers of a post-stack file. What is found, and inferred, is logged."""
    options = options or SegyOptions()
    layout = read_layout(path, options.sample_format)
    records = probe(layout)
    finder = GeometryFinder(layout, records, options.coordinate_bytes, options.line_bytes)
    delay, lag, scalar, weights, code, *scanned = layout.scan(
        [*DELAY_FIELDS, _WEIGHT, (TraceField.TraceIdentificationCode, "i2"), *finder.fields], feedback
    )
    geometry = finder.geometry(scanned, feedback)
    if layout.revision == 2 and layout.stated(STATED_TRACES, "Q") > layout.traces:
        feedback.warn(
            f"{path.name} states {layout.stated(STATED_TRACES, 'Q'):,} traces but holds {layout.traces:,}. If it is "
            "truncated, copy or export it again."
        )

    step = options.sample_step if options.sample_step is not None else sample_step(layout, records, feedback)
    if not 0 < step < np.inf:
        raise SeisKrigError(f"SAMPLE_STEP is {step:g}, but must be above zero. Correct it or leave it empty.")
    counted = ~np.isin(code, _DEAD) & np.isfinite(geometry.xy[:, 0])
    delay, lag, scalar, weights = (
        field[counted] if counted.any() else field for field in (delay, lag, scalar, weights)
    )
    by_lag = (
        options.first_sample is None
        and not geometry.occupies(TraceField.LagTimeA)
        and starts_by_lag(layout, delay, lag, scalar, feedback)
    )
    delays = starts(delay, lag, scalar, by_lag)
    first, last = (
        (float(delays.min()), float(delays.max())) if options.first_sample is None else (options.first_sample,) * 2
    )
    count = layout.samples + np.ceil((last - first) / step - 1e-6)
    check_size(
        count,
        MAX_SAMPLES,
        f"The delays in {path.name} spread it over {{}} samples",
        "If they are wrong, set FIRST_SAMPLE.",
    )
    if last > first:
        feedback.warn(f"{path.name}: traces start between {first:g} and {last:g}. They are aligned by their delays.")
    axis = Axis(first, float(step), int(count))

    if options.sample_format is None:
        check_floats(layout, records, feedback)
    places = [
        f"bytes {pair[0]} and {pair[1]}" if pair else "no usual bytes"
        for pair in (geometry.coordinate_bytes, geometry.line_bytes)
    ]
    feedback.info(
        f"{path.name}: {layout.traces:,} traces, {axis}, {SAMPLE_FORMATS[layout.sample_format][1]}. "
        f"Coordinates are in {places[0]}; inline and crossline in {places[1]}."
    )
    weighted = not geometry.occupies(TraceField.TraceWeightingFactor) and is_weighted(layout, weights, feedback)
    no_data = find_no_data(layout, records, feedback)
    return Segy(TraceReader(layout, axis, no_data, last > first, by_lag, weighted), geometry)


@dataclass(frozen=True)
class SegySeismic:
    """Several cubes as one `Seismic`. `orders` gives each cube's trace for each of the first's, or None if equal."""

    readers: tuple[TraceReader, ...]
    orders: tuple[np.ndarray | None, ...]

    @classmethod
    def of(cls, cubes: Sequence[Segy]) -> SegySeismic:
        return cls(tuple(cube.reader for cube in cubes), (None, *(_order(cubes[0], cube) for cube in cubes[1:])))

    def read(self, traces: np.ndarray, span: slice = ALL_SAMPLES) -> np.ndarray:
        return self.samples(traces, self.readers[0].layout.records(traces), span)

    def samples(self, traces: np.ndarray, records: np.ndarray, span: slice = ALL_SAMPLES) -> np.ndarray:
        """As `read`, where the first cube's records are at hand."""
        cubes = [self.readers[0].samples(records, span)]
        for reader, order in zip(self.readers[1:], self.orders[1:]):
            own = traces if order is None else order[traces]
            cubes.append(np.where(own[:, None] >= 0, reader.read(np.maximum(own, 0), span), np.float32("nan")))
        return np.stack(cubes, axis=1) if len(cubes) > 1 else cubes[0][:, None]


def _order(main: Segy, other: Segy) -> np.ndarray | None:
    remedy = "Every cube in EXTRA_SEISMIC must have the traces and samples of SEISMIC. Export it on the same geometry."
    if other.reader.axis != main.reader.axis:
        raise SeisKrigError(
            f"{other.name} has samples {other.reader.axis}, but {main.name} has {main.reader.axis}. {remedy}"
        )
    if np.array_equal(main.geometry.xy, other.geometry.xy, equal_nan=True):
        return None
    survey = main.survey()
    order = np.full(len(survey), -1)
    order[survey.placed] = other.survey().nearest(survey.xy[survey.placed], survey.spacing.along / 4)[:, 0]
    if (order[survey.placed] < 0).any():
        raise SeisKrigError(
            f"{other.name} lacks {(order[survey.placed] < 0).sum():,} of the traces of {main.name}. {remedy}"
        )
    return order
