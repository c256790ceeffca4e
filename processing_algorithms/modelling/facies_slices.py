"""Slices of classes, and of their probabilities."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import MODELLING, Algorithm
from ..framework.parameter_sets import limits, positions
from ..framework.styles import class_style
from .results import name_chosen
from .study_parameters import CLASS_REPORT_HELP, chosen_settings, cutoffs, slice_options, study, study_advanced

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.modelling.slices import SlicesJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class FaciesSlices(Algorithm):
    ID = "faciesslices"
    TITLE = "Predict facies slices"
    GROUP = MODELLING
    TAGS = "facies,lithology,class,probability,sand,shale,map,seismic,wells,slice"
    HELP = (
        "Maps the likeliest class of a facies log between the wells, and the probability of each class.",
        "The curve holds class codes, or cut-offs turn it into classes. The probabilities sum to one, are calibrated "
        "on held-out wells, and equal the log at each well.",
        "Slices lie as in Predict property slices. Averaged from top to base, a probability is the class's expected "
        "share of the interval.",
    )
    USUAL = ("PROBABILITY", "REPORT")

    def declare(self) -> Iterator[object]:
        yield from study(advanced=["NAME_FIELD"])
        yield cutoffs()
        yield from limits("the slices")
        yield positions()
        yield from p.advanced([*slice_options(), *study_advanced()])
        yield p.raster_output("OUTPUT", "Likeliest class", "Its code, one band for each slice.")
        yield p.raster_output("PROBABILITY", "Probabilities", "A band for each class of each slice, in turn.", True)
        yield p.report_output(CLASS_REPORT_HELP)
        yield from chosen_settings()

    def plan(self, inputs: Inputs) -> SlicesJob:
        from .study_requests import slices_job

        return slices_job(inputs, inputs.numbers("CUTOFFS"))

    def work(self, job: SlicesJob, outputs: Outputs, feedback: Feedback) -> None:
        from ...core.prediction.engine import LIKELIEST
        from ...reports.modelling.classes import ClassReporter

        found, reported = job.fit((), feedback.part(0, 0.3)), outputs.wants("REPORT")
        study, maps, chances = found.study, found.maps, found.model.calibrated
        name_chosen(found.model, outputs)
        with ClassReporter(job.settings, feedback, job.threads) as reporter:
            if reported:
                reporter.begin(study, found.model, None if found.slicing.base is None else found.slicing)
            results = job.predict(found, [LIKELIEST, *chances.names], feedback.part(0.3, 0.6 if reported else 0.95))
            title, style = f"{study.curve} class", class_style(chances.classes.codes)
            likeliest = maps.bands(title, results[LIKELIEST])
            outputs.raster("OUTPUT", maps.title(title), maps.grid, study.cube.crs, likeliest, style)
            by_class = [maps.bands(f"{study.curve} {name}", results[name]).items() for name in chances.names]
            bands = dict(band for of_slice in zip(*by_class) for band in of_slice)
            outputs.raster("PROBABILITY", f"{study.curve} probabilities", maps.grid, study.cube.crs, bands, "share")
            if reported:
                reporter.finish(outputs.path("REPORT"), feedback.part(0.6, 1), maps.grid, likeliest, bands)
