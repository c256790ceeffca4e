"""A property cube."""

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
        yield from shared.study()
        yield shared.horizons()
        yield from p.advanced(shared.vertical_range("cube"))
        scheduler = p.text(
            "SCHEDULER",
            "Dask scheduler address",
            "As tcp://host:8786. Its workers must see the same files. Empty: run on this machine.",
            True,
        )
        yield from p.advanced([*shared.study_advanced(), scheduler])
        yield p.file_output("OUTPUT", "Property cube", "The prediction.", p.SEGY_FILES)
        yield p.file_output("ERROR", "Error cube", shared.ERROR_HELP, p.SEGY_FILES, True)
        yield from p.advanced(
            p.file_output(name, *texts, p.SEGY_FILES, True) for name, texts in shared.MEASURES.items()
        )
        yield p.report_output(shared.REPORT_HELP)
        yield from shared.chosen_settings()

    def plan(self, inputs: Inputs) -> Work:
        from ...formats.cube_job import create_writers, output_axis, write_cubes
        from ...formats.study import open_study
        from .. import requests
        from ..reports.prediction import Subject, write_prediction_report
        from .fitting import fit, wanted_results

        request, settings = requests.study_request(inputs), requests.settings(inputs)
        vertical = [inputs.number(name) for name in ("SAMPLE_INTERVAL", "START", "END")]
        scheduler, threads = inputs.text("SCHEDULER"), thread_count()

        def work(outputs: Outputs, feedback: Feedback) -> None:
            study = open_study(request, feedback.part(0, 0.05))
            axis, wanted = output_axis(study.field.axis, *vertical), wanted_results(outputs)
            model = fit(study.field, settings, "ERROR" in wanted, outputs, feedback.part(0.05, 0.1))
            writers = create_writers(
                study, model, axis, {result: outputs.path(name) for name, result in wanted.items()}
            )
            write_cubes(
                study, model, writers, feedback.part(0.1, 0.8 if outputs.wants("REPORT") else 1), threads, scheduler
            )
            if outputs.wants("REPORT"):
                write_prediction_report(
                    outputs.path("REPORT"), Subject.of(study), settings, model, feedback.part(0.8, 1)
                )

        return work
