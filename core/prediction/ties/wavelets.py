"""The linear relation between the log and the seismic at the wells, and what it says about their ties."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...kernels.signal import apply_filter, hold_through_gaps, lagged
from ..field import Field

_RIDGE = 1e-3
_MOST_HALF_LENGTH = 24
# A tie looks shifted if moving the log by at least this share of a period, and by more than a sample,
# raises its correlation by this much and to at least this.
_LEAST_SHIFT = 0.15
_LEAST_RISE = 0.2
_LEAST_CORRELATION = 0.5
_LEAST_PERIODS = 5


def half_length(field: Field, periods: float) -> int:
    """Half the length, in samples, of a filter that reaches so many dominant periods each way."""
    return min(round(periods * field.period), _MOST_HALF_LENGTH, field.axis.count // 4)


def damped_solution(normal: np.ndarray, right: np.ndarray, ridge: float) -> np.ndarray:
    """Solve normal equations, with `ridge` times their mean diagonal added to the diagonal."""
    damping = ridge * np.trace(normal) / len(normal) or 1.0
    return np.linalg.solve(normal + damping * np.eye(len(normal)), right)


@dataclass(frozen=True)
class Wavelets:
    """For each cube, ``seismic = taps * (log - centre) + intercept``, fitted by least squares.

    The filter acts on the log itself, so it holds the derivative and the scale that turn a log into
    reflectivity. For an inverted cube it is simply a smoother.
    """

    taps: np.ndarray
    intercepts: np.ndarray
    centre: float

    @classmethod
    def fit(cls, logs: np.ndarray, seismic: np.ndarray, half: int) -> Wavelets:
        """From logs (wells, samples), NaN in gaps, and standardised seismic (wells, cubes, samples)."""
        centre = float(np.nanmean(logs))
        return cls.solve(_moments(logs, seismic, half, centre).sum(axis=0), seismic.shape[1], centre)

    @classmethod
    def solve(cls, moments: np.ndarray, cubes: int, centre: float) -> Wavelets:
        """From a sum of `_moments`."""
        means = moments[0, 1:] / moments[0, 0]
        centred = moments[1:, 1:] - moments[0, 0] * np.outer(means, means)
        taps = damped_solution(centred[:-cubes, :-cubes], centred[:-cubes, -cubes:], _RIDGE)
        intercepts = means[-cubes:] - means[:-cubes] @ taps
        return cls(np.ascontiguousarray(taps.T, np.float32), intercepts.astype(np.float32), centre)

    def synthetic(self, logs: np.ndarray, cube: int) -> np.ndarray:
        """One cube's seismic for logs with gaps; NaN in the gaps."""
        filled = hold_through_gaps((logs - self.centre).astype(np.float32))
        return np.where(np.isfinite(logs), apply_filter(filled, self.taps[cube], True) + self.intercepts[cube], np.nan)


def _moments(logs: np.ndarray, seismic: np.ndarray, half: int, centre: float) -> np.ndarray:
    """For each well, the products of 1, the lagged log and the seismic with each other, summed over its samples."""
    design = lagged(hold_through_gaps((logs - centre).astype(np.float32)), half, True)
    columns = np.concatenate([np.ones((*logs.shape, 1)), design, seismic.transpose(0, 2, 1)], axis=2)
    columns[np.isnan(logs)] = 0
    return np.array([one.T @ one for one in columns])


@dataclass(frozen=True)
class Tie:
    """How a well's synthetic matches its seismic. A positive `shift` moves the log down, in vertical units."""

    correlation: float
    shift: float
    shifted_correlation: float
    looks_shifted: bool


def check_ties(field: Field, cube: int = 0) -> list[Tie]:
    """Compare each well's seismic with its synthetic, made with the wavelet of the other wells."""
    centre = float(np.nanmean(field.sample_logs))
    moments = _moments(field.sample_logs, field.sample_seismic, half_length(field, 1.3), centre)
    return [_check_tie(field, well, cube, moments, centre) for well in range(len(field.wells))]


def _check_tie(field: Field, well: int, cube: int, moments: np.ndarray, centre: float) -> Tie:
    others, log = moments[field.groups != field.groups[well]].sum(axis=0), field.sample_logs[well : well + 1]
    if not others[0, 0] or np.isfinite(log).sum() < max(_LEAST_PERIODS * field.period, 10):
        return Tie(np.nan, 0.0, np.nan, False)
    wavelets = Wavelets.solve(others, field.cubes, centre)
    synthetic, reach = wavelets.synthetic(log, cube)[0], half_length(field, 1.5)
    known = np.isfinite(synthetic)
    moved = lagged(field.sample_seismic[well, cube], reach, False)[known].astype(float)
    moved, synthetic = moved - moved.mean(axis=0), synthetic[known] - synthetic[known].mean()
    correlations = synthetic @ moved / np.maximum(np.linalg.norm(moved, axis=0) * np.linalg.norm(synthetic), 1e-30)
    lag, best, present = int(correlations.argmax()) - reach, correlations.max(), correlations[reach]
    return judge_tie(field, float(present), lag, float(best))


def judge_tie(field: Field, correlation: float, lag: int, best: float) -> Tie:
    """From the correlation as given, and the `best` one, which is so many samples down."""
    far = abs(lag) > max(1, _LEAST_SHIFT * field.period)
    suspect = far and best >= max(_LEAST_CORRELATION, correlation + _LEAST_RISE)
    return Tie(correlation, lag * field.axis.step, best, bool(suspect))
