"""From the parameters of `shared.simulation` to a simulation."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.grid import Surface
from ...core.limits import check_size, usable_memory
from ...core.risk.simulation import Simulation
from ...core.risk.stack import MappedHorizon, Stack
from ...core.risk.ties import Tops
from ...core.risk.traps import Drilled, Fill
from ...core.streaming import available_threads
from ...formats.grids.horizons import map_on_grid, read_map
from ...formats.grids.rasters import origin_of
from ..base import thread_count
from ..features import Features
from ..inputs import Inputs
from .reading import HorizonRequest, read_covariance, read_cutoffs, read_sigma, warn_of_holes

_BYTES_A_CELL, _BYTES_A_CELL_AND_THREAD = 160, 70


class SimulationRequest:
    """Reads the parameters on the main thread. `open` then reads the rasters, off it."""

    def __init__(self, inputs: Inputs) -> None:
        self.horizon, self.threads = HorizonRequest.read(inputs), thread_count()
        self._model, self._sigma_raster = read_covariance(inputs), inputs.raster("SIGMA_RASTER")
        self._sigma = inputs.non_negative("SIGMA")
        if not self._sigma_raster:
            self._sigma = read_sigma(
                inputs, self._model, "Give the horizon's error there, or a map of it in SIGMA_RASTER."
            )
        elif inputs.given("SIGMA"):
            inputs.feedback.info("SIGMA is not used, since SIGMA_RASTER is given.")
        if self._model.nugget and self._model.structures:
            inputs.feedback.warn(
                "MODEL has a nugget, which roughens every realisation and so breaks closures up. If it stands for the "
                "error of the wells rather than of the horizon, remove it."
            )
        kriged = self._sigma_raster and origin_of(self._sigma_raster.source) in ("kriging/ERROR", "tiehorizon/ERROR")
        self._held = (
            (True if kriged else None, True, False)[inputs.choice("SIGMA_WELLS")] if self._sigma_raster else False
        )
        self._bias, self._top_error = inputs.number("BIAS") or 0.0, inputs.non_negative("TOP_ERROR")
        self._draws, self._cutoffs = (
            (inputs.whole("REALISATIONS") or 1, inputs.whole("SEED") or 0),
            read_cutoffs(inputs),
        )
        self._fill = Fill(
            empty=inputs.share("P_EMPTY"),
            least=inputs.share("FILL_MIN"),
            most=inputs.share("FILL_MAX"),
            likeliest=inputs.share("FILL_MODE") if inputs.given("FILL_MODE") else None,
            thickness=inputs.positive("THICKNESS") or math.inf,
        )

        self._deeper = inputs.rasters("DEEPER")
        self._alphas = self._for_each(inputs.numbers("ALPHA") or (1.0,), "ALPHA")
        self._own_sigmas = self._for_each(inputs.numbers("DEEPER_SIGMA"), "DEEPER_SIGMA")
        deeper_fields = [name.strip() for name in inputs.text("DEEPER_FIELDS").split(",") if name.strip()]
        if deeper_fields and len(deeper_fields) != len(self._deeper):
            raise SeisKrigError("DEEPER_FIELDS must name one field of WELLS for each raster of DEEPER, or be empty.")
        self._fields, self._contact_field = [inputs.text("FIELD"), *deeper_fields], inputs.text("CONTACT_FIELD")
        self._wells, self._dry, self._discoveries = (
            inputs.optional_features(name, fields)
            for name, fields in (("WELLS", self._fields), ("DRY_WELLS", []), ("DISCOVERIES", [self._contact_field]))
        )

    def _for_each(self, values: tuple[float, ...], name: str) -> tuple[float, ...]:
        if self._deeper and (len(values) not in (1, len(self._deeper)) or min(values) < 0):
            raise SeisKrigError(
                f"{name} needs one number of zero or more, or one for each raster of DEEPER. Correct it."
            )
        return values * len(self._deeper) if len(values) == 1 else values

    def open(self, feedback: Feedback) -> tuple[Simulation, str]:
        """The simulation, and the CRS of its grid."""
        top = self.horizon.depths(feedback)
        each = _BYTES_A_CELL + _BYTES_A_CELL_AND_THREAD * (self.threads or available_threads())
        most = usable_memory() // each // (1 + len(self._deeper))
        check_size(top.grid.size, most, "HORIZON has {} cells", "Clip it, or resample it to larger cells.")
        sigma = self._error_map(top, feedback) if self._sigma_raster else self._sigma
        bias = self.horizon.sign * self._bias
        horizons = [MappedHorizon(self.horizon.name, top, sigma, self._tops(0, top.crs, feedback), bias=bias)]
        for i, (raster, alpha, own) in enumerate(zip(self._deeper, self._alphas, self._own_sigmas), 1):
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
        feedback.info(f"Correlation of the error: {self._model.with_sill(1)}")
        stack = Stack(horizons, self._model, feedback)
        return Simulation(stack, *self._draws, self._cutoffs, self._fill, self._drilled(top, feedback)), top.crs

    def _error_map(self, horizon: Surface, feedback: Feedback) -> np.ndarray:
        errors = read_map(self._sigma_raster, feedback)
        if (least := np.nanmin(errors.values)) < 0:
            raise SeisKrigError(
                f"SIGMA_RASTER has negative values, down to {least:g}. It must hold standard deviations."
            )
        sigma, known = map_on_grid(errors, horizon.grid, horizon.crs), np.isfinite(horizon.values).ravel()
        if bare := int(np.isnan(sigma[known]).sum()):
            raise SeisKrigError(
                f"SIGMA_RASTER does not cover HORIZON: {bare:,} of its {known.sum():,} cells have no error. Check the "
                "CRS of each. Make the error map over the horizon's extent, or clip the horizon to it."
            )
        if np.median(sigma[known]) > 0.5 * np.median(np.abs(horizon.values.ravel()[known])) > 100:
            feedback.warn("SIGMA_RASTER is nearly as large as the horizon's depths. Check that it is the error map.")
        return sigma

    def _tops(self, horizon: int, crs: str, feedback: Feedback) -> Tops | None:
        if not self._wells or horizon >= len(self._fields):
            return None
        (xy, rows), field = self._wells.places(crs), self._fields[horizon]
        names, depths = np.array(self._wells.labels(), object)[rows], self._depths(self._wells, field)[rows]
        used = np.isfinite(depths) | (not field)
        if not used.any():
            raise SeisKrigError(f"No point of WELLS has a value in the field {field}. Choose another field.")
        if not used.all():
            feedback.warn(f"Wells with no value in {field} are skipped: {', '.join(names[~used][:20])}.")
        if not field:
            feedback.info("FIELD is empty, so the horizon is taken to be right at the wells.")
        return Tops(list(names[used]), xy[used], depths[used], self._top_error, False if horizon else self._held)

    def _depths(self, layer: Features, field: str) -> np.ndarray:
        return self.horizon.sign * layer.numbers(field) if field else np.full(len(layer), np.nan)

    def _drilled(self, horizon: Surface, feedback: Feedback) -> Drilled:
        drilled = Drilled()
        if self._dry:
            cells = locate(self._dry, horizon, feedback)[0]
            drilled = replace(drilled, dry=cells[cells >= 0])
        if self._discoveries:
            cells, rows = locate(self._discoveries, horizon, feedback)
            contacts = self._depths(self._discoveries, self._contact_field)[rows]
            drilled = replace(drilled, discoveries=cells[cells >= 0], contacts=contacts[cells >= 0])
        return drilled


def locate(layer: Features, horizon: Surface, feedback: Feedback) -> tuple[np.ndarray, np.ndarray]:
    """The cell of each point, or -1 where the horizon has no value; and the point's feature."""
    xy, rows = layer.places(horizon.crs)
    cells = horizon.grid.cells(xy)
    cells[np.isnan(horizon.values.ravel()[cells])] = -1
    if (cells < 0).all():
        raise SeisKrigError(f"No point of {layer.parameter} lies where HORIZON has a value. Check the CRS of each.")
    if (cells < 0).any():
        names = ", ".join(np.array(layer.labels())[rows[cells < 0]][:20])
        feedback.warn(f"Points of {layer.parameter} that lie where HORIZON has no value are skipped: {names}.")
    return cells, rows
