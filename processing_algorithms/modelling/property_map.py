"""A property map from points and attribute rasters."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from .. import parameters as p
from .. import shared_parameters as shared
from ..base import MODELLING, Algorithm, Work, thread_count

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


class PropertyMap(Algorithm):
    ID = "propertymap"
    TITLE = "Predict property map from attribute rasters"
    GROUP = MODELLING
    TAGS = "porosity,net pay,map,attributes,cokriging,wells,2d,regression"
    HELP = (
        "Maps a value known at wells, with attribute rasters as the guide and a map of the error. It needs no SEG-Y.",
        "It is the method of the property slices in 2D: each cell takes the mix of wells whose attributes best match "
        "its own. Every band of every raster is an attribute, and the output has the grid of the first.",
    )
    USUAL = ("REPORT",)

    def declare(self) -> Iterator[object]:
        yield p.features("WELLS", "Wells", "Points with the value to map, in any CRS.", p.POINTS)
        yield p.field("FIELD", "Field to predict", "A number. Wells where it is NULL are skipped.", "WELLS")
        yield p.several(
            "ATTRIBUTES",
            "Attribute rasters",
            "Such as amplitude or impedance maps. Their units do not matter.",
            p.RASTERS,
        )
        names = p.field(
            "NAME_FIELD", "Well name field", "For the messages and the report. Empty: feature ids.", "WELLS", True
        )
        yield from p.advanced([shared.method(), names, *shared.tuning()])
        yield p.raster_output("OUTPUT", "Property", "The prediction.")
        yield p.raster_output("ERROR", "Error", shared.ERROR_HELP)
        yield from p.advanced([p.raster_output("UNKNOWN_SHARE", *shared.MEASURES["UNKNOWN_SHARE"], optional=True)])
        yield p.report_output(shared.REPORT_HELP)
        yield from shared.chosen_settings(shared.CHOSEN[1:])

    def plan(self, inputs: Inputs) -> Work:
        from ...core.attribute_map import AttributeMap
        from ...formats.crs import transform_points
        from ...formats.grids.attributes import read_attributes
        from .. import requests
        from ..reports.prediction import Subject, write_prediction_report
        from .fitting import RAMPS, fit, result_title, wanted_results

        field, rasters = inputs.text("FIELD"), inputs.rasters("ATTRIBUTES")
        wells = requests.valued_points(inputs, "WELLS", field, inputs.text("NAME_FIELD"))
        settings, threads = requests.settings(inputs), thread_count()

        def work(outputs: Outputs, feedback: Feedback) -> None:
            attributes = read_attributes(rasters, wells.crs, feedback.part(0, 0.1))
            grid, xy = attributes.grid, transform_points(wells.xy, wells.crs, attributes.crs)
            tied, wanted = (
                AttributeMap.tie(grid, attributes.values, wells.names, xy, wells.values, feedback),
                wanted_results(outputs),
            )
            model = fit(tied.field, settings, "ERROR" in wanted, outputs, feedback.part(0.1, 0.3))
            results = tied.predict(model, wanted.values(), feedback.part(0.3, 0.7), threads)
            shown = {name: {result_title(name, field): results[result]} for name, result in wanted.items()}
            for name, bands in shown.items():
                outputs.raster(name, result_title(name, field), grid, attributes.crs, bands, RAMPS[name])
            if outputs.wants("REPORT"):
                subject = Subject(field, "", "", attributes.names, [], None)
                write_prediction_report(
                    outputs.path("REPORT"), subject, settings, model, feedback.part(0.7, 1), grid, shown
                )

        return work
