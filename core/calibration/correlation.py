"""How a map's errors are correlated, from the differences between wells of one area.

A variogram of a few dozen pairs is too noisy to fit class by class. Each trial of a range and a nugget is instead
scored by the likelihood of those differences. It is a sum over areas, so leaving one out is a subtraction.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import helmert

from ..data.covariance import Covariance, Structure
from ..feedback import Feedback
from .areas import Area

_RANGES, _CLASSES, _PAIRS_A_CLASS = 40, 10, 15
_NUGGETS = np.array([0, 0.003, 0.01, 0.03, 0.1, 0.2, 0.35, 0.5, 0.7, 1])
_FLOOR = 1e-4  # of the sill; it keeps a smooth model's likelihood finite
# A range, and then a nugget, must each lower -2 log(likelihood) by the 95th percentile of chi-square.
_EVIDENCE = 3.84
_LEAST_DIFFERENCES = 8


@dataclass(frozen=True)
class ErrorModel:
    """The range is `measured`, or else assumed. An `unbounded` one is the longest that was tried."""

    covariance: Covariance
    measured: bool = False
    unbounded: bool = False

    @property
    def smooth(self) -> Covariance:
        """With the nugget added to the sill. Drawn cell by cell, a nugget would make a closure of every spike."""
        sill = _rounded(self.covariance.sill)
        structures = tuple(replace(structure, sill=sill) for structure in self.covariance.structures)
        return Covariance(structures) if structures else self.covariance


class Correlations:
    """The evidence of some areas on every trial. `gain` need only be near the true one."""

    def __init__(self, areas: Sequence[Area], gain: float, kind: int, feedback: Feedback) -> None:
        some, self._kind = [area.thinned() for area in areas], kind
        nearest, longest = [], 0.0
        for distances in (area.distances() for area in some):
            nearest.append(np.where(distances > 0, distances, np.inf).min(axis=1))
            longest = max(longest, distances.max())
        gaps = np.concatenate(nearest)
        self.spacing = float(np.median(gaps[np.isfinite(gaps)])) if longest else 0.0
        self._ranges = np.geomspace(self.spacing / 2, 2 * longest, _RANGES) if longest else np.ones(1)
        terms = []
        for done, (area, whole) in enumerate(zip(some, areas)):
            feedback.progress(done / len(areas))
            terms.append(self._terms_of(area, len(whole), gain))
        self._terms = np.array(terms)
        self._total = self._terms.sum(axis=0)

    def _terms_of(self, area: Area, wells: int, gain: float) -> np.ndarray:
        """What `fit` sums, shape (terms, ranges, nuggets)."""
        scaled, differences = area.distances() / self._ranges[:, None, None], helmert(len(area))
        unit = Covariance((Structure(self._kind, 1.0, 1.0),))
        matrices = 1 - unit.variogram(np.column_stack([scaled.ravel(), np.zeros(scaled.size)])).reshape(scaled.shape)
        values, vectors = np.linalg.eigh(differences @ matrices @ differences.T)
        x, y = ((differences @ one @ vectors)[:, None] for one in (area.mapped, area.residuals(gain)))
        variances = values.clip(0)[:, None] * (1 - _NUGGETS[:, None]) + np.maximum(_NUGGETS, _FLOOR)[:, None]
        scatter, ones = variances * (wells - 1) / (len(area) - 1), np.ones_like(variances)
        return np.sum([x * x / variances, x * y / variances, y * y / variances, np.log(variances), scatter, ones], 3)

    def fit(self, sigma: float, without: int | None = None) -> ErrorModel:
        """The likeliest model, with the sill at which wells scatter by `sigma` about their area's mean."""
        if not (sigma and self.spacing):
            return ErrorModel(Covariance((), _rounded(sigma**2)))
        assumed = ErrorModel(Covariance((Structure(self._kind, _rounded(sigma**2), _rounded(self.spacing)),)))
        xx, xy, yy, logs, scatter, counts = self._total - (0 if without is None else self._terms[without])
        if counts[0, 0] < _LEAST_DIFFERENCES or not (xx > 0).all():
            return assumed
        misfit = (counts - 1) * np.log(np.maximum(yy - xy**2 / xx, 1e-12 * sigma**2)) + logs + np.log(xx)
        costs = misfit[:, :-1] + _EVIDENCE * (1 + (_NUGGETS[:-1] > 0))
        row, column = np.unravel_index(costs.argmin(), costs.shape)
        if costs[row, column] >= misfit[0, -1]:
            return assumed
        sill, share = sigma**2 * scatter[0, -1] / scatter[row, column], _NUGGETS[column]
        structure = Structure(self._kind, _rounded(sill * (1 - share)), _rounded(float(self._ranges[row])))
        return ErrorModel(Covariance((structure,), _rounded(sill * share)), True, bool(row == len(self._ranges) - 1))


def variogram_within(areas: Sequence[Area], gain: float) -> np.ndarray:
    """Rows of distance, semivariance and pairs, in classes with like numbers of pairs."""
    pairs = []
    for area in (area.thinned() for area in areas):
        (i, j), residuals = np.triu_indices(len(area), 1), area.residuals(gain)
        pairs.append([area.distances()[i, j], (residuals[i] - residuals[j]) ** 2 / 2])
    found = np.hstack(pairs)
    count = int(np.clip(found.shape[1] // _PAIRS_A_CLASS, 1, _CLASSES))
    classes = np.array_split(found[:, found[0].argsort()], count, axis=1)
    return np.array([[*one.mean(axis=1), one.shape[1]] for one in classes]).T


def _rounded(value: float) -> float:
    return float(f"{value:.5g}")
