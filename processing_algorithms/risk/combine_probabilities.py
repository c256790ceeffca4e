"""Probability maps of independent methods, combined."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...core.errors import SeisKrigError
from .. import parameters as p
from ..base import RISK, Algorithm, Work

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


class CombineProbabilities(Algorithm):
    ID = "combineprobabilities"
    TITLE = "Combine probability maps"
    GROUP = RISK
    TAGS = "bayes,fusion,evidence,logit,odds,prior"
    HELP = (
        "Combines the probabilities that independent methods, such as seismic and gravity, give for one event.",
        "Each map moves the odds away from the prior. Maps that share data are not independent, and their result is "
        "too sure. A cell is NoData where a map is, or where one has 0 and another 1.",
    )

    def declare(self) -> Iterator[object]:
        yield p.several(
            "INPUTS", "Probability maps", "Values from 0 to 1, in any CRS. Band 1 of each is read.", p.RASTERS
        )
        yield p.number("PRIOR", "Prior probability (0 to 1)", "The chance before any of the methods was used.", 0.5)
        yield p.raster_output("OUTPUT", "Combined probability", "On the first map's grid.")

    def plan(self, inputs: Inputs) -> Work:
        import numpy as np

        from ...core.risk.fusion import combine_probabilities
        from ...formats.grids.horizons import map_on_grid, read_map

        rasters, prior = inputs.rasters("INPUTS"), inputs.number("PRIOR") or 0.0
        if not rasters:
            raise SeisKrigError("INPUTS is empty. Choose the probability maps.")
        if len({raster.source for raster in rasters}) < len(rasters):
            inputs.feedback.warn("INPUTS has one map twice. Its evidence is counted twice.")

        def work(outputs: Outputs, feedback: Feedback) -> None:
            first, maps = read_map(rasters[0], feedback), []
            for done, raster in enumerate(rasters):
                feedback.progress(done / len(rasters))
                surface = read_map(raster, feedback) if done else first
                low, high = np.nanmin(surface.values), np.nanmax(surface.values)
                if low < -1e-6 or high > 1 + 1e-6:
                    raise SeisKrigError(
                        f"{raster.name} in INPUTS spans {low:g} to {high:g}, but a probability is from 0 to 1. Divide "
                        "percentages by 100, and declare any NoData value."
                    )
                maps.append(map_on_grid(surface, first.grid, first.crs).clip(0, 1))
            combined, covered = combine_probabilities(np.array(maps), prior), np.isfinite(maps).all(axis=0)
            if not covered.any():
                raise SeisKrigError("The maps of INPUTS have no cell in common. Check the CRS of each.")
            if bare := int(np.sum(np.isfinite(maps[0]) & ~covered)):
                feedback.warn(f"{bare:,} cells of {rasters[0].name} lack a value in another map, and are NoData.")
            if clashes := int(np.isnan(combined[covered]).sum()):
                feedback.warn(f"In {clashes:,} cells one map has 0 and another 1. They are NoData.")
            outputs.raster(
                "OUTPUT", "Combined probability", first.grid, first.crs, {"Combined probability": combined}, "share"
            )

        return work
