"""The probability of closure, and ranked prospects."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...core.risk.verdict import Bands
from ..framework import parameters as p
from ..framework.base import RISK, Algorithm
from ..framework.layers import POINT, POLYGONS, Layer
from ..framework.shapes import of_outline
from ..framework.styles import verdict_style, well_style
from .horizon_parameters import simulation, simulation_results

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.risk.closure_probability import ClosureProbabilityJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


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
        yield from simulation()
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
        yield p.raster_output(
            "CONTACT",
            "Contact probability",
            "The chance that an appraisal well meets the fluid contact. It needs the reservoir thickness.",
            True,
        )
        yield p.layer_output(
            "RANKING", "Ranked prospects", "Chance, sizes, the best well location and a verdict.", p.POLYGONS, True
        )
        yield p.layer_output(
            "BEST_WELLS", "Best well locations", "The likeliest crest of each prospect.", p.POINTS, True
        )
        yield p.report_output("The ranking, the maps and exceedance curves, with the Monte Carlo error.")
        yield p.number_result("MEAN_COUNT", "Mean number of closures")

    def plan(self, inputs: Inputs) -> ClosureProbabilityJob:
        from ...jobs.risk.closure_probability import ClosureProbabilityJob
        from .horizon_requests import read_simulation

        return ClosureProbabilityJob(
            request=read_simulation(inputs),
            crest_share=inputs.share("CREST_SHARE", zero=False),
            bands=Bands(inputs.share("DRILL_ABOVE"), inputs.share("DROP_BELOW")),
            prospects=inputs.optional_features("PROSPECTS", [inputs.text("NAME_FIELD")]),
            name_field=inputs.text("NAME_FIELD"),
        )

    def work(self, job: ClosureProbabilityJob, outputs: Outputs, feedback: Feedback) -> None:
        from ...core.risk.counting import CLOSED, CONTACT, CREST, POOL

        if outputs.wants("CONTACT") and math.isinf(job.request.fill.thickness):
            feedback.warn("THICKNESS is empty, so every discovery meets the contact, and CONTACT equals POOL.")
        found = job.run(any(map(outputs.wants, ("RANKING", "BEST_WELLS", "REPORT"))), feedback.part(0, 0.93))
        stack, cells, crs, ranking = found.simulation.stack, found.cells, found.crs, found.ranking
        outputs.results |= simulation_results(found.kept, stack.weights) | {"MEAN_COUNT": found.mean_count}
        for name, event in {"OUTPUT": CLOSED, "CREST": CREST, "POOL": POOL, "CONTACT": CONTACT}.items():
            word = "closure" if event == CLOSED else name.lower()
            if outputs.wants(name):
                bands = {
                    f"{one}: {word} probability": values for one, values in zip(cells.names, cells.probabilities(event))
                }
                outputs.raster(name, f"{word.capitalize()} probability", stack.grid, crs, bands, "share")
        if ranking is None:
            return
        polygons = Layer(POLYGONS, crs, list(map(of_outline, ranking.outlines)), ranking.columns)
        outputs.layer("RANKING", f"{stack.names[0]} prospects", polygons, verdict_style)
        wells = Layer(POINT, crs, list(zip(ranking.columns["well_x"], ranking.columns["well_y"])), ranking.columns)
        outputs.layer("BEST_WELLS", f"{stack.names[0]} best well locations", wells, well_style("name"))
        if outputs.wants("REPORT"):
            from ...reports.prospects import write_prospect_report

            write_prospect_report(outputs.path("REPORT"), found, ranking, job.bands)
