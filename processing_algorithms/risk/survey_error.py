"""The error map of a planned survey."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..framework import parameters as p
from ..framework.base import RISK, Algorithm
from ..framework.parameter_sets import grid_parameters, mask_parameter
from .survey_parameters import survey

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.risk.survey_error import SurveyErrorJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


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
        yield from survey()
        yield from grid_parameters()
        yield from p.advanced([mask_parameter()])
        yield p.raster_output("OUTPUT", "Survey error", "A standard deviation, in the relief's unit.")
        yield p.number_result("MEAN", "Mean error")
        yield p.number_result("MAXIMUM", "Greatest error")
        yield p.number_result("LINE_DENSITY", "Line density (km per km²)")

    def plan(self, inputs: Inputs) -> SurveyErrorJob:
        from ...jobs.risk.survey_error import SurveyErrorJob
        from ..framework.requests import read_grid
        from .survey_requests import read_survey

        (relief, picking), layer = read_survey(inputs), inputs.features("LINES")
        crs, lines = layer.crs, [part for parts in layer.parts for part in parts]
        wells = inputs.features("WELLS").places(crs)[0] if inputs.given("WELLS") else np.empty((0, 2))
        wells = wells[np.isfinite(wells).all(axis=1)]
        grid = read_grid(inputs, np.vstack([*lines, wells]), crs, 150, "LINES")
        return SurveyErrorJob(lines, wells, crs, relief, picking, grid, inputs.optional_features("MASK"))

    def work(self, job: SurveyErrorJob, outputs: Outputs, feedback: Feedback) -> None:
        found = job.run(feedback)
        outputs.raster("OUTPUT", "Survey error", job.grid, job.crs, {"Survey error": found.error}, "error")
        outputs.results.update(MEAN=found.mean, MAXIMUM=found.most, LINE_DENSITY=found.density)
