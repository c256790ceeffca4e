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

# An error map holds a well if it is under this share there of what it is round about.
_DIP = 0.5
# Errors of the wells, in sigmas. Close wells in a smooth field have huge weights unless they have some.
_LEAST_ERROR, _LEAST_HELD_ERROR = 1e-4, 0.02
_SLACKS = (0.0, 0.01, 0.03, 0.1, 0.3, 1.0)
_SUSPECT, _ABSURD = 3, 10


@dataclass(frozen=True)
class Tops:
    """Depths at wells, positive down. NaN means that the map is right there. `error` is a standard deviation."""

    names: Sequence[str]
    xy: np.ndarray
    depths: np.ndarray
    error: float = 0.0


@dataclass(frozen=True)
class _Ties:
    """The wells by cell. `around` is sigma near each, and `held` says whether the error map already has it."""

    cells: np.ndarray
    misses: np.ndarray
    around: np.ndarray
    held: np.ndarray


class UncertainHorizon:
    """`mean` is the expected depth of each cell, and `shift` how far the wells have moved it from the map."""

    def __init__(
        self, depths: Surface, sigma: float | np.ndarray, field: RandomField, tops: Tops | None = None,
        feedback: Feedback = DEFAULT_FEEDBACK,
    ) -> None:  # fmt: skip
        self.grid, self._field = depths.grid, field
        self.mean = np.asarray(depths.values, float).ravel()
        self._scale = np.where(np.isnan(self.mean), np.nan, np.ravel(sigma))
        if not (self._scale[np.isfinite(self.mean)] >= 0).all():
            raise SeisKrigError("Sigma is a standard deviation: it needs a value of zero or more in every cell.")
        self.shift, self._wells = np.zeros(self.grid.size), np.empty(0, np.int64)
        if tops:
            self._condition(self._ties(depths, tops, feedback), tops.error, feedback)

    def error(self, random: np.random.Generator) -> np.ndarray:
        """One realisation, less `mean`."""
        eta = self._field.draw(random)
        if len(self._wells):
            at_wells = eta[self._wells] + self._noise * random.standard_normal(len(self._wells))
            _subtract_kriged(self._lags, self._wells, self._system.dual(at_wells), eta.reshape(self._field.shape))
        eta *= self._scale
        return eta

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
        typical = np.nanmean(self._scale)
        held = self._scale[cells] <= np.maximum(_DIP * around[first], 0.05 * typical)
        if held.any() and typical:
            feedback.info(
                f"The error map already falls at {held.sum()} of the {len(cells)} wells, so they do not lower it again."
            )
        return _Ties(cells, np.bincount(group, misses) / np.bincount(group), around[first], held)

    def _around(self, xy: np.ndarray) -> np.ndarray:
        """The median sigma on two rings about each point."""
        grid, reach = self.grid, self._field.covariance.longest_range
        radius = max(min(reach, grid.rows * grid.steps[1], grid.columns * grid.steps[0]) / 4, 2 * max(grid.steps))
        turns = np.arange(16) * np.pi / 8
        offsets = radius * (np.array([np.cos(turns), np.sin(turns)]) * np.tile([1, 2], 8)).T
        sigma = Surface(grid, self._scale)
        rings = (sigma.sample(point + offsets) for point in xy)
        return np.array([np.median(known) if len(known := ring[np.isfinite(ring)]) else 0.0 for ring in rings])

    def _condition(self, ties: _Ties, top_error: float, feedback: Feedback) -> None:
        grid, model, sigma = self.grid, self._field.covariance, self._scale
        wells, cells = Samples.exact(grid.centres(ties.cells), ties.misses), grid.centres(np.arange(grid.size))
        noise = np.maximum(sigma[ties.cells] / np.maximum(ties.around, 1e-30), _LEAST_HELD_ERROR).clip(0, _DIP)
        if ties.held.any():
            system = System(replace(wells, errors=noise)[ties.held], Kriging(model, 0.0))
            self._scale = sigma / np.sqrt(system.predict(cells, cells[:, :0], feedback.quiet())[VARIANCE] + 1e-12)
            sigma = np.full(grid.size, float(np.nanmean(self._scale)) or 1.0)
        at_wells = sigma[ties.cells]
        scaled = replace(wells, values=ties.misses / at_wells, errors=np.maximum(top_error / at_wells, _LEAST_ERROR))
        shift, slack = _gentle_kriging(scaled, model, cells[np.isfinite(self.mean)], feedback)
        if slack:
            feedback.warn(
                "Close wells disagree by more than so smooth an error allows, and passing through them would throw the "
                f"map far off. They are honoured to about {slack * at_wells.mean():.2g}. Shorten RANGE, or check them."
            )
        self.shift[np.isfinite(self.mean)] = sigma[np.isfinite(self.mean)] * shift
        self.mean = self.mean + self.shift

        self._wells, self._noise = ties.cells, np.where(ties.held, noise, np.maximum(top_error / at_wells, slack))
        self._system = System(replace(wells, errors=np.maximum(self._noise, _LEAST_ERROR)), Kriging(model, 0.0))
        rows, columns = (np.arange(1 - count, count) for count in self._field.shape)
        self._lags = model.on_lattice(rows * grid.transform[5], columns * grid.transform[1])


def _gentle_kriging(wells: Samples, model: Covariance, xy: np.ndarray, feedback: Feedback) -> tuple[np.ndarray, float]:
    """The kriged values, in sigmas, and the least error of the wells with which they do not swing far beyond them."""
    for slack in _SLACKS:
        system = System(replace(wells, errors=np.maximum(wells.errors, slack)), Kriging(model, 0.0, False))
        values = system.predict(xy, xy[:, :0], feedback.quiet())[ESTIMATE]
        if np.abs(values).max() <= max(_SUSPECT, 1.5 * np.abs(wells.values).max()):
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
