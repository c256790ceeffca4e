"""Reading the parameters of `horizon_parameters`."""

from __future__ import annotations

import math

from ...core.data.covariance import Covariance, Structure
from ...core.errors import SeisKrigError
from ...core.risk.closures import Cutoffs
from ...core.risk.traps import Fill
from ...formats.grids.rasters import origin_of
from ...jobs.risk.horizon import HorizonRequest
from ...jobs.risk.simulation import SimulationRequest
from ..framework.base import thread_count
from ..framework.inputs import Inputs
from ..framework.requests import given_model, note_unused_heights


def read_horizon(inputs: Inputs) -> HorizonRequest:
    return HorizonRequest(inputs.raster("HORIZON"), 1.0 if inputs.flag("POSITIVE_DOWN") else -1.0)


def read_cutoffs(inputs: Inputs) -> Cutoffs:
    return Cutoffs(inputs.non_negative("MIN_AMPLITUDE"), inputs.non_negative("MIN_AREA"))


def read_covariance(inputs: Inputs) -> Covariance:
    """MODEL, or a correlation from RANGE, KIND, AZIMUTH and RATIO."""
    if model := given_model(inputs):
        if not model.sill:
            raise SeisKrigError(f'MODEL is "{model}", which has no sill. Leave it empty, and give SIGMA and RANGE.')
        return model
    reach, azimuth, ratio = (
        inputs.non_negative("RANGE"),
        inputs.number("AZIMUTH") or 0.0,
        inputs.positive("RATIO") or 1.0,
    )
    return Covariance((Structure(inputs.choice("KIND"), 1.0, reach, azimuth, ratio),)) if reach else Covariance((), 1.0)


def read_sigma(inputs: Inputs, model: Covariance, remedy: str) -> float:
    """SIGMA, or else the root of MODEL's sill."""
    if not (inputs.given("SIGMA") or inputs.given("MODEL")):
        raise SeisKrigError(f"SIGMA is empty. {remedy}")
    return inputs.non_negative("SIGMA") if inputs.given("SIGMA") else model.sill**0.5


def read_simulation(inputs: Inputs) -> SimulationRequest:
    horizon, model, sigma_raster = read_horizon(inputs), read_covariance(inputs), inputs.optional_raster("SIGMA_RASTER")
    sigma = inputs.non_negative("SIGMA")
    if not sigma_raster:
        sigma = read_sigma(inputs, model, "Give the horizon's error there, or a map of it in SIGMA_RASTER.")
    elif inputs.given("SIGMA"):
        inputs.feedback.info("SIGMA is not used, since SIGMA_RASTER is given.")
    if model.nugget and model.structures:
        inputs.feedback.warn(
            "MODEL has a nugget, which roughens every realisation and so breaks closures up. If it stands for the "
            "error of the wells rather than of the horizon, remove it."
        )
    kriged = sigma_raster and origin_of(sigma_raster.source) in ("kriging/ERROR", "tiehorizon/ERROR")
    deeper, contact_field = inputs.rasters("DEEPER"), inputs.text("CONTACT_FIELD")
    deeper_fields = [name.strip() for name in inputs.text("DEEPER_FIELDS").split(",") if name.strip()]
    if deeper_fields and len(deeper_fields) != len(deeper):
        raise SeisKrigError("DEEPER_FIELDS must name one field of WELLS for each raster of DEEPER, or be empty.")
    fields = [inputs.text("FIELD"), *deeper_fields]
    wells = inputs.optional_features("WELLS", fields)
    note_unused_heights(inputs, wells)
    return SimulationRequest(
        horizon=horizon,
        model=model,
        sigma=sigma,
        sigma_raster=sigma_raster,
        held=(True if kriged else None, True, False)[inputs.choice("SIGMA_WELLS")] if sigma_raster else False,
        bias=inputs.number("BIAS") or 0.0,
        top_error=inputs.non_negative("TOP_ERROR"),
        draws=(inputs.whole("REALISATIONS") or 1, inputs.whole("SEED") or 0),
        cutoffs=read_cutoffs(inputs),
        fill=_read_fill(inputs),
        deeper=deeper,
        alphas=_for_each(inputs.numbers("ALPHA") or (1.0,), len(deeper), "ALPHA"),
        own_sigmas=_for_each(inputs.numbers("DEEPER_SIGMA"), len(deeper), "DEEPER_SIGMA"),
        wells=wells,
        fields=fields,
        dry=inputs.optional_features("DRY_WELLS"),
        discoveries=inputs.optional_features("DISCOVERIES", [contact_field]),
        contact_field=contact_field,
        threads=thread_count(),
    )


def _read_fill(inputs: Inputs) -> Fill:
    return Fill(
        empty=inputs.share("P_EMPTY"),
        least=inputs.share("FILL_MIN"),
        most=inputs.share("FILL_MAX"),
        likeliest=inputs.share("FILL_MODE") if inputs.given("FILL_MODE") else None,
        thickness=inputs.positive("THICKNESS") or math.inf,
    )


def _for_each(values: tuple[float, ...], deeper: int, name: str) -> tuple[float, ...]:
    if deeper and (len(values) not in (1, deeper) or min(values) < 0):
        raise SeisKrigError(f"{name} needs one number of zero or more, or one for each raster of DEEPER. Correct it.")
    return values * deeper if len(values) == 1 else values
