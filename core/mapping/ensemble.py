"""Kriging from wells that are too few to fix a covariance.

A model fitted to a dozen wells is too sure of itself: it has no short-range part, since no two wells are close, it was
picked for predicting those very wells, and its sill is taken as known. Here many models count, each by its restricted
likelihood (Patterson and Thompson, 1971) with the sill left open. Their disagreement is part of the error (Handcock and
Stein, 1993).
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from scipy.spatial import cKDTree
from scipy.special import softmax, stdtrit

from ..data.covariance import CUBIC, EXPONENTIAL, Covariance, Structure
from ..data.grid import Grid
from ..data.score import P90
from ..feedback import DEFAULT_FEEDBACK, Feedback
from .kriging import ESTIMATE, VARIANCE, Kriging
from .patches import cross_validate, krige
from .samples import Samples

MOST_WEIGHED = 300
_RANGES = (0.2, 0.5, 1.2, 3.0)  # of the wells' extent
# A part with a range below the wells' spacing stands for a nugget, and still lets the map pass through them.
_SHORT_SHARES, _SHORT_RANGE = (0.01, 0.15, 0.5), 0.5
# Wells far closer than that range can differ by the error of their tops alone, which takes a true nugget.
_CLOSE, _NUGGETS = 0.1, (0.0, 0.02)
_MOST_MODELS, _LEAST_WEIGHT = 8, 0.02
_PRIOR_WELLS = 1.0


@dataclass(frozen=True)
class Ensemble:
    """`models` have the sill that was expected; `scales` is what the samples multiply it by."""

    samples: Samples
    models: list[Covariance]
    weights: np.ndarray
    scales: np.ndarray
    left_out: np.ndarray  # each value from the others, which also weigh the models anew; and its variance

    @classmethod
    def fit(cls, samples: Samples, sill: float, extent: float, least_range: float) -> Ensemble:
        """`sill` is expected, and counts as one well. `extent` is the map's, and serves if the wells have none."""
        sites = np.unique(samples.xy, axis=0)
        extent = max(float(np.hypot(*np.ptp(sites, axis=0))), extent / 4)
        spacing = float(np.median(cKDTree(sites).query(sites, [2])[0])) if len(sites) > 1 else extent / 4
        short, sill = max(_SHORT_RANGE * spacing, least_range), sill or 1e-30
        close = len(sites) > 1 and cKDTree(sites).query(sites, [2])[0].min() < _CLOSE * short
        models = [
            Covariance(
                (
                    Structure(kind, sill * (1 - share), max(reach * extent, short)),
                    Structure(CUBIC, sill * share, short),
                ),
                sill * nugget,
            )
            for kind, reach, share, nugget in product(
                (EXPONENTIAL, CUBIC), _RANGES, _SHORT_SHARES, _NUGGETS if close else [0]
            )
        ]
        evidence, scales, blind = map(np.array, zip(*(_weigh(samples.thinned(MOST_WEIGHED), one) for one in models)))
        weights = softmax(evidence)
        kept = np.argsort(-weights)[: _MOST_MODELS if len(samples) <= MOST_WEIGHED else 1]
        kept = kept[weights[kept] >= min(_LEAST_WEIGHT, weights.max())]
        if len(samples) > MOST_WEIGHED:
            left_out = cross_validate(samples, Kriging(models[kept[0]])) * [[1], [scales[kept[0]]]]
        else:
            own = softmax(np.nan_to_num(blind[:, 2]), axis=0)
            mean = np.sum(own * blind[:, 0], axis=0)
            left_out = np.array(
                [
                    mean,
                    np.sum(own * np.sqrt(blind[:, 1]), axis=0) ** 2 + np.sum(own * (blind[:, 0] - mean) ** 2, axis=0),
                ]
            )
        return cls(samples, [models[i] for i in kept], weights[kept] / weights[kept].sum(), scales[kept], left_out)

    @property
    def range(self) -> float:
        """Over which the samples are alike, as a mean over the models and their parts."""
        logs = [sum(s.sill * np.log(s.range) for s in model.structures) / model.sill for model in self.models]
        return float(np.exp(self.weights @ logs))

    def predict(
        self, xy: np.ndarray, drift: np.ndarray, feedback: Feedback = DEFAULT_FEEDBACK, about: np.ndarray | None = None
    ) -> tuple[np.ndarray, np.ndarray]:
        """The estimate and its variance. With `about`, the mean square error of that other estimate."""
        first, (mean, squares, deviation) = np.zeros(len(xy)) if about is None else about, np.zeros((3, len(xy)))
        for i, (model, weight, scale) in enumerate(zip(self.models, self.weights, self.scales)):
            part = replace(feedback.part(i / len(self.models), (i + 1) / len(self.models)), warn=lambda text: None)
            found = krige(self.samples, Kriging(model), xy, drift, part)
            first = found[ESTIMATE] if about is None and not i else first
            mean += weight * (found[ESTIMATE] - first)
            squares += weight * (found[ESTIMATE] - first) ** 2
            deviation += weight * np.sqrt(scale * found[VARIANCE])  # a mean of variances would overshoot P10 and P90
        return first + mean, deviation**2 + np.maximum(squares - mean**2 * (about is None), 0)

    def unexplained(self, sites: np.ndarray, xy: np.ndarray, feedback: Feedback = DEFAULT_FEEDBACK) -> np.ndarray:
        """The share of the variance that wells at `sites` leave, if the mean is known, by the likeliest model."""
        nothing, model = Samples.exact(sites, np.zeros(len(sites))), self.models[0].with_sill(1)
        return krige(nothing, Kriging(model, 0.0), xy, feedback=feedback.quiet())[VARIANCE]


