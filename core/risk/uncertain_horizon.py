"""A depth map with its error: the source of realisations (Kivelidi, Starobinets and Eskin, 1982).

    depth = map + kriged mis-ties + scale * (eta - eta kriged from the wells)

eta is a unit Gaussian field, and the scale is sigma. An error map from kriging already falls to nothing at its
wells. Conditioning on those again would understate the error, so the scale undoes what they take away: the map then
gives the size of the error, and the wells only shape its correlation.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage, spatial, stats

from ..covariance import Covariance
from ..errors import SeisKrigError
from ..feedback import DEFAULT_FEEDBACK, Feedback
from ..grid import Surface
from ..jit import kernel
from ..limits import check_size
from ..mapping.kriging import ESTIMATE, VARIANCE, Kriging, System
from ..mapping.patches import MOST_POINTS_TOGETHER
from ..mapping.samples import Samples
from .random_field import RandomField

# An error map shows that it holds the wells if, at most of them, it is under this share of its level round about.
_DIP = 0.8
# Errors of the wells, in sigmas. Close wells in a smooth field have huge weights unless they have some.
_LEAST_ERROR, _LEAST_HELD_ERROR = 1e-4, 0.02
_SLACKS = (0.0, 0.01, 0.03, 0.1, 0.3, 1.0)
_SUSPECT, _ABSURD = 3, 10


@dataclass(frozen=True)
class Tops:
    """Depths at wells, positive down. NaN means that the map is right there. `error` is a standard deviation.

    `held` says whether the error map was made with these wells. With None, that is judged from its shape.
    """

    names: Sequence[str]
    xy: np.ndarray
    depths: np.ndarray
    error: float = 0.0
    held: bool | None = None


@dataclass(frozen=True)
class _Ties:
    """The wells by cell. `dips` are sigma there over sigma round about; `held` marks those that the map holds."""

    cells: np.ndarray
    misses: np.ndarray
    dips: np.ndarray
    held: np.ndarray


class UncertainHorizon:
    """`mean` is the expected depth of each cell, `shift` how far the wells have moved it, `sigma` the average."""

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
        if tops:
            self._condition(self._ties(depths, tops, feedback), tops.error, feedback)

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

    def _ties(self, depths: Surface, tops: Tops, feedback: Feedback) -> _Ties:
        mapped, names = depths.sample(tops.xy), np.array(tops.names, object)
        on = np.isfinite(mapped)
        if not on.any():
            raise SeisKrigError("No point of WELLS lies where the horizon has a value. Check the CRS of each.")
        if not on.all():
            feedback.warn(f"Wells that lie where the horizon has no value are skipped: {', '.join(names[~on][:20])}.")
        check_size(on.sum(), MOST_POINTS_TOGETHER, "WELLS has {} points", "Tie the horizon, and give its ERROR alone.")
        names, xy, misses = names[on], tops.xy[on], np.nan_to_num(tops.depths - mapped)[on]
        cells, around = self.grid.cells(xy), self._around(xy)
        spread = np.hypot(np.maximum(around, self._scale[cells]), tops.error)
        for name, miss, sigma in zip(names, misses, spread):
            far = f"The top of well {name} is {abs(miss):.4g} from the horizon, where sigma is {sigma:.3g}."
            if abs(miss) > max(_ABSURD * sigma, np.nanmax(self.mean) - np.nanmin(self.mean)):
                raise SeisKrigError(f"{far} Give tops in the horizon's unit, sign and datum, or run Tie horizon first.")
            if abs(miss) > _SUSPECT * sigma + 1e-6 * np.nanmax(np.abs(self.mean)):
                feedback.warn(f"{far} Check the top; if it is right, sigma is too small.")
        cells, first, group = np.unique(cells, return_index=True, return_inverse=True)
        if len(cells) < len(group):
            feedback.warn(f"{len(group) - len(cells)} wells share a cell with another. Each cell takes the mean.")
        dips = np.divide(self._scale[cells], around[first], np.zeros(len(cells)), where=around[first] > 0)
        held = self._held(cells, dips, tops.held, feedback)
        return _Ties(cells, np.bincount(group, misses) / np.bincount(group), dips, held)

    def _held(self, cells: np.ndarray, dips: np.ndarray, stated: bool | None, feedback: Feedback) -> np.ndarray:
        """The wells are judged together, since a nugget or close neighbours leave each one's dip slight."""
        sigma = self._scale[cells]
        if stated is None:
            beyond_chance = stats.binom.sf(np.sum(dips < 0.999) - 1, len(dips), 0.5) < 0.01
            stated = bool(np.median(dips) < _DIP or beyond_chance)
        newer = (dips > _DIP) & (sigma > 3 * np.median(sigma))
        held = (stated & ~newer) | (sigma <= 0.05 * self.sigma)
        if np.ptp(self._scale) and held.any():
            feedback.info(
                f"The error map is taken to hold {held.sum()} of the {len(cells)} wells already, so they do not lower "
                "it again. If it does not, set SIGMA_WELLS."
            )
        elif np.ptp(self._scale):
            feedback.warn(
                "The error map is taken not to hold the wells yet, so they lower it. If it was kriged from them, set "
                "SIGMA_WELLS, or the result is too sure."
            )
        return held

    def _around(self, xy: np.ndarray) -> np.ndarray:
        """The mean sigma on a ring about each point, which reaches about halfway to the next."""
        grid = self.grid
        radius = min(self._field.covariance.longest_range, grid.rows * grid.steps[1], grid.columns * grid.steps[0]) / 3
        radius = min(radius, 0.7 * float(np.median(spatial.cKDTree(xy).query(xy, 2)[0][:, 1])))
        turns = np.arange(16) * np.pi / 8
        offsets = max(radius, 2 * max(grid.steps)) * np.column_stack([np.cos(turns), np.sin(turns)])
        rings = Surface(grid, self._scale).sample((xy[:, None] + offsets).reshape(-1, 2)).reshape(len(xy), -1)
        own = self._scale[grid.cells(xy)]
        return np.where(np.isnan(rings), own[:, None], rings).mean(axis=1)

    def _condition(self, ties: _Ties, top_error: float, feedback: Feedback) -> None:
        grid, model, sigma = self.grid, self._field.covariance, self._scale
        wells, cells = Samples.exact(grid.centres(ties.cells), ties.misses), grid.centres(np.arange(grid.size))
        # A well with this error would leave the dip that the map has.
        dips = ties.dips.clip(_LEAST_HELD_ERROR, 0.99)
        noise = dips / np.sqrt(1 - dips**2)
        if ties.held.any():
            system = System(replace(wells, errors=noise)[ties.held], Kriging(model, 0.0))
            self._scale = sigma / np.sqrt(system.predict(cells, cells[:, :0], feedback.quiet())[VARIANCE] + 1e-12)
            sigma = np.full(grid.size, float(self._scale[self._known].mean()) or 1.0)
        at_wells = sigma[ties.cells]
        errors = np.maximum(top_error / at_wells, np.where(ties.held & (ties.dips > 0), noise, _LEAST_ERROR))
        scaled = replace(wells, values=ties.misses / at_wells, errors=errors)
        shift, slack = _gentle_kriging(scaled, model, cells, self._known, feedback)
        if slack:
            feedback.warn(
                "Close wells disagree by more than so smooth an error allows, and passing through them would throw the "
                f"map far off. They are honoured to about {slack * at_wells.mean():.2g}. Shorten RANGE, or check them."
            )
        self.shift = sigma * shift
        self.mean = self.mean + self.shift

        self._wells, self._noise = ties.cells, np.where(ties.held, noise, np.maximum(top_error / at_wells, slack))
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
        if np.abs(values[mapped]).max() <= max(_SUSPECT, 1.5 * np.abs(wells.values).max()):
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
