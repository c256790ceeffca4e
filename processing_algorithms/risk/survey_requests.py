"""Reading the parameters of `survey_parameters`."""

from __future__ import annotations

from dataclasses import replace

from ...core.data.covariance import Covariance
from ...core.errors import SeisKrigError
from ...core.risk.surveys.detection import Trial
from ...core.risk.surveys.economics import Drilling, Seismic, chance_of_finding
from ...core.risk.surveys.survey_design import Picking
from ..framework.inputs import Inputs, check_share
from .horizon_requests import read_covariance, read_cutoffs, read_sigma


def read_survey(inputs: Inputs) -> tuple[Covariance, Picking]:
    model = read_covariance(inputs)
    sigma = read_sigma(inputs, model, "Give the standard deviation of the relief, or a MODEL.")
    if not (sigma and model.longest_range):
        raise SeisKrigError("The relief needs a SIGMA and a RANGE above zero. Correct them.")
    errors = inputs.non_negative("PICK_ERROR"), inputs.non_negative("LINE_ERROR")
    return model.with_sill(sigma**2), Picking(*errors, inputs.positive("PICK_SPACING"))


def read_drilling(inputs: Inputs) -> Drilling:
    if inputs.non_negative("PRODUCER_COST") > inputs.non_negative("WELL_COST"):
        inputs.feedback.warn(
            "PRODUCER_COST is above WELL_COST, so an exploration well may seem to earn money. Check them."
        )
    return Drilling(
        well=inputs.non_negative("WELL_COST"),
        producer=inputs.non_negative("PRODUCER_COST"),
        wildcats=inputs.whole("WILDCATS") or 1,
        appraisals=inputs.whole("APPRAISALS") or 0,
        find=inputs.share("P_FIND", zero=False),
        contact=inputs.share("P_CONTACT", zero=False),
        reuse=inputs.share("P_REUSE"),
    )


def read_costs(inputs: Inputs) -> tuple[Seismic, Drilling]:
    drilling = read_drilling(inputs)
    seismic = Seismic(
        reconnaissance=inputs.non_negative("RECON_COST"),
        detail=inputs.non_negative("DETAIL_COST"),
        detected=inputs.share("P_DETECT", zero=False),
        false=inputs.share("P_FALSE"),
    )
    hits = [check_share("P_HITS", hit, zero=False) for hit in inputs.numbers("P_HITS")]
    if hits or inputs.given("P_POOL"):
        if not inputs.given("P_POOL") or len(hits) not in (1, drilling.wildcats):
            raise SeisKrigError(
                "P_POOL and P_HITS go together, with one chance in P_HITS, or one for each of WILDCATS."
            )
        find = chance_of_finding(inputs.share("P_POOL", zero=False), hits, drilling.wildcats // len(hits))
        drilling = replace(drilling, find=find)
        inputs.feedback.info(f"P_POOL and P_HITS replace P_FIND by {drilling.find:.4g}.")
    return seismic, drilling


def read_trial(inputs: Inputs) -> Trial:
    (relief, picking), cutoffs = read_survey(inputs), read_cutoffs(inputs)
    if not inputs.given("MIN_AMPLITUDE"):
        cutoffs = replace(cutoffs, amplitude=relief.sill**0.5 / 2)
        inputs.feedback.info(f"MIN_AMPLITUDE is taken as half the relief, {cutoffs.amplitude:g}.")
    draws = inputs.whole("REALISATIONS") or 1, inputs.whole("SEED") or 0
    return Trial(relief, picking, cutoffs, (inputs.number("DIP") or 0) / 1000, *draws, inputs.choice("MAPPING") == 1)
