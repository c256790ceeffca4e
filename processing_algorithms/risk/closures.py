"""The closures of a horizon."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import RISK, Algorithm
from ..framework.layers import POINT, POLYGONS, Layer
from ..framework.shapes import of_outline
from ..framework.styles import outline_style, well_style
from .horizon_parameters import adjustments, cutoffs, horizon

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.risk.closures import ClosuresJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class Closures(Algorithm):
    ID = "closures"
    TITLE = "Find closures"
    GROUP = RISK
    TAGS = "trap,spill point,crest,anticline,four-way dip,fault seal,gross rock volume,prospect"
    HELP = (
        "Outlines every structural closure of a horizon, with its crest, spill point, amplitude, area and volume.",
        "A closure spills through any of a cell's eight neighbours, and off the map at its edge and at NoData. It does "
        "not spill across a sealing fault, and the field on_fault says if it depends on one. Areas and volumes are "
        "in the map's units.",
    )

    def declare(self) -> Iterator[object]:
        yield from horizon()
        yield from cutoffs()
        yield from p.advanced(adjustments())
        yield p.layer_output("OUTPUT", "Closures", "One polygon for each, the largest first.", p.POLYGONS)
        yield p.layer_output("CRESTS", "Crests", "The highest point of each closure.", p.POINTS, True)
        yield p.layer_output("SPILLS", "Spill points", "Where each closure would overflow.", p.POINTS, True)
        yield p.number_result("COUNT", "Closures found")

    def plan(self, inputs: Inputs) -> ClosuresJob:
        from ...jobs.risk.closures import ClosuresJob
        from .horizon_requests import read_cutoffs, read_horizon

        return ClosuresJob(read_horizon(inputs), read_cutoffs(inputs))

    def work(self, job: ClosuresJob, outputs: Outputs, feedback: Feedback) -> None:
        found = job.run(feedback)
        polygons = Layer(POLYGONS, found.crs, list(map(of_outline, found.outlines)), found.columns)
        outputs.layer("OUTPUT", f"{job.horizon.name} closures", polygons, outline_style)
        for name, title, xy in (("CRESTS", "crests", found.crests), ("SPILLS", "spill points", found.spills)):
            points = Layer(POINT, found.crs, xy.tolist(), found.columns)
            outputs.layer(name, f"{job.horizon.name} {title}", points, well_style("closure"))
        outputs.results["COUNT"] = len(found.outlines)
