"""The order in which to drill, and the map of what a well would tell."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.feedback import Feedback
from ...core.risk.appraisal.next_wells import PoolTally
from ...core.risk.stack import Stack
from .simulation import SimulationRequest

_FEW_SUCCESSES = 10


@dataclass(frozen=True)
class DrillingOrder:
    """One row for each well. `information` has a value for each cell, and `kept` counts the realisations."""

    stack: Stack
    crs: str
    xy: np.ndarray
    columns: dict[str, np.ndarray]
    information: np.ndarray
    kept: int

    @property
    def any_discovery(self) -> float:
        return float(self.columns["cumulative"].max(initial=0))


@dataclass(frozen=True)
class NextWellsJob:
    request: SimulationRequest
    count: int

    def run(self, feedback: Feedback) -> DrillingOrder:
        simulation, crs = self.request.open(feedback)
        stack, tally = simulation.stack, PoolTally(simulation.stack, simulation.drilled)
        kept = simulation.run([tally], feedback.part(0.03, 0.9), self.request.threads)
        if len(simulation.drilled.discoveries):
            feedback.info(
                "The drilling order seeks pools that DISCOVERIES have not found. To appraise, see INFORMATION."
            )
        cells, columns = tally.drilling_order(self.count, feedback.part(0.9, 1))
        information = tally.information(feedback)
        if not len(cells):
            feedback.warn("No realisation has a pool left to find, so the drilling order is empty.")
        elif len(cells) < self.count:
            feedback.info(f"The order ends at well {len(cells)}: no further well adds to the chance of a discovery.")
        if len(weak := columns["well"][columns["added"] * kept < _FEW_SUCCESSES - 0.5]):
            feedback.warn(
                f"From well {weak[0]} on, each place rests on under {_FEW_SUCCESSES} realisations, and so on luck. "
                "Raise REALISATIONS."
            )
        if np.nanmax(information) > 0:
            x, y = stack.grid.centres(np.array([np.nanargmax(information)]))[0]
            feedback.info(
                f"The most informative well is at {x:.0f}, {y:.0f}. It removes {np.nanmax(information):.0%} of the "
                "variance of the pool volume."
            )
        else:
            feedback.info("No well's outcome says anything of the pool volume, so INFORMATION is zero.")
        columns |= {"information": information[cells]}
        return DrillingOrder(stack, crs, stack.grid.centres(cells), columns, information, kept)
