"""The error of a thickness map, cell by cell and summed over an area.

At a cell it is ``scale * doubt * r``. `doubt` comes from the probabilities down the trace. r is the error of kriging a
field of unit variance from the wells: zero at them, correlated from cell to cell, and sharing the error of the wells'
mean. `scale` is measured on held-out wells. A dozen wells cannot tell how far errors are correlated, so several
covariances count alike.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import stdtrit

from ...data.grid import Grid
from ...data.score import P90
from .well_kriging import WellKriging

# Each has a range, as a share of the wells' extent, and the share of the variance that has a short range.
_COVARIANCES = ((0.04, 0.0), (0.2, 0.5), (0.6, 0.75))
_SHORT_RANGE = 0.18  # of the distance between wells
_USUAL_SCALE, _PRIOR_WELLS = 0.8, 2.0  # the first counts as so many wells
_LEAST_SETTLED = 1e-3
_DRAWS = 20_000
CASES = {"p90": 0.1, "p50": 0.5, "p10": 0.9}  # P90 is exceeded nine times in ten


@dataclass(frozen=True)
class ThicknessError:
    """`squares` has the sum of the squared scaled misses for each of `krigings`."""

    krigings: list[WellKriging]
    squares: np.ndarray
    freedom: float

    @classmethod
    def fit(
        cls, sites: np.ndarray, extent: float, spacing: float, misses: np.ndarray, logged: np.ndarray | float = 1.0,
        offsets: np.ndarray | float = 0.0,
    ) -> ThicknessError:  # fmt: skip
        """`misses` are those of the held-out wells over their doubt, or NaN.

        A well settles only the share of the interval that it has `logged`, and less if its path has `offsets` from
        its site.
        """
        krigings = [
            WellKriging(sites, share * extent, nugget, _SHORT_RANGE * spacing) for share, nugget in _COVARIANCES
        ]
        settled = (np.maximum(logged * one.covariance(np.asarray(offsets)), _LEAST_SETTLED) for one in krigings)
        krigings = [replace(one, noise=1 / share - 1) for one, share in zip(krigings, settled)]
        variances = np.array([kriging.left_out(np.zeros(len(sites)))[1] for kriging in krigings])
        # The probabilities were fitted to have the wells' mean, which takes one degree of freedom.
        freedom = max(np.isfinite(misses).sum() - 1, 0) + _PRIOR_WELLS
        return cls(krigings, np.nansum(misses**2 / variances, axis=1) + _PRIOR_WELLS * _USUAL_SCALE**2, float(freedom))

    def at(self, xy: np.ndarray, doubt: np.ndarray) -> np.ndarray:
        """A standard deviation, such that P10 to P90 is 1.28 of it each way."""
        variance = np.mean([one.variance(xy) * squares for one, squares in zip(self.krigings, self.squares)], axis=0)
        return doubt * np.sqrt(variance / self.freedom) * stdtrit(self.freedom, 0.9) / P90

    def volume(
        self, grid: Grid, areas: np.ndarray, thickness: np.ndarray, doubt: np.ndarray, most: np.ndarray,
        random: np.random.Generator,
    ) -> np.ndarray:  # fmt: skip
        """The `CASES` of ``sum(areas * thickness)``. The truth lies between zero and `most` in each cell."""
        mean, bound = np.sum(areas * thickness), np.sum(areas * most)
        variances = self.squares * [one.variance_of_sum(grid, areas * doubt) for one in self.krigings]
        if not (0 < mean < bound and variances.all()):
            return np.full(len(CASES), mean)
        drawn = (
            variances[random.integers(len(variances), size=_DRAWS)] / random.chisquare(self.freedom, _DRAWS) / bound**2
        )
        share = mean / bound
        size = np.maximum(share * (1 - share) / drawn - 1, 1)
        return bound * np.quantile(random.beta(share * size, (1 - share) * size), list(CASES.values()))
