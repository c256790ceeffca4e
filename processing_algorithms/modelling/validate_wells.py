"""Blind-well validation."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from .. import parameters as p
from .. import shared_parameters as shared
from ..base import MODELLING, Algorithm, Work

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


class ValidateWells(Algorithm):
    ID = "validatewells"
    TITLE = "Validate at blind wells"
    GROUP = MODELLING
    TAGS = "cross-validation,blind,leave one out,qc,well tie,rank attributes,rmse"
    HELP = (
        "Predicts each well from the others, and says whether the seismic helps.",
        "The well being scored takes no part in the data, the choice of settings or the error model. The report "
        "compares every method with kriging from the wells alone, ranks the attribute cubes, and flags wells whose "
        "tie looks shifted.",
        "The top and base limit what is scored. If no steering horizons are given, they also steer.",
    )

    def declare(self) -> Iterator[object]:
        yield from shared.study()
        yield shared.horizons()
        yield from shared.limits("the interval that is scored")
        yield from p.advanced(shared.study_advanced())
        yield p.layer_output(
            "OUTPUT", "Well scores", "A point for each well, with its blind scores and its tie.", p.POINTS
        )
        yield p.report_output(
            "Predicted against true logs, a cross-plot, the methods and cubes compared, and the verdict.", False
        )
        yield p.number_result("RMSE", "Blind RMSE")
        yield p.number_result("WELLS_ONLY_RMSE", "Blind RMSE from wells alone")
        yield p.number_result("COVERAGE", "Share of true values within P10 to P90")
        yield p.text_result("VERDICT", "Verdict")
        yield from shared.chosen_settings()

    def plan(self, inputs: Inputs) -> Work:
        from ...formats.study import open_study
        from .. import requests
        from ..outputs import POINT, Layer
        from ..reports.prediction import Subject, write_prediction_report
        from ..reports.validation import well_scores
        from ..styles import well_style
        from .fitting import fit

        request, settings = requests.study_request(inputs), requests.settings(inputs)

        def work(outputs: Outputs, feedback: Feedback) -> None:
            study = open_study(request, feedback.part(0, 0.1))
            model = fit(study.field, settings, False, outputs, feedback.part(0.1, 0.15))
            path = outputs.path("REPORT") if outputs.wants("REPORT") else None
            found = write_prediction_report(
                path, Subject.of(study, study.limits), settings, model, feedback.part(0.15, 1)
            )
            heads = [study.heads[well.name] for well in study.field.wells]
            outputs.layer(
                "OUTPUT",
                f"{study.curve} blind scores",
                Layer(POINT, study.cube.crs, heads, well_scores(found)),
                well_style("well"),
            )
            numbers = {
                "RMSE": found.score(found.chosen).rmse,
                "WELLS_ONLY_RMSE": found.score(found.wells_only).rmse,
                "COVERAGE": found.coverage(found.chosen),
            }
            outputs.results.update({name: None if math.isnan(value) else value for name, value in numbers.items()})
            outputs.results["VERDICT"] = found.verdict.value

        return work
