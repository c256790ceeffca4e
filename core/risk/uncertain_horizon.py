"""A depth map with its error: the source of realisations (Kivelidi, Starobinets and Eskin, 1982).

    depth = map + kriged misses + scale * (eta - eta kriged from the wells)

eta is a unit Gaussian field, and the scale is sigma. An error map from kriging already falls to nothing at its
wells. Conditioning on those again would understate the error, so the scale undoes what they take away: the map then
gives the size of the error, and the wells only shape its correlation.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy import ndimage

from ..data.covariance import Covariance
from ..data.grid import Surface
from ..errors import SeisKrigError
from ..feedback import DEFAULT_FEEDBACK, Feedback
from ..kernels.jit import kernel
from ..mapping.kriging import ESTIMATE, VARIANCE, Kriging, System
from ..mapping.samples import Samples
from .random_field import RandomField
from .tops import SUSPECT, Misses, Tops, compare_tops

# Errors of the wells, in sigmas. Close wells in a smooth field have huge weights unless they have some.
_LEAST_ERROR, _LEAST_HELD_ERROR = 1e-4, 0.02
# Lest the last digits of close tops decide between scenarios.
_LEAST_JUDGED_ERROR = 0.05
_SLACKS = (0.0, 0.01, 0.03, 0.1, 0.3, 1.0)


class UncertainHorizon:
    """`mean` is the expected depth of each cell, `shift` how far the wells have moved it, `sigma` its mean error.

    `misfit` is minus twice the logarithm of the likelihood of the mis-ties, less a constant.
    """

    def __init__(
        self, depths: Surface, sigma: float | np.ndarray, field: RandomField, tops: Tops | None = None,
        feedback: Feedback = DEFAULT_FEEDBACK,
    ) -> None:  # fmt: skip
        self.grid, self._field = depths.grid, field
        self.mean = np.asarray(depths.values, float).ravel()
        self._known, self._scale = np.isfinite(self.mean), np.ravel(sigma) + np.zeros(self.grid.size)
        if not (self._scale[self._known] >= 0).all():
            raise SeisKrigError("Sigma is a standard deviation: it needs a value of zero or more in every cell.")
        self.sigma = float(self._scale[self._known].mean())
        if np.isnan(self._scale).any():  # a deeper horizon inherits the error also where this one has no value
            nearest = ndimage.distance_transform_edt(np.isnan(self._scale).reshape(field.shape), None, False, True)
            self._scale = self._scale.reshape(field.shape)[tuple(nearest)].ravel()
        self.shift, self._wells = np.zeros(self.grid.size), np.empty(0, np.int64)
        self.misfit = 0.0
        if tops:
            misses = compare_tops(depths, self._scale, tops, field.covariance.longest_range, feedback)
            self.misfit = self._misfit(misses, tops.error)
            self._condition(misses, tops.error, feedback)

    def error(self, rng: np.random.Generator, inherited: np.ndarray | None = None) -> np.ndarray:
        """One realisation, less `mean`. The own error cancels an `inherited` one at the wells."""
        eta = self._field.draw(rng)
        if len(self._wells):
            at_wells = eta[self._wells] + self._noise * rng.standard_normal(len(self._wells))
            if inherited is not None:
                at_wells += inherited[self._wells] / np.where(
                    self._scale[self._wells], self._scale[self._wells], np.inf
                )
            _subtract_kriged(self._lags, self._wells, self._system.dual(at_wells), eta.reshape(self._field.shape))
        eta *= self._scale
        return eta if inherited is None else eta + inherited

    def _misfit(self, misses: Misses, top_error: float) -> float:
        """A top that the error map holds was used to make the map, and so cannot judge it."""
        if not self.sigma:
            return float(np.sum((misses.depths / top_error) ** 2)) if top_error else 0.0
        cells, depths = misses.cells[~misses.held], misses.depths[~misses.held]
        if not depths.any():
            return 0.0
        wells = Samples.exact(self.grid.centres(cells), depths / self._scale[cells])
        errors = np.maximum(top_error / self._scale[cells], _LEAST_JUDGED_ERROR)
        system = System(replace(wells, errors=errors), Kriging(self._field.covariance, 0.0))
        return float(wells.values @ system.dual(wells.values))

    def _condition(self, misses: Misses, top_error: float, feedback: Feedback) -> None:
        grid, model, sigma = self.grid, self._field.covariance, self._scale
        wells, cells = Samples.exact(grid.centres(misses.cells), misses.depths), grid.centres()
        # A well with this error would leave the dip that the map has.
        dips = misses.dips.clip(_LEAST_HELD_ERROR, 0.99)
        noise = dips / np.sqrt(1 - dips**2)
        if misses.held.any():
            system = System(replace(wells, errors=noise)[misses.held], Kriging(model, 0.0))
            self._scale = sigma / np.sqrt(system.predict(cells, cells[:, :0], feedback.quiet())[VARIANCE] + 1e-12)
            sigma = np.full(grid.size, float(self._scale[self._known].mean()) or 1.0)
        at_wells = sigma[misses.cells]
        errors = np.maximum(top_error / at_wells, np.where(misses.held & (misses.dips > 0), noise, _LEAST_ERROR))
        scaled = replace(wells, values=misses.depths / at_wells, errors=errors)
        shift, slack = _gentle_kriging(scaled, model, cells, self._known, feedback)
        if slack:
            feedback.warn(
                "Close wells disagree by more than so smooth an error allows, and passing through them would throw the "
                f"map far off. They are honoured to about {slack * at_wells.mean():.2g}. Shorten RANGE, or check them."
            )
        self.shift = sigma * shift
        self.mean = self.mean + self.shift

        self._wells, self._noise = misses.cells, np.where(misses.held, noise, np.maximum(top_error / at_wells, slack))
        self._system = System(replace(wells, errors=np.maximum(self._noise, _LEAST_ERROR)), Kriging(model, 0.0))
        rows, columns = (np.arange(1 - count, count) for count in self._field.shape)
        self._lags = model.on_lattice(rows * grid.transform[5], columns * grid.transform[1])


def _gentle_kriging(
    wells: Samples, model: Covariance, xy: np.ndarray, mapped: np.ndarray, feedback: Feedback
) -> tuple[np.ndarray, float]:
    """The kriged values, in sigmas, and the least error of the wells with which they do not swing far beyond them."""
    for slack in _SLACKS:
        system = System(replace(wells, errors=np.maximum(wells.errors, slack)), Kriging(model, 0.0, False))
        values = system.predict(xy, xy[:, :0], feedback.quiet())[ESTIMATE]
        if np.abs(values[mapped]).max() <= max(SUSPECT, 1.5 * np.abs(wells.values).max()):
            break
    return values, slack


@kernel
def _subtract_kriged(lags: np.ndarray, wells: np.ndarray, dual: np.ndarray, field: np.ndarray) -> None:
    """``field -= sum(dual[w] C(cell - well))``, with C from a table of all lags, so no weights are stored."""
    rows, columns = field.shape
    for i in range(rows):
        row = field[i]
        for w in range(len(wells)):
            weight, near = dual[w], lags[rows - 1 + i - wells[w] // columns, columns - 1 - wells[w] % columns :]
            for j in range(columns):
                row[j] -= weight * near[j]
