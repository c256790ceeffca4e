"""A seismic horizon tied to well tops."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import MAPPING, Algorithm
from .point_parameters import error_field, model, points

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.mapping.flexing import FlexingJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class TieHorizon(Algorithm):
    ID = "tiehorizon"
    TITLE = "Tie horizon to wells"
    GROUP = MAPPING
    TAGS = "well tops,markers,mis-tie,depth conversion,flex,residual,kriging"
    HELP = (
        "Bends a seismic horizon to pass through well tops, and maps the error that remains between them.",
        "A gain on the relief is fitted first, so the horizon may be in time and the tops in depth. The mis-ties are "
        "then kriged. The output has the horizon's grid and the tops' unit.",
    )
    USUAL = ("ERROR",)

    def declare(self) -> Iterator[object]:
        yield p.raster("HORIZON", "Horizon", "In a projected CRS.")
        yield from points("Well tops")
        gain = p.number(
            "GAIN", "Gain on the relief", "1 keeps the relief as it is. Empty: fitted, with five wells or more."
        )
        shift = p.number(
            "MAX_SHIFT",
            "Largest sideways shift (map units)",
            "A shift is made only if cross-validation supports it. Empty: none.",
        )
        yield from p.advanced([gain, shift, model(), error_field()])
        yield p.raster_output(
            "OUTPUT", "Tied horizon", "It passes through the tops, unless they have errors or the model a nugget."
        )
        yield p.raster_output("ERROR", "Error", "A standard deviation, in the tops' unit.", True)
        yield p.report_output("The maps, the gain, and a cross-validation of the tops.")
        yield p.text_result("CHOSEN_MODEL", "Model used")
        yield from (
            p.number_result(*names)
            for names in (("CHOSEN_GAIN", "Gain"), ("SHIFT_X", "Shift east"), ("SHIFT_Y", "Shift north"))
        )

    def plan(self, inputs: Inputs) -> FlexingJob:
        from ...jobs.mapping.flexing import FlexingJob
        from .point_requests import read_model, read_points

        tops, horizon = read_points(inputs), inputs.raster("HORIZON")
        return FlexingJob(tops, horizon, inputs.number("GAIN"), inputs.positive("MAX_SHIFT"), read_model(inputs).given)

    def work(self, job: FlexingJob, outputs: Outputs, feedback: Feedback) -> None:
        found, field = job.run(outputs.wants("ERROR"), feedback.part(0, 0.9)), job.tops.field
        flexed, grid = found.flexed, found.flexed.horizon.grid
        facts = {"CHOSEN_GAIN": flexed.gain, "SHIFT_X": float(flexed.shift[0]), "SHIFT_Y": float(flexed.shift[1])}
        outputs.results.update(facts, CHOSEN_MODEL=str(flexed.covariance))
        maps = {f"{field} tied": (found.estimate, "depth"), f"{field} error": (found.error, "error")}
        for name, (title, (values, ramp)) in zip(("OUTPUT", "ERROR"), maps.items()):
            outputs.raster(name, title, grid, found.crs, {title: values}, ramp)
        if outputs.wants("REPORT"):
            from ...reports.mapping import write_mapping_report

            blind, title = found.cross_validate(feedback.part(0.9, 0.95)), f"{field}: horizon tie"
            shown = dict(list(maps.items())[: 1 + outputs.wants("ERROR")])
            rows = list(zip(("Gain", "Shift east", "Shift north"), facts.values()))
            write_mapping_report(
                outputs.path("REPORT"), title, flexed.tops, flexed.covariance, flexed.fit, blind, grid, shown, rows
            )
