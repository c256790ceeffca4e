"""The cost of a discovery."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...core.errors import SeisKrigError
from .. import parameters as p
from ..base import RISK, Algorithm, Work
from . import shared

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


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
        yield shared.detail_cost()
        yield p.number(
            "P_DETECT", "Chance that a structure exists and is detected (0 to 1)", "By the reconnaissance.", 0.7
        )
        yield p.number("P_FALSE", "Chance that a false structure is mapped (0 to 1)", "By the reconnaissance.", 0.2)
        yield shared.find_chance()
        yield from shared.drilling()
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

    def plan(self, inputs: Inputs) -> Work:
        from dataclasses import replace

        from ...core.risk.economics import Seismic, chance_of_finding
        from ..inputs import check_share
        from .reading import read_drilling

        drilling = read_drilling(inputs)
        seismic = Seismic(
            reconnaissance=inputs.non_negative("RECON_COST"),
            detail=inputs.non_negative("DETAIL_COST"),
            detected=inputs.share("P_DETECT", zero=False),
            false=inputs.share("P_FALSE"),
        )
        hits = [check_share("P_HITS", hit, zero=False) for hit in inputs.numbers("P_HITS")]
        if hits or inputs.given("P_POOL"):
            if not inputs.given("P_POOL") or len(hits) not in (1, drilling.wildcats):
                raise SeisKrigError(
                    "P_POOL and P_HITS go together, with one chance in P_HITS, or one for each of WILDCATS."
                )
            hits *= drilling.wildcats // len(hits)
            drilling = replace(drilling, find=chance_of_finding(inputs.share("P_POOL", zero=False), hits))
            inputs.feedback.info(f"P_POOL and P_HITS replace P_FIND by {drilling.find:.4g}.")

        def work(outputs: Outputs, feedback: Feedback) -> None:
            shot, drilled = seismic.cost(drilling.find), drilling.cost
            outputs.results.update(
                SEISMIC_COST=shot, DRILLING_COST=drilled, TOTAL_COST=shot + drilled, FIND_CHANCE=drilling.find
            )
            feedback.info(
                f"A discovery costs {shot + drilled:,.2f}: {shot:,.2f} of seismic and {drilled:,.2f} of drilling."
            )
            if outputs.wants("REPORT"):
                from ..reports.exploration import write_cost_report

                write_cost_report(outputs.path("REPORT"), seismic, drilling)

        return work
