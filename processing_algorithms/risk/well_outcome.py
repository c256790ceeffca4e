"""What wells at some locations would find."""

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


_MOST_LOCATIONS = 5000


class WellOutcome(Algorithm):
    ID = "welloutcome"
    TITLE = "Well outcome"
    GROUP = RISK
    TAGS = "dry hole,discovery,wildcat,chance of success,drilling,monte carlo,pool volume"
    HELP = (
        "Gives the chances that a planned well is a discovery, misses the pool, meets an empty trap, or meets no trap.",
        "It uses the realisations of Closure probability, and fills each trap at random. Pool volumes are gross rock "
        "volumes, given a discovery; P90 is the low case. Add dry wells and discoveries to see what they change.",
    )

    def declare(self) -> Iterator[object]:
        yield p.features("LOCATIONS", "Planned wells", "Points, in any CRS.", p.POINTS)
        yield from shared.simulation()
        yield from p.advanced(
            [
                p.field(
                    "NAME_FIELD", "Well name field", "Empty: a field called name, if there is one.", "LOCATIONS", True
                )
            ]
        )
        yield p.layer_output("OUTPUT", "Well outcomes", "One point for each well and horizon.", p.POINTS)

    def plan(self, inputs: Inputs) -> Work:
        import numpy as np

        from ...core.grid import Surface
        from ...core.limits import check_size
        from ...core.risk.counting import LocationTally
        from ..outputs import POINT, Layer
        from ..styles import well_style
        from .simulation_request import SimulationRequest, locate

        request, name_field = SimulationRequest(inputs), inputs.text("NAME_FIELD")
        wells = inputs.features("LOCATIONS", [name_field])
        check_size(len(wells), _MOST_LOCATIONS, "LOCATIONS has {} points", "Map POOL with Closure probability instead.")

        def work(outputs: Outputs, feedback: Feedback) -> None:
            simulation, crs = request.open(feedback)
            stack = simulation.stack
            cells, rows = locate(wells, Surface(stack.grid, stack.means[0], crs), feedback)
            tally = LocationTally(stack, cells)
            outputs.results["KEPT"] = simulation.run([tally], feedback, request.threads)
            columns = {"name": np.tile(np.array(wells.labels(name_field))[rows], len(stack)), **tally.table()}
            layer = Layer(POINT, wells.crs, wells.points()[0].tolist() * len(stack), columns)
            style = well_style("concat(name, ': ', round(100 * discovery), '%')")
            outputs.layer("OUTPUT", f"{stack.names[0]} well outcomes", layer, style)

        return work
