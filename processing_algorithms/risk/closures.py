"""The closures of a horizon."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from .. import parameters as p
from ..base import RISK, Algorithm, Work
from . import shared

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


class Closures(Algorithm):
    ID = "closures"
    TITLE = "Find closures"
    GROUP = RISK
    TAGS = "trap,spill point,crest,anticline,four-way dip,gross rock volume,prospect"
    HELP = (
        "Outlines every structural closure of a horizon, with its crest, spill point, amplitude, area and volume.",
        "A closure spills through any of a cell's eight neighbours, and off the map at its edge and at NoData. Faults "
        "are not seals. Areas and volumes are in the map's units.",
    )

    def declare(self) -> Iterator[object]:
        yield from shared.horizon()
        yield from shared.cutoffs()
        yield p.layer_output("OUTPUT", "Closures", "One polygon for each, the largest first.", p.POLYGONS)
        yield p.layer_output("CRESTS", "Crests", "The highest point of each closure.", p.POINTS, True)
        yield p.layer_output("SPILLS", "Spill points", "Where each closure would overflow.", p.POINTS, True)
        yield p.number_result("COUNT", "Closures found")

    def plan(self, inputs: Inputs) -> Work:
        import numpy as np

        from ...core.risk.closures import ClosureFinder
        from ..outputs import POINT, POLYGONS, Layer
        from ..styles import outline_style, well_style
        from . import shapes
        from .reading import HorizonRequest, read_cutoffs

        horizon, cutoffs = HorizonRequest.read(inputs), read_cutoffs(inputs)

        def work(outputs: Outputs, feedback: Feedback) -> None:
            depths = horizon.depths(feedback)
            grid, crs = depths.grid, depths.crs
            every = ClosureFinder(grid, np.isfinite(depths.values)).find(depths.values)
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
            elif not every.labels[np.nanargmin(depths.values)] >= 0:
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
            polygons = Layer(POLYGONS, crs, shapes.of_labels(grid, found.labels), columns)
            outputs.layer("OUTPUT", f"{horizon.name} closures", polygons, outline_style)
            for name, title, xy in (("CRESTS", "crests", crests), ("SPILLS", "spill points", spills)):
                outputs.layer(
                    name, f"{horizon.name} {title}", Layer(POINT, crs, xy.tolist(), columns), well_style("closure")
                )
            outputs.results["COUNT"] = len(found)

        return work
