"""Kriging of points onto a grid."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import MAPPING, Algorithm
from ..framework.layers import POINT, Layer
from ..framework.parameter_sets import LIMITS, grid_parameters, mask_parameter, scale
from .point_parameters import error_field, fitting, model, points

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.mapping.kriging import KrigingJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class Kriging(Algorithm):
    ID = "kriging"
    TITLE = "Kriging"
    GROUP = MAPPING
    TAGS = "interpolation,gridding,ordinary,simple,external drift,geostatistics,mis-tie,dip"
    HELP = (
        "Grids points by kriging, with a map of the error. It needs no settings: the model is fitted and "
        "cross-validated.",
        "It is ordinary kriging; with a mean, simple kriging; with drift rasters, kriging with external drift. "
        "Values may have errors, shifts shared along seismic lines, and dips. Large sets are kriged in overlapping "
        "patches.",
    )
    USUAL = ("ERROR",)

    def declare(self) -> Iterator[object]:
        yield from points()
        yield scale()
        yield from grid_parameters()
        yield p.several(
            "DRIFT",
            "Drift rasters",
            "Maps that the value follows linearly, such as a seismic attribute.",
            p.RASTERS,
            True,
        )
        yield mask_parameter()
        yield from p.advanced(
            [
                model(),
                *fitting(),
                p.number("MEAN", "Known mean", "For simple kriging. Empty: estimated."),
                error_field(),
                p.field(
                    "LINE_FIELD",
                    "Line field",
                    "Points on one line share an unknown shift. NULL is none.",
                    "INPUT",
                    True,
                ),
                p.number("LINE_ERROR", "Shift of a line", "Its standard deviation, in the value's unit or in decades."),
                p.field(
                    "DIP_FIELD",
                    "Dip field (degrees)",
                    "The mapped values must be in the map's length unit.",
                    "INPUT",
                    True,
                ),
                p.field(
                    "AZIMUTH_FIELD",
                    "Dip azimuth field (degrees)",
                    "The direction down dip, clockwise from north.",
                    "INPUT",
                    True,
                ),
                p.flag("POSITIVE_DOWN", "Values are depths", "For dips. Untick it for elevations.", True),
                p.raster(
                    "AZIMUTH_RASTER",
                    "Azimuth map (degrees)",
                    "For folds and channels that bend: the direction of the range, clockwise from north.",
                    True,
                ),
                p.raster(
                    "RANGE_RASTER",
                    "Range map (map units)",
                    "The range along the azimuth. Empty: the model's, everywhere.",
                    True,
                ),
                p.raster(
                    "RATIO_RASTER",
                    "Ratio map",
                    "The range across the azimuth, as a share of that along it. Empty: the model's, everywhere.",
                    True,
                ),
            ]
        )
        yield p.raster_output("OUTPUT", "Estimate", "The kriged map.")
        yield p.raster_output("ERROR", "Error", "The kriging standard deviation, in the value's unit.", True)
        yield from (p.raster_output(name, *texts, optional=True) for name, texts in LIMITS.items())
        yield p.raster_output("TREND", "Trend", "The mean or drift, plus the part of the longest structure.", True)
        yield p.raster_output("RESIDUAL", "Residual", "The estimate less the trend.", True)
        yield p.layer_output(
            "VALIDATION", "Cross-validation", "Each point as estimated from the others.", p.POINTS, True
        )
        yield p.report_output("The maps, the model and its cross-validation.")
        yield p.text_result("CHOSEN_MODEL", "Model used")

    def plan(self, inputs: Inputs) -> KrigingJob:
        from ...jobs.mapping.kriging import KrigingJob
        from ..framework.requests import read_grid
        from .point_requests import read_model, read_points

        given, request = read_points(inputs), read_model(inputs)
        grid, mask = read_grid(inputs, given.samples.xy, given.crs, 150), inputs.optional_features("MASK")
        names = ("AZIMUTH_RASTER", "RANGE_RASTER", "RATIO_RASTER")
        anisotropy = {name: inputs.raster(name) for name in names if inputs.given(name)}
        return KrigingJob(given, request, grid, inputs.rasters("DRIFT"), inputs.number("MEAN"), mask, anisotropy)

    def work(self, job: KrigingJob, outputs: Outputs, feedback: Feedback) -> None:
        split = outputs.wants("TREND") or outputs.wants("RESIDUAL")
        found, field, crs = (
            job.run(any(map(outputs.wants, ("ERROR", *LIMITS))), split, feedback.part(0, 0.8)),
            job.points.field,
            job.points.crs,
        )
        samples, covariance = found.points.samples, found.kriging.covariance
        outputs.results["CHOSEN_MODEL"] = str(covariance)
        maps = found.maps()
        titles = {name: field if name == "OUTPUT" else f"{field} {name.lower()}" for name in maps}
        for name, (values, ramp, unit) in maps.items():
            outputs.raster(name, titles[name], job.grid, crs, {titles[name]: values}, ramp, unit)
        if not (outputs.wants("VALIDATION") or outputs.wants("REPORT")):
            return
        blind, columns = found.cross_validate(feedback.part(0.8, 0.95))
        outputs.layer("VALIDATION", f"{field} cross-validation", Layer(POINT, crs, samples.xy.tolist(), columns))
        if outputs.wants("REPORT"):
            from ...reports.mapping import write_mapping_report

            shown = {titles[name]: maps[name][:2] for name in ("OUTPUT", "ERROR") if outputs.wants(name)}
            write_mapping_report(
                outputs.path("REPORT"),
                f"{job.points.label}: kriging",
                samples,
                covariance,
                found.fit,
                blind,
                job.grid,
                shown,
                found.facts,
            )
