"""The gain and the error of seismic maps, from the areas that were drilled on them.

With x and y the mapped and the drilled relief of N wells in L areas (Kivelidi, Starobinets and Eskin, 1982),

    gain = sum(x y) / sum(x^2)          sigma^2 = sum((y - gain x)^2) / (N - L - 1)

The book divides by N - 1, which forgets that each area's mean was taken off.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import fdtrc

from ..data.covariance import Covariance
from ..data.score import P90
from ..feedback import Feedback
from .areas import Area
from .correlation import Correlations, ErrorModel

_ROUNDING = 1e-12  # as a share of a sum of squares


@dataclass(frozen=True)
class Calibration:
    """`blind_gains` has, for each area, the gain of all the others, or NaN where they give none.

    `coverage` is the share of wells within P10 to P90 of the gain and the model of the other areas.
    """

    areas: Sequence[Area]
    gain: float
    gain_error: float
    sigma: float
    model: ErrorModel
    blind_gains: np.ndarray
    coverage: float

    @property
    def wells(self) -> int:
        return sum(map(len, self.areas))

    @property
    def rmse(self) -> float:
        return self.rmse_with(self.blind_gains)

    @property
    def map_rmse(self) -> float:
        """Of the maps as they are, in the areas that `rmse` scores."""
        return self.rmse_with(np.ones(len(self.areas)))

    def rmse_with(self, gains: np.ndarray) -> float:
        """With a gain for each area. It is on the scale of `sigma`: each area loses one well to its mean."""
        scored = [
            (np.sum(area.residuals(gain) ** 2), len(area) - 1)
            for area, gain, blind in zip(self.areas, gains, self.blind_gains)
            if np.isfinite(blind)
        ]
        return math.sqrt(np.divide(*np.sum(scored, axis=0))) if scored else math.nan


def spare_wells(areas: Sequence[Area]) -> int:
    """N - L - 1."""
    return sum(len(area) - 1 for area in areas) - 1


def has_relief(areas: Sequence[Area]) -> bool:
    return any(area.mapped.any() for area in areas)


def calibrate(areas: Sequence[Area], kind: int, feedback: Feedback) -> Calibration:
    """The areas must have relief, and a well to spare."""
    xx, xy, yy = np.array([[a.mapped @ a.mapped, a.mapped @ a.drilled, a.drilled @ a.drilled] for a in areas]).T
    gain, spare = float(xy.sum() / xx.sum()), spare_wells(areas)
    squares = np.array([np.sum(area.residuals(gain) ** 2) for area in areas])
    sigma = math.sqrt(squares.sum() / spare) if squares.sum() > _ROUNDING * yy.sum() else 0.0
    correlations = Correlations(areas, gain, kind, feedback.part(0, 0.8))

    gains, covered = np.full(len(areas), np.nan), list[bool]()
    for i, area in enumerate(areas):
        feedback.progress(0.8 + 0.2 * i / len(areas))
        relief, left = xx.sum() - xx[i], spare - (len(area) - 1)
        if relief <= _ROUNDING * xx.sum():
            continue
        gains[i] = (xy.sum() - xy[i]) / relief
        if left > 0 and sigma:
            rest = max(squares.sum() - squares[i] - (gains[i] - gain) ** 2 * relief, 0)
            covered.extend(_covered(area.thinned(), gains[i], correlations.fit(math.sqrt(rest / left), i).covariance))
    error = sigma / math.sqrt(xx.sum())
    if len(areas) > 2 and np.isfinite(gains).all():  # the jackknife allows for errors that wells of an area share
        error = max(error, math.sqrt((len(areas) - 1) * gains.var()))
    coverage = float(np.mean(covered)) if covered else math.nan
    return Calibration(areas, gain, error, sigma, correlations.fit(sigma), gains, coverage)


def _covered(area: Area, gain: float, model: Covariance) -> np.ndarray:
    matrix = Covariance(model.structures).between(area.xy, area.xy) + model.nugget * np.eye(len(area))
    variances = np.diag(matrix) - 2 * matrix.mean(axis=1) + matrix.mean()
    return area.residuals(gain) ** 2 <= P90**2 * variances


def shared_dip(areas: Sequence[Area]) -> float:
    """The share of the mapped relief's variance that one dip explains in all areas; zero unless that is clear."""
    xy, relief = np.vstack([area.xy for area in areas]), np.concatenate([area.mapped for area in areas])
    spare = spare_wells(areas) - 1
    if len(areas) < 3 or spare < 3:
        return 0.0
    left = np.sum((relief - xy @ np.linalg.lstsq(xy, relief, rcond=None)[0]) ** 2) / (relief @ relief)
    return float(1 - left) if fdtrc(2, spare, (1 - left) / 2 / max(left / spare, _ROUNDING)) < 0.01 else 0.0
