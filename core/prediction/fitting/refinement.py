"""What is added to the kriged log: a mix of rivals, weighed on held-out wells.

The rivals are the kriged log itself, that log shrunk towards the wells' mean, a regression on the seismic, and each
pass of the residual correction. All but the first count only as far as the wells show that amplitudes help.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...caching import cached_property
from ...kernels.signal import hold_through_gaps
from ..settings import Weighting
from ..ties.wavelets import half_length
from . import weighing
from .applying import SPREAD, Recipe
from .correction import Correction, Training
from .means import LevelMeans
from .regression import Fitting, Scene, hilbert_taps, seismic_terms, shrinking_terms

_RIDGES = np.array([0.003, 0.03, 0.3])
_SHRINKING_RIDGE = 0.1
_REGRESSION_RIDGES = np.array([0.01, 0.1, 1.0])


@dataclass(frozen=True)
class Shares:
    """Of each rival in the result. They sum to one."""

    kriged: float
    shrunk: float
    regression: float
    correction: float


@dataclass(frozen=True)
class Refinement:
    """`shrinking` and `regression` have the taps of each term. `half` is that of the regression's window."""

    shares: Shares
    means: LevelMeans
    shrinking: Sequence[np.ndarray]
    regression: Sequence[np.ndarray]
    half: int
    correction: Correction

    @property
    def reach(self) -> int:
        return self.correction.reach

    @cached_property
    def recipe(self) -> Recipe:
        correction, shrinking = self.correction, np.concatenate(self.shrinking)
        wavelets, (low, high), passes = correction.wavelets, correction.curve_span, correction.passes
        taps, hilbert = [self.shares.regression * one for one in self.regression], hilbert_taps(self.half)
        plain, seismic = np.concatenate(taps[: len(shrinking)]), taps[len(shrinking) :]
        own, usual, envelopes = (seismic[k::3] for k in range(3)) if len(hilbert) > 1 else [seismic] * 3
        arrays = (
            np.insert(self.means.tables, SPREAD, correction.level_spread, axis=0),
            [shrinking, (1 - self.shares.kriged) * shrinking + plain],
            np.stack([own, usual], axis=1),
            hilbert,
            np.array(envelopes)[:, 0],
            wavelets.taps,
            wavelets.intercepts,
            correction.carries,
            [step.filters for step in passes],
            [step.curve for step in passes],
            correction.shares,
            [1 / correction.typical_variance, wavelets.centre, low, (len(passes[0].curve) - 1) / (high - low)],
        )
        return Recipe(*(np.ascontiguousarray(array, np.float32) for array in arrays))


def _scene(
    correction: Correction, kriged: np.ndarray, seismic: np.ndarray, deeper: np.ndarray, means: Sequence[np.ndarray],
    levels: np.ndarray, variance: np.ndarray,
) -> Scene:  # fmt: skip
    usable, zero = np.isfinite(kriged), np.float32(0)
    held, mean, pooled = (hold_through_gaps(one) for one in (kriged, *means[:2]))
    deeper = np.where(np.abs(deeper) > 0.5, deeper, zero)  # in flat layers it is all rounding errors
    own, usual = ([np.where(usable, one, zero) for one in rows] for rows in (seismic.swapaxes(0, 1), means[2:]))
    return Scene(held, mean, pooled, deeper, own, usual, correction.fade(variance), correction.gain(levels, variance))


def fit_refinement(
    training: Training, weighting: Weighting, ridge: float | None, passes: int
) -> tuple[Refinement, float, np.ndarray] | None:
    """Also returns the ridge, chosen if none is given, and the held-out prediction. None if amplitudes do not help."""
    held_out, field = training.held_out, training.held_out.field
    logs, half, start = held_out.logs, half_length(field, 2.0), training.start(weighting)
    means, others = LevelMeans.of(field, held_out)
    kriged = start.kriged
    scene = _scene(
        start.correction, kriged, held_out.seismic, held_out.deeper(weighting), others, held_out.levels, start.variance
    )
    terms = shrinking_terms(scene)
    shrinking = Fitting(terms, logs - kriged, training.folds)
    shrunk = kriged + shrinking.cross_predict(_SHRINKING_RIDGE)
    regression = Fitting([*terms, *seismic_terms(scene, half)], logs - shrunk, training.folds)
    start = replace(start, kriged=shrunk)

    def bounded(prediction: np.ndarray) -> np.ndarray:
        return prediction.clip(np.nanmin(field.sample_logs), np.nanmax(field.sample_logs))

    def likeliest(ridges: np.ndarray, predictions: Sequence[np.ndarray]) -> float:
        likely = weighing.likelihoods([held_out.score(bounded(one)) for one in predictions])
        return weighing.rounded(np.exp(likely @ np.log(ridges)))

    damping = likeliest(_REGRESSION_RIDGES, [shrunk + regression.cross_predict(one) for one in _REGRESSION_RIDGES])
    ridge = ridge or likeliest(_RIDGES, [training.cross_predict(start, one, 1)[1] for one in _RIDGES])
    filtered, *corrected = training.cross_predict(start, ridge, passes)
    rivals = np.array([kriged, shrunk, shrunk + regression.cross_predict(damping), *corrected])

    # The other rivals can gain by shrinking alone. That is no evidence for the seismic, so the first filter is judged.
    trust = weighing.trust(held_out.score(bounded((shrunk + filtered) / 2)), held_out.score(bounded(shrunk)))
    if not trust:
        return None
    shares = trust * weighing.shares(logs - bounded(rivals), held_out.groups)
    shares[0] += 1 - trust
    correction = replace(training.fit(start, ridge, passes), shares=tuple(shares[3:].tolist()))
    named = Shares(*np.r_[shares[:3], shares[3:].sum()].tolist())
    refinement = Refinement(named, means, shrinking.fit(_SHRINKING_RIDGE), regression.fit(damping), half, correction)
    return refinement, ridge, bounded(np.tensordot(shares, rivals, 1)).astype(np.float32)
