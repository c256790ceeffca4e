"""Gridding by priority, with faults."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...core.errors import SeisKrigError
from ..framework import parameters as p
from ..framework.base import MAPPING, Algorithm
from ..framework.parameter_sets import grid_parameters
from .point_parameters import points

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.mapping.priority_grid import PriorityGridJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class PriorityGrid(Algorithm):
    ID = "prioritygrid"
    TITLE = "Priority gridding with faults"
    GROUP = MAPPING
    TAGS = "interpolation,minimum curvature,spline,tension,contours,faults,surface"
    HELP = (
        "Builds a smooth surface from points, contours and a trend, in that order of trust, broken at faults.",
        "A cell with points takes their mean, unless more trusted data has fixed it. The trend lends its shape but not "
        "its level. The rest is the least bent surface. A block that faults cut off from all data is NoData.",
    )

    def declare(self) -> Iterator[object]:
        yield from points("Most trusted points", optional=True)
        yield p.features("LESSER", "Less trusted points", "Such as seismic picks.", p.POINTS, True)
        yield p.field(
            "LESSER_FIELD",
            "Value field of the less trusted points",
            "Empty: the same name as above, or else Z.",
            "LESSER",
            True,
        )
        yield p.features(
            "CONTOURS", "Contours", "Or any lines with a value. They may stand in for the points.", p.LINES, True
        )
        yield p.field(
            "CONTOUR_FIELD",
            "Value field of the contours",
            "Empty: the same name as above, or else Z.",
            "CONTOURS",
            True,
        )
        yield p.raster("TREND", "Trend surface", "Such as a seismic map, in the values' unit.", True)
        yield p.features("FAULTS", "Faults", "Lines or polygons. Nothing is smoothed across them.", p.SHAPES, True)
        yield p.number(
            "TENSION",
            "Tension (0 to 1)",
            "0 bends like a plate, and may overshoot; 1 is a stretched membrane.",
            0.25,
            minValue=0,
            maxValue=1,
        )
        yield from grid_parameters()
        yield p.raster_output("OUTPUT", "Surface", "The gridded surface.")

    def plan(self, inputs: Inputs) -> PriorityGridJob:
        from ...jobs.mapping.priority_grid import Evidence, PriorityGridJob
        from ..framework.requests import read_grid, valued_points

        if not (inputs.given("INPUT") or inputs.given("CONTOURS")):
            raise SeisKrigError("There is nothing to grid. Give points in INPUT, or lines in CONTOURS.")
        field, layers = inputs.text("FIELD"), {}
        for name, own in (("INPUT", "FIELD"), ("LESSER", "LESSER_FIELD"), ("CONTOURS", "CONTOUR_FIELD")):
            if inputs.given(name):
                shared = field if field and inputs.has_field(name, field) else ""
                layers[name] = valued_points(inputs, name, inputs.text(own) or shared, parameter=own)
        contours, faults = layers.pop("CONTOURS", None), inputs.optional_features("FAULTS")
        evidence = Evidence(list(layers.values()), contours, inputs.optional_raster("TREND"), faults)
        main = evidence.layers[0]
        grid = read_grid(inputs, evidence.xy, evidence.crs, evidence.bytes_per_cell, main.layer.parameter)
        return PriorityGridJob(main.field, evidence, grid, inputs.number("TENSION") or 0.0)

    def work(self, job: PriorityGridJob, outputs: Outputs, feedback: Feedback) -> None:
        outputs.raster("OUTPUT", job.field, job.grid, job.evidence.crs, {job.field: job.run(feedback)}, "depth")
