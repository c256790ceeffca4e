"""Blind-well validation."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import MODELLING, Algorithm, thread_count
from ..framework.layers import POINT, Layer
from ..framework.parameter_sets import limits
from ..framework.styles import well_style
from .results import name_chosen
from .study_parameters import chosen_settings, horizons, study, study_advanced

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.modelling.validation import ValidationJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class ValidateWells(Algorithm):
    ID = "validatewells"
    TITLE = "Validate at blind wells"
    GROUP = MODELLING
    TAGS = "cross-validation,blind,leave one out,qc,well tie,rank attributes,rmse"
    HELP = (
        "Predicts each well from the others, and says whether the seismic helps.",
        "The well being scored takes no part in the data, the choice of settings or the error model. The report "
        "compares every method with kriging from the wells alone and with their plain mean. It says what the ties, the "
        "layering and the amplitudes each add, ranks the attribute cubes, and flags wells whose tie looks shifted or "
        "whose log is offset.",
        "Where ties are adjusted, each part of a blind well's log is placed by a tie that was found without that part.",
        "The top and base limit what is scored. If no steering horizons are given, they also steer.",
    )

    def declare(self) -> Iterator[object]:
        yield from study()
        yield horizons()
        yield from limits("the interval that is scored")
        yield from p.advanced(study_advanced())
        yield p.layer_output(
            "OUTPUT", "Well scores", "A point for each well, with its blind scores and its tie.", p.POINTS
        )
        yield p.report_output(
            "Predicted against true logs, a cross-plot, the methods and cubes compared, and the verdict.", False
        )
        yield p.number_result("RMSE", "Blind RMSE")
        yield p.number_result("WELLS_ONLY_RMSE", "Blind RMSE from wells alone")
        yield p.number_result("MEAN_RMSE", "Blind RMSE of the plain mean of the other wells")
        yield p.number_result("CORRELATION", "Correlation of blind predictions with the true values")
        yield p.number_result("COVERAGE", "Share of true values within P10 to P90")
        yield p.text_result("VERDICT", "Verdict")
        yield from chosen_settings()

    def plan(self, inputs: Inputs) -> ValidationJob:
        from ...jobs.modelling.validation import ValidationJob
        from .study_requests import read_settings, study_request

        return ValidationJob(study_request(inputs), read_settings(inputs), thread_count())

    def work(self, job: ValidationJob, outputs: Outputs, feedback: Feedback) -> None:
        from ...reports.modelling.prediction import Reporter
        from ...reports.modelling.validation import well_scores

        path = outputs.path("REPORT") if outputs.wants("REPORT") else None
        with Reporter(job.settings, feedback, job.threads) as reporter:
            study, model = job.run(feedback.part(0, 0.15), reporter.begin_within_limits)
            name_chosen(model, outputs)
            found = reporter.finish(model, path, feedback.part(0.15, 1))
        columns = well_scores(found, model)
        scores = Layer(POINT, study.cube.crs, [study.heads[well.name] for well in study.field.wells], columns)
        outputs.layer("OUTPUT", f"{study.curve} blind scores", scores, well_style("well"))
        numbers = {
            "RMSE": found.score(found.chosen).rmse,
            "WELLS_ONLY_RMSE": found.score(found.wells_only).rmse,
            "MEAN_RMSE": found.score(found.mean).rmse,
            "CORRELATION": found.correlation(found.chosen),
            "COVERAGE": found.coverage(found.chosen),
        }
        outputs.results.update({name: None if math.isnan(value) else value for name, value in numbers.items()})
        outputs.results["VERDICT"] = found.verdict.value
