"""Smoothing a map while keeping its wells."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...core.errors import SeisKrigError
from .. import parameters as p
from ..base import MAPPING, Algorithm, Work
from . import shared

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


class Smooth(Algorithm):
    ID = "smooth"
    TITLE = "Smooth map, keeping wells"
    GROUP = MAPPING
    TAGS = "filter,moving average,majority,facies,hamming,honour wells"
    HELP = (
        "Smooths a raster with a moving window, while every cell with a well keeps its value.",
        "Near a well the map bends smoothly to it. Away from wells it is the plain window average, or for classes the "
        "majority. Every band is smoothed.",
    )

    def declare(self) -> Iterator[object]:
        yield p.raster("INPUT", "Raster", "Continuous values, or classes.")
        yield p.features("WELLS", "Wells", "Points, in any CRS.", p.POINTS)
        yield p.field(
            "FIELD",
            "Value field",
            "The value that each well's cell takes. Empty: the cell keeps its own.",
            "WELLS",
            True,
        )
        yield from shared.smoothing(
            (("RADIUS_X", "Radius east to west (cells)", 3), ("RADIUS_Y", "Radius north to south (cells)", 3))
        )
        yield p.raster_output("OUTPUT", "Smoothed", "On the input's grid, made north-up, with its NoData.")

    def plan(self, inputs: Inputs) -> Work:
        import numpy as np

        from ...core.grouping import group_means
        from ...core.mapping.smoothing import Window, smooth
        from ...formats.crs import transform_points
        from ...formats.grids.horizons import read_map
        from ...formats.grids.rasters import band_names
        from ..requests import valued_points

        raster, field, discrete = inputs.raster("INPUT"), inputs.text("FIELD"), inputs.flag("DISCRETE")
        wells = valued_points(inputs, "WELLS", field)
        radii, window = [inputs.whole(f"RADIUS_{axis}") or 0 for axis in "YX"], Window(inputs.choice("WINDOW"))
        names = band_names(raster.source) if raster else []
        if field and len(names) > 1:
            raise SeisKrigError("FIELD gives one value a well, but INPUT has several bands. Leave FIELD empty.")

        def work(outputs: Outputs, feedback: Feedback) -> None:
            bands = {}
            for band, name in enumerate(names):
                surface = read_map(raster, feedback, band + 1, discrete)
                values, cells = (
                    surface.values.astype(float),
                    surface.grid.cells(transform_points(wells.xy, wells.crs, surface.crs)),
                )
                inside = (cells >= 0) & np.isfinite(values.flat[cells])
                if not inside.any():
                    raise SeisKrigError("No well lies where INPUT has a value. Check the CRS of each.")
                if not inside.all():
                    feedback.warn(
                        "Wells outside the raster's values are skipped: "
                        f"{', '.join(np.array(wells.names)[~inside][:20])}."
                    )
                used, first, group = np.unique(cells[inside], return_index=True, return_inverse=True)
                if field:
                    own = wells.values[inside]
                    values.flat[used] = own[first] if discrete else group_means(group, own)
                    if len(used) < len(own):
                        feedback.warn(
                            f"{len(own) - len(used)} wells share a cell, which takes their "
                            f"{'first class' if discrete else 'mean'}."
                        )
                kept = np.zeros(values.shape, bool)
                kept.flat[used] = True
                bands[f"{name}, smoothed"] = smooth(
                    values, kept, radii, window, discrete, feedback.part(band / len(names), (band + 1) / len(names))
                )
            outputs.raster(
                "OUTPUT",
                "Smoothed" if len(bands) > 1 else next(iter(bands)),
                surface.grid,
                surface.crs,
                bands,
                "property",
            )

        return work
