"""Gridding by priority, with faults."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from .. import parameters as p
from ..base import MAPPING, Algorithm, Work
from ..shared_parameters import grid_parameters
from . import shared

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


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
        yield from shared.points("Most trusted points")
        yield p.features("LESSER", "Less trusted points", "Such as seismic picks.", p.POINTS, True)
        yield p.field(
            "LESSER_FIELD", "Value field of the less trusted points", "Empty: the same name as above.", "LESSER", True
        )
        yield p.features("CONTOURS", "Contours", "Or any lines with a value.", p.LINES, True)
        yield p.field(
            "CONTOUR_FIELD", "Value field of the contours", "Empty: the same name as above.", "CONTOURS", True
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

    def plan(self, inputs: Inputs) -> Work:
        import numpy as np

        from ...core.mapping.faults import Faults
        from ...core.mapping.priority import BYTES_PER_FAULTED_NODE, BYTES_PER_NODE, along_lines, priority_grid
        from ...formats.crs import transform_points
        from ...formats.grids.horizons import read_map, sample_map
        from ..requests import read_grid, valued_points

        field, raster, tension = inputs.text("FIELD"), inputs.raster("TREND"), inputs.number("TENSION") or 0.0
        layers = [
            valued_points(inputs, name, inputs.text(own) or field)
            for name, own in (("INPUT", "FIELD"), ("LESSER", "LESSER_FIELD"))
            if inputs.given(name)
        ]
        crs = layers[0].crs
        sets = [(transform_points(layer.xy, layer.crs, crs), layer.values) for layer in layers]
        lines, levels = [], []
        if inputs.given("CONTOURS"):
            contours = valued_points(inputs, "CONTOURS", inputs.text("CONTOUR_FIELD") or field)
            for row, first in zip(*np.unique(contours.rows, return_index=True)):
                lines += [transform_points(part, contours.crs, crs) for part in contours.layer.parts[row]]
                levels += [contours.values[first]] * len(contours.layer.parts[row])
        grid = read_grid(
            inputs,
            np.vstack([*(xy for xy, _ in sets), *lines]),
            crs,
            BYTES_PER_FAULTED_NODE if raster or inputs.given("FAULTS") else BYTES_PER_NODE,
        )
        breaks = inputs.optional_features("FAULTS")

        def work(outputs: Outputs, feedback: Feedback) -> None:
            faults = Faults([part for parts in breaks.parts_in(crs) for part in parts] if breaks else ())
            contoured = [along_lines(lines, levels, min(grid.steps) / 3)] if lines else []
            trend = (
                sample_map(read_map(raster, feedback), grid.centres(), crs).reshape(grid.rows, -1) if raster else None
            )
            values = priority_grid(grid, sets + contoured, trend, faults, tension, feedback)
            outputs.raster("OUTPUT", field, grid, crs, {field: values}, "depth")

        return work
