"""A cube of classes, and of their probabilities."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import MODELLING, Algorithm
from .results import name_chosen
from .study_parameters import (
    CLASS_REPORT_HELP,
    chosen_settings,
    cutoffs,
    horizons,
    scheduler,
    study,
    study_advanced,
    vertical_range,
)

if TYPE_CHECKING:
    from ...core.feedback import Feedback
    from ...jobs.modelling.cube import CubeJob
    from ..framework.inputs import Inputs
    from ..framework.outputs import Outputs


class FaciesCube(Algorithm):
    ID = "faciescube"
    TITLE = "Predict facies cube"
    GROUP = MODELLING
    TAGS = "facies,lithology,class,probability,volume,3d,seismic,segy,wells,dask"
    HELP = (
        "Predicts the likeliest class of a facies log at every sample of a survey, and the probability of each class.",
        "The curve holds class codes, or cut-offs turn it into classes. The probabilities sum to one, are calibrated "
        "on held-out wells, and equal the log at each well.",
        "The cubes are written as by Predict property cube.",
    )
    USUAL = ("REPORT",)

    def declare(self) -> Iterator[object]:
        yield from study()
        yield cutoffs()
        yield horizons()
        yield from p.advanced([*vertical_range("cube"), *study_advanced(), scheduler()])
        yield p.file_output("OUTPUT", "Likeliest class", "Its code, at each sample.", p.SEGY_FILES)
        yield p.folder_output("PROBABILITY", "Probabilities", "A folder that gets class_CODE.sgy for each class.", True)
        yield p.report_output(CLASS_REPORT_HELP)
        yield from chosen_settings()

    def plan(self, inputs: Inputs) -> CubeJob:
        from .study_requests import cube_job

        return cube_job(inputs, inputs.numbers("CUTOFFS"))

    def work(self, job: CubeJob, outputs: Outputs, feedback: Feedback) -> None:
        from ...core.prediction.engine import LIKELIEST
        from ...reports.modelling.classes import ClassReporter

        study, model = job.fit((), feedback.part(0, 0.15))
        name_chosen(model, outputs)
        paths, chances = {LIKELIEST: outputs.path("OUTPUT")}, model.calibrated
        if outputs.wants("PROBABILITY"):
            files = [f"class_{code}.sgy" for code in chances.classes.codes]
            paths |= zip(chances.names, outputs.paths_in("PROBABILITY", files).values())
            if old := sorted({path.name for path in outputs.folder("PROBABILITY").glob("class_*.sgy")} - set(files)):
                feedback.warn(f"PROBABILITY also holds {', '.join(old)} from another run, with other classes.")
        with ClassReporter(job.settings, feedback, job.threads) as reporter:
            if reported := outputs.wants("REPORT"):
                reporter.begin(study, model, None)
            job.write(study, model, paths, feedback.part(0.15, 0.85 if reported else 1))
            if reported:
                reporter.finish(outputs.path("REPORT"), feedback.part(0.85, 1))
