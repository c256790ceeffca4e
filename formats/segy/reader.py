"""Opening a SEG-Y cube or line, and reading its traces."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from segyio import BinField, TraceField

from ...core.data.survey import ALL_SAMPLES, Axis, Survey
from ...core.errors import SeisKrigError
from ...core.feedback import DEFAULT_FEEDBACK, Feedback
from ...core.limits import MAX_SAMPLES, check_size
from .coding import blank_missing
from .geometry import Bytes, Geometry, GeometryFinder, probe, scaled
from .layout import IBM, IEEE, SAMPLE_FORMATS, Layout, read_layout

NO_DATA = -999.25
NO_DATA_LABEL = "NO DATA VALUE"
_DEAD = (2, 3)  # the standard's codes for a dead and a dummy trace
_FEET = 2
_TIME_SCALARS = (10, 100, 1000, 10_000)
# The header's interval is in thousandths, but some programs write whole metres or milliseconds there.
_MOST_WHOLE_UNITS = 25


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
    no_data: float | None
    varying_delay: bool

    def read(self, traces: np.ndarray, span: slice = ALL_SAMPLES, keep_silent: bool = False) -> np.ndarray:
        return self.samples(self.layout.records(traces), span, keep_silent)

    def samples(self, records: np.ndarray, span: slice = ALL_SAMPLES, keep_silent: bool = False) -> np.ndarray:
        """float32 of shape (traces, samples), with NaN for no data and all through a dead trace.

        A trace of zeros is dead, unless `keep_silent` is set.
        """
        samples = self.layout.decode(records, ALL_SAMPLES if self.varying_delay else span)
        dead = blank_missing(samples, np.nan if self.no_data is None else self.no_data) & (not keep_silent)
        dead[dead] = ~self.layout.decode(records[dead]).any(axis=1)  # silent here, but perhaps only muted
        samples[dead | np.isin(self.layout.field(records, TraceField.TraceIdentificationCode, "i2"), _DEAD)] = np.nan
        return self._aligned(samples, records)[:, span] if self.varying_delay else samples

    def _aligned(self, samples: np.ndarray, records: np.ndarray) -> np.ndarray:
        delays = _delays(*(self.layout.field(records, byte, kind) for byte, kind in _DELAY_FIELDS))
        own = self.axis.step * np.arange(self.layout.samples)
        out = np.empty((len(samples), self.axis.count), np.float32)
        for row, delay in enumerate(delays):
            out[row] = np.interp(np.round(self.axis.positions - delay, 6), own.round(6), samples[row], np.nan, np.nan)
        return out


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


_DELAY_FIELDS = [(TraceField.DelayRecordingTime, "i2"), (TraceField.ScalarTraceHeader, "i2")]


def _delays(delays: np.ndarray, scalars: np.ndarray) -> np.ndarray:
    # Older files use the scalar's bytes for other things, so only the standard's values count.
    return scaled(delays, np.where(np.isin(np.abs(scalars), _TIME_SCALARS), scalars, 1))


def open_segy(path: Path, options: SegyOptions | None = None, feedback: Feedback = DEFAULT_FEEDBACK) -> Segy:
    """Read the headers of a post-stack file. What is found, and inferred, is logged."""
    options = options or SegyOptions()
    layout = read_layout(path, options.sample_format)
    records = probe(layout)
    finder = GeometryFinder(layout, records, options.coordinate_bytes, options.line_bytes)
    delay, scalar, code, *scanned = layout.scan(
        [*_DELAY_FIELDS, (TraceField.TraceIdentificationCode, "i2"), *finder.fields], feedback
    )
    geometry = finder.geometry(scanned, feedback)

    step = options.sample_step if options.sample_step is not None else _sample_step(layout, records, feedback)
    if not 0 < step < np.inf:
        raise SeisKrigError(f"SAMPLE_STEP is {step:g}, but must be above zero. Correct it or leave it empty.")
    counted = ~np.isin(code, _DEAD) & np.isfinite(geometry.xy[:, 0])
    delays = _delays(delay, scalar)[counted if counted.any() else slice(None)]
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
        _check_floats(layout, records, feedback)
    places = [
        f"bytes {pair[0]} and {pair[1]}" if pair else "no usual bytes"
        for pair in (geometry.coordinate_bytes, geometry.line_bytes)
    ]
    feedback.info(
        f"{path.name}: {layout.traces:,} traces, {axis}, {SAMPLE_FORMATS[layout.sample_format][1]}. "
        f"Coordinates are in {places[0]}; inline and crossline in {places[1]}."
    )
    return Segy(TraceReader(layout, axis, _no_data(layout, records, feedback), last > first), geometry)


def _sample_step(layout: Layout, records: np.ndarray, feedback: Feedback) -> float:
    in_file = layout.stated(BinField.Interval, "H")
    in_trace = int(np.median(layout.field(records, TraceField.TRACE_SAMPLE_INTERVAL, "u2")))
    # From 32768 the field reads as negative in older files, so such a value needs both headers to agree.
    stated = {value for value in (in_file, in_trace) if 0 < value < 2**15 or value == in_file == in_trace > 0}
    if len(stated) != 1:
        raise SeisKrigError(
            f"{layout.path.name} gives its sample interval as {in_file} in the file header and {in_trace} in the "
            "trace headers. Set SAMPLE_STEP to the true interval, in ms, m or ft."
        )
    value = stated.pop()
    if value <= _MOST_WHOLE_UNITS:
        feedback.warn(
            f"{layout.path.name}: the sample interval {value} is taken as whole units. If not, set SAMPLE_STEP."
        )
        return float(value)
    return value / 1000


def _check_floats(layout: Layout, records: np.ndarray, feedback: Feedback) -> None:
    """An IBM float's first hexadecimal digit is never zero; the same bits of an IEEE float often are."""
    if layout.sample_format not in (IBM, IEEE):
        return
    words = np.unique(layout.words(records)[::16].view(layout.order + "u4").astype(np.uint32))
    words = words[words & 0xFFF != 0]  # leaves out zeros and round numbers, which prove nothing
    share = np.mean(words & 0xF00000 == 0) if len(words) >= 2000 else np.nan
    if layout.sample_format == IBM and share > 0.02:
        raise SeisKrigError(
            f"{layout.path.name} states IBM floats, but its samples look like IEEE floats. Set SAMPLE_FORMAT to the "
            "one that is right."
        )
    if layout.sample_format == IEEE and share == 0 and (words >> 31).any() and not (words >> 31).all():
        feedback.warn(
            f"{layout.path.name} states IEEE floats, but its samples look like IBM floats. Check SAMPLE_FORMAT."
        )


def _no_data(layout: Layout, records: np.ndarray, feedback: Feedback) -> float | None:
    stated = re.search(rf"{NO_DATA_LABEL}:? *(-?\d+(?:\.\d+)?)", layout.text)
    if stated:
        return float(np.float32(stated[1]))
    if np.mean(layout.decode(records) == NO_DATA) > 1e-3:
        feedback.info(f"{layout.path.name}: {NO_DATA} is taken as no data.")
        return NO_DATA
    return None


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
