"""The method in 2D: a cell is a trace of one sample, and each attribute raster is a cube."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from ..data.grid import Grid
from ..data.off_map import skip_off_map
from ..data.survey import ArraySeismic, Axis, Survey
from ..data.traces import Traces
from ..data.wells import Well
from ..feedback import DEFAULT_FEEDBACK, Feedback
from ..kernels.streaming import blocks_of, run_blocks
from .engine import VALUE, Engine, Results
from .field import Field
from .fitting.tuning import Model
from .locating import locate_wells

_AXIS = Axis(0.0, 1.0, 1)
_SCALING_CELLS = 20_000
# A cell's work is that of several samples of a trace, because it shares no search with a neighbour below.
_CELL_COST = 30


@dataclass(frozen=True)
class AttributeMap:
    """`attributes` has the shape (attributes, cells). `cells` are those that `field` knows, in its order."""

    grid: Grid
    attributes: np.ndarray
    cells: np.ndarray
    field: Field

    @classmethod
    def locate(
        cls, grid: Grid, attributes: np.ndarray, names: Sequence[str], xy: np.ndarray, values: np.ndarray,
        feedback: Feedback = DEFAULT_FEEDBACK,
    ) -> AttributeMap:  # fmt: skip
        """Wells outside the attributes are skipped with a warning."""
        live = np.isfinite(attributes).all(axis=0)
        at = grid.cells(xy)
        usable = skip_off_map((at >= 0) & live[at], names, "WELLS", "where all ATTRIBUTES have a value", feedback)
        covered = np.flatnonzero(live)
        cells = np.union1d(at[usable], covered[np.linspace(0, len(covered) - 1, _SCALING_CELLS).astype(int)])
        survey = Survey(grid.centres(cells), _AXIS)
        wells = [
            Well.vertical(names[i], x, y, _AXIS.positions, values[i : i + 1])
            for i, (x, y) in zip(usable, grid.centres(at[usable]))
        ]
        seismic = ArraySeismic(tuple(attributes[:, cells, None]))
        return cls(
            grid,
            attributes,
            cells,
            locate_wells(survey, seismic, np.zeros((len(cells), 1)), wells, min(grid.steps) / 2, feedback),
        )

    def predict(
        self,
        model: Model,
        wanted: Collection[str] = (VALUE,),
        feedback: Feedback = DEFAULT_FEEDBACK,
        threads: int | None = None,
    ) -> Results:
        """The `wanted` results, one value a cell."""
        engine = Engine.build(model)
        results = {name: np.empty(self.grid.size, np.float32) for name in {VALUE, *wanted}}

        def work(block: slice) -> None:
            cells = np.arange(block.start, block.stop)
            known = np.searchsorted(self.cells, cells).clip(max=len(self.cells) - 1)
            index = np.where(self.cells[known] == cells, known, -1)
            traces = Traces(
                self.attributes[:, block].T[..., None], self.grid.centres(cells), np.zeros((len(cells), 1)), index
            )
            found = engine.finish(engine.predict(traces, _AXIS.positions, wanted), wanted)
            for name, values in results.items():
                values[block] = found[name][:, 0]

        run_blocks(work, blocks_of(self.grid.size, _CELL_COST), feedback, threads)
        return results
