"""Values and statistics of a cube along slices."""

from __future__ import annotations

from enum import IntEnum

import numpy as np

from ..data.slicing import Slicing, interval_mean
from ..data.survey import Axis, Seismic
from ..feedback import DEFAULT_FEEDBACK, Feedback
from ..kernels.signal import resample
from ..kernels.streaming import blocks_of, run_blocks


class Statistic(IntEnum):
    VALUE = 0
    MEAN = 1
    RMS = 2
    MINIMUM = 3
    MAXIMUM = 4


def slice_cube(
    seismic: Seismic, axis: Axis, slicing: Slicing, traces: np.ndarray, statistic: Statistic, window: float | None,
    feedback: Feedback = DEFAULT_FEEDBACK,
) -> np.ndarray:  # fmt: skip
    """Shape (traces, bands). A statistic is over `window` about each slice, or else one band from top to base."""
    whole = statistic is not Statistic.VALUE and window is None
    out = np.empty((len(traces), 1 if whole else len(slicing.values)), np.float32)

    def work(block: slice) -> None:
        index = traces[block]
        samples = np.ascontiguousarray(seismic.read(index)[:, 0])
        if whole:
            top = Slicing((0.0,), slicing.top).positions(index)[:, 0]
            out[block, 0] = _over(samples, axis, top, top + slicing.thickness(index), statistic)
            return
        positions = np.broadcast_to(slicing.positions(index), out[block].shape)
        if window is None or statistic is Statistic.VALUE:
            out[block] = _values(samples, axis, positions)
        else:
            out[block] = np.transpose(
                [_over(samples, axis, at - window / 2, at + window / 2, statistic) for at in positions.T]
            )

    run_blocks(work, blocks_of(len(traces), axis.count), feedback)
    return out


def _values(samples: np.ndarray, axis: Axis, positions: np.ndarray) -> np.ndarray:
    places = (positions - axis.start) / axis.step
    inside = (places > -1e-3) & (places < axis.count - 1 + 1e-3)
    return resample(samples, np.where(inside, places, np.nan).astype(np.float32, order="C"))


def _over(samples: np.ndarray, axis: Axis, top: np.ndarray, base: np.ndarray, statistic: Statistic) -> np.ndarray:
    """Of the cube's own samples from top to base, or of the value midway where none lies between them."""
    first, last = np.ceil((top - axis.start) / axis.step - 1e-6), np.floor((base - axis.start) / axis.step + 1e-6)
    steps = np.arange(np.fmax.reduce(last - first, initial=0).clip(max=2 * axis.count) + 1)
    positions = np.where(steps <= (last - first)[:, None], axis.start + axis.step * (first[:, None] + steps), np.nan)
    positions[:, 0] = np.where(last < first, (top + base) / 2, positions[:, 0])
    values = _values(samples, axis, positions).astype(float)
    mean = interval_mean(values**2 if statistic is Statistic.RMS else values, positions)[:, 0]
    if statistic in (Statistic.MEAN, Statistic.RMS):
        return np.sqrt(mean) if statistic is Statistic.RMS else mean
    extreme = (np.fmin if statistic is Statistic.MINIMUM else np.fmax).reduce(values, axis=1)
    return np.where(np.isnan(mean), np.nan, extreme)
