"""Blocks of traces in the form that the engine reads."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter1d

from ..errors import SeisKrigError
from ..kernels.jit import kernel
from .survey import Seismic, Survey

_SCALING_TRACES = 400


@dataclass(frozen=True)
class Traces:
    """Traces to predict at.

    Attributes
    ----------
    samples : (traces, cubes, samples) as `Seismic.read` gives them.
    xy : (traces, 2) map positions.
    horizons : (traces, horizons) from the top down.
    index : (traces,) their numbers in the survey, by which wells are recognised; -1 for none.
    first : the cube's sample at which `samples` start. They may stop early too; see `Engine.reach`.
    """

    samples: np.ndarray
    xy: np.ndarray
    horizons: np.ndarray
    index: np.ndarray
    first: int = 0

    def __len__(self) -> int:
        return len(self.xy)

    def __getitem__(self, rows: slice | np.ndarray) -> Traces:
        return Traces(self.samples[rows], self.xy[rows], self.horizons[rows], self.index[rows], self.first)


@dataclass(frozen=True)
class Scaling:
    """The mean and standard deviation of each cube, which make results independent of amplitude scale."""

    mean: np.ndarray
    deviation: np.ndarray

    @classmethod
    def measure(cls, survey: Survey, seismic: Seismic, at_wells: np.ndarray) -> Scaling:
        """From traces scattered over the survey, or from `at_wells` if those are all dead."""
        count = _SCALING_TRACES * max(1, 250 // survey.axis.count)
        samples = seismic.read(survey.scattered(count))
        if not np.isfinite(samples).all(axis=1).any():
            samples = at_wells
        cubes = [cube[np.isfinite(cube)].astype(float) for cube in samples.transpose(1, 0, 2)]
        mean, deviation = np.array([(cube.mean(), cube.std()) for cube in cubes]).T
        if not np.isfinite(deviation).all():
            raise SeisKrigError("The seismic amplitudes are too large to be real. Check the file's sample format.")
        # A constant cube standardises to zeros, and so has no say in the weights.
        flat = deviation <= 1e-6 * np.abs(mean)
        return cls(mean, np.where(flat, np.where(mean == 0, 1, np.abs(mean)), deviation))

    def standardise(self, samples: np.ndarray, margin: int = 0) -> tuple[np.ndarray, np.ndarray]:
        """Samples with zero mean and unit variance, and the count of missing ones in each trace.

        Missing samples become zero, as do `margin` more samples at each end.
        """
        mean, gain = self.mean.astype(np.float32), (1 / self.deviation).astype(np.float32)
        return _standardise(np.ascontiguousarray(samples, np.float32), mean, gain, margin)


def without_trend(traces: np.ndarray, length: float) -> np.ndarray:
    """Less a running mean over about so many samples each way. Zero where there is no data."""
    live = np.isfinite(traces)
    sums = gaussian_filter1d(np.where(live, traces, 0), length)
    cover = 1.0 if live.all() else gaussian_filter1d(live.astype(traces.dtype), length)
    varying = np.where(live, traces - sums / np.maximum(cover, 1e-6), 0)
    return np.where(np.abs(varying) > 1e-5 * np.abs(sums), varying, 0)


def dominant_period(traces: np.ndarray) -> float:
    """In samples: four times the first zero of the autocorrelation of traces with no gaps."""
    count = traces.shape[1]
    if count < 4:
        return 0.0
    traces = traces - traces.mean(axis=1, keepdims=True)
    power = np.array([np.sum(traces[:, lag:] * traces[:, : count - lag]) for lag in range(min(16, count - 1))])
    crossed = np.flatnonzero(power[1:] < 0)
    if not len(crossed):
        return 4.0 * len(power)
    lag = crossed[0]
    return float(4 * (lag + power[lag] / (power[lag] - power[lag + 1])))


@kernel
def _standardise(samples: np.ndarray, mean: np.ndarray, gain: np.ndarray, margin: int) -> tuple[np.ndarray, np.ndarray]:
    traces, cubes, count = samples.shape
    scaled = np.empty((traces, cubes, count + 2 * margin), np.float32)
    missing = np.zeros(traces, np.int32)
    for trace in range(traces):
        for cube in range(cubes):
            scaled[trace, cube, :margin] = 0
            scaled[trace, cube, margin + count :] = 0
            source, out = samples[trace, cube], scaled[trace, cube, margin:]
            centre, factor, known = mean[cube], gain[cube], 0
            for j in range(count):
                value = (source[j] - centre) * factor
                finite = abs(value) < np.float32(np.inf)
                out[j] = value if finite else np.float32(0)
                known += finite
            missing[trace] += count - known
    return scaled, missing
