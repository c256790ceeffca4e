"""One interval: each law fitted to the wells, the V0 that ties them kriged, and the laws ranked on held-out wells."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import softmax

from ..feedback import Feedback
from ..mapping.ensemble import Ensemble
from ..mapping.samples import Samples
from .laws import Interval, Kind, Law

# A law with one more number must lower the held-out RMSE by this share.
_NEAR_TIE = 0.05
# How much an interval's velocity is expected to vary over a field, before the wells say.
USUAL_SPREAD = 0.03
_LEAST_RIVAL = 0.1
_MOST_REFITS = 200


@dataclass(frozen=True)
class Trial:
    """A law, with its kriging of V0. Misses are true less predicted depths of held-out wells, given the top."""

    law: Law
    ensemble: Ensemble
    misses: np.ndarray
    variances: np.ndarray
    unkriged_misses: np.ndarray

    @classmethod
    def of(
        cls,
        kind: Kind,
        at: Interval,
        xy: np.ndarray,
        base: np.ndarray,
        top_errors: np.ndarray,
        scales: tuple[float, float],
    ) -> Trial:
        """Where a well lacks the top, V0 takes up its error. That is honoured, but is no part of how V0 varies."""
        law, wells = Law.fit(kind, at, base), np.arange(len(xy))
        samples = replace(Samples.exact(xy, law.tying(at, base)), drift=law.drift(at))
        usual = np.median(np.abs(base - at.top) / law.reach(at))
        noisy = replace(samples, errors=law.alpha(at) * top_errors / law.reach(at))
        ensemble = replace(Ensemble.fit(noisy, (USUAL_SPREAD * usual) ** 2, *scales), samples=samples)
        unkriged = np.full(len(xy), np.nan)
        for i in wells[:: len(xy) // _MOST_REFITS + 1] if len(xy) > 1 + kind.has_gradient else ():
            unkriged[i] = base[i] - Law.fit(kind, at[wells != i], base[wells != i]).base(at[wells == i])[0]
        estimate, variance = ensemble.left_out
        return cls(law, ensemble, (samples.values - estimate) * law.reach(at), variance * law.reach(at) ** 2, unkriged)


def rms(values: np.ndarray) -> float:
    known = values[np.isfinite(values)]
    return float(np.sqrt(np.mean(known**2))) if len(known) else np.nan


@dataclass(frozen=True)
class Layer:
    """`trials` run from the simplest law on."""

    trials: Sequence[Trial]

    def _costs(self, squares: np.ndarray) -> np.ndarray:
        """From the sums of squared misses, with the laws along the first axis."""
        handicap = np.array([(1 + _NEAR_TIE * trial.law.kind.has_gradient) ** 2 for trial in self.trials])
        floor = 1e-12 * max(float(np.sum(trial.law.speed**2)) for trial in self.trials)  # exact laws are all equal
        return ((squares + floor).T * handicap).T

    @property
    def _squares(self) -> np.ndarray:
        squares = np.array([trial.misses for trial in self.trials]) ** 2
        return np.where(np.isfinite(squares).all(axis=0), squares, 0)

    @property
    def chosen(self) -> Trial:
        return self.trials[int(self._costs(self._squares.sum(axis=1)).argmin())]

    def held_out(self) -> tuple[np.ndarray, np.ndarray]:
        """Each well's miss and its variance, by the law that the other wells would choose."""
        best = self._costs(self._squares.sum(axis=1, keepdims=True) - self._squares).argmin(axis=0)
        found = np.array([[trial.misses, trial.variances] for trial in self.trials])
        misses, variances = found[best, :, np.arange(len(best))].T
        return misses, variances

    def predict(self, at: Interval, xy: np.ndarray, feedback: Feedback) -> tuple[np.ndarray, np.ndarray]:
        """The base, and its variance for a known top. A law that the wells cannot rule out adds to that."""
        chosen, wells = self.chosen, len(self.chosen.misses)
        weights = softmax(-max(wells - 2, 1) / 2 * np.log(self._costs(self._squares.sum(axis=1))))
        others = [(weight, trial) for weight, trial in zip(weights, self.trials) if trial is not chosen]
        share = sum(weight for weight, _ in others)

        def by(trial: Trial, feedback: Feedback) -> tuple[np.ndarray, np.ndarray]:
            speed, variance = trial.ensemble.predict(xy, trial.law.drift(at), feedback)
            return trial.law.base(at, speed), variance * trial.law.reach(at) ** 2

        if share < _LEAST_RIVAL:
            return by(chosen, feedback)
        # The two laws with a gradient are much alike, so a rival of the other sort says more.
        rival = max(others, key=lambda one: (one[1].law.kind.has_gradient != chosen.law.kind.has_gradient, one[0]))
        (base, own), (other, theirs) = by(chosen, feedback.part(0, 0.5)), by(rival[1], feedback.part(0.5, 1))
        sort = rival[1].law.kind.has_gradient
        share = sum(weight for weight, trial in others if trial.law.kind.has_gradient == sort)
        mixed = ((1 - share) * np.sqrt(own) + share * np.sqrt(theirs + (other - base) ** 2)) ** 2
        return base, np.where(np.isfinite(other), mixed, own)
