"""Reading the parameters of `horizon_parameters`."""

from __future__ import annotations

import math
from dataclasses import replace

from ...core.data.covariance import Covariance, Structure
from ...core.errors import SeisKrigError
from ...core.risk.closures import Cutoffs
from ...core.risk.traps import Fill
from ...formats.grids.maps import RasterSource
from ...formats.grids.rasters import band_names, origin_of
from ...jobs.risk.drilled import DrilledRequest
from ...jobs.risk.faults import FaultRequest
from ...jobs.risk.horizon import HorizonRequest
from ...jobs.risk.simulation import SimulationRequest
from ..framework.base import thread_count
from ..framework.inputs import Inputs
from ..framework.parameters import check_between
from ..framework.requests import given_model, note_unused_heights

# Rasters that SeisKrig made with wells.
_KRIGED_ERRORS = ("kriging/ERROR", "tiehorizon/ERROR", "depthconvert/ERROR")
_TIED_MAPS = ("tiehorizon/OUTPUT", "depthconvert/OUTPUT")


def read_horizon(inputs: Inputs) -> HorizonRequest:
    raster, layer, gain = inputs.raster("HORIZON"), inputs.optional_features("FAULTS"), inputs.positive("GAIN") or 1.0
    gap = inputs.non_negative("FAULT_GAP") if inputs.given("FAULT_GAP") else None
    check_between("GAIN", gain, 0.01, 10)
    for name, needed in (("TREND", "GAIN"), ("FAULT_GAP", "FAULTS")):
        if inputs.given(name) and not inputs.given(needed):
            inputs.feedback.warn(f"{name} is not used, since {needed} is empty.")
    if gain != 1 and (_is_tied(raster) or (inputs.given("WELLS") and not inputs.given("FIELD"))):
        inputs.feedback.warn(
            "HORIZON is already tied to wells, and GAIN moves it off them. It is meant for untied maps."
        )
    sign, faults = 1.0 if inputs.flag("POSITIVE_DOWN") else -1.0, FaultRequest(layer, gap) if layer else None
    origin = origin_of(raster.source)
    if origin in _KRIGED_ERRORS:
        inputs.feedback.warn("HORIZON is an error map, so its closures are no traps. Give the horizon itself.")
    if origin == "depthconvert/OUTPUT" and sign < 0:
        inputs.feedback.warn(
            "HORIZON is a depth conversion, which holds depths even if its tops were elevations. Tick POSITIVE_DOWN, "
            "or the closures found are really lows."
        )
    return HorizonRequest(raster, sign, faults, gain, inputs.optional_raster("TREND"))


def _is_tied(raster: RasterSource) -> bool:
    return origin_of(raster.source) in _TIED_MAPS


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
    sigma_raster = sigma_raster and _own_band(sigma_raster, horizon.raster)
    sigma = inputs.non_negative("SIGMA")
    if not sigma_raster:
        sigma = read_sigma(inputs, model, "Give the horizon's error there, or a map of it in SIGMA_RASTER.")
    elif inputs.given("SIGMA"):
        inputs.feedback.info("SIGMA is not used, since SIGMA_RASTER is given.")
    if model.nugget and model.structures:
        inputs.feedback.warn(
            "MODEL has a nugget, which roughens every realisation. Its spikes count as closures, so a poor prospect "
            "can look certain. If it stands for the error of the wells rather than of the horizon, remove it."
        )
    kriged = sigma_raster and origin_of(sigma_raster.source) in _KRIGED_ERRORS
    deeper, rivals = inputs.rasters("DEEPER"), inputs.rasters("SCENARIOS")
    for name, rasters in (("DEEPER", deeper), ("SCENARIOS", rivals)):
        _check_bands(name, horizon.raster, rasters)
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
        drilled=_read_drilled(inputs),
        rivals=rivals,
        weights=_read_weights(inputs, horizon.raster, rivals),
        threads=thread_count(),
    )


def _own_band(errors: RasterSource, horizon: RasterSource) -> RasterSource:
    """A depth conversion has a band for each horizon, and the error must be that of the same one."""
    if (origin_of(horizon.source), origin_of(errors.source)) != ("depthconvert/OUTPUT", "depthconvert/ERROR"):
        return errors
    band, names = horizon.band or 1, band_names(errors.source)
    own = band_names(horizon.source)[band - 1]
    if own.endswith(" depth") and names[0].endswith(" depth error"):  # names outlast the extraction of a band
        if (wanted := f"{own} error") in names and not errors.band:
            return replace(errors, band=names.index(wanted) + 1)
        if (given := names[(errors.band or 1) - 1]) != wanted:
            raise SeisKrigError(f'HORIZON is "{own}", but SIGMA_RASTER is "{given}". Give the same band of each.')
        return errors
    if band == (errors.band or 1) or len(errors.no_data) != len(horizon.no_data):
        return errors
    if errors.band:
        raise SeisKrigError(
            f"HORIZON is band {band} of a depth conversion, but SIGMA_RASTER is band {errors.band} of its error. Give "
            "the same band of each."
        )
    return replace(errors, band=band)


def _check_bands(name: str, horizon: RasterSource, others: list[RasterSource]) -> None:
    """A file of several horizons, given twice, is read twice at its first band."""
    read = {(horizon.source, horizon.band or 1)}
    for raster in others:
        if (raster.source, raster.band or 1) in read and len(raster.no_data) > 1:
            raise SeisKrigError(
                f"{name} repeats band {raster.band or 1} of {raster.name}. For each horizon, give a layer that shows "
                "its band alone."
            )
        read.add((raster.source, raster.band or 1))


def _read_drilled(inputs: Inputs) -> DrilledRequest:
    fields = inputs.text("CONTACT_FIELD"), inputs.text("ODT_FIELD")
    if fields[1] and not inputs.given("DISCOVERIES"):
        raise SeisKrigError("ODT_FIELD is a field of DISCOVERIES, which is empty. Give the wells there.")
    return DrilledRequest(
        inputs.optional_features("DRY_WELLS"), inputs.optional_features("DISCOVERIES", fields), *fields
    )


def _read_weights(inputs: Inputs, horizon: RasterSource, rivals: list[RasterSource]) -> tuple[float, ...]:
    weights = inputs.numbers("WEIGHTS") or (1.0,) * (1 + len(rivals))
    if len(weights) != 1 + len(rivals) or min(weights) < 0 or not any(weights):
        raise SeisKrigError(
            f"WEIGHTS needs one number for HORIZON and one for each of the {len(rivals)} rasters of SCENARIOS. None "
            "may be negative, and not all zero."
        )
    if rivals and inputs.given("DEEPER"):
        raise SeisKrigError("SCENARIOS are rivals of one horizon, and cannot be used with DEEPER. Run each by itself.")
    if rivals and inputs.given("FIELD") and any(map(_is_tied, [horizon, *rivals])):
        inputs.feedback.warn(
            "A map that is already tied fits its tops whether it is right or not. For the tops to judge between "
            "HORIZON and SCENARIOS, give untied maps and SIGMA."
        )
    return weights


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
