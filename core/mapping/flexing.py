"""Flexing a horizon through well tops (Kivelidi, Starobinets and Eskin, 1982).

    top(p) = b + gain * horizon(p - shift) + e(p)

The gain and shift are fitted first, then the covariance of e, which is kriged with the horizon as external drift.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from scipy.special import stdtrit

from ..data.covariance import CUBIC, Covariance, Structure
from ..data.grid import Surface
from ..data.score import Score
from ..feedback import DEFAULT_FEEDBACK, Feedback
from .ensemble import Ensemble, map_scales
from .kriging import ESTIMATE, VARIANCE, Kriging
from .patches import drift_gains, krige
from .samples import Samples
from .variogram import Fit, fit_covariance

_LEAST_FOR_GAIN, _LEAST_FOR_SHIFT = 5, 8
_MOST_FOR_ENSEMBLE = 100
_SHIFT_STEPS = 10
_LARGE_GAIN = 0.25


@dataclass(frozen=True)
class FlexedHorizon:
    """`samples` are what is kriged: the tops with the horizon as drift, or, at a fixed gain, less the horizon."""

    horizon: Surface
    gain: float
    shift: np.ndarray
    tops: Samples
    samples: Samples
    covariance: Covariance
    fit: Fit | None
    ensemble: Ensemble | None = None  # gives the error, if the covariance was fitted to few tops

    def predict(self, xy: np.ndarray, with_variance: bool, feedback: Feedback = DEFAULT_FEEDBACK) -> np.ndarray:
        """As `krige`; NaN where the horizon has no value."""
        reference, out = self.horizon.sample(xy - self.shift), np.full((3, len(xy)), np.nan)
        known, drifting = np.isfinite(reference), self.samples.drift.shape[1]
        ensemble, drift = self.ensemble if with_variance else None, reference[known, None][:, :drifting]
        kriging = Kriging(self.covariance, with_variance=with_variance and not ensemble)
        out[:, known] = krige(self.samples, kriging, xy[known], drift, feedback.part(0, 0.1 if ensemble else 1))
        if ensemble:
            out[VARIANCE, known] = ensemble.predict(xy[known], drift, feedback.part(0.1, 1), out[ESTIMATE, known])[1]
        out[ESTIMATE] += 0 if drifting else self.gain * reference
        return out


def flex_horizon(
    horizon: Surface, tops: Samples, gain: float | None = None, largest_shift: float | None = None,
    covariance: Covariance | None = None, feedback: Feedback = DEFAULT_FEEDBACK,
) -> FlexedHorizon:  # fmt: skip
    """The tops must lie where the horizon has a value.

    A gain of None is fitted, given enough wells. A shift up to `largest_shift` is fitted if the wells support it.
    """
    shift = _fit_shift(horizon, tops, largest_shift, feedback) if largest_shift else np.zeros(2)
    reference = horizon.sample(tops.xy - shift)
    gain = _fallback_gain(reference, tops.values, feedback) if gain is None else gain
    samples = (
        replace(tops, drift=reference[:, None])
        if gain is None
        else replace(tops, values=tops.values - gain * reference)
    )

    fit, ensemble = None, None
    if covariance is None and len(samples) > 2:
        fit = fit_covariance(samples, feedback=feedback)
        covariance = fit.covariance
        if len(samples) <= _MOST_FOR_ENSEMBLE and covariance.sill:
            ensemble = Ensemble.fit(samples, covariance.sill, *map_scales(horizon.grid))
    elif covariance is None:
        reach = min(horizon.grid.columns, horizon.grid.rows) * min(horizon.grid.steps) / 2
        covariance = Covariance((Structure(CUBIC, float(np.mean(samples.values**2)), reach),))
        feedback.warn(
            "With under three wells the error is not fitted. It is the size of the mis-ties, over half the map."
        )
    same_unit = abs(reference.mean() - tops.values.mean()) < 0.05 * abs(reference.mean())
    if gain is None:
        gain = float(drift_gains(samples, Kriging(covariance))[0])
        if abs(gain - 1) > _LARGE_GAIN and same_unit:
            feedback.warn(
                f"The fitted gain multiplies the relief by {gain:.2f}, and every closure with it. If the horizon is "
                "already in the tops' unit, consider setting GAIN to 1."
            )
    if gain * _ratio(reference, tops.values) < 0 and _far_from_zero(reference, tops.values):
        feedback.warn(
            f"A gain of {gain:.3g} seems to turn the structure upside down. It should be negative only if the horizon "
            "and the tops differ in sign, as elevations and depths do. Check GAIN."
        )
    return FlexedHorizon(horizon, gain, shift, tops, samples, covariance, fit, ensemble)


def _far_from_zero(*levels: np.ndarray) -> bool:
    return all(abs(values.mean()) > 3 * values.std() for values in levels)


def _ratio(reference: np.ndarray, tops: np.ndarray) -> float:
    return float(tops.mean() / reference.mean()) if reference.mean() else 1.0


def _fallback_gain(reference: np.ndarray, tops: np.ndarray, feedback: Feedback) -> float | None:
    """None if the wells can fix the gain."""
    sign = -1.0 if _ratio(reference, tops) < 0 else 1.0
    if len(tops) < _LEAST_FOR_GAIN or np.ptp(reference) == 0:
        feedback.warn(
            f"Too few wells, or too little relief, to fit a gain: it is {sign:g}. If the horizon and the tops differ "
            "in unit, set GAIN."
        )
        return sign
    usual, relief = _ratio(reference, tops) if _far_from_zero(reference, tops) else sign, reference - reference.mean()
    slope, freedom = relief @ tops / (relief @ relief), len(tops) - 2
    scatter = np.sum((tops - tops.mean() - slope * relief) ** 2) / freedom
    doubt = stdtrit(freedom, 0.995) * np.sqrt(scatter / (relief @ relief))
    if max(abs(slope), abs(slope - usual)) >= doubt:
        return None
    feedback.warn(
        f"The tops span too little of the relief to fix the gain: {slope:.2g} give or take {doubt:.2g}. It is taken "
        f"as {usual:.3g}, from the levels of the tops and the horizon, and ERROR leaves its doubt out. Set GAIN if "
        "you know it."
    )
    return usual


def _fit_shift(horizon: Surface, tops: Samples, largest: float, feedback: Feedback) -> np.ndarray:
    """The best shift, if choosing it without each well predicts that well clearly better than no shift does."""
    shifts = np.array(list(product(np.linspace(-largest, largest, 2 * _SHIFT_STEPS + 1), repeat=2)))
    shifts = shifts[np.argsort(np.hypot(*shifts.T), kind="stable")]
    references = np.array([horizon.sample(tops.xy - shift) for shift in shifts])
    usable = np.isfinite(references).all(axis=1) & (np.hypot(*shifts.T) <= largest) & (np.ptp(references, axis=1) > 0)
    if len(tops) >= _LEAST_FOR_SHIFT and usable[0]:
        shifts, x = shifts[usable], references[usable] - references[usable].mean(axis=1, keepdims=True)
        y, power = tops.values - tops.values.mean(), np.sum(x**2, axis=1, keepdims=True)
        residuals = y - x * (x @ y)[:, None] / power
        blind = residuals / np.maximum(1 - 1 / len(y) - x**2 / power, 1e-9)
        squares = np.sum(residuals**2, axis=1, keepdims=True)
        wells = np.arange(len(y))
        nested = blind[(squares - residuals * blind).argmin(axis=0), wells]
        if Score.of(nested[:, None], wells).clearly_beats(Score.of(blind[0][:, None], wells)):
            return shifts[squares.argmin()]
    feedback.info("Cross-validation does not support a sideways shift, so none is made.")
    return np.zeros(2)
