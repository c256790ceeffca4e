"""What wells at some locations would find."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import RISK, Algorithm
from ..framework.layers import POINT, Layer
from ..framework.styles import well_style
from .horizon_parameters import any_discovery, simulation, simulation_results

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.risk.well_outcome import WellOutcomeJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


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
        yield from simulation()
        yield from p.advanced(
            [
                p.field(
                    "NAME_FIELD", "Well name field", "Empty: a field called name, if there is one.", "LOCATIONS", True
                )
            ]
        )
        yield p.layer_output("OUTPUT", "Well outcomes", "One point for each well and horizon.", p.POINTS)
        yield any_discovery()

    def plan(self, inputs: Inputs) -> WellOutcomeJob:
        from ...jobs.risk.well_outcome import WellOutcomeJob
        from .horizon_requests import read_simulation

        name_field = inputs.text("NAME_FIELD")
        return WellOutcomeJob(read_simulation(inputs), inputs.features("LOCATIONS", [name_field]), name_field)

    def work(self, job: WellOutcomeJob, outputs: Outputs, feedback: Feedback) -> None:
        found = job.run(feedback)
        outputs.results |= simulation_results(found.kept, found.weights) | {"ANY_DISCOVERY": found.any_discovery}
        layer = Layer(POINT, job.wells.crs, found.xy.tolist(), found.columns)
        style = well_style("concat(name, ': ', round(100 * discovery), '%')")
        outputs.layer("OUTPUT", f"{job.request.horizon.name} well outcomes", layer, style)
