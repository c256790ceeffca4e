"""What a survey would detect, by line spacing, and at what cost."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...core.errors import SeisKrigError
from .. import parameters as p
from ..base import RISK, Algorithm, Work
from . import shared

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


_MOST_SPACINGS = 30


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
        yield from shared.survey()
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
        yield shared.detail_cost()
        yield shared.find_chance()
        yield from shared.draws(200)
        yield from p.advanced(
            [
                shared.min_area(),
                p.number("DIP", "Regional dip (vertical units per km)", "It opens the closures of least amplitude.", 0),
                p.choice(
                    "MAPPING", "How the map is made",
                    "An independent error is the published method. It overrates wide spacings, since its map keeps "
                    "structures that no line has crossed.",
                    ("Krige the picks", "Add an independent error to the truth"),
                ),
                *shared.drilling(),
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

    def plan(self, inputs: Inputs) -> Work:
        from dataclasses import replace

        import numpy as np

        from ...core.risk.detection import Trial
        from ..outputs import Layer
        from .reading import read_cutoffs, read_drilling, read_survey

        (relief, picking), cutoffs, spacings = (
            read_survey(inputs),
            read_cutoffs(inputs),
            sorted({*inputs.numbers("SPACINGS")}),
        )
        if not inputs.given("MIN_AMPLITUDE"):
            cutoffs = replace(cutoffs, amplitude=relief.sill**0.5 / 2)
            inputs.feedback.info(f"MIN_AMPLITUDE is taken as half the relief, {cutoffs.amplitude:g}.")
        if not 0 < len(spacings) <= _MOST_SPACINGS or spacings[0] < relief.longest_range / 80:
            raise SeisKrigError(
                f"SPACINGS needs 1 to {_MOST_SPACINGS} distances in metres, none under {relief.longest_range / 80:g}, "
                "an eightieth of RANGE. Correct it."
            )
        draws = inputs.whole("REALISATIONS") or 1, inputs.whole("SEED") or 0
        trial = Trial(
            relief, picking, cutoffs, (inputs.number("DIP") or 0) / 1000, *draws, inputs.choice("MAPPING") == 1
        )
        costs, drilling = (
            (inputs.non_negative("LINE_COST") / 1000, inputs.non_negative("DETAIL_COST")),
            read_drilling(inputs),
        )

        def work(outputs: Outputs, feedback: Feedback) -> None:
            found = trial.run(spacings, feedback.part(0, 0.95))
            seismic = found.seismic_costs(*costs, drilling.find)
            best, notes = int(seismic.argmin()), []
            if not np.isfinite(seismic[best]):
                raise SeisKrigError("No spacing finds a closure. Give smaller SPACINGS, or check PICK_ERROR.")
            outputs.results.update(BEST_SPACING=spacings[best], BEST_COST=float(seismic[best] + drilling.cost))
            feedback.info(
                f"The cheapest spacing is {spacings[best]:g}, at {seismic[best] + drilling.cost:.5g} a discovery."
            )
            if len(spacings) > 1 and best in (0, len(spacings) - 1):
                notes.append("That is at an end of SPACINGS. Extend the list to find the real minimum.")
                feedback.warn(notes[-1])
            columns = found.table(seismic, drilling.cost)
            outputs.layer(
                "OUTPUT",
                "Detection by line spacing",
                Layer.table(columns),
            )
            if outputs.wants("REPORT"):
                from ..reports.exploration import write_detection_report

                write_detection_report(outputs.path("REPORT"), trial, columns, spacings[best], notes)

        return work
