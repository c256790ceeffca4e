"""Variograms and a fitted model."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import MAPPING, Algorithm
from ..framework.layers import Layer
from ..framework.parameter_sets import scale
from .point_parameters import error_field, fitting, points

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.mapping.variogram import VariogramJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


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
        yield from points()
        yield scale()
        yield from p.advanced([*fitting(), error_field()])
        yield p.layer_output(
            "OUTPUT", "Variogram table", "One row for each distance class; a NULL azimuth is all directions.", p.TABLE
        )
        yield p.report_output("The plots, the models tried, and a cross-validation.", False)
        yield p.text_result("MODEL", "Fitted model")
        yield from (
            p.number_result(name, name.capitalize()) for name in ("NUGGET", "SILL", "RANGE", "AZIMUTH", "RATIO")
        )

    def plan(self, inputs: Inputs) -> VariogramJob:
        from ...jobs.mapping.variogram import VariogramJob
        from .point_requests import read_model, read_points

        return VariogramJob(read_points(inputs), read_model(inputs))

    def work(self, job: VariogramJob, outputs: Outputs, feedback: Feedback) -> None:
        fit, blind = job.run(outputs.wants("REPORT"), feedback.part(0, 0.9))
        model, found, field = fit.covariance, fit.variogram, job.points.label
        longest = max(model.structures, key=lambda structure: structure.range, default=None)
        outputs.results.update(MODEL=str(model), NUGGET=model.nugget, SILL=model.sill)
        outputs.results.update({name: getattr(longest, name.lower(), None) for name in ("RANGE", "AZIMUTH", "RATIO")})
        columns = {"azimuth": found.azimuths, "distance": found.distances, "gamma": found.values}
        outputs.layer("OUTPUT", f"{field} variogram", Layer.table({**columns, "pairs": found.pairs.astype(int)}))
        if blind is not None:
            from ...reports.mapping import write_mapping_report

            write_mapping_report(outputs.path("REPORT"), f"{field}: variogram", job.points.samples, model, fit, blind)
