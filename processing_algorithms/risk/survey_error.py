"""The error map of a planned survey."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...core.errors import SeisKrigError
from .. import parameters as p
from ..base import RISK, Algorithm, Work
from ..shared_parameters import grid_parameters, mask_parameter
from . import shared

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


class SurveyError(Algorithm):
    ID = "surveyerror"
    TITLE = "Error of a planned survey"
    GROUP = RISK
    TAGS = "survey design,2d lines,line spacing,kriging variance,acquisition,infill"
    HELP = (
        "Maps the error that a depth map would have, before its seismic lines are shot.",
        "The error is the kriging standard deviation, which needs the places of the picks but not their values. Wells "
        "are exact. Closure probability takes the map as it is.",
    )

    def declare(self) -> Iterator[object]:
        yield p.features("LINES", "Seismic lines", "Planned and existing, in a projected CRS.", p.LINES)
        yield p.features("WELLS", "Wells", "Points, in any CRS.", p.POINTS, True)
        yield from shared.survey()
        yield from grid_parameters()
        yield from p.advanced([mask_parameter()])
        yield p.raster_output("OUTPUT", "Survey error", "A standard deviation, in the relief's unit.")
        yield p.number_result("MEAN", "Mean error")
        yield p.number_result("MAXIMUM", "Greatest error")
        yield p.number_result("LINE_DENSITY", "Line density (km per km²)")

    def plan(self, inputs: Inputs) -> Work:
        import numpy as np

        from ...core.risk.survey_design import along, survey_error
        from ...formats.crs import metres_per_unit
        from ...formats.grids.outlines import cells_inside
        from ..requests import read_grid
        from .reading import read_survey

        (relief, picking), layer = read_survey(inputs), inputs.features("LINES")
        crs, lines = layer.crs, [part for parts in layer.parts for part in parts]
        wells = inputs.features("WELLS").places(crs)[0] if inputs.given("WELLS") else np.empty((0, 2))
        wells = wells[np.isfinite(wells).all(axis=1)]
        grid = read_grid(inputs, np.vstack([*lines, wells]), crs, 150, "LINES")
        mask = inputs.optional_features("MASK")

        def work(outputs: Outputs, feedback: Feedback) -> None:
            inside = cells_inside(grid, mask.parts_in(crs)) if mask else np.ones(grid.size, bool)
            if not inside.any():
                raise SeisKrigError("MASK covers no cell of the grid. Check its CRS and the EXTENT.")
            error = np.full(grid.size, np.nan)
            error[inside] = survey_error(lines, wells, relief, picking, grid.centres(np.flatnonzero(inside)), feedback)
            outputs.raster("OUTPUT", "Survey error", grid, crs, {"Survey error": error}, "error")
            middles, _, lengths = along(lines, max(min(grid.steps), picking.step_for(relief) / 2))
            length = lengths[np.r_[inside, False][grid.cells(middles)]].sum()
            density = float(1000 / metres_per_unit(crs) * length / (inside.sum() * grid.cell_area))
            mean, most = float(np.nanmean(error)), float(np.nanmax(error))
            outputs.results.update(MEAN=mean, MAXIMUM=most, LINE_DENSITY=density)
            feedback.info(
                f"With independent picks every {picking.step_for(relief):g}, the error is {mean:.3g} on average and "
                f"{most:.3g} at most. There are {density:.3g} km of line per km²."
            )

        return work
