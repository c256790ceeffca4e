"""A property cube."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..framework import parameters as p
from ..framework.base import MODELLING, Algorithm
from ..framework.parameter_sets import LIMITS
from .results import name_chosen, wanted_results
from .study_parameters import (
    ERROR_HELP,
    MEASURES,
    REPORT_HELP,
    chosen_settings,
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


class PropertyCube(Algorithm):
    ID = "propertycube"
    TITLE = "Predict property cube"
    GROUP = MODELLING
    TAGS = "porosity,reservoir,volume,3d,seismic,segy,wells,kriging,inversion,dask"
    HELP = (
        "Predicts a well log, such as porosity, at every sample of a survey, and writes it as SEG-Y.",
        "The output has the input's traces, in its order and with its trace headers. Samples with no prediction "
        "hold -999.25, which the text header states.",
        "Traces stream through in blocks, so a survey of any size fits in memory. For one that outgrows this "
        "machine, give the address of a Dask scheduler.",
    )
    USUAL = ("ERROR", "REPORT")

    def declare(self) -> Iterator[object]:
        yield from study()
        yield horizons()
        yield from p.advanced(vertical_range("cube"))
        yield from p.advanced([*study_advanced(), scheduler()])
        yield p.file_output("OUTPUT", "Property cube", "The prediction.", p.SEGY_FILES)
        yield p.file_output("ERROR", "Error cube", ERROR_HELP, p.SEGY_FILES, True)
        yield from p.advanced(
            p.file_output(name, *texts, p.SEGY_FILES, True) for name, texts in (LIMITS | MEASURES).items()
        )
        yield p.report_output(REPORT_HELP)
        yield from chosen_settings()

    def plan(self, inputs: Inputs) -> CubeJob:
        from .study_requests import cube_job

        return cube_job(inputs)

    def work(self, job: CubeJob, outputs: Outputs, feedback: Feedback) -> None:
        from ...reports.modelling.prediction import Reporter, Subject

        paths = {result: outputs.path(name) for name, result in wanted_results(outputs).items()}
        study, model = job.fit(paths, feedback.part(0, 0.15))
        name_chosen(model, outputs)
        with Reporter(job.settings, feedback, job.threads) as reporter:
            if reported := outputs.wants("REPORT"):
                reporter.begin(Subject.of(study), model.tied)
            job.write(study, model, paths, feedback.part(0.15, 0.85 if reported else 1))
            if reported:
                reporter.finish(model, outputs.path("REPORT"), feedback.part(0.85, 1))
