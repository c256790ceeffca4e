"""Rival rasters of a horizon, on its grid."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...core.data.grid import Surface
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.risk.scenarios import Scenario
from ...formats.grids.maps import RasterSource
from .horizon import HorizonRequest, require_alike


def read_scenarios(
    horizon: HorizonRequest, depths: Surface, rivals: Sequence[RasterSource], weights: Sequence[float],
    feedback: Feedback,
) -> list[Scenario]:  # fmt: skip
    """The horizon and then its rivals, each only where all have a value."""
    names, maps = [horizon.name], [depths.values]
    shared = known = np.isfinite(depths.values)
    for raster in rivals:
        feedback.check()
        values = np.where(known, horizon.on_grid(raster, depths, feedback), np.nan)
        shared = shared & np.isfinite(values)
        if not shared.any():
            raise SeisKrigError(f"{raster.name} in SCENARIOS does not overlap HORIZON and the others. Check its CRS.")
        require_alike(depths.values, values, f"{raster.name} in SCENARIOS")
        names.append(raster.name + f" ({len(names) + 1})" * (raster.name in names))
        maps.append(horizon.calibrated(names[-1], replace(depths, values=values), feedback).values)
    if lost := int(known.sum() - shared.sum()):
        feedback.warn(f"{lost:,} of the {known.sum():,} cells of HORIZON are left out: some SCENARIOS lack them.")
    return [
        Scenario(name, replace(depths, values=np.where(shared, values, np.nan)), weight)
        for name, values, weight in zip(names, maps, weights)
    ]
