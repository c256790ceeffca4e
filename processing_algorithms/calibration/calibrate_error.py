"""The gain and the error of seismic maps, from drilled areas."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import RISK, Algorithm
from ..framework.layers import POINT, Layer
from ..mapping.point_parameters import KINDS

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.calibration.map_error import CalibrationJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class CalibrateError(Algorithm):
    ID = "calibrateerror"
    TITLE = "Calibrate map error on drilled areas"
    GROUP = RISK
    TAGS = "calibration,post-drill,prognosis,mis-tie,gain,sigma,depth uncertainty,analogue"
    HELP = (
        "Finds how much of the mapped relief proved real in drilled areas, and how large the error was.",
        "Its gain and its model let the risk tools judge a prospect that has no wells. The maps must predate their "
        "wells, and the failures must be among the areas.",
    )
    USUAL = ("REPORT",)

    def declare(self) -> Iterator[object]:
        yield p.features("INPUT", "Wells", "A point layer in a projected CRS, with two or more in an area.", p.POINTS)
        yield p.field("AREA_FIELD", "Area field", "The structure or the survey that each well was drilled on.", "INPUT")
        yield p.field("MAPPED_FIELD", "Mapped depth field", "From the map that was made before drilling.", "INPUT")
        yield p.field("DRILLED_FIELD", "Drilled depth field", "In the unit and the sign of the mapped depth.", "INPUT")
        yield p.field("ZONE_FIELD", "Zone field", "Each zone also gets results of its own.", "INPUT", True)
        yield p.raster(
            "TREND", "Regional trend", "A smooth surface to take off both depths. Give the risk tools the same.", True
        )
        yield from p.advanced(
            [
                p.choice(
                    "KIND",
                    "Kind of correlation",
                    "Gaussian is the smoothest, and exponential the roughest.",
                    KINDS,
                    KINDS.index("Gaussian"),
                )
            ]
        )
        yield p.layer_output("ZONES", "Results by zone", "A row for all wells, and one for each zone.", p.TABLE, True)
        yield p.layer_output(
            "VALIDATION", "Cross-validation", "Each well's relief, and its residual with its area left out.",
            p.POINTS, True,
        )  # fmt: skip
        yield p.report_output("The fit, the variogram, and the scores from leaving out areas.")
        yield p.number_result("GAIN", "Gain")
        yield p.number_result("GAIN_ERROR", "Standard error of the gain")
        yield p.number_result("SIGMA", "Error within an area")
        yield p.text_result("MODEL", "Fitted model")
        yield p.number_result("RMSE", "Held-out RMSE")
        yield p.number_result("MAP_RMSE", "RMSE of the maps as they are")
        yield p.number_result("COVERAGE", "Held-out share within P10 to P90")

    def plan(self, inputs: Inputs) -> CalibrationJob:
        from ...jobs.calibration.map_error import CalibrationJob
        from ..framework.requests import valued_points

        area, mapped, drilled = (inputs.field(f"{name}_FIELD") for name in ("AREA", "MAPPED", "DRILLED"))
        zone = inputs.text("ZONE_FIELD")
        points = valued_points(inputs, "INPUT", drilled, more=[area, mapped, zone], parameter="DRILLED_FIELD")
        return CalibrationJob(points, area, mapped, zone, inputs.optional_raster("TREND"), inputs.choice("KIND"))

    def work(self, job: CalibrationJob, outputs: Outputs, feedback: Feedback) -> None:
        found = job.run(feedback.part(0, 0.9))
        points = found.wells.points
        outputs.results.update(found.results())
        outputs.layer("ZONES", "Map error by zone", Layer.table(found.zone_columns()))
        outputs.layer(
            "VALIDATION", "Map error at wells", Layer(POINT, points.crs, points.xy.tolist(), found.well_columns())
        )
        if outputs.wants("REPORT"):
            from ...reports.calibration.map_error import write_calibration_report

            write_calibration_report(outputs.path("REPORT"), found)
