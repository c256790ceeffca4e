"""The waveform about a horizon, and how well traces match it. Lengths are in samples of the cube."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.ndimage import gaussian_filter1d

from ...data.survey import Axis, Seismic
from ...data.traces import dominant_period, without_trend
from ...kernels.signal import resample_smoothly

# In periods: the window each way, and how far a match is sought.
_WINDOW, _REACH = 4.0, 2.5
_TAPS_A_PERIOD, _LAGS_A_TAP = 6, 2
_HALF = round(_WINDOW * _TAPS_A_PERIOD)
TAPS = 2 * _HALF + 1
TAPER = np.cos(np.pi / 2 * np.arange(-_HALF, _HALF + 1) / (_HALF + 4)).astype(np.float32)
Pattern = tuple[np.ndarray, np.ndarray]  # a template for each trace, and the weight of each tap


@dataclass(frozen=True)
class Waveforms:
    """Windows of a cube in which weak and strong reflections are equally loud."""

    axis: Axis
    seismic: Seismic
    period: float

    @classmethod
    def about(cls, axis: Axis, seismic: Seismic, traces: np.ndarray) -> Waveforms:
        period = dominant_period(without_trend(seismic.read(traces)[:, 0].astype(float), 16))
        return cls(axis, seismic, max(period, 4.0))

    @property
    def lags(self) -> np.ndarray:
        count = round(_REACH * _TAPS_A_PERIOD * _LAGS_A_TAP)
        return np.arange(-count, count + 1) * self.period / _TAPS_A_PERIOD / _LAGS_A_TAP

    def _read(self, traces: np.ndarray, places: np.ndarray) -> np.ndarray:
        """NaN off the trace, and where it is dead."""
        axis, (unique, back) = self.axis, np.unique(traces, return_inverse=True)
        span = axis.span(axis.start + axis.step * places, 2 * self.period * axis.step)
        samples = self.seismic.read(unique, span)[:, 0].astype(float)
        band = gaussian_filter1d(without_trend(samples, self.period / 2), self.period / 14)
        power = gaussian_filter1d(band**2, 0.4 * self.period)
        band = np.where(np.isfinite(samples) & (power > 0), band / np.sqrt(np.maximum(power, 1e-300)), np.nan)
        inside = np.where((places >= 0) & (places <= axis.count - 1), places - span.start, np.nan)
        return resample_smoothly(band.astype(np.float32)[back], inside.astype(np.float32))

    def windows(self, traces: np.ndarray, picks: np.ndarray) -> np.ndarray:
        """Shape (traces, `TAPS`)."""
        return self._read(traces, picks[:, None] + np.arange(-_HALF, _HALF + 1) * self.period / _TAPS_A_PERIOD)

    def fits(self, traces: np.ndarray, starts: np.ndarray, patterns: Sequence[Pattern]) -> list[np.ndarray]:
        """For each pattern, the correlation of each trace at each of `lags` from its start; -1 off the live trace."""
        lags, half = self.lags, _HALF * _LAGS_A_TAP + len(self.lags) // 2
        read = self._read(traces, starts[:, None] + np.arange(-half, half + 1) * (lags[1] - lags[0]))

        def sums(rows: np.ndarray, factors: np.ndarray) -> np.ndarray:
            windows = sliding_window_view(rows, _LAGS_A_TAP * (TAPS - 1) + 1, axis=1)[..., ::_LAGS_A_TAP]
            return np.einsum("nlk,nk->nl", windows, np.broadcast_to(factors, (len(rows), TAPS)))

        live, read = np.isfinite(read), np.nan_to_num(read)
        found = []
        for templates, weights in patterns:
            power = sums(read**2, weights) * sums(live.astype(np.float32), weights * templates**2)
            fits = sums(read, weights * templates) / np.sqrt(np.maximum(power, 1e-20))
            found.append(np.where(live[:, _HALF * _LAGS_A_TAP :][:, : len(lags)], fits, -1))
        return found
