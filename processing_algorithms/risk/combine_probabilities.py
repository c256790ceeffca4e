"""Probability maps of independent methods, combined."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import RISK, Algorithm

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.risk.fusion import FusionJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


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
        yield p.several("INPUTS", "Probability maps", "Values from 0 to 1, in any CRS.", p.RASTERS)
        yield p.number("PRIOR", "Prior probability (0 to 1)", "The chance before any of the methods was used.", 0.5)
        yield p.raster_output("OUTPUT", "Combined probability", "On the first map's grid.")

    def plan(self, inputs: Inputs) -> FusionJob:
        from ...jobs.risk.fusion import FusionJob

        return FusionJob(inputs.rasters("INPUTS"), inputs.number("PRIOR") or 0.0)

    def work(self, job: FusionJob, outputs: Outputs, feedback: Feedback) -> None:
        combined, title = job.run(feedback), "Combined probability"
        outputs.raster("OUTPUT", title, combined.grid, combined.crs, {title: combined.values}, "share")
