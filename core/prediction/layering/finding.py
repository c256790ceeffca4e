"""Finding a survey's layering in its seismic. The wells have no part in it, so it is blind to all of them."""

from __future__ import annotations

import math

import numpy as np
from scipy.ndimage import gaussian_filter1d

from ...data.survey import Seismic, Survey
from ...data.traces import dominant_period, without_trend
from ...feedback import DEFAULT_FEEDBACK, Feedback
from ...kernels.signal import resample_smoothly
from ...kernels.streaming import blocks_of, run_blocks
from ..frame import Frame
from .growth import PERIOD, Growth, grow
from .lattice import Lattice, even_traces
from .surfaces import Surfaces

# The lattice has about this many samples at most, at `PERIOD` to a period. That bounds the time and the memory.
_MOST_SAMPLES = 1_700_000
_PROBES = 200
_LEAST_PERIODS = 3
_SURFACES_A_PERIOD = 3
_SEED_NEIGHBOURS = 25
_BATCH = 500
_FAR = 1 / 6  # of the survey


def find_surfaces(
    survey: Survey, seismic: Seismic, horizons: np.ndarray, frame: Frame, pinned: bool,
    feedback: Feedback = DEFAULT_FEEDBACK, threads: int | None = None,
) -> Surfaces | None:  # fmt: skip
    """None if there is too little live seismic. If `pinned`, the frame's horizons are the user's, and are kept."""
    if len(survey.placed) < 2 or survey.axis.count < _LEAST_PERIODS * PERIOD:
        return None
    cube, period = _clearest_cube(survey, seismic)
    step = max(period / PERIOD, 1.0)
    levels = np.arange(0, frame.count - 1 + 1e-6, step)
    if len(levels) < _LEAST_PERIODS * PERIOD:
        return None
    nodes = even_traces(survey, max(_MOST_SAMPLES // len(levels), 100))
    traces = np.empty((len(nodes), len(levels)), np.float32)
    by_file = np.argsort(nodes)

    def flatten(block: slice) -> None:
        rows = by_file[block]
        places = (frame.positions(horizons[nodes[rows]], levels) - survey.axis.start) / survey.axis.step
        traces[rows] = _flattened(seismic.read(nodes[rows])[:, cube], places, period, step)

    run_blocks(flatten, blocks_of(len(nodes), 2 * survey.axis.count), feedback.part(0, 0.2), threads)
    live = (np.abs(traces) > 0).sum(axis=1) >= PERIOD
    if live.sum() < 2:
        return None
    lattice, traces, pins = (
        Lattice(survey.xy[nodes[live]]),
        _balanced(traces[live]),
        frame.knots[: pinned * len(frame.knots)],
    )
    held = np.isin(np.arange(len(levels)), np.rint(pins / step).clip(0, len(levels) - 1))

    # A level can be missing from a trace, but a trace can have nothing that lies between two levels. So the growth
    # starts again where the first one found the most complete section.
    links, seed = lattice.links(), int(lattice.nearest(lattice.xy.mean(axis=0), 1)[1][0])
    for part in (feedback.part(0.2, 0.6), feedback.part(0.6, 1)):
        growth = Growth.begin(traces, links, held, seed)
        for done in range(0, len(traces), _BATCH):
            part.progress(done / len(traces))
            grow(growth, _BATCH)
        shifts, seed = growth.shifts, _thickest(lattice, growth)
        del growth
    # Beds that a reverse fault repeats cannot both have their level, and meet halfway.
    found = levels + step * shifts
    found = (np.maximum.accumulate(found, axis=1) + np.minimum.accumulate(found[:, ::-1], axis=1)[:, ::-1]) / 2
    found += 1e-6 * np.arange(len(levels))
    gap = max(round(period / _SURFACES_A_PERIOD), 2)
    first, last = math.floor(min(found.min(), 0)) - 4 * gap, math.ceil(max(found.max(), levels[-1])) + 4 * gap
    chosen = np.union1d(np.arange(first, last + gap, gap), pins).astype(np.int64)
    offsets = np.array([np.interp(chosen, row, levels - row) for row in found], np.float32)
    places = ((chosen + offsets) / step).astype(np.float32)
    present = (places >= 0) & (places <= len(levels) - 1) & (np.gradient(places, chosen, axis=1) > 0.3 / step)
    amplitudes = resample_smoothly(traces, np.where(present, places, np.float32("nan"))).astype(np.float16)
    gains = _gains(lattice, traces, found, np.searchsorted(pins, levels), len(pins) + 1)
    return Surfaces(lattice, chosen, offsets, pins, cube, gains, amplitudes)


def _clearest_cube(survey: Survey, seismic: Seismic) -> tuple[int, float]:
    """The cube whose changes down a trace are most like those of the next trace, and its period in samples."""
    probes = survey.scattered(_PROBES)
    pairs = [seismic.read(traces) for traces in (probes, survey.nearest(survey.xy[probes], np.inf, 2)[:, 1])]
    first, second = (np.nan_to_num(np.diff(samples.astype(float))) for samples in pairs)
    power = np.sqrt(np.sum(first**2, axis=(0, 2)) * np.sum(second**2, axis=(0, 2)))
    cube = int(np.argmax(np.sum(first * second, axis=(0, 2)) / np.maximum(power, 1e-300)))
    period = dominant_period(without_trend(pairs[0][:, cube].astype(float), 2 * PERIOD))
    return cube, max(round(2 * period) / 2, PERIOD / 2)


def _flattened(traces: np.ndarray, places: np.ndarray, period: float, step: float) -> np.ndarray:
    """The seismic's own band at `places`; NaN off the trace, and where a zone is too thin to show any."""
    traces = traces.astype(float)
    band = gaussian_filter1d(without_trend(traces, period), period / 16)
    band /= np.sqrt(np.mean(band**2, axis=1, keepdims=True)) + 1e-300
    usable = (places > -0.01) & (places < traces.shape[1] - 0.99) & (np.gradient(places, axis=1) > 0.3 * step)
    band = np.where(np.isfinite(traces) & (band != 0), band, np.nan).astype(np.float32)
    return resample_smoothly(band, np.where(usable, places, np.nan).astype(np.float32))


def _balanced(traces: np.ndarray) -> np.ndarray:
    """Weak reflections are raised, for they show the layering as well as strong ones."""
    traces = traces / np.sqrt(gaussian_filter1d(np.nan_to_num(traces) ** 2, 1.5 * PERIOD) + np.float32(0.1))
    return traces / np.nanstd(traces)


def _thickest(lattice: Lattice, growth: Growth) -> int:
    """A node whose trace spans few levels, like its neighbours', and that fits well."""
    tenth = max(growth.shifts.shape[1] // 10, 1)
    spans = np.median(growth.shifts[:, -tenth:], axis=1) - np.median(growth.shifts[:, :tenth], axis=1)
    around = lattice.nearest(lattice.xy, _SEED_NEIGHBOURS)[1]
    usual, gaps = np.median(spans[around], axis=1), np.isnan(growth.traces).mean(axis=1)
    return int(np.argmin(usual + 3 * np.abs(spans - usual) + 20 * (growth.misfits[around].mean(axis=1) + 2 * gaps)))


def _gains(lattice: Lattice, traces: np.ndarray, found: np.ndarray, zones: np.ndarray, count: int) -> np.ndarray:
    """In each zone, how much better traces that are far apart correlate along the `found` levels than the given."""
    probes = np.unique(np.linspace(0, len(traces) - 1, _PROBES).astype(int))
    inward = (lattice.xy.mean(axis=0) - lattice.xy[probes]) @ [1, 1j]
    step = _FAR * np.ptp(lattice.xy, axis=0).max() * np.exp(1j * np.angle(inward))
    partners = lattice.nearest(lattice.xy[probes] + np.column_stack([step.real, step.imag]), 1)[1][:, 0]
    followed = np.array([np.interp(found[i], found[j], traces[j], np.nan, np.nan) for i, j in zip(probes, partners)])
    correlations = []
    for other in (traces[partners], followed):
        pairs = np.nan_to_num(np.array([traces[probes], other]) + 0 * (traces[probes] + other))
        both, own, theirs = (
            np.bincount(zones, (pairs[a] * pairs[b]).sum(axis=0), count) for a, b in ((0, 1), (0, 0), (1, 1))
        )
        correlations.append(both / np.sqrt(np.maximum(own * theirs, 1e-20)))
    return correlations[1] - np.maximum(correlations[0], 0)
