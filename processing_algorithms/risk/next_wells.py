"""The order in which to drill, and the most informative well."""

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
    from ...jobs.risk.next_wells import NextWellsJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class NextWells(Algorithm):
    ID = "nextwells"
    TITLE = "Next wells"
    GROUP = RISK
    TAGS = "drilling order,appraisal,wildcat,value of information,chance of success,monte carlo,well placement"
    HELP = (
        "Places wells in the order that finds a new pool soonest, and maps where a well tells most about the volume.",
        "The first well is the likeliest discovery. Each further one is the likeliest if all before it are dry. The "
        "order judges chance, not size: set the cut-offs to what is worth a well.",
    )

    def declare(self) -> Iterator[object]:
        yield from simulation()
        yield p.number(
            "COUNT", "Wells to place", "Fewer are placed if more add nothing.", 3, whole=True, minValue=1, maxValue=100
        )
        yield p.layer_output("OUTPUT", "Drilling order", "With the chance of a discovery by each well.", p.POINTS)
        yield p.raster_output(
            "INFORMATION",
            "Information of a well",
            "The share of the variance of the pool volume that a well removes, by being in a pool or not.",
            True,
        )
        yield any_discovery()

    def plan(self, inputs: Inputs) -> NextWellsJob:
        from ...jobs.risk.next_wells import NextWellsJob
        from .horizon_requests import read_simulation

        return NextWellsJob(read_simulation(inputs), inputs.whole("COUNT") or 1)

    def work(self, job: NextWellsJob, outputs: Outputs, feedback: Feedback) -> None:
        found, name = job.run(feedback), job.request.horizon.name
        outputs.results |= simulation_results(found.kept, found.stack.weights) | {"ANY_DISCOVERY": found.any_discovery}
        style = well_style("concat(well, ': ', round(100 * cumulative), '%')")
        outputs.layer(
            "OUTPUT", f"{name} drilling order", Layer(POINT, found.crs, found.xy.tolist(), found.columns), style
        )
        bands = {f"{name}: information": found.information}
        outputs.raster("INFORMATION", "Information of a well", found.stack.grid, found.crs, bands, "share")