def map_scales(grid: Grid) -> tuple[float, float]:
    """The `extent` and the `least_range` for a map. A well lies off its cell's centre, and must still be honoured."""
    return float(np.hypot(grid.columns * grid.steps[0], grid.rows * grid.steps[1])), 8 * max(grid.steps)


def _weigh(samples: Samples, model: Covariance) -> tuple[float, float, np.ndarray]:
    """The log-likelihood and the scale of the variance; and without each sample, its estimate, variance and log."""
    count = len(samples)
    matrix = model.between(samples.xy, samples.xy) + np.diag(samples.errors**2 + 1e-10 * model.sill)
    drift = samples.drift[:, np.ptp(samples.drift, axis=0) > 0]
    terms = np.column_stack([np.ones(count), (drift - drift.mean(axis=0)) / drift.std(axis=0)])
    inverse, values = np.linalg.inv(matrix / model.sill), (samples.values - samples.values.mean()) / np.sqrt(model.sill)
    normal = terms.T @ inverse @ terms
    precision = inverse - inverse @ terms @ np.linalg.pinv(normal) @ terms.T @ inverse
    dual, freedom = precision @ values, max(count - terms.shape[1], 0) + _PRIOR_WELLS
    squares = max(float(values @ dual), 0) + _PRIOR_WELLS * min(_spread(values), 1)
    size = np.linalg.slogdet(matrix / model.sill)[1] + np.linalg.slogdet(normal)[1]

    own = np.where(np.diag(precision) > 1e-9 * np.diag(inverse), np.diag(precision), np.nan)
    fewer, rest = max(freedom - 1, _PRIOR_WELLS), np.maximum(squares - dual**2 / own, 1e-9 * squares)
    blind = [
        samples.values - np.sqrt(model.sill) * dual / own,
        model.sill * _scale(rest, fewer) / own,
        -(size + np.log(own) + fewer * np.log(rest)) / 2,
    ]
    return -(size + freedom * np.log(squares)) / 2, float(_scale(np.array(squares), freedom)), np.array(blind)


def _spread(values: np.ndarray) -> float:
    """How much the expected sill may count. Many wells that agree closely overrule it, but two may agree by luck."""
    return max(100 * float(np.var(values)), 1e-12) if len(values) > 3 else 1.0


def _scale(squares: np.ndarray, freedom: float) -> np.ndarray:
    """Such that 1.28 deviations reach P10 of Student's t."""
    return squares / freedom * (stdtrit(freedom, 0.9) / P90) ** 2
