"""A property map from points and attribute rasters."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import MODELLING, Algorithm, thread_count
from ..framework.parameter_sets import LIMITS, scale
from .results import name_chosen, result_look, result_title, wanted_results
from .study_parameters import CHOSEN, ERROR_HELP, MEASURES, REPORT_HELP, chosen_settings, method, tuning

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.modelling.attribute_map import AttributeMapJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class PropertyMap(Algorithm):
    ID = "propertymap"
    TITLE = "Predict property map from attribute rasters"
    GROUP = MODELLING
    TAGS = "porosity,net pay,map,attributes,cokriging,wells,2d,regression"
    HELP = (
        "Maps a value known at wells, with attribute rasters as the guide and a map of the error. It needs no SEG-Y.",
        "It is the method of the property slices in 2D: each cell takes the mix of wells whose attributes best match "
        "its own. Every band of every raster is an attribute, but the layer of one slice gives only that slice. The "
        "output has the grid of the first.",
    )
    USUAL = ("REPORT",)

    def declare(self) -> Iterator[object]:
        yield p.features("WELLS", "Wells", "Points with the value to map, in any CRS.", p.POINTS)
        yield p.field(
            "FIELD", "Field to predict", "A number. Wells where it is NULL are skipped. Empty: their Z.", "WELLS", True
        )
        yield p.several(
            "ATTRIBUTES",
            "Attribute rasters",
            "Such as amplitude or impedance maps. Their units do not matter.",
            p.RASTERS,
        )
        names = p.field(
            "NAME_FIELD",
            "Well name field",
            "For the messages and the report. Empty: a field called name, or else feature ids.",
            "WELLS",
            True,
        )
        yield from p.advanced([scale(), method(), names, *tuning()])
        yield p.raster_output("OUTPUT", "Property", "The prediction.")
        yield p.raster_output("ERROR", "Error", ERROR_HELP)
        yield from (p.raster_output(name, *texts, optional=True) for name, texts in LIMITS.items())
        yield from p.advanced([p.raster_output("UNKNOWN_SHARE", *MEASURES["UNKNOWN_SHARE"], optional=True)])
        yield p.report_output(REPORT_HELP)
        yield from chosen_settings(CHOSEN[1:])

    def plan(self, inputs: Inputs) -> AttributeMapJob:
        from ...jobs.modelling.attribute_map import AttributeMapJob
        from ..framework.requests import valued_points
        from .study_requests import read_settings

        field, rasters = inputs.text("FIELD"), inputs.rasters("ATTRIBUTES")
        wells = valued_points(inputs, "WELLS", field, inputs.text("NAME_FIELD"))
        return AttributeMapJob(
            wells.field, rasters, wells, read_settings(inputs), thread_count(), bool(inputs.choice("SCALE"))
        )

    def work(self, job: AttributeMapJob, outputs: Outputs, feedback: Feedback) -> None:
        wanted = wanted_results(outputs)
        attributes, model, results = job.run(wanted.values(), feedback.part(0, 0.7))
        name_chosen(model, outputs)
        shown = {name: {result_title(name, job.field): results[result]} for name, result in wanted.items()}
        for name, bands in shown.items():
            look = result_look(name, "", job.logarithmic)
            outputs.raster(name, result_title(name, job.field), attributes.grid, attributes.crs, bands, *look)
        if outputs.wants("REPORT"):
            from ...reports.modelling.prediction import Reporter, Subject

            subject = Subject(*job.predicted, "", attributes.names, [], None)
            with Reporter(job.settings, feedback, job.threads) as reporter:
                reporter.begin(subject, model.tied)
                reporter.finish(model, outputs.path("REPORT"), feedback.part(0.7, 1), attributes.grid, shown)
