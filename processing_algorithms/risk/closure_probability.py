"""The probability of closure, and ranked prospects."""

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


class ClosureProbability(Algorithm):
    ID = "closureprobability"
    TITLE = "Closure probability"
    GROUP = RISK
    TAGS = "monte carlo,prospect,ranking,chance of success,trap,uncertainty,p90,p50,p10,volumetrics,simulation"
    HELP = (
        "Maps the chance that a trap is really there, given a horizon and its error, and ranks the prospects.",
        "It adds many random errors to the horizon and finds the closures each time. Closures under the cut-offs count "
        "as open in every output. The likeliest crest is the place for the first well.",
        "The chance is that of a structural closure alone. Sizes are those of the closures that occur; P90 is the "
        "low case.",
    )
    USUAL = ("RANKING", "REPORT")

    def declare(self) -> Iterator[object]:
        yield from shared.simulation()
        yield p.features(
            "PROSPECTS", "Prospect outlines", "Empty: the closures of the horizon as it is mapped.", p.POLYGONS, True
        )
        yield from p.advanced(
            [
                p.field(
                    "NAME_FIELD",
                    "Prospect name field",
                    "Empty: a field called name, if there is one.",
                    "PROSPECTS",
                    True,
                ),
                p.number(
                    "CREST_SHARE",
                    "Crestal zone (0 to 1)",
                    "The top share of a closure's height that counts as its crest.",
                    0.2,
                ),
                p.number(
                    "DRILL_ABOVE",
                    "Drill above this chance (0 to 1)",
                    "Between the two limits, the verdict is to shoot more seismic.",
                    0.65,
                ),
                p.number(
                    "DROP_BELOW",
                    "Drop below this chance (0 to 1)",
                    "The defaults come from 134 drilled Volga-Urals prospects.",
                    0.4,
                ),
            ]
        )
        yield p.raster_output(
            "OUTPUT",
            "Closure probability",
            "With deeper horizons: a band for each horizon, one for all, and one for any.",
        )
        yield p.raster_output("CREST", "Crest probability", "The chance of being in a closure's crestal zone.", True)
        yield p.raster_output("POOL", "Pool probability", "The chance that a well is a discovery.", True)
        yield p.layer_output(
            "RANKING", "Ranked prospects", "Chance, sizes, the best well location and a verdict.", p.POLYGONS, True
        )
        yield p.layer_output(
            "BEST_WELLS", "Best well locations", "The likeliest crest of each prospect.", p.POINTS, True
        )
        yield p.report_output("The ranking, the maps and exceedance curves, with the Monte Carlo error.")

    def plan(self, inputs: Inputs) -> Work:
        from ...core.risk.counting import CLOSED, CREST, POOL, CellTally
        from .ranking import Ranking
        from .simulation_request import SimulationRequest

        request, ranking, crest_share = (
            SimulationRequest(inputs),
            Ranking(inputs),
            inputs.share("CREST_SHARE", zero=False),
        )

        def work(outputs: Outputs, feedback: Feedback) -> None:
            simulation, crs = request.open(feedback)
            stack, cells = simulation.stack, CellTally(simulation.stack, crest_share)
            ranked = any(map(outputs.wants, ("RANKING", "BEST_WELLS", "REPORT")))
            prospects = [ranking.tally(simulation, crs, feedback)] if ranked else []
            outputs.results["KEPT"] = simulation.run([cells, *prospects], feedback.part(0.03, 0.93), request.threads)
            for name, event, word in (("OUTPUT", CLOSED, "closure"), ("CREST", CREST, "crest"), ("POOL", POOL, "pool")):
                if not outputs.wants(name):
                    continue
                bands = {
                    f"{horizon}: {word} probability": values
                    for horizon, values in zip(cells.names, cells.probabilities(event))
                }
                outputs.raster(name, f"{word.capitalize()} probability", stack.grid, crs, bands, "share")
            if not (cells.probabilities(CLOSED) > 0).any():
                feedback.warn("No closure was found in any realisation, so every probability is zero.")
            if prospects:
                ranking.write(simulation, prospects[0], cells, crs, outputs, feedback)

        return work
