"""Predicting each well from the others, which is how settings are chosen and errors are scaled."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...data.lines import distances_along
from ...data.score import Score
from ...data.traces import Traces
from ..field import Field
from ..settings import Weighting
from ..weights.solver import Solver

# With more well samples than this, only a part of the wells is predicted; all still serve as data.
_MOST_SAMPLES = 30_000
_LEAST_WELLS = 24
# A deviated well is predicted in up to this many pieces, each from the middle of its stretch of the path.
_PIECES = 8


class HeldOut:
    """The wells as points to predict at. Arrays have the shape (scored wells, samples of the cube)."""

    def __init__(self, field: Field) -> None:
        self.field = field
        count = min(len(field.wells), max(_LEAST_WELLS, _MOST_SAMPLES // field.axis.count))
        self.scored = np.linspace(0, len(field.wells) - 1, count).round().astype(int)
        self.groups = field.groups[self.scored]
        self.logs = field.sample_logs[self.scored]
        self.seismic = field.sample_seismic[self.scored]
        along = np.array([field.wells[i].seismic for i in self.scored])
        self.levels = np.where(np.isfinite(along).all(axis=1), field.sample_levels[self.scored], np.float32("nan"))

        owners, xy, wanted = [], [], []
        for row, i in enumerate(self.scored):
            path = field.wells[i].xy
            travelled = distances_along(path)
            pieces = np.minimum(_PIECES * travelled / (travelled[-1] or 1), _PIECES - 1).astype(int)
            for piece in np.unique(pieces):
                owners.append(row)
                xy.append(path[pieces == piece].mean(axis=0))
                wanted.append(np.where(pieces == piece, self.levels[row], np.float32("nan")))
        self._owners, self._wanted = np.array(owners), np.array(wanted)
        horizons = field.horizons[self.scored[self._owners]]
        self._traces = Traces(along[self._owners], np.array(xy), horizons, np.full(len(xy), -1))
        self._barred = self.groups[self._owners, None] == field.groups

    @cached_property
    def log_table(self) -> np.ndarray:
        return self.field.log_table(self.field.axis.step)

    def predict(self, weighting: Weighting, tables: Sequence[np.ndarray]) -> list[np.ndarray]:
        """Each `Field.table` as the other wells predict it, and then the kriging variance."""
        solver = Solver.build(self.field, weighting, tabulate=False)
        pieces = np.full((len(tables) + 1, *self._wanted.shape), np.nan, np.float32)
        for tile in solver.tiles(self._traces.xy, self.field.axis.count):
            traces, levels = self._traces[tile], self._wanted[tile]
            weights = solver.solve(traces, solver.standardise(traces)[0], [levels], self._barred[tile])
            pieces[:, tile] = [*(weights.mix(table, levels) for table in tables), weights.variance(levels)]
        starts = np.searchsorted(self._owners, np.arange(len(self.scored)))
        return list(np.ascontiguousarray(np.fmax.reduceat(pieces, starts, axis=1)))

    def score(self, prediction: np.ndarray) -> Score:
        return Score.of(self.logs - prediction, self.groups)
