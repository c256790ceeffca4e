"""A seismic horizon tied to well tops."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from .. import parameters as p
from ..base import MAPPING, Algorithm, Work
from . import shared

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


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
        yield from shared.points("Well tops")
        gain = p.number(
            "GAIN", "Gain on the relief", "1 keeps the relief as it is. Empty: fitted, with five wells or more."
        )
        shift = p.number(
            "MAX_SHIFT",
            "Largest sideways shift (map units)",
            "A shift is made only if cross-validation supports it. Empty: none.",
        )
        yield from p.advanced([gain, shift, shared.model(), shared.error_field()])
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

    def plan(self, inputs: Inputs) -> Work:
        import numpy as np

        from ...core.mapping.horizon_tie import tie_horizon
        from ...core.mapping.kriging import Kriging
        from ...core.mapping.patches import cross_validate
        from ...formats.crs import require_projected, transform_points
        from ...formats.grids.horizons import read_map
        from .reading import ModelRequest, read_samples

        (tops, _, tops_crs), raster, field = read_samples(inputs), inputs.raster("HORIZON"), inputs.text("FIELD")
        gain, shift, given = inputs.number("GAIN"), inputs.positive("MAX_SHIFT"), ModelRequest.read(inputs).given

        def work(outputs: Outputs, feedback: Feedback) -> None:
            horizon = read_map(raster, feedback)
            grid, crs = horizon.grid, horizon.crs or tops_crs
            require_projected(crs, "HORIZON")
            tie = tie_horizon(
                horizon,
                replace(tops, xy=transform_points(tops.xy, tops_crs, crs)),
                gain,
                shift,
                given,
                feedback.part(0, 0.2),
            )
            facts = {"CHOSEN_GAIN": tie.gain, "SHIFT_X": float(tie.shift[0]), "SHIFT_Y": float(tie.shift[1])}
            outputs.results.update(facts, CHOSEN_MODEL=str(tie.covariance))
            feedback.info(
                f"Gain {tie.gain:.4g}; shift {tie.shift[0]:g} east, {tie.shift[1]:g} north; MODEL: {tie.covariance}"
            )
            estimate, variance, _ = tie.predict(grid.centres(), outputs.wants("ERROR"), feedback.part(0.2, 0.9))
            maps = {f"{field} tied": (estimate, "depth"), f"{field} error": (np.sqrt(variance), "error")}
            for name, (title, (values, ramp)) in zip(("OUTPUT", "ERROR"), maps.items()):
                outputs.raster(name, title, grid, crs, {title: values}, ramp)
            if outputs.wants("REPORT"):
                from ..reports.mapping import write_mapping_report

                blind = cross_validate(tie.samples, Kriging(tie.covariance), feedback.part(0.9, 0.95))
                blind[0] += tie.tops.values - tie.samples.values
                shown, rows = (
                    dict(list(maps.items())[: 1 + outputs.wants("ERROR")]),
                    list(zip(("Gain", "Shift east", "Shift north"), facts.values())),
                )
                write_mapping_report(
                    outputs.path("REPORT"),
                    f"{field}: horizon tie",
                    tie.tops,
                    tie.covariance,
                    tie.fit,
                    blind,
                    grid,
                    shown,
                    rows,
                )

        return work
