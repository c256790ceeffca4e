"""Property slices: the main job."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from .. import parameters as p
from .. import shared_parameters as shared
from ..base import MODELLING, Algorithm, Work, thread_count

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ..inputs import Inputs
    from ..outputs import Outputs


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
        yield from shared.study()
        yield from shared.limits("the slices")
        yield shared.positions()
        yield p.flag(
            "AVERAGE",
            "Average from top to base instead",
            "One band: the mean of the interval, and the error of that mean.",
        )
        interval = p.number(
            "SAMPLE_INTERVAL",
            "Slice thickness (ms, m or ft)",
            "The logs are averaged over it. Empty: the seismic's sample interval.",
        )
        yield from p.advanced([shared.horizons(), shared.cell_size(), interval, *shared.study_advanced()])
        yield p.raster_output("OUTPUT", "Property", "The prediction, one band for each slice.")
        yield p.raster_output("ERROR", "Error", shared.ERROR_HELP)
        yield from p.advanced(p.raster_output(name, *texts, optional=True) for name, texts in shared.MEASURES.items())
        yield p.report_output(shared.REPORT_HELP)
        yield from shared.chosen_settings()

    def plan(self, inputs: Inputs) -> Work:
        from ...core.volume import predict_average, predict_slices
        from ...formats.study import open_study
        from .. import requests
        from ..reports.prediction import Subject, write_prediction_report
        from ..slice_maps import SliceMaps
        from .fitting import RAMPS, fit, result_title, wanted_results

        request, settings, average = requests.study_request(inputs), requests.settings(inputs), inputs.flag("AVERAGE")
        positions = () if average else requests.slice_positions(inputs)
        cell_size, interval, threads = inputs.number("CELL_SIZE"), inputs.positive("SAMPLE_INTERVAL"), thread_count()

        def work(outputs: Outputs, feedback: Feedback) -> None:
            study = open_study(request, feedback.part(0, 0.1))
            slicing, wanted = replace(study.limits, values=positions), wanted_results(outputs)
            labels = ["mean from top to base"] if average else slicing.labels(study.cube.vertical.unit)
            maps = SliceMaps.over(
                study.cube.survey, cell_size, labels, study.field.well_traces, feedback.part(0.1, 0.15)
            )
            if (average or slicing.base is not None) and (absent := (slicing.thickness(maps.traces) == 0).mean()):
                feedback.warn(f"TOP and BASE meet at {absent:.1%} of the traces. The map shows the value on TOP there.")
            model = fit(study.field, settings, "ERROR" in wanted, outputs, feedback.part(0.15, 0.3))

            step = feedback.part(0.3, 0.6 if outputs.wants("REPORT") else 0.95)
            if average:
                results = predict_average(study.volume, model, slicing, maps.traces, wanted.values(), step, threads)
            else:
                results = predict_slices(
                    study.volume, model, slicing, maps.traces, wanted.values(), interval, step, threads
                )
            maps.check(
                results["value"], f"no horizon, no logged well or no seismic (it spans {study.field.axis})", feedback
            )
            shown = {}
            for name, result in wanted.items():
                title, unit = result_title(name, study.curve), study.unit if name in ("OUTPUT", "ERROR") else ""
                bands = maps.bands(title, results[result])
                outputs.raster(name, maps.title(title), maps.grid, study.cube.crs, bands, RAMPS[name], unit)
                shown[name] = bands
            if outputs.wants("REPORT"):
                limits = slicing if slicing.base is not None else None
                subject = Subject.of(study, limits)
                write_prediction_report(
                    outputs.path("REPORT"), subject, settings, model, feedback.part(0.6, 1), maps.grid, shown
                )

        return work
