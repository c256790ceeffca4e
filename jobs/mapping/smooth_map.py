"""Smoothing every band of a raster, while the cells with wells keep their values."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core.data.grid import Surface
from ...core.data.grouping import group_means
from ...core.data.off_map import skip_off_map
from ...core.errors import SeisKrigError
from ...core.feedback import Feedback
from ...core.mapping.smoothing.smoother import Window, smooth
from ...formats.crs import transform_points
from ...formats.features import ValuedPoints
from ...formats.grids.maps import RasterSource, read_map


@dataclass(frozen=True)
class SmoothMapJob:
    """If the wells are `valued`, their cells take those values. `radii` count rows and columns."""

    raster: RasterSource
    wells: ValuedPoints
    valued: bool
    radii: Sequence[int]
    window: Window
    discrete: bool

    def run(self, feedback: Feedback) -> dict[str, Surface]:
        """The smoothed bands, by name."""
        names, bands = self.raster.bands(), {}
        if self.valued and len(names) > 1:
            raise SeisKrigError("FIELD gives one value a well, but INPUT has several bands. Leave FIELD empty.")
        for done, (band, name) in enumerate(names.items()):
            surface = read_map(self.raster, feedback, band, classes=self.discrete)
            values, kept = self._with_wells(surface, feedback)
            step = feedback.part(done / len(names), (done + 1) / len(names))
            bands[name] = replace(surface, values=smooth(values, kept, self.radii, self.window, self.discrete, step))
        return bands

    def _with_wells(self, surface: Surface, feedback: Feedback) -> tuple[np.ndarray, np.ndarray]:
        """The values to smooth, and which of them are kept."""
        wells, values = self.wells, surface.values.astype(float)
        cells = surface.grid.cells(transform_points(wells.xy, wells.crs, surface.crs))
        on = (cells >= 0) & np.isfinite(values.flat[cells])
        rows = skip_off_map(on, wells.names, "WELLS", "where INPUT has a value", feedback)
        used, first, group = np.unique(cells[rows], return_index=True, return_inverse=True)
        if self.valued:
            own = wells.values[rows]
            values.flat[used] = own[first] if self.discrete else group_means(group, own)
            if len(used) < len(own):
                taken = "first class" if self.discrete else "mean"
                feedback.warn(f"{len(own) - len(used)} wells share a cell, which takes their {taken}.")
        kept = np.zeros(values.shape, bool)
        kept.flat[used] = True
        return values, kept
