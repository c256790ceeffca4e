"""Property slices: the main job."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import MODELLING, Algorithm
from ..framework.parameter_sets import LIMITS, limits, positions
from .results import name_chosen, result_look, result_title, wanted_results
from .study_parameters import ERROR_HELP, MEASURES, REPORT_HELP, chosen_settings, slice_options, study, study_advanced

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.modelling.slices import SlicesJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class PropertySlices(Algorithm):
    ID = "propertyslices"
    TITLE = "Predict property slices"
    GROUP = MODELLING
    TAGS = "porosity,reservoir,map,seismic,wells,kriging,horizon,slice,attribute,inversion"
    HELP = (
        "Maps a well log, such as porosity, between the wells, with the seismic as the guide and a map of the error.",
        "At each point it finds the mix of wells whose seismic best matches the local seismic, and applies that mix to "
        "their logs. The map equals the log at each well and stays within the logs' range.",
        "Each slice is one band. It lies at a constant time or depth, parallel to the top horizon, or in proportion "
        "between top and base. If no steering horizons are given, the top and base steer.",
        "The report says whether the seismic helps at blind wells.",
    )
    USUAL = ("REPORT",)

    def declare(self) -> Iterator[object]:
        yield from study()
        yield from limits("the slices")
        yield positions()
        yield from p.advanced([*slice_options(), *study_advanced()])
        yield p.raster_output("OUTPUT", "Property", "The prediction, one band for each slice.")
        yield p.raster_output("ERROR", "Error", ERROR_HELP)
        yield from p.advanced(
            p.raster_output(name, *texts, optional=True) for name, texts in (LIMITS | MEASURES).items()
        )
        yield p.report_output(REPORT_HELP)
        yield from chosen_settings()

    def plan(self, inputs: Inputs) -> SlicesJob:
        from .study_requests import slices_job

        return slices_job(inputs)

    def work(self, job: SlicesJob, outputs: Outputs, feedback: Feedback) -> None:
        from ...reports.modelling.prediction import Reporter

        wanted, shown, reported = wanted_results(outputs), {}, outputs.wants("REPORT")
        with Reporter(job.settings, feedback, job.threads) as reporter:
            found = job.fit(wanted.values(), feedback.part(0, 0.3), reporter.begin_for_slices if reported else None)
            study, maps = found.study, found.maps
            name_chosen(found.model, outputs)
            results = job.predict(found, wanted.values(), feedback.part(0.3, 0.6 if reported else 0.95))
            for name, result in wanted.items():
                title, look = result_title(name, study.curve), result_look(name, study.unit, study.field.logarithmic)
                shown[name] = maps.bands(title, results[result])
                outputs.raster(name, maps.title(title), maps.grid, study.cube.crs, shown[name], *look)
            if reported:
                reporter.finish(found.model, outputs.path("REPORT"), feedback.part(0.6, 1), maps.grid, shown)
