"""From rasters and wells to a simulation of the horizons."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core.data.covariance import Covariance
from ...core.data.grid import Surface
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.kernels.streaming import available_threads
from ...core.limits import check_size, usable_memory
from ...core.risk.closures import Cutoffs
from ...core.risk.sealing.barriers import Barriers
from ...core.risk.simulation import Simulation
from ...core.risk.stack import MappedHorizon, Stack
from ...core.risk.tops import Tops
from ...core.risk.traps import Fill
from ...formats.features import Features
from ...formats.grids.maps import RasterSource, map_on_grid, read_map
from .drilled import DrilledRequest, depths_in, on_own_side
from .faults import remark_on_leaks, warn_of_ramps
from .horizon import HorizonRequest
from .scenarios import read_scenarios

_BYTES_A_CELL, _BYTES_A_CELL_AND_THREAD = 160, 70


@dataclass(frozen=True)
class SimulationRequest:
    """What a simulation is made from.

    Attributes
    ----------
    sigma, sigma_raster : the horizon's error. The raster, if there is one, counts.
    held : whether that raster was made with the wells, or None if that is to be judged.
    draws : the number of realisations, and the seed.
    alphas, own_sigmas : for each `deeper` horizon, the share of the error that it inherits, and its own.
    fields : the field of `wells` with the tops of each horizon.
    rivals, weights : other scenarios of the horizon, and the weight of it and of each of those.
    """

    horizon: HorizonRequest
    model: Covariance
    sigma: float
    sigma_raster: RasterSource | None
    held: bool | None
    bias: float
    top_error: float
    draws: tuple[int, int]
    cutoffs: Cutoffs
    fill: Fill
    deeper: Sequence[RasterSource]
    alphas: Sequence[float]
    own_sigmas: Sequence[float]
    wells: Features | None
    fields: Sequence[str]
    drilled: DrilledRequest
    rivals: Sequence[RasterSource] = ()
    weights: Sequence[float] = ()
    threads: int | None = None

    def open(self, feedback: Feedback) -> tuple[Simulation, str]:
        """The simulation, and the CRS of its grid."""
        top = self.horizon.depths(feedback)
        each = _BYTES_A_CELL + _BYTES_A_CELL_AND_THREAD * (self.threads or available_threads())
        most = usable_memory() // each // (1 + len(self.deeper) + len(self.rivals))
        check_size(top.grid.size, most, "HORIZON has {} cells", "Clip it, or resample it to larger cells.")
        scenarios = read_scenarios(self.horizon, top, self.rivals, self.weights, feedback) if self.rivals else []
        top = scenarios[0].depths if scenarios else top
        barriers = self.horizon.barriers(top, feedback)
        sigma = _error_map(self.sigma_raster, top, feedback) if self.sigma_raster else self.sigma
        bias = self.horizon.sign * self.bias
        horizons = [MappedHorizon(self.horizon.name, top, sigma, self._tops(0, top.crs, barriers, feedback), bias=bias)]
        for i, (raster, alpha, own) in enumerate(zip(self.deeper, self.alphas, self.own_sigmas), 1):
            above = horizons[-1].depths.values
            values = self.horizon.on_grid(raster, top, feedback)
            shared = np.isfinite(values + above)
            if not shared.any():
                raise SeisKrigError(f"{raster.name} in DEEPER does not overlap the horizon above it. Check its CRS.")
            if np.median((values - above)[shared]) < 0:
                raise SeisKrigError(
                    f"{raster.name} in DEEPER lies above {horizons[-1].name}. Give the horizons from the top down, all "
                    "with one sign."
                )
            name = raster.name + f" ({i + 1})" * (raster.name in [horizon.name for horizon in horizons])
            horizons.append(
                MappedHorizon(name, replace(top, values=values), own, self._tops(i, top.crs, barriers, feedback), alpha)
            )
        feedback.info(f"Correlation of the error: {self.model.with_sill(1)}")
        if barriers and self.deeper:
            feedback.info("FAULTS are taken to be vertical: they lie in the same place on every horizon of DEEPER.")
        stack = Stack(horizons, self.model, feedback, barriers, scenarios)
        for name, finder, mean in zip(stack.names, stack.finders, stack.means):
            remark_on_leaks(name, finder, barriers, feedback)
            if barriers:
                warn_of_ramps(name, finder, mean, finder.find(mean).meeting(self.cutoffs), feedback)
        drilled = self.drilled.read(top, self.horizon.sign, barriers, feedback)
        return Simulation(stack, *self.draws, self.cutoffs, self.fill, drilled), top.crs

    def _tops(self, horizon: int, crs: str, barriers: Barriers | None, feedback: Feedback) -> Tops | None:
        if not self.wells or horizon >= len(self.fields):
            return None
        (xy, rows), field = self.wells.places(crs), self.fields[horizon]
        names, depths = (
            np.array(self.wells.labels(), object)[rows],
            depths_in(self.wells, field, self.horizon.sign)[rows],
        )
        used = np.isfinite(depths) | (not field)
        if not used.any():
            raise SeisKrigError(f"No point of WELLS has a value in the field {field}. Choose another field.")
        if not used.all():
            feedback.warn(f"Wells with no value in {field} are skipped: {', '.join(names[~used][:20])}.")
        if not field:
            feedback.info("FIELD is empty, so the horizon is taken to be right at the wells.")
        tops = Tops(list(names[used]), xy[used], depths[used], self.top_error, False if horizon else self.held)
        return on_own_side(tops, barriers, feedback) if barriers else tops


def _error_map(raster: RasterSource, horizon: Surface, feedback: Feedback) -> np.ndarray:
    errors = read_map(raster, feedback)
    if (least := np.nanmin(errors.values)) < 0:
        raise SeisKrigError(f"SIGMA_RASTER has negative values, down to {least:g}. It must hold standard deviations.")
    sigma, known = map_on_grid(errors, horizon.grid, horizon.crs), np.isfinite(horizon.values).ravel()
    if bare := int(np.isnan(sigma[known]).sum()):
        raise SeisKrigError(
            f"SIGMA_RASTER does not cover HORIZON: {bare:,} of its {known.sum():,} cells have no error. Check the "
            "CRS of each. Make the error map over the horizon's extent, or clip the horizon to it."
        )
    if np.median(sigma[known]) > 0.5 * np.median(np.abs(horizon.values.ravel()[known])) > 100:
        feedback.warn("SIGMA_RASTER is nearly as large as the horizon's depths. Check that it is the error map.")
    return sigma
