"""Variograms and a fitted model."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from .. import parameters as p
from ..base import MAPPING, Algorithm, Work
from . import shared

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


class Variogram(Algorithm):
    ID = "variogram"
    TITLE = "Variogram"
    GROUP = MAPPING
    TAGS = "semivariogram,covariance,range,sill,nugget,anisotropy,geostatistics"
    HELP = (
        "Measures how values differ with distance and direction, and fits a covariance model.",
        "The model is returned as text, MODEL, which Kriging takes as it is. Ranges are practical ranges.",
    )

    def declare(self) -> Iterator[object]:
        yield from shared.points()
        yield from p.advanced([*shared.fitting(), shared.error_field()])
        yield p.layer_output(
            "OUTPUT", "Variogram table", "One row for each distance class; a NULL azimuth is all directions.", p.TABLE
        )
        yield p.report_output("The plots, the models tried, and a cross-validation.", False)
        yield p.text_result("MODEL", "Fitted model")
        yield from (
            p.number_result(name, name.capitalize()) for name in ("NUGGET", "SILL", "RANGE", "AZIMUTH", "RATIO")
        )

    def plan(self, inputs: Inputs) -> Work:
        from ...core.mapping.kriging import Kriging
        from ...core.mapping.patches import cross_validate
        from ...formats.crs import require_projected
        from ..outputs import Layer
        from .reading import ModelRequest, read_samples

        (samples, _, crs), request, field = read_samples(inputs), ModelRequest.read(inputs), inputs.text("FIELD")
        require_projected(crs, "INPUT")

        def work(outputs: Outputs, feedback: Feedback) -> None:
            fit = request.fit(samples, feedback.part(0, 0.6))
            model, found = fit.covariance, fit.variogram
            longest = max(model.structures, key=lambda structure: structure.range, default=None)
            outputs.results.update(MODEL=str(model), NUGGET=model.nugget, SILL=model.sill)
            outputs.results.update(
                {name: getattr(longest, name.lower(), None) for name in ("RANGE", "AZIMUTH", "RATIO")}
            )
            columns = {
                "azimuth": found.azimuths,
                "distance": found.distances,
                "gamma": found.values,
                "pairs": found.pairs.astype(int),
            }
            outputs.layer("OUTPUT", f"{field} variogram", Layer.table(columns))
            if outputs.wants("REPORT"):
                from ..reports.mapping import write_mapping_report

                blind = cross_validate(samples, Kriging(model), feedback.part(0.6, 0.9))
                write_mapping_report(outputs.path("REPORT"), f"{field}: variogram", samples, model, fit, blind)

        return work
