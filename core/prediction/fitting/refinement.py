"""What is added to the kriged log: a mix of rivals, weighed on held-out wells.

The rivals are the kriged log itself, that log shrunk towards the wells' mean, a regression on the seismic, and each
pass of the residual correction. All but the first count only as far as the wells show that amplitudes help.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...data.wells import Log
from ...kernels.signal import hold_through_gaps
from ..settings import Weighting
from ..ties.wavelets import half_length
from . import weighing
from .correction import Correction, Training
from .means import LevelMeans
from .regression import Fitting, Regression, Scene, seismic_terms, shrinking_terms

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
    """`depths` is a `Field.table` of the wells' positions, in samples. `half` is that of the regression's window."""

    shares: Shares
    means: LevelMeans
    depths: np.ndarray
    shrinking: Regression
    regression: Regression
    half: int
    correction: Correction

    @property
    def reach(self) -> int:
        return self.correction.reach

    @property
    def tables(self) -> tuple[np.ndarray, ...]:
        return (self.depths, *self.correction.tables)

    def change(
        self, kriged: np.ndarray, seismic: np.ndarray, mixed: Sequence[np.ndarray], levels: np.ndarray,
        variance: np.ndarray, first: int,
    ) -> np.ndarray:  # fmt: skip
        """As `Correction.draft`, with the mix of each of `tables`. `first` is the cube's sample at which they start."""
        depths, means = mixed[0] - np.float32(first), self.means.at(levels)
        scene = _scene(self.correction, kriged, seismic, depths, means, levels, variance)
        terms = shrinking_terms(scene)
        shrunk = self.shrinking(terms)
        change = np.float32(1 - self.shares.kriged) * shrunk
        change += np.float32(self.shares.regression) * self.regression([*terms, *seismic_terms(scene, self.half)])
        return change + self.correction.change(
            self.correction.draft(kriged + shrunk, seismic, mixed[1:], levels, variance)
        )


def _scene(
    correction: Correction, kriged: np.ndarray, seismic: np.ndarray, depths: np.ndarray, means: Sequence[np.ndarray],
    levels: np.ndarray, variance: np.ndarray,
) -> Scene:  # fmt: skip
    usable, zero = np.isfinite(kriged), np.float32(0)
    held, mean, pooled = (hold_through_gaps(one) for one in (kriged, *means[:2]))
    deeper = np.arange(kriged.shape[1], dtype=np.float32) - depths
    deeper = np.where(np.abs(deeper) > 0.5, deeper, zero)  # in flat layers it is all rounding errors
    own, usual = ([np.where(usable, one, zero) for one in rows] for rows in (seismic.swapaxes(0, 1), means[2:]))
    return Scene(held, mean, pooled, deeper, own, usual, correction.fade(variance), correction.gain(levels, variance))


def fit_refinement(
    training: Training, weighting: Weighting, ridge: float | None, passes: int
) -> tuple[Refinement, float, np.ndarray] | None:
    """Also returns the ridge, chosen if none is given, and the held-out prediction. None if amplitudes do not help."""
    held_out, field = training.held_out, training.held_out.field
    axis, logs, half = field.axis, held_out.logs, half_length(field, 2.0)
    depths = field.table([Log(axis.positions, np.arange(axis.count, dtype=float))] * len(field.wells), axis.step)
    start, (mixed_depths,) = training.start(weighting, [depths])
    means, others = LevelMeans.of(field, held_out)
    kriged = start.kriged
    scene = _scene(start.correction, kriged, held_out.seismic, mixed_depths, others, held_out.levels, start.variance)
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
    refinement = Refinement(
        named, means, depths, shrinking.fit(_SHRINKING_RIDGE), regression.fit(damping), half, correction
    )
    return refinement, ridge, bounded(np.tensordot(shares, rivals, 1)).astype(np.float32)
