"""Predicting each well from the others, which is how settings are chosen and errors are scaled."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ...data.lines import distances_along
from ...data.score import Score
from ...data.traces import Traces
from ..field import Field
from ..settings import Weighting
from ..weights.solver import Mixer, Solver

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
        self._mixers: dict[Weighting, list[tuple[slice | np.ndarray, Mixer]]] = {}  # of the last weighting

    @property
    def log_table(self) -> np.ndarray:
        return self.field.sample_log_table

    def predict(self, weighting: Weighting, tables: Sequence[np.ndarray]) -> list[np.ndarray]:
        """Each `Field.table` as the other wells predict it, and then the kriging variance."""
        return self._collect(weighting, lambda mixer: [*map(mixer.mix, tables), mixer.variance])

    def deeper(self, weighting: Weighting) -> np.ndarray:
        """How many samples deeper each level lies than in the wells that predict it."""
        return self._collect(weighting, lambda mixer: [mixer.deeper(self.field.level_depths, 0)])[0]

    def _collect(self, weighting: Weighting, read: Callable[[Mixer], list[np.ndarray]]) -> list[np.ndarray]:
        if weighting not in self._mixers:
            solver, mixers = Solver.build(self.field, weighting, tabulate=False), []
            for tile in solver.tiles(self._traces.xy, self.field.axis.count):
                traces, levels = self._traces[tile], self._wanted[tile]
                weights = solver.solve(traces, solver.standardise(traces)[0], [levels], self._barred[tile])
                mixers.append((tile, weights.at(levels)))
            self._mixers = {weighting: mixers}
        found = [(tile, np.array(read(mixer))) for tile, mixer in self._mixers[weighting]]
        pieces = np.empty((len(found[0][1]), *self._wanted.shape), np.float32)
        for tile, values in found:
            pieces[:, tile] = values
        if len(self._owners) == len(self.scored):
            return list(pieces)
        starts = np.searchsorted(self._owners, np.arange(len(self.scored)))
        return list(np.ascontiguousarray(np.fmax.reduceat(pieces, starts, axis=1)))

    def score(self, prediction: np.ndarray) -> Score:
        return Score.of(self.logs - prediction, self.groups)
