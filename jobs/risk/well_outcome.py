"""What wells at some locations would find."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.data.grid import Surface
from ...core.feedback import Feedback
from ...core.limits import check_size
from ...core.risk.counting import LocationTally
from ...formats.features import Features
from .drilled import locate
from .simulation import SimulationRequest

_MOST_LOCATIONS = 5000


@dataclass(frozen=True)
class Outcomes:
    """One row for each well and horizon, with its position in the wells' own CRS. `kept` counts the realisations."""

    xy: np.ndarray
    columns: dict[str, np.ndarray]
    kept: int
    weights: np.ndarray
    any_discovery: float


@dataclass(frozen=True)
class WellOutcomeJob:
    request: SimulationRequest
    wells: Features
    name_field: str = ""

    def run(self, feedback: Feedback) -> Outcomes:
        wells = self.wells
        check_size(len(wells), _MOST_LOCATIONS, "LOCATIONS has {} points", "Map POOL with Closure probability instead.")
        simulation, crs = self.request.open(feedback)
        stack = simulation.stack
        cells, rows = locate(wells, Surface(stack.grid, stack.means[0], crs), stack.barriers, feedback)
        tally = LocationTally(stack, cells)
        kept = simulation.run([tally], feedback, self.request.threads)
        columns = {"name": np.tile(np.array(wells.labels(self.name_field))[rows], len(stack)), **tally.table()}
        if np.sum(cells >= 0) > 1:
            feedback.info(f"The chance that at least one of the wells is a discovery is {tally.any_discovery:.3f}.")
        return Outcomes(np.tile(wells.points()[0], (len(stack), 1)), columns, kept, stack.weights, tally.any_discovery)
