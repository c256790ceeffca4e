"""What a survey would detect, by line spacing, and at what cost."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import RISK, Algorithm
from ..framework.layers import Layer
from .horizon_parameters import draws, min_area
from .survey_parameters import detail_cost, drilling, find_chance, survey

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.risk.survey_detection import SurveyDetectionJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class SurveyDetection(Algorithm):
    ID = "surveydetection"
    TITLE = "Detection by line spacing"
    GROUP = RISK
    TAGS = "survey design,line spacing,false structure,missed structure,cost,reconnaissance,monte carlo"
    HELP = (
        "Finds the line spacing at which a discovery costs least, by shooting simulated surveys over simulated relief.",
        "A true closure is found if it holds the crest of a mapped one. A mapped closure is false if its crest is in "
        "no true one. The found and false shares are given by size. Lines form a square mesh, and map units are "
        "metres.",
    )

    def declare(self) -> Iterator[object]:
        yield from survey()
        yield p.text(
            "SPACINGS",
            "Line spacings (m), separated by commas",
            "Each is simulated on the same reliefs.",
            default="500, 1000, 2000, 3000, 4000, 6000, 8000",
        )
        yield p.number(
            "MIN_AMPLITUDE",
            "Least amplitude (vertical units)",
            "A closure with less is of no interest. Empty: half the relief.",
        )
        yield p.number("LINE_COST", "Cost of a kilometre of line", "For the reconnaissance survey.", 2)
        yield detail_cost()
        yield find_chance()
        yield from draws(200)
        yield from p.advanced(
            [
                min_area(),
                p.number("DIP", "Regional dip (vertical units per km)", "It opens the closures of least amplitude.", 0),
                p.choice(
                    "MAPPING", "How the map is made",
                    "An independent error is the published method. It overrates wide spacings, since its map keeps "
                    "structures that no line has crossed.",
                    ("Krige the picks", "Add an independent error to the truth"),
                ),
                *drilling(),
            ]
        )  # fmt: skip
        yield p.layer_output(
            "OUTPUT",
            "Detection table",
            "For each spacing: all closures, then classes of amplitude and of area.",
            p.TABLE,
        )
        yield p.report_output("The rates and the costs, plotted against the spacing.", False)
        yield p.number_result("BEST_SPACING", "Cheapest spacing")
        yield p.number_result("BEST_COST", "Its cost for one discovery")

    def plan(self, inputs: Inputs) -> SurveyDetectionJob:
        from ...jobs.risk.survey_detection import SurveyDetectionJob
        from .survey_requests import read_drilling, read_trial

        return SurveyDetectionJob(
            trial=read_trial(inputs),
            spacings=sorted({*inputs.numbers("SPACINGS")}),
            line_cost=inputs.non_negative("LINE_COST") / 1000,
            detail_cost=inputs.non_negative("DETAIL_COST"),
            drilling=read_drilling(inputs),
        )

    def work(self, job: SurveyDetectionJob, outputs: Outputs, feedback: Feedback) -> None:
        best = job.run(feedback.part(0, 0.95))
        outputs.results.update(BEST_SPACING=best.spacing, BEST_COST=best.cost)
        outputs.layer("OUTPUT", "Detection by line spacing", Layer.table(best.columns))
        if outputs.wants("REPORT"):
            from ...reports.exploration import write_detection_report

            write_detection_report(outputs.path("REPORT"), job.trial, best.columns, best.spacing, best.cautions)
