"""From values on traces to the bands of a raster."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import SeisKrigError
from ..feedback import Feedback
from .grid import Grid, traces_of_cells
from .survey import Survey


@dataclass(frozen=True)
class SliceMaps:
    """`traces` include those that some cell shows; `rows` gives each cell's place among them, or -1."""

    grid: Grid
    labels: Sequence[str]
    traces: np.ndarray
    rows: np.ndarray

    @classmethod
    def over(
        cls, survey: Survey, cell_size: float | None, labels: Sequence[str], keep: np.ndarray, feedback: Feedback
    ) -> SliceMaps:
        grid = Grid.over(survey, cell_size, len(labels))
        feedback.info(f"The raster has {grid.columns} by {grid.rows} cells of {grid.steps[0]:g} by {grid.steps[1]:g}.")
        shown = traces_of_cells(survey, grid, keep, feedback)
        used = np.zeros(len(survey) + 1, bool)
        used[shown] = True
        if used.mean() > 0.8:  # one long read is quicker than many that skip a few traces
            used[survey.placed] = True
        return cls(grid, labels, np.flatnonzero(used[:-1]), np.r_[np.cumsum(used[:-1]) - 1, -1][shown])

    def bands(self, title: str, values: np.ndarray) -> dict[str, np.ndarray]:
        """Named bands from values of shape (traces, slices)."""
        return {
            f"{title}, {label}": np.r_[column, np.float32("nan")][self.rows]
            for label, column in zip(self.labels, values.T)
        }

    def title(self, title: str) -> str:
        """The name of the layer, or of the group of its bands."""
        return title if len(self.labels) > 1 else f"{title}, {self.labels[0]}"

    def check(self, values: np.ndarray, lacking: str, feedback: Feedback) -> None:
        """Refuse slices that are all empty, and say how much of each is."""
        missing = np.isnan(values).mean(axis=0)
        if missing.min() == 1:
            raise SeisKrigError(
                f"Every slice is empty: there is {lacking} at {', '.join(self.labels[:5])}. Check POSITIONS, TOP and "
                "BASE."
            )
        for label, share in zip(self.labels, missing):
            if share:
                feedback.warn(f"Slice {label}: {share:.1%} of the traces are NoData, for there is {lacking} there.")
