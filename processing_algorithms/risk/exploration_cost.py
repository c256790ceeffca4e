"""The cost of a discovery."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import RISK, Algorithm
from .survey_parameters import detail_cost, drilling, find_chance

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...core.risk.surveys.economics import Drilling, Seismic
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class ExplorationCost(Algorithm):
    ID = "explorationcost"
    TITLE = "Cost of a discovery"
    GROUP = RISK
    TAGS = "economics,budget,value of information,seismic,wildcat,appraisal"
    HELP = (
        "Adds up the seismic and the drilling that one discovery costs, failures included.",
        "Run it for two exploration methods to compare them. The defaults are a worked example: replace them all, in "
        "one currency.",
    )
    USUAL = ("REPORT",)

    def declare(self) -> Iterator[object]:
        yield p.number("RECON_COST", "Cost of reconnaissance for a structure", "Paid whether or not one is found.", 150)
        yield detail_cost()
        yield p.number(
            "P_DETECT", "Chance that a structure exists and is detected (0 to 1)", "By the reconnaissance.", 0.7
        )
        yield p.number("P_FALSE", "Chance that a false structure is mapped (0 to 1)", "By the reconnaissance.", 0.2)
        yield find_chance()
        yield from drilling()
        yield from p.advanced(
            [
                p.number(
                    "P_POOL",
                    "Chance that a structure holds a pool (0 to 1)",
                    "With the next, it replaces the chance of finding one.",
                ),
                p.text(
                    "P_HITS",
                    "Chance that each wildcat hits the pool (0 to 1)",
                    "If it is there. One number, or one for each, separated by commas.",
                    True,
                ),
            ]
        )
        yield p.report_output("The costs, and how much each input moves them.")
        yield p.number_result("SEISMIC_COST", "Cost of seismic")
        yield p.number_result("DRILLING_COST", "Cost of drilling")
        yield p.number_result("TOTAL_COST", "Total cost")
        yield p.number_result("FIND_CHANCE", "Chance that the wildcats find a pool")

    def plan(self, inputs: Inputs) -> tuple[Seismic, Drilling]:
        from .survey_requests import read_costs

        return read_costs(inputs)

    def work(self, job: tuple[Seismic, Drilling], outputs: Outputs, feedback: Feedback) -> None:
        seismic, wells = job
        shot, drilled = seismic.cost(wells.find), wells.cost
        outputs.results.update(
            SEISMIC_COST=shot, DRILLING_COST=drilled, TOTAL_COST=shot + drilled, FIND_CHANCE=wells.find
        )
        feedback.info(
            f"A discovery costs {shot + drilled:,.2f}: {shot:,.2f} of seismic and {drilled:,.2f} of drilling."
        )
        if outputs.wants("REPORT"):
            from ...reports.exploration import write_cost_report

            write_cost_report(outputs.path("REPORT"), seismic, wells)
