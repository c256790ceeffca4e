"""The error map of a planned survey."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.data.covariance import Covariance
from ...core.data.grid import Grid
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.risk.surveys.survey_design import Picking, along, survey_error
from ...formats.crs import metres_per_unit
from ...formats.features import Features
from ...formats.grids.outlines import cells_inside


@dataclass(frozen=True)
class SurveyErrorMap:
    """`density` is in km of line per km²."""

    error: np.ndarray
    mean: float
    most: float
    density: float


@dataclass(frozen=True)
class SurveyErrorJob:
    """`lines` and `wells` are in `crs`."""

    lines: Sequence[np.ndarray]
    wells: np.ndarray
    crs: str
    relief: Covariance
    picking: Picking
    grid: Grid
    mask: Features | None = None

    def run(self, feedback: Feedback) -> SurveyErrorMap:
        grid, relief, picking = self.grid, self.relief, self.picking
        inside = cells_inside(grid, self.mask.parts_in(self.crs)) if self.mask else np.ones(grid.size, bool)
        if not inside.any():
            raise SeisKrigError("MASK covers no cell of the grid. Check its CRS and the EXTENT.")
        error, cells = np.full(grid.size, np.nan), grid.centres(np.flatnonzero(inside))
        error[inside] = survey_error(self.lines, self.wells, relief, picking, cells, feedback)
        middles, _, lengths = along(self.lines, max(min(grid.steps), picking.step_for(relief) / 2))
        length = lengths[np.r_[inside, False][grid.cells(middles)]].sum()
        density = float(1000 / metres_per_unit(self.crs) * length / (inside.sum() * grid.cell_area))
        mean, most = float(np.nanmean(error)), float(np.nanmax(error))
        feedback.info(
            f"With independent picks every {picking.step_for(relief):g}, the error is {mean:.3g} on average and "
            f"{most:.3g} at most. There are {density:.3g} km of line per km²."
        )
        return SurveyErrorMap(error, mean, most, density)
