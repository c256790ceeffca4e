"""Scores of past chances against their outcomes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import RISK, Algorithm
from ..framework.layers import Layer

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.calibration.look_back import LookBackJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class LookBack(Algorithm):
    ID = "lookback"
    TITLE = "Look back on drilled prospects"
    GROUP = RISK
    TAGS = "calibration,post-drill,chance of success,Brier,reliability,track record,bias"
    HELP = (
        "Tells whether the chances given to prospects before drilling were honest.",
        "It compares them with the outcomes, overall and by band, and suggests the chances above which to drill and "
        "below which to drop. Include every drilled prospect, and above all the failures.",
    )
    USUAL = ("REPORT",)

    def declare(self) -> Iterator[object]:
        yield p.features("INPUT", "Drilled prospects", "A table or a layer, with a row for each.", p.TABLE)
        yield p.field("CHANCE_FIELD", "Chance field", "As given before drilling, in fractions or percent.", "INPUT")
        yield p.field(
            "OUTCOME_FIELD",
            "Outcome field",
            "1 or 0, true or false, or words such as discovery and dry. Rows where it is NULL are skipped.",
            "INPUT",
        )
        yield p.field("PREDICTED_FIELD", "Predicted size field", "The mean size in the case of success.", "INPUT", True)
        yield p.field("FOUND_FIELD", "Found size field", "In the unit of the predicted size.", "INPUT", True)
        yield from p.advanced(
            [
                p.text(
                    "SUCCESS_VALUES",
                    "Outcomes that mean success",
                    "Separated by commas. All others are then failures. Empty: the usual words.",
                    True,
                ),
                p.choice(
                    "CHANCE_UNIT",
                    "Unit of the chances",
                    "Automatic takes them as percent if any is above 1.",
                    ("Automatic", "Fractions", "Percent"),
                ),
            ]
        )
        yield p.layer_output("BANDS", "Success by band", "A row for each fifth of the scale in use.", p.TABLE, True)
        yield p.report_output("The verdict, success by band, the limits and the sizes.")
        yield p.number_result("BRIER", "Brier score")
        yield p.number_result("SKILL", "Skill")
        yield p.number_result("AUC", "Area under the ROC curve")
        yield p.number_result("COUNT", "Prospects scored")
        yield p.number_result("SUCCESSES", "Successes")
        yield p.number_result("EXPECTED", "Expected successes")
        yield p.number_result("EXPECTED_SD", "Standard deviation of the expected successes")
        yield p.number_result("DRILL_ABOVE", "Suggested chance to drill above")
        yield p.number_result("DROP_BELOW", "Suggested chance to drop below")
        yield p.number_result("SIZE_RATIO", "Predicted over found size")

    def plan(self, inputs: Inputs) -> LookBackJob:
        from ...jobs.calibration.look_back import LookBackJob

        chance, outcome = inputs.field("CHANCE_FIELD"), inputs.field("OUTCOME_FIELD")
        predicted, found = inputs.text("PREDICTED_FIELD"), inputs.text("FOUND_FIELD")
        table, unit = inputs.table("INPUT", [chance, outcome, predicted, found]), inputs.choice("CHANCE_UNIT")
        return LookBackJob(table, chance, outcome, predicted, found, unit, inputs.text("SUCCESS_VALUES"))

    def work(self, job: LookBackJob, outputs: Outputs, feedback: Feedback) -> None:
        review = job.run(feedback)
        outputs.results.update(review.results())
        outputs.layer("BANDS", f"{job.chance_field} by band", Layer.table(review.band_columns()))
        if outputs.wants("REPORT"):
            from ...reports.calibration.look_back import write_look_back_report

            write_look_back_report(outputs.path("REPORT"), review)
