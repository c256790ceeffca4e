"""The closures of a horizon raster."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.feedback import Feedback
from ...core.risk.closures import ClosureFinder, Cutoffs
from ...formats.grids.outlines import outlines
from .faults import remark_on_leaks, warn_of_ramps
from .horizon import HorizonRequest


@dataclass(frozen=True)
class ClosureTable:
    """One row for each closure, the largest first. `outlines` are WKB."""

    crs: str
    outlines: list[bytes]
    crests: np.ndarray
    spills: np.ndarray
    columns: dict[str, np.ndarray]


@dataclass(frozen=True)
class ClosuresJob:
    horizon: HorizonRequest
    cutoffs: Cutoffs

    def run(self, feedback: Feedback) -> ClosureTable:
        horizon, cutoffs = self.horizon, self.cutoffs
        depths = horizon.depths(feedback)
        grid, crs = depths.grid, depths.crs
        barriers = horizon.barriers(depths, feedback)
        finder = ClosureFinder(grid, np.isfinite(depths.values), barriers)
        remark_on_leaks(horizon.name, finder, barriers, feedback)
        every = finder.find(depths.values)
        found = every.meeting(cutoffs).largest_first()
        feedback.progress(0.5)
        small = f" {len(every) - len(found)} are under the cut-offs." * (len(every) > len(found))
        if len(found):
            feedback.info(f"Closures found: {len(found)}.{small}")
        else:
            feedback.warn(f"No closure was found on {horizon.name}, so the layer is empty.{small}")
        if found.at_edge.any():
            feedback.warn(
                f"The map is tight: {found.at_edge.sum()} of the closures spill at its edge or at NoData, so they "
                "may be larger. The field at_edge marks them."
            )
        elif not every.labels[np.where(finder.seals.rock, depths.values.ravel(), np.inf).argmin()] >= 0:
            feedback.warn("The map's highest point is open to its edge. A closure that the edge cuts is not found.")
        crests, spills = grid.centres(found.crest_cell), grid.centres(found.spill_cell)
        columns = {
            "closure": np.arange(1, len(found) + 1),
            "amplitude": found.amplitude,
            "area": found.area,
            "volume": found.volume,
            "crest": horizon.sign * found.crest,
            "spill": horizon.sign * found.spill,
            **dict(zip(("crest_x", "crest_y", "spill_x", "spill_y"), [*crests.T, *spills.T])),
            "at_edge": found.at_edge,
        }
        if barriers:
            warn_of_ramps(horizon.name, finder, depths.values, found, feedback)
            columns |= {"on_fault": found.on_fault, "dip_volume": finder.dip_volumes(depths.values, found)}
            feedback.info(f"{found.on_fault.sum()} of the closures depend on a fault. The field on_fault marks them.")
        return ClosureTable(crs, outlines(grid, found.labels), crests, spills, columns)
