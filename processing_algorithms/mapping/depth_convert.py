"""Depth conversion."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import MAPPING, Algorithm

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.mapping.depth import DepthJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs

_LAWS = ("Best at held-out wells", "Constant, or the scaled velocity raster", "V0 + a t", "V0 + k z")


class DepthConvert(Algorithm):
    ID = "depthconvert"
    TITLE = "Convert horizons to depth"
    GROUP = MAPPING
    TAGS = "depth conversion,velocity model,layer cake,time to depth,well tops,v0,compaction,uncertainty"
    HELP = (
        "Converts time horizons to depth, layer by layer and through the well tops, with an error for the risk tools.",
        "Each interval gets the velocity law that best predicts held-out wells. The velocity that ties each well is "
        "then kriged. The maps are depths below sea level in the tops' unit, on the grid of the first horizon.",
        "The report ranks the laws, and says which interval is to blame for the error.",
    )
    USUAL = ("ERROR", "REPORT")

    def declare(self) -> Iterator[object]:
        yield p.several("HORIZONS", "Time horizons", "In two-way ms, in a projected CRS.", p.RASTERS)
        yield p.features("WELLS", "Well tops", "Points where the wells meet the horizons, in any CRS.", p.POINTS)
        yield p.fields(
            "FIELDS", "Fields with the tops",
            "One for each horizon, in the same order: vertical depth below sea level, or NULL.", "WELLS",
        )  # fmt: skip
        yield p.number(
            "SEISMIC_DATUM", "Seismic datum (m or ft)", "The height of time zero above sea level. Empty: sea level."
        )
        yield p.choice("LAW", "Velocity law", "t is one-way time, and z is depth below the seismic datum.", _LAWS)
        velocities = "One for each horizon, in the same order, for the interval above it. They are scaled to the wells."
        spreads = (
            "One for each horizon, with commas: its V0's standard deviation far from wells. Empty: measured on them."
        )
        yield from p.advanced(
            [
                p.several("VELOCITIES", "Interval velocity rasters", velocities, p.RASTERS, True),
                p.text("VELOCITY_ERRORS", "Errors of the interval velocities", spreads, True),
                p.flag(
                    "POSITIVE_DOWN", "Tops are depths", "Untick it for elevations. The maps are still depths.", True
                ),
            ]
        )
        yield p.raster_output("OUTPUT", "Depth", "A band for each horizon, in the order given.")
        yield p.raster_output("ERROR", "Error", "A standard deviation, in the tops' unit, for each band.", True)
        yield p.report_output("The maps, the laws, the intervals' mis-ties, and each well when held out.")
        yield p.number_result("RMSE", "RMSE of held-out tops")

    def plan(self, inputs: Inputs) -> DepthJob:
        from .depth_requests import depth_job

        return depth_job(inputs)

    def work(self, job: DepthJob, outputs: Outputs, feedback: Feedback) -> None:
        found = job.run(feedback.part(0, 0.9))
        outputs.results["RMSE"] = None if math.isnan(found.rmse) else found.rmse
        for name, title, ramp in (("OUTPUT", "Depth", "depth"), ("ERROR", "Depth error", "error")):
            bands = found.bands(name == "ERROR")
            title = title if len(bands) > 1 else next(iter(bands))
            outputs.raster(name, title, found.grid, found.crs, bands, ramp, one_scale=name == "ERROR")
        if outputs.wants("REPORT"):
            from ...reports.depth import write_depth_report

            write_depth_report(outputs.path("REPORT"), found)
