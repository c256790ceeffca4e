"""From rasters and wells to a simulation of the horizons."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core.data.covariance import Covariance
from ...core.data.grid import Surface
from ...core.data.off_map import skip_off_map
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.kernels.streaming import available_threads
from ...core.limits import check_size, usable_memory
from ...core.risk.closures import Cutoffs
from ...core.risk.simulation import Simulation
from ...core.risk.stack import MappedHorizon, Stack
from ...core.risk.tops import Tops
from ...core.risk.traps import Drilled, Fill
from ...formats.features import Features
from ...formats.grids.maps import RasterSource, map_on_grid, read_map
from .horizon import HorizonRequest, warn_of_holes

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
    dry: Features | None
    discoveries: Features | None
    contact_field: str
    threads: int | None = None

    def open(self, feedback: Feedback) -> tuple[Simulation, str]:
        """The simulation, and the CRS of its grid."""
        top = self.horizon.depths(feedback)
        each = _BYTES_A_CELL + _BYTES_A_CELL_AND_THREAD * (self.threads or available_threads())
        most = usable_memory() // each // (1 + len(self.deeper))
        check_size(top.grid.size, most, "HORIZON has {} cells", "Clip it, or resample it to larger cells.")
        sigma = _error_map(self.sigma_raster, top, feedback) if self.sigma_raster else self.sigma
        bias = self.horizon.sign * self.bias
        horizons = [MappedHorizon(self.horizon.name, top, sigma, self._tops(0, top.crs, feedback), bias=bias)]
        for i, (raster, alpha, own) in enumerate(zip(self.deeper, self.alphas, self.own_sigmas), 1):
            above = horizons[-1].depths.values
            values = self.horizon.sign * map_on_grid(read_map(raster, feedback), top.grid, top.crs).reshape(above.shape)
            shared = np.isfinite(values + above)
            if not shared.any():
                raise SeisKrigError(f"{raster.name} in DEEPER does not overlap the horizon above it. Check its CRS.")
            if np.median((values - above)[shared]) < 0:
                raise SeisKrigError(
                    f"{raster.name} in DEEPER lies above {horizons[-1].name}. Give the horizons from the top down, all "
                    "with one sign."
                )
            warn_of_holes(raster.name, values, feedback)
            name = raster.name + f" ({i + 1})" * (raster.name in [horizon.name for horizon in horizons])
            horizons.append(
                MappedHorizon(name, replace(top, values=values), own, self._tops(i, top.crs, feedback), alpha)
            )
        feedback.info(f"Correlation of the error: {self.model.with_sill(1)}")
        stack = Stack(horizons, self.model, feedback)
        return Simulation(stack, *self.draws, self.cutoffs, self.fill, self._drilled(top, feedback)), top.crs

    def _tops(self, horizon: int, crs: str, feedback: Feedback) -> Tops | None:
        if not self.wells or horizon >= len(self.fields):
            return None
        (xy, rows), field = self.wells.places(crs), self.fields[horizon]
        names, depths = np.array(self.wells.labels(), object)[rows], self._depths(self.wells, field)[rows]
        used = np.isfinite(depths) | (not field)
        if not used.any():
            raise SeisKrigError(f"No point of WELLS has a value in the field {field}. Choose another field.")
        if not used.all():
            feedback.warn(f"Wells with no value in {field} are skipped: {', '.join(names[~used][:20])}.")
        if not field:
            feedback.info("FIELD is empty, so the horizon is taken to be right at the wells.")
        return Tops(list(names[used]), xy[used], depths[used], self.top_error, False if horizon else self.held)

    def _depths(self, layer: Features, field: str) -> np.ndarray:
        return self.horizon.sign * layer.numbers(field) if field else np.full(len(layer), np.nan)

    def _drilled(self, horizon: Surface, feedback: Feedback) -> Drilled:
        drilled = Drilled()
        if self.dry:
            cells = locate(self.dry, horizon, feedback)[0]
            drilled = replace(drilled, dry=cells[cells >= 0])
        if self.discoveries:
            cells, rows = locate(self.discoveries, horizon, feedback)
            contacts = self._depths(self.discoveries, self.contact_field)[rows]
            drilled = replace(drilled, discoveries=cells[cells >= 0], contacts=contacts[cells >= 0])
        return drilled


def locate(layer: Features, horizon: Surface, feedback: Feedback) -> tuple[np.ndarray, np.ndarray]:
    """The cell of each point, or -1 where the horizon has no value; and the point's feature."""
    xy, rows = layer.places(horizon.crs)
    cells = horizon.grid.cells(xy)
    cells[np.isnan(horizon.values.ravel()[cells])] = -1
    skip_off_map(cells >= 0, np.array(layer.labels())[rows], layer.parameter, "where HORIZON has a value", feedback)
    return cells, rows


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
