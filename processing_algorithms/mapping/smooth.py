"""Smoothing a map while keeping its wells."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import MAPPING, Algorithm
from .smoothing_parameters import smoothing

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.mapping.smooth_map import SmoothMapJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class Smooth(Algorithm):
    ID = "smooth"
    TITLE = "Smooth map, keeping wells"
    GROUP = MAPPING
    TAGS = "filter,moving average,majority,facies,hamming,honour wells"
    HELP = (
        "Smooths a raster with a moving window, while every cell with a well keeps its value.",
        "Near a well the map bends smoothly to it. Away from wells it is the plain window average, or for classes the "
        "majority. Every band is smoothed.",
    )

    def declare(self) -> Iterator[object]:
        yield p.raster("INPUT", "Raster", "Continuous values, or classes.")
        yield p.features("WELLS", "Wells", "Points, in any CRS.", p.POINTS)
        yield p.field(
            "FIELD",
            "Value field",
            "The value that each well's cell takes. Empty: the cell keeps its own.",
            "WELLS",
            True,
        )
        yield from smoothing(
            (("RADIUS_X", "Radius east to west (cells)", 3), ("RADIUS_Y", "Radius north to south (cells)", 3))
        )
        yield p.raster_output("OUTPUT", "Smoothed", "On the input's grid, made north-up, with its NoData.")

    def plan(self, inputs: Inputs) -> SmoothMapJob:
        from ...core.mapping.smoothing.smoother import Window
        from ...jobs.mapping.smooth_map import SmoothMapJob
        from ..framework.requests import note_unused_heights, plain_points, valued_points

        field, discrete = inputs.text("FIELD"), inputs.flag("DISCRETE")
        wells = valued_points(inputs, "WELLS", field, classes=discrete) if field else plain_points(inputs, "WELLS")
        note_unused_heights(inputs, wells.layer)
        return SmoothMapJob(
            raster=inputs.raster("INPUT"),
            wells=wells,
            valued=bool(field),
            radii=[inputs.whole(f"RADIUS_{axis}") or 0 for axis in "YX"],
            window=Window(inputs.choice("WINDOW")),
            discrete=discrete,
        )

    def work(self, job: SmoothMapJob, outputs: Outputs, feedback: Feedback) -> None:
        maps = {f"{name}, smoothed": surface for name, surface in job.run(feedback).items()}
        (title, first), bands = next(iter(maps.items())), {name: surface.values for name, surface in maps.items()}
        outputs.raster("OUTPUT", "Smoothed" if len(maps) > 1 else title, first.grid, first.crs, bands, "property")
