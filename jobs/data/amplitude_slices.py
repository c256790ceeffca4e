"""Slices of a cube's own values."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.data.slice_maps import SliceMaps
from ...core.data.slicing import Slicing
from ...core.feedback import Feedback
from ...core.mapping.amplitudes import Statistic, slice_cube
from ...formats.grids.maps import RasterSource
from ...formats.segy.cube import CubeRequest, open_cube
from ...formats.segy.reader import SegySeismic


@dataclass(frozen=True)
class AmplitudeSlicesJob:
    """With no `positions`, the statistic is of the interval from top to base."""

    cube: CubeRequest
    top: RasterSource | None
    base: RasterSource | None
    positions: tuple[float, ...]
    statistic: Statistic
    window: float | None = None
    cell_size: float | None = None

    def run(self, feedback: Feedback) -> tuple[SliceMaps, str, np.ndarray]:
        """The maps, their CRS, and the values on their traces."""
        cube = open_cube(self.cube, feedback.part(0, 0.15))
        slicing = Slicing(self.positions, cube.horizon(self.top, feedback), cube.horizon(self.base, feedback))
        labels = slicing.labels(cube.vertical.unit) or ["top to base"]
        maps = SliceMaps.over(cube.survey, self.cell_size, labels, np.empty(0, int), feedback.part(0.15, 0.3))
        seismic, axis = SegySeismic.of([cube.segy]), cube.survey.axis
        values = slice_cube(seismic, axis, slicing, maps.traces, self.statistic, self.window, feedback.part(0.3, 0.95))
        maps.check(values, f"no horizon, or no live seismic (it spans {axis.start:g} to {axis.end:g}),", feedback)
        return maps, cube.crs, values
