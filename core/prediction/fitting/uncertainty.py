"""ERROR: a standard deviation in the log's unit, fitted to the residuals of held-out wells.

    error^2 = by_level(level) * by_value(prediction) * (floor + (1 - floor) * variance / typical variance)

`variance` is the kriging variance of the blended covariance, which grows as the seismic departs from the
wells' and with distance from them. Where the seismic is stranger than any held-out well's, the residuals say
nothing, and the error tends to the spread of the logs themselves.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import maximum_filter1d
from scipy.special import stdtrit

from ...data.score import P90
from ...kernels.signal import hats, look_up
from ..field import Field
from .held_out import HeldOut
from .profile import level_profile

_KNOTS = 7
_PRIOR_SAMPLES = 30.0
_FLOORS = (0.0, 0.2, 0.4, 0.6, 0.8)
# The floor's choice is sturdier if no single residual can count as more than this many variances.
_OUTLIER = 16.0
_LEAST_RESIDUALS = 2
_LEAST_INTERVAL = 30


@dataclass(frozen=True)
class ErrorModel:
    """`residuals` and `errors` are those of the held-out `wells` on the cube's samples; empty if unvalidated."""

    by_level: np.ndarray
    by_value: np.ndarray
    value_span: tuple[float, float]
    floor: float
    typical_variance: float
    wells: np.ndarray
    residuals: np.ndarray
    errors: np.ndarray
    tested_variance: float = np.inf
    log_variance: float = 0.0

    @property
    def validated(self) -> bool:
        return len(self.wells) > 0

    def __call__(self, levels: np.ndarray, prediction: np.ndarray, variance: np.ndarray) -> np.ndarray:
        squared = look_up(self.by_level, levels)
        squared *= look_up(self.by_value, self._places(prediction))
        squared *= variance * np.float32((1 - self.floor) / self.typical_variance) + np.float32(self.floor)
        novel = variance > self.tested_variance
        squared[novel] += self.log_variance * (1 - self.tested_variance / variance[novel]) ** 2
        return np.sqrt(squared, out=squared)

    def _places(self, prediction: np.ndarray) -> np.ndarray:
        low, high = self.value_span
        return (prediction - np.float32(low)) * np.float32((_KNOTS - 1) / (high - low or 1))

    @classmethod
    def default(cls, field: Field) -> ErrorModel:
        """With no well to hold out: the logs' variance times (0.2 + 0.8 times the kriging variance)."""
        several = np.isfinite(field.sample_logs).sum() > 1  # one value has no spread, and so no known error
        spread = np.full(field.frame.count, np.nanvar(field.sample_logs) if several else np.nan, np.float32)
        nothing = np.empty((0, field.axis.count))
        return cls(spread, np.ones(_KNOTS, np.float32), (0, 1), 0.2, 1.0, np.empty(0, int), nothing, nothing)

    @classmethod
    def fit(cls, held_out: HeldOut, prediction: np.ndarray, variance: np.ndarray, blend: float) -> ErrorModel:
        """With any `blend` the variance grows with distance, and so can stand without a floor."""
        field, levels, residuals = held_out.field, held_out.levels, held_out.logs - prediction
        known = np.isfinite(residuals)
        if known.sum() < _LEAST_RESIDUALS:
            return cls.default(field)
        squares = residuals**2
        # Quiet levels, where little is at stake, get little say in the shape of the model.
        stakes = look_up(level_profile(field.frame, levels, squares), levels)[known].astype(float) + 1e-300
        span = np.quantile(prediction[known], [0.005, 0.995])
        typical = max(float(np.average(variance[known], weights=stakes)), 1e-6)
        blank = replace(cls.default(field), value_span=(span[0], span[1]), typical_variance=typical)

        def with_floor(floor: float) -> ErrorModel:
            flat = replace(blank, floor=floor, by_level=np.ones_like(blank.by_level))
            shape = np.maximum(flat(levels, prediction, variance) ** 2, 0.02)
            return replace(flat, by_level=level_profile(field.frame, levels, squares / shape))

        def surprise(model: ErrorModel) -> float:
            """Negative Gaussian log-likelihood, with outliers limited."""
            expected = np.maximum(model(levels, prediction, variance)[known].astype(float) ** 2, 1e-300)
            return float(stakes @ (np.log(expected) + np.minimum(squares[known] / expected, _OUTLIER)))

        model = min(map(with_floor, _FLOORS if blend > 0 else _FLOORS[1:]), key=surprise)

        expected = model(levels, prediction, variance)[known].astype(float) ** 2
        if expected.any():
            basis, prior = hats(model._places(prediction)[known], _KNOTS), _PRIOR_SAMPLES * expected.mean()
            by_value = (squares[known] @ basis + prior) / (expected @ basis + prior)
            by_value *= squares[known].sum() / (expected @ basis @ by_value)
            # The samples of one well err together, so a few wells measure the scale poorly. Student's t allows for it.
            by_value *= (stdtrit(held_out.score(prediction).wells, 0.9) / P90) ** 2
            model = replace(model, by_value=by_value.astype(np.float32))
        if blend < 1:
            tested = max(float(np.quantile(variance[known], 0.995)), 1e-6)
            model = replace(model, tested_variance=tested, log_variance=float(np.nanvar(held_out.logs)))
        return replace(model, wells=held_out.scored, residuals=residuals, errors=model(levels, prediction, variance))

    def averaging_factor(self, inside: np.ndarray, lengths: np.ndarray) -> np.ndarray:
        """The error of a mean over each of `lengths` samples, as a share of the mean of the samples' errors.

        Errors partly cancel along a trace. How far they do is measured on running means of the held-out
        residuals in the interval, which `inside` marks on the samples of `wells`. With no residuals there,
        none is assumed to cancel.
        """
        known = np.isfinite(self.residuals)
        wells = int((known & inside).any(axis=1).sum())
        if wells < 2:
            return np.ones(len(lengths))
        # A thin interval is widened, so that each well gives several independent means.
        widening = max(_LEAST_INTERVAL - int((known & inside).sum() / wells), 0) // 2
        inside = known & maximum_filter1d(inside, 2 * widening + 1, axis=1)
        parts = [np.where(known, self.residuals, 0), np.where(known, self.errors, 0), inside]
        running = np.pad(np.cumsum(parts, axis=2, dtype=float), [(0, 0), (0, 0), (1, 0)])
        factors = []
        for length in np.clip(lengths, 1, inside.sum(axis=1).max()):
            residual, error, overlap = running[:, :, length:] - running[:, :, :-length]
            counted = (overlap >= 0.75 * overlap.max(axis=1, keepdims=True)) & (overlap > 0)
            factor = np.sqrt(np.sum(residual[counted] ** 2) / max(np.sum(error[counted] ** 2), 1e-300))
            # A thick interval gives one mean a well. Student's t allows for a factor measured on so few.
            factors.append(factor * stdtrit(max(wells, inside.sum() / length), 0.9) / P90)
        return np.array(factors)
